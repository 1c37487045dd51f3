import type { Circuit, Gate, NoiseModel, Random } from "@mitflow/core";
import { memoize } from "../technique/memoize.ts";
import { errorRate, errorSites } from "./error-sites.ts";
import { optimalChecks } from "./optimal.ts";
import type { Sampler } from "./sandwich.ts";

/** One check, with the same letter on every qubit. */
export const uniformSampler =
  (letter: "X" | "Z"): Sampler =>
  ({ region, ancillas }) =>
    ancillas.slice(0, 1).map(() => region.qubits.map(() => "IXYZ".indexOf(letter)));

/** Each check is any Pauli but the identity, with equal chances. */
export const randomSampler =
  (random: Random): Sampler =>
  ({ region, ancillas }) =>
    ancillas.map(() => {
      for (;;) {
        const letters = region.qubits.map(() => random.integer(4));
        if (letters.some(Boolean)) return letters;
      }
    });

/** Of the 15 errors on a check's own two-qubit gate, the check misses 7. */
const MISSED = 7 / 15;
/** More than any check can gain. */
const OUT_OF_REACH = 1e6;

export function optimalSampler(circuit: Circuit, model: NoiseModel): Sampler {
  const missedIn = memoize((gates: readonly Gate[]) => MISSED * errorRate(circuit, gates, model));
  const costOf = (gates: readonly Gate[] | undefined): number => {
    if (!gates?.length) return gates ? 0 : OUT_OF_REACH;
    // Of two checks that catch the same, the one with fewer gates wins even if they are noiseless.
    return missedIn(gates) + 1e-13;
  };
  return ({ region, ancillas, link, isFresh, seenAfter }) => {
    const costs = ancillas.map((ancilla) =>
      region.qubits.map((qubit) => ({
        letters: [0, 1, 2, 3].map((letter) => costOf(link(ancilla, qubit, letter))),
        fresh: isFresh(qubit),
      })),
    );
    return optimalChecks(errorSites(circuit, region, model, seenAfter), costs);
  };
}
