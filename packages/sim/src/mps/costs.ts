/** Milliseconds, measured on one core of a Xeon server. */
export const COSTS = {
  start: 0.05,
  prepareStep: 2e-3,
  /** Any one operation on the chain, however small its bonds. */
  call: 1.5e-3,
  /** One complex product and sum, in a product of matrices. */
  product: 4e-7,
  /** For each unit of rows × columns × rank. */
  revealRank: 1.7e-6,
  /** For each unit of rows × columns × the lesser of the two. */
  truncate: 1.6e-6,
  event: 3e-3,
  /** One prefix of an outcome, at one site. */
  prefix: 1e-4,
};

/** What any run takes before its first step, and so a floor on every estimate. */
export const setUpMilliseconds = (steps: number): number => COSTS.start + steps * COSTS.prepareStep;

/** To split a matrix of this shape, leaving a bond of `rank`, and to multiply as many entries on the way. */
export function splitMilliseconds(rows: number, columns: number, rank: number, truncates: boolean): number {
  const split = truncates ? COSTS.truncate * Math.min(rows, columns) : COSTS.revealRank * rank;
  return COSTS.call + rows * columns * (split + COSTS.product * rank);
}
