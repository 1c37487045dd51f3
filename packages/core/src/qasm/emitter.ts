import type { BitTest, Operation } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { formatCount } from "../errors/wording.ts";
import { type Cases, intersect } from "./conditions.ts";
import type { Phase } from "./steps.ts";

/** A wide barrier, alias or test counts as one operation for each this many wires, since it takes as long to make. */
export const WIRES_PER_OPERATION = 4;

/** An `if` or `switch` that is being read. */
interface Choice {
  readonly tested: ReadonlySet<number>;
  /** Whether one of its branches has measured into a tested bit. */
  overwritten: boolean;
}

export function tooMuchInDefinitions(): InputError {
  const limit = formatCount(LIMITS.madeInDefinitions);
  return new InputError(
    `loops, powers and controls add more than the limit of ${limit} steps to gate definitions; ` +
      "move the repetition out of the gate, or define it in stages",
  );
}

const bitSets = new WeakMap<readonly number[], ReadonlySet<number>>();

/** Tests of a whole register share its list of bits, so its set is made once. */
function bitsIn(lists: readonly (readonly number[])[]): ReadonlySet<number> {
  if (lists.length !== 1) return new Set(lists.flat());
  const set = bitSets.get(lists[0]) ?? new Set(lists[0]);
  bitSets.set(lists[0], set);
  return set;
}

/** Collects operations, under the conditions of the blocks around them and within the limit on their number. */
export class Emitter {
  readonly items: (Operation | Phase)[] = [];
  /** How much of the limit is used. */
  spent = 0;
  /** While this is set, operations are counted and not kept. A `rough` count is a lower bound that skips branches. */
  counting: "rough" | "exact" | undefined;
  /** For each kind of count, the statements that loops have gone through one by one. */
  readonly walked = { rough: 0, exact: 0 };
  private cases: Cases = [[]];
  private readonly choices: Choice[] = [];
  /** For each measured bit, the number of items up to its last measurement. */
  private readonly measuredAt = new Map<number, number>();

  private most: number;
  private readonly whenPassed: () => number;

  /** Past `most` operations it calls `whenPassed`, which throws or gives a higher limit. */
  constructor(most: number, whenPassed: () => number) {
    this.most = most;
    this.whenPassed = whenPassed;
  }

  /** Pays for operations before they are made. */
  spend(operations: number): void {
    this.spent += operations * this.cases.length;
    this.expect(0);
  }

  /** Refuses now if this many more would pass the limit. */
  expect(operations: number): void {
    while (!(this.spent + operations <= this.most)) this.most = this.whenPassed();
  }

  add(item: Operation | Phase): void {
    if (this.counting) return;
    for (const condition of this.cases) {
      if (item.kind !== "barrier" && this.choices.length > 0 && this.choices.some(({ overwritten }) => overwritten)) {
        throw new InputError(
          "this comes after a measurement into a bit that its own condition tests, and a condition is tested anew " +
            "for each operation; measure into another bit, or make that measurement the last of the whole statement",
        );
      }
      this.items.push(condition.length > 0 && item.kind !== "phase" ? { ...item, condition } : item);
      if (item.kind !== "measure") continue;
      this.measuredAt.set(item.bit, this.items.length);
      for (const choice of this.choices) choice.overwritten ||= choice.tested.has(item.bit);
    }
  }

  /** Reads branches that exclude one another. One that can never be taken is skipped. */
  choose(branches: readonly { readonly cases: Cases; readonly read: () => void }[]): void {
    const outer = this.cases;
    const lists = [...new Set(branches.flatMap(({ cases }) => cases.flat().map(({ bits }) => bits)))];
    this.spend(Math.floor(lists.reduce((most, { length }) => Math.max(most, length), 0) / WIRES_PER_OPERATION));
    this.choices.push({ tested: bitsIn(this.counting ? [] : lists), overwritten: false });
    for (const { cases, read } of branches) {
      this.cases = intersect(outer, cases);
      if (this.cases.length > 0) read();
    }
    this.choices.pop();
    this.cases = outer;
  }

  /** Returns a test of whether the bits still read what they do now. */
  watch(bits: readonly (number | undefined)[]): () => boolean {
    const now = this.items.length;
    return () => bits.every((bit) => bit === undefined || (this.measuredAt.get(bit) ?? 0) <= now);
  }
}
