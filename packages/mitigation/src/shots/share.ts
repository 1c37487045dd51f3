import { checkShots, InputError, plural, type Shots } from "@mitflow/core";

/** One shot shows no spread, and would claim an error of 0. */
const FEWEST = 2;
/** However small its weight, a share gets up to this many, from a tenth of the budget. */
const FLOOR = 100;

/** Whole numbers of shots in proportion to the weights, which add up to exactly `total`. */
export function shareShots(total: Shots, weights: readonly number[], noun: string): Shots[] {
  checkShots(total);
  if (total === "exact" || weights.length === 0) return weights.map(() => total);
  const needed = FEWEST * weights.length;
  if (total < needed) {
    throw new InputError(
      `${plural(total, "shot")} cannot be shared among ${plural(weights.length, noun)}; ` +
        `raise the shots so that at least ${needed} are left for them`,
    );
  }
  const floor = Math.max(FEWEST, Math.min(FLOOR, Math.floor(total / (10 * weights.length))));
  const spare = total - floor * weights.length;
  const sum = weights.reduce((a, b) => a + b, 0);
  let [running, given] = [0, 0];
  return weights.map((weight, i) => {
    running += sum > 0 ? weight / sum : 1 / weights.length;
    const before = given;
    given = i === weights.length - 1 ? spare : Math.min(spare, Math.round(spare * running));
    return floor + given - before;
  });
}
