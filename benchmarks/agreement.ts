import type { Counts } from "mitflow";
import { check } from "./measure.ts";

const shotsOf = (counts: Counts): number => Object.values(counts).reduce((a, b) => a + b, 0);

/** How often each bit is 1, and how often it differs from the next. */
function tallies(counts: Counts): number[] {
  const bits = Object.keys(counts)[0].length;
  const sums = Array<number>(2 * bits - 1).fill(0);
  for (const [key, count] of Object.entries(counts)) {
    for (let bit = 0; bit < bits; bit++) {
      if (key[bit] === "1") sums[2 * bit] += count;
      if (bit + 1 < bits && key[bit] !== key[bit + 1]) sums[2 * bit + 1] += count;
    }
  }
  return sums;
}

/** Both sides' tallies must agree within 5.5 standard deviations, in each experiment and summed over all of them. */
export function checkAgreement(ours: readonly Counts[], theirs: readonly Counts[]): void {
  check(ours.length === theirs.length, "the sides ran different numbers of circuits");
  const totals: { gap: number; variance: number }[] = [];
  ours.forEach((counts, i) => {
    const shots = shotsOf(counts);
    check(shots === shotsOf(theirs[i]), "the sides took different numbers of shots");
    const other = tallies(theirs[i]);
    tallies(counts).forEach((sum, k) => {
      const share = (sum + other[k]) / (2 * shots);
      const [gap, variance] = [sum - other[k], 2 * shots * share * (1 - share)];
      check(Math.abs(gap) <= 5.5 * Math.sqrt(variance), `tally ${k} is ${sum} against ${other[k]}`);
      totals[k] = { gap: (totals[k]?.gap ?? 0) + gap, variance: (totals[k]?.variance ?? 0) + variance };
    });
  });
  for (const { gap, variance } of ours.length > 1 ? totals : []) {
    check(Math.abs(gap) <= 5.5 * Math.sqrt(variance), `over all circuits, a tally is off by ${gap}`);
  }
}
