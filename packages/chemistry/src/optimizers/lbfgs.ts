import { dot, largest, moved, nudged, type Outcome, type Point, type SearchOptions } from "./search.ts";

/** A function's value, and its gradient on request. The value is infinite outside the function's domain. */
export type Smooth = (point: Point) => Promise<{ readonly value: number; gradient(): Point | Promise<Point> }>;

interface Position {
  readonly point: Point;
  readonly value: number;
  readonly gradient: Point;
}

/** A step, and the change of the gradient over it. */
interface Secant {
  readonly step: Point;
  readonly change: Point;
  readonly overlap: number;
}

const MEMORY = 40;
const MOST_TRIALS = 25;
/** The two constants of Wolfe's conditions. */
const DECREASE = 1e-4;
const CURVATURE = 0.9;
/** The longest first trial of any one coordinate, without and with a model of the curvature. Angles are periodic. */
const BLIND_STEP = 0.1;
const LONGEST_STEP = 1;
/** Values this close, in proportion, differ only by rounding. */
const ROUNDING = 1e-14;
/** A search has stalled after this many iterations that bring neither a lower value nor a smaller slope. */
const PATIENCE = 50;

/** The two-loop recursion of Nocedal, Math. Comp. 35, 773 (1980). */
function directionOf(gradient: Point, secants: readonly Secant[]): Point {
  let direction = gradient.map((slope) => -slope);
  const shares: number[] = [];
  for (let k = secants.length - 1; k >= 0; k--) {
    shares[k] = dot(secants[k].step, direction) / secants[k].overlap;
    direction = moved(direction, -shares[k], secants[k].change);
  }
  const last = secants.at(-1);
  const scale = last ? last.overlap / dot(last.change, last.change) : BLIND_STEP / largest(gradient);
  direction = direction.map((x) => scale * x);
  for (const [k, { step, change, overlap }] of secants.entries()) {
    direction = moved(direction, shares[k] - dot(change, direction) / overlap, step);
  }
  return direction;
}

/** Brackets a step that meets the weak Wolfe conditions. It asks for a gradient only where the value fell. */
async function searchLine(f: Smooth, from: Position, direction: Point): Promise<Position | undefined> {
  const slope = dot(from.gradient, direction);
  let [short, long, step] = [0, Number.POSITIVE_INFINITY, Math.min(1, LONGEST_STEP / largest(direction))];
  let best: Position | undefined;
  for (let trial = 0; trial < MOST_TRIALS && slope < 0; trial++) {
    const point = moved(from.point, step, direction);
    const { value, gradient } = await f(point);
    const rise = value - from.value;
    if (rise <= DECREASE * step * slope + ROUNDING * Math.abs(value) && Number.isFinite(value)) {
      best = { point, value, gradient: await gradient() };
      if (dot(best.gradient, direction) >= CURVATURE * slope) break;
      short = step;
      step = Math.min(3 * step, (short + long) / 2);
    } else {
      long = step;
      const parabolaMinimum = (-slope * step * step) / (2 * (rise - slope * step));
      step = short ? (short + long) / 2 : Math.min(step / 2, Math.max(step / 10, parabolaMinimum));
    }
  }
  return best;
}

/** Limited-memory BFGS. It has converged when no slope is larger than the tolerance. */
export async function lbfgs(f: Smooth, start: Point, options: SearchOptions): Promise<Outcome> {
  const { maxIterations, tolerance, random, report } = options;
  const visit = async (point: Point): Promise<Position> => {
    const { value, gradient } = await f(point);
    return { point, value, gradient: Number.isFinite(value) ? await gradient() : [] };
  };
  const first = await visit(start);
  await report({ value: first.value, stderr: 0 }, 0);
  const isStationary = largest(first.gradient) <= tolerance;
  let here = isStationary ? await visit(nudged(start, random)) : first;
  if (!Number.isFinite(here.value)) return { point: start, iterations: 0 };

  const decades = Math.log(largest(here.gradient) / tolerance);
  let secants: Secant[] = [];
  let [iterations, fraction] = [0, 0];
  let record = { value: here.value, slope: largest(here.gradient), iterations };
  let remedy: string | undefined;
  while (largest(here.gradient) > tolerance) {
    if (iterations === maxIterations) {
      remedy = 'raise "maxIterations", or start again from these parameters';
      break;
    }
    if (iterations === record.iterations + PATIENCE) {
      remedy = 'only rounding changes the energy now, so raise "tolerance"';
      break;
    }
    const next = await searchLine(f, here, directionOf(here.gradient, secants));
    if (!next && secants.length === 0) {
      remedy = 'no step lowers the energy, so raise "tolerance", or use spsa if the energy is not smooth';
      break;
    }
    if (!next) {
      secants = [];
      continue;
    }
    const [step, change] = [moved(next.point, -1, here.point), moved(next.gradient, -1, here.gradient)];
    const overlap = dot(step, change);
    if (overlap > 0) secants = [...secants.slice(1 - MEMORY), { step, change, overlap }];
    here = next;
    const decadesLeft = Math.log(largest(here.gradient) / tolerance);
    fraction = Math.min(1, Math.max(fraction, ++iterations / maxIterations, 1 - decadesLeft / decades));
    if (record.value - here.value > ROUNDING * Math.abs(here.value) || largest(here.gradient) < record.slope) {
      record = { value: here.value, slope: Math.min(record.slope, largest(here.gradient)), iterations };
    }
    await report({ value: here.value, stderr: 0 }, fraction);
  }
  if (isStationary && first.value <= here.value) return { point: start, iterations };
  const slope = largest(here.gradient).toPrecision(2);
  return { point: here.point, iterations, doubt: remedy && `a slope is still ${slope}; ${remedy}` };
}
