import { checkShots, InputError, plural, type Shots } from "@mitflow/core";

/** Below this many shots a circuit, the observed spread is a poor guide to the true one. */
export const TRUSTED_SHOTS = 30;
/** One shot shows no spread, and would claim an error of 0. */
const FEWEST = 2;
/** However small its weight, a share gets up to this many, from a tenth of the budget. */
const FLOOR = 100;

/** Whole numbers that add up to `total`. Each is within 1 of its step in `runningSums`, which rise to about `total`. */
function roundSteps(total: number, runningSums: readonly number[]): number[] {
  const ends = runningSums.map((sum, i) => (i === runningSums.length - 1 ? total : Math.min(total, Math.round(sum))));
  return ends.map((end, i) => end - (ends[i - 1] ?? 0));
}

function runningSumsOf(values: readonly number[]): number[] {
  let sum = 0;
  return values.map((value) => {
    sum += value;
    return sum;
  });
}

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
  const parts = weights.map((weight) => (sum > 0 ? weight / sum : 1 / weights.length));
  const ends = runningSumsOf(parts).map((part) => spare * part);
  return roundSteps(spare, ends).map((share) => floor + share);
}

export const shareEvenly = (total: Shots, count: number, noun: string): Shots[] =>
  shareShots(total, Array<number>(count).fill(1), noun);

/** `shareShots`, after each share has got `least`, or as near to that as the total allows. */
export function shareAbove(total: Shots, weights: readonly number[], least: number, noun: string): Shots[] {
  if (total === "exact") return shareShots(total, weights, noun);
  const base = Math.max(0, Math.min(least, Math.floor(total / weights.length) - FEWEST));
  return shareShots(total - base * weights.length, weights, noun).map((share) => Number(share) + base);
}

/** `shareShots`, unless that leaves a share too small to trust. Those are then raised, at the cost of the largest. */
export function shareAmply(total: Shots, weights: readonly number[], noun: string): Shots[] {
  const shares = shareShots(total, weights, noun);
  if (total === "exact" || shares.every((share) => Number(share) >= TRUSTED_SHOTS)) return shares;
  const floor = Math.min(TRUSTED_SHOTS, Math.floor(total / weights.length));
  const spare = total - floor * weights.length;
  const level = total / weights.reduce((a, b) => a + b, 0);
  const wants = runningSumsOf(weights.map((weight) => Math.max(0, weight * level - floor) + Number.EPSILON));
  const ends = wants.map((want) => (spare * want) / wants[wants.length - 1]);
  return roundSteps(spare, ends).map((share) => floor + share);
}

/** How many random circuits share these shots: `usual`, or fewer if the shots are few, but enough to show a spread. */
export const instancesFor = (shots: Shots, usual: number): number =>
  shots === "exact" ? usual : Math.max(2, Math.min(usual, Math.floor(shots / FEWEST)));
