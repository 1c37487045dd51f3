import type { Routine } from "../machine/command.ts";
import { threadMachine } from "../machine/machine.ts";
import { type BitRecord, conditionHolds, type Step, withBit } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";
import { type Layout, NEGLIGIBLE } from "./layout.ts";

/** One density matrix for each value of the classical bits, whose trace is the chance of that value. */
export class Ensemble {
  readonly #machine = threadMachine();
  readonly #layout: Layout;
  readonly #bytes: number;
  readonly #free: number[] = [];
  #allocated = 0;
  #states = new Map<BitRecord, number>();

  /** Starts in |0…0⟩, where every string of I and Z has the coefficient 1. */
  constructor(layout: Layout) {
    this.#layout = layout;
    this.#bytes = layout.bytes;
    const address = this.#allocate();
    this.#machine.clear(address, this.#bytes);
    for (const offset of layout.zStrings) this.#machine.doubles[(address + offset) / 8] = 1;
    this.#states.set(0n, address);
  }

  apply(routine: Routine, condition: Step["condition"]): void {
    for (const [record, address] of this.#states)
      if (conditionHolds(condition, record)) this.#machine.run(routine, address);
  }

  /** `readings[v]` keeps the part of a state in which the bit is read as v. States with equal records are added. */
  measure(bit: number, readings: readonly Routine[], condition: Step["condition"]): void {
    const before = this.#states;
    this.#states = new Map();
    for (const [record, address] of before) {
      if (!conditionHolds(condition, record)) {
        this.#keep(record, address);
        continue;
      }
      const copy = this.#allocate();
      this.#machine.copy(copy, address, this.#bytes);
      [address, copy].forEach((state, value) => {
        this.#machine.run(readings[value], state);
        this.#keep(withBit(record, bit, value), state);
      });
    }
  }

  probabilities(): Histogram {
    return this.#layout.probabilities(this.#machine.doubles, this.#states);
  }

  #keep(record: BitRecord, address: number): void {
    const { doubles } = this.#machine;
    const likely = doubles[address / 8] > NEGLIGIBLE;
    const existing = this.#states.get(record);
    if (likely && existing === undefined) {
      this.#states.set(record, address);
      return;
    }
    if (likely && existing !== undefined) {
      for (let i = 0; i < this.#bytes / 8; i++) doubles[existing / 8 + i] += doubles[address / 8 + i];
    }
    this.#free.push(address);
  }

  #allocate(): number {
    if (this.#free.length) return this.#free.pop() as number;
    this.#machine.reserve((this.#allocated + 1) * this.#bytes);
    return this.#machine.states + this.#allocated++ * this.#bytes;
  }
}
