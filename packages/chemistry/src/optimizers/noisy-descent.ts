import { moved, type Outcome, type Point, type Reading, type SearchOptions } from "./search.ts";

/** One iteration: the value at `point`, and where to go next. */
export type Move = (point: Point, iteration: number) => Promise<{ readonly reading: Reading; readonly next: Point }>;

/** The last of this many parts of a run is averaged, and is compared with the one before. */
const PARTS = 5;
const FEWEST_TO_JUDGE = 2 * PARTS;
const SIGNIFICANT = 3;

function meanOf(readings: readonly Reading[]): Reading {
  const value = readings.reduce((sum, reading) => sum + reading.value, 0) / readings.length;
  return { value, stderr: Math.sqrt(readings.reduce((sum, { stderr }) => sum + stderr ** 2, 0)) / readings.length };
}

function doubtAbout(readings: readonly Reading[], tail: number, tolerance: number): string | undefined {
  if (readings.length < FEWEST_TO_JUDGE) {
    return `they are too few to tell; raise "maxIterations" to ${FEWEST_TO_JUDGE} or more`;
  }
  const last = meanOf(readings.slice(-tail));
  const before = meanOf(readings.slice(-2 * tail, -tail));
  const exceeds = (a: Reading, b: Reading): boolean =>
    a.value - b.value > tolerance + SIGNIFICANT * Math.hypot(a.stderr, b.stderr);
  if (exceeds(last, readings[0]) || exceeds(last, before)) {
    return 'the energy rose; lower "stepSize", or use more shots';
  }
  if (!exceeds(before, last)) return undefined;
  const fall = (before.value - last.value).toPrecision(2);
  return `the energy still fell by ${fall} near the end; raise "maxIterations", or start again from these parameters`;
}

/**
 * Makes every iteration, since noise would make any early stop a matter of luck. The answer is the mean of the last
 * points, which is nearer the minimum than any one of them (Polyak and Juditsky, SIAM J. Control Optim. 30, 838, 1992).
 */
export async function noisyDescent(move: Move, start: Point, options: SearchOptions): Promise<Outcome> {
  const { maxIterations, tolerance, report } = options;
  const tail = Math.ceil(maxIterations / PARTS);
  const readings: Reading[] = [];
  let point = start;
  let mean = start.map(() => 0);
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const { reading, next } = await move(point, iteration);
    readings.push(reading);
    await report(reading, (iteration + 1) / maxIterations);
    point = next;
    if (iteration >= maxIterations - tail) mean = moved(mean, 1 / tail, point);
  }
  return { point: mean, iterations: maxIterations, doubt: doubtAbout(readings, tail, tolerance) };
}
