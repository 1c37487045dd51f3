import type { Random, ReadoutError } from "@mitflow/core";
import { misreadChance, type Part, type Step } from "../program/program.ts";

/** Shots in which the same qubits leak at the same steps, and the ordinary part that they run. */
export interface History {
  readonly part: Part;
  readonly shots: number;
}

export const leakOf = (step: Step) => (step.kind === "noise" ? step.leak : undefined);

/** Whether leaks can be drawn before the circuit runs, which they cannot if a measured bit decides on one or undoes one. */
export const canDrawAhead = ({ steps }: Part): boolean =>
  !steps.some((step) => step.condition?.length && (step.kind === "reset" || leakOf(step)));

/** The readout of a qubit that is found as `reads` whatever its state. */
function stuckAt(reads: 0 | 1, readout: ReadoutError | undefined): ReadoutError {
  const wrong = misreadChance(readout, reads);
  return reads ? { p0: 1 - wrong, p1: wrong } : { p0: wrong, p1: 1 - wrong };
}

/** Shares the shots among histories, at a cost that grows with their number and not with that of the shots. */
export function* drawHistories(part: Part, reads: 0 | 1, total: number, random: Random): Generator<History> {
  /** `struck` has the positions of a history's leaks so far. Those after the last are still to be drawn. */
  const waiting = [{ struck: [] as number[], shots: total }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    let { struck, shots } = next;
    const [settled, earlier] = [struck.at(-1) ?? -1, new Set(struck)];
    const leaked = new Uint8Array(part.qubits);
    const steps: Step[] = [];
    part.steps.forEach((step, position) => {
      const [qubit] = step.qubits;
      const leak = leakOf(step);
      if (step.kind === "reset") leaked[qubit] = 0;
      if (step.qubits.some((each) => leaked[each])) {
        if (step.kind === "measure") steps.push({ ...step, readout: stuckAt(reads, step.readout) });
      } else if (!leak) steps.push(step);
      else if (position <= settled) leaked[qubit] = Number(earlier.has(position));
      else {
        const count = random.binomial(shots, leak.chance);
        if (count === shots) [leaked[qubit], struck] = [1, [...struck, position]];
        else if (count > 0) {
          waiting.push({ struck: [...struck, position], shots: count });
          shots -= count;
        }
      }
    });
    const finals = part.finals.map((final) =>
      leaked[final.qubit] ? { ...final, readout: stuckAt(reads, final.readout) } : final,
    );
    yield { part: { ...part, steps, finals }, shots };
  }
}

/** About how many histories with a leak there are among this many shots. */
export function expectedHistories({ steps, qubits }: Part, shots: number): number {
  const sites = new Float64Array(qubits);
  let [count, mean] = [0, 0];
  for (const step of steps) {
    const leak = leakOf(step);
    if (!leak) continue;
    sites[step.qubits[0]]++;
    count++;
    mean += leak.chance;
  }
  // The number of leaks is about Poisson, and k of them can lie in C(count, k) ways.
  let [histories, chance, ways, left] = [0, Math.exp(-mean), 1, -Math.expm1(-mean)];
  for (let k = 1; k <= Math.min(count, 8); k++) {
    chance *= mean / k;
    ways *= (count - k + 1) / k;
    histories += Math.min(ways, shots * chance);
    left -= chance;
  }
  const possible = sites.reduce((product, own) => product * (own + 1), 1);
  return Math.min(possible, histories + shots * Math.max(0, left));
}
