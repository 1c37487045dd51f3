import { formatCount, InputError } from "@mitflow/core";

const MOST_STEPS = 8;
/** A strategy may leave this share of the budget unspent. */
const SLACK = 0.005;

/**
 * The shots to ask of a strategy so that all it spends, calibration and training included, fits the budget. What it
 * spends is close to a straight line in what it is asked for, so a few secant steps find them.
 */
export async function shotsWithin(budget: number, spentWith: (shots: number) => Promise<number>): Promise<number> {
  let previous = { shots: 0, spent: 0 };
  let best = 0;
  for (let step = 0, shots = budget; step < MOST_STEPS; step++) {
    const spent = await spentWith(shots);
    if (spent <= budget) best = Math.max(best, shots);
    const slope = (spent - previous.spent) / (shots - previous.shots);
    if ((spent <= budget && spent >= (1 - SLACK) * budget) || !(slope > 0)) break;
    previous = { shots, spent };
    // Rounding can leave the line just above the budget, so later steps aim a little below it.
    shots = Math.floor(shots + ((1 - (step * SLACK) / MOST_STEPS) * budget - spent) / slope);
    if (shots < 1 || shots === previous.shots) break;
  }
  if (best > 0) return best;
  throw new InputError(
    `its calibration or training alone takes the budget of ${formatCount(budget)} shots; lower their shots`,
  );
}
