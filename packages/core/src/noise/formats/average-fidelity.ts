import { pauliLetters } from "../../pauli/transfer-matrix.ts";
import type { Channel } from "../channel.ts";

/** The least average gate fidelity that any channel has: 1/(d + 1). */
export const leastFidelity = (width: number): number => 1 / (2 ** width + 1);

/**
 * The depolarizing channel that lowers an average gate fidelity from `start` to `target`, or as near as one can:
 * p = d·(start - target)/(d·start - 1). Past p = 1, and up to d²/(d² - 1), it is written as a Pauli channel.
 */
export function depolarizingTo(target: number, width: number, start = 1): Channel {
  const d = 2 ** width;
  const loss = start - Math.max(target, leastFidelity(width));
  const p = loss > 0 ? (d * loss) / Math.max(0, d * start - 1) : 0;
  if (p <= 1) return { type: "depolarizing", p };
  const each = Math.min(p / d ** 2, 1 / (d ** 2 - 1));
  const errors = Array.from({ length: d ** 2 - 1 }, (_, i) => [pauliLetters(i + 1, width), each]);
  return { type: "pauli", probabilities: Object.fromEntries(errors) };
}
