import { noisyDescent } from "./noisy-descent.ts";
import { largest, moved, nudged, type Outcome, type Point, type Reading, type SearchOptions } from "./search.ts";

/** The weights of the past in the running means of the gradient and of its square. */
const MOMENTUM = 0.7;
const SQUARE_MOMENTUM = 0.99;
/** A slope below this is rounding. */
const FLAT = 1e-10;

/** Adam (Kingma and Ba, arXiv:1412.6980), whose step falls from `stepSize` to 0 along half a cosine. */
export function adam(
  measure: (point: Point) => Promise<{ readonly reading: Reading; readonly gradient: Point }>,
  start: Point,
  options: SearchOptions & { readonly stepSize: number },
): Promise<Outcome> {
  const { maxIterations, stepSize, random } = options;
  let mean = start.map(() => 0);
  let meanSquare = mean;
  return noisyDescent(
    async (point, iteration) => {
      const { reading, gradient } = await measure(point);
      if (iteration === 0 && largest(gradient) < FLAT) return { reading, next: nudged(point, random) };
      mean = gradient.map((slope, i) => MOMENTUM * mean[i] + (1 - MOMENTUM) * slope);
      meanSquare = gradient.map((slope, i) => SQUARE_MOMENTUM * meanSquare[i] + (1 - SQUARE_MOMENTUM) * slope ** 2);
      const [filled, squareFilled] = [MOMENTUM, SQUARE_MOMENTUM].map((weight) => 1 - weight ** (iteration + 1));
      const direction = mean.map((slope, i) => slope / filled / (Math.sqrt(meanSquare[i] / squareFilled) + FLAT));
      const step = (stepSize * (1 + Math.cos((Math.PI * iteration) / maxIterations))) / 2;
      return { reading, next: moved(point, -step, direction) };
    },
    start,
    options,
  );
}
