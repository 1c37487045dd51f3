import type { Operation } from "../circuit/circuit.ts";
import { tooManyOperations } from "../circuit/gate.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { type Cases, intersect } from "./conditions.ts";
import type { Phase } from "./steps.ts";

/** A wide barrier or test counts as one operation for each this many wires, since it takes as much memory. */
export const WIRES_PER_OPERATION = 64;

/** An `if` or `switch` that is being read. */
interface Choice {
  readonly tested: ReadonlySet<number>;
  /** Whether one of its branches has measured into a tested bit. */
  overwritten: boolean;
}

/** Collects operations, under the conditions of the blocks around them and within the limit on their number. */
export class Emitter {
  readonly items: (Operation | Phase)[] = [];
  /** How much of the limit is used. */
  spent = 0;
  /** The limit, and whether it has been passed. */
  most: number = LIMITS.operations;
  exceeded = false;
  /** While this is set, operations are counted and not kept. A `rough` count is a lower bound that skips branches. */
  counting: "rough" | "exact" | undefined;
  private cases: Cases = [[]];
  private readonly choices: Choice[] = [];
  /** For each measured bit, the number of items up to its last measurement. */
  private readonly measuredAt = new Map<number, number>();

  /** Pays for operations before they are made. */
  spend(operations: number): void {
    this.spent += operations * this.cases.length;
    this.expect(0);
  }

  /** Refuses now if this many more would pass the limit. */
  expect(operations: number): void {
    this.exceeded = !(this.spent + operations <= this.most);
    if (this.exceeded) throw tooManyOperations();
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
    const tested = new Set<number>();
    this.choices.push({ tested, overwritten: false });
    for (const test of new Set(branches.flatMap(({ cases }) => cases.flat()))) {
      for (const bit of test.bits) tested.add(bit);
    }
    this.spend(Math.floor(tested.size / WIRES_PER_OPERATION));
    for (const { cases, read } of branches) {
      this.cases = intersect(outer, cases);
      if (this.cases.length > 0) read();
    }
    this.choices.pop();
    this.cases = outer;
  }

  /** Returns a test of whether the bits still read what they do now. */
  watch(bits: readonly number[]): () => boolean {
    const now = this.items.length;
    return () => bits.every((bit) => (this.measuredAt.get(bit) ?? 0) <= now);
  }
}
