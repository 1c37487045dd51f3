import { MOST_EXACT_BRANCHES } from "../branching/branches.ts";
import type { Effort } from "../planning/engine.ts";
import type { Part } from "../program/program.ts";
import { COSTS, setUpMilliseconds, splitMilliseconds } from "./costs.ts";
import { powerOfTwo, type Survey } from "./survey.ts";

/** The memory and time that a part takes if every bond reaches its cap. */
export interface Demands {
  /** For the bond before each site: its bound, or the user's cap if that is less. */
  readonly caps: Float64Array;
  /** The largest of them. */
  readonly bond: number;
  readonly approximate: boolean;
  readonly noisy: boolean;
  readonly bytes: number;
  /** How many spare states the bytes allow for. */
  readonly copies: number;
  readonly passMilliseconds: number;
  sampling(shots: number): Effort;
  listing(): Effort;
}

const COPY_BYTES = 2 ** 27;
const MOST_COPIES = 40;
/** A tensor's own objects. */
const SITE_BYTES = 200;
/** The workspace holds about this many matrices the size of the joined sites, the log of rotations included. */
const WORK_MATRICES = 24;

export function demandsOf({ qubits, steps, finals }: Part, survey: Survey, cap: number): Demands {
  const caps = new Float64Array(qubits + 1).fill(1);
  let [bond, approximate, stateBytes] = [1, false, 0];
  for (let cut = 1; cut <= qubits; cut++) {
    const bound = powerOfTwo(survey.peakBits[cut]);
    caps[cut] = Math.min(bound, cap);
    approximate ||= bound > cap;
    bond = Math.max(bond, caps[cut]);
    stateBytes += SITE_BYTES + 32 * caps[cut - 1] * caps[cut];
  }
  let [collapses, errors, kindsOfError, noisy] = [0, 0, 0, false];
  for (const step of steps) {
    if (step.kind === "noise") {
      noisy = true;
      errors += step.channel.errorBound;
      kindsOfError += (step.channel.pauli ?? step.channel.kraus).length - 1;
    } else if (step.kind !== "gate") collapses += step.kind === "measure" && step.readout ? 2 : 1;
  }
  const copies = noisy || collapses ? Math.min(MOST_COPIES, Math.floor(COPY_BYTES / stateBytes)) : 0;
  const states = (survey.stretches ? 4 : 1) + copies;
  const bytes = states * stateBytes + 16 * WORK_MATRICES * Math.max(survey.joinedEntries, 2 * bond * bond);

  /** To read one state, with at most this many distinct outcomes. Unmeasured qubits are drawn, or else summed over. */
  const reading = (outcomes: number, drawn: boolean): number => {
    const summed = !drawn && finals.length < qubits;
    let milliseconds = 0;
    for (let site = 0, prefixes = 1; site < qubits; site++, prefixes = Math.min(outcomes, 2 * prefixes)) {
      const [left, right] = [caps[site], caps[site + 1]];
      const move = splitMilliseconds(left, 2 * right, left, false);
      const each = COSTS.prefix + 2 * (left + 4) * right * COSTS.product + (summed ? 2 * move : 0);
      milliseconds += COSTS.call + move / 2 + prefixes * each;
    }
    return milliseconds;
  };
  const histories = 2 ** Math.min(collapses, 60);
  const passMilliseconds = survey.milliseconds;
  const first = setUpMilliseconds(steps.length) + passMilliseconds;
  const branch = (collapses + errors) * COSTS.event + passMilliseconds * (errors > 1 || copies === 0 ? 0.9 : 0.6);
  return {
    caps,
    bond,
    approximate,
    noisy,
    bytes,
    copies,
    passMilliseconds,
    sampling(shots) {
      // Shots with just one error often share it, and those with more hardly ever share them all.
      const once = shots * errors * Math.exp(-errors);
      const erring = -shots * Math.expm1(-errors) - Math.max(0, once - kindsOfError * histories);
      const branches = Math.max(0, Math.min(shots - 1, histories - 1 + erring));
      const divisibleMilliseconds = branches * branch + (1 + branches) * reading(shots / (1 + branches), true);
      return { fixedMilliseconds: first, divisibleMilliseconds };
    },
    listing() {
      // Where the branches may be too many to follow, it must lose to any number of shots.
      const branches = histories > MOST_EXACT_BRANCHES ? 2 ** 60 : histories;
      const outcomes = 2 ** Math.min(finals.length, 60);
      return {
        fixedMilliseconds: first + (branches - 1) * branch + branches * reading(outcomes, false),
        divisibleMilliseconds: 0,
      };
    },
  };
}
