import { noisyDescent } from "./noisy-descent.ts";
import { moved, type Outcome, type Point, type Reading, randomSigns, type SearchOptions } from "./search.ts";

export interface SpsaOptions extends SearchOptions {
  /** The longest step. */
  readonly stepSize: number;
  /** How far from the point the first probes are. */
  readonly perturbation: number;
}

/** Spall's exponents for the decay of the gain and of the perturbation. */
const GAIN_DECAY = 0.602;
const PROBE_DECAY = 0.101;
/** About this many iterations make up the running calibration. */
const REMEMBERED = 10;

/**
 * Simultaneous perturbation (Spall, IEEE Trans. Autom. Control 37, 332, 1992). An iteration measures the point and two
 * probes along a random direction, which give a slope s and a curvature κ. The best gain near a minimum is 1/κ. Along a
 * sinusoid, √(s² + κ²) is everywhere what κ is at the minimum, so its running mean sets the gain, in any unit of energy.
 */
export function spsa(
  measure: (points: readonly Point[]) => Promise<readonly Reading[]>,
  start: Point,
  options: SpsaOptions,
): Promise<Outcome> {
  const { maxIterations, stepSize, perturbation, random } = options;
  const patience = 1 + maxIterations / 4;
  let meanSquare = 0;
  return noisyDescent(
    async (point, iteration) => {
      const direction = randomSigns(point, random).map((sign) => sign / Math.sqrt(point.length));
      const reach = perturbation / (iteration + 1) ** PROBE_DECAY;
      const probes = [moved(point, reach, direction), moved(point, -reach, direction)];
      const [reading, ahead, behind] = await measure([point, ...probes]);
      const slope = (ahead.value - behind.value) / (2 * reach);
      const bend = ahead.value + behind.value - 2 * reading.value;
      meanSquare += (slope ** 2 + (bend / reach ** 2) ** 2 - meanSquare) / Math.min(iteration + 1, REMEMBERED);
      const gain = meanSquare ? (patience / (patience + iteration)) ** GAIN_DECAY / Math.sqrt(meanSquare) : 0;
      const noise = Math.hypot(ahead.stderr, behind.stderr, 2 * reading.stderr) + 1e-12 * Math.abs(reading.value);
      // On a crest the slope vanishes, but the lower probe is known to be better.
      const length = Math.min(stepSize, Math.max(gain * Math.abs(slope), bend < -3 * noise ? reach : 0));
      return { reading, next: moved(point, slope > 0 ? -length : length, direction) };
    },
    start,
    options,
  );
}
