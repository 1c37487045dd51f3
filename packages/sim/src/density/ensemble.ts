import { digitOffsets, type Routine } from "../machine/command.ts";
import { threadMachine } from "../machine/machine.ts";
import { type BitRecord, conditionHolds, type Part, type Step, withBit } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";
import { Recorder } from "../results/recorder.ts";
import { densityBytes, digitStride } from "./compile.ts";

/** Probabilities are sums of coefficients near 1, so smaller ones than this are rounding errors. */
const NEGLIGIBLE = 1e-15;

/** The byte offsets of the strings that have Z on any subset of `qubits`, and I elsewhere. */
const zStrings = (qubits: readonly number[]): number[] =>
  digitOffsets(
    qubits.map((qubit) => 3 * digitStride(qubit)),
    2,
  );

/** One density matrix for each value of the classical bits, whose trace is the chance of that value. */
export class Ensemble {
  readonly #machine = threadMachine();
  readonly #part: Part;
  readonly #bytes: number;
  readonly #free: number[] = [];
  #allocated = 0;
  #states = new Map<BitRecord, number>();

  /** Starts in |0…0⟩, where every string of I and Z has the coefficient 1. */
  constructor(part: Part, width: number) {
    this.#part = part;
    this.#bytes = densityBytes(width);
    const address = this.#allocate();
    this.#machine.clear(address, this.#bytes);
    for (const offset of zStrings([...Array(part.qubits).keys()])) this.#machine.doubles[(address + offset) / 8] = 1;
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

  /** The probabilities of the final measurements: a Walsh-Hadamard transform of the coefficients of Z strings. */
  probabilities(): Histogram {
    const recorder = new Recorder(this.#part, "exact");
    const measured = this.#part.finals.map(({ qubit }) => qubit);
    const offsets = zStrings(measured);
    const basisStates = digitOffsets(
      measured.map((qubit) => 1 << qubit),
      2,
    );
    const values = new Float64Array(offsets.length);
    for (const [record, address] of this.#states) {
      for (let i = 0; i < values.length; i++)
        values[i] = this.#machine.doubles[(address + offsets[i]) / 8] / values.length;
      for (let bit = 1; bit < values.length; bit *= 2) {
        for (let i = bit; i < values.length; i = (i + 1) | bit) {
          const [plain, withZ] = [values[i ^ bit], values[i]];
          values[i ^ bit] = plain + withZ;
          values[i] = plain - withZ;
        }
      }
      recorder.setRecord(record);
      for (let i = 0; i < values.length; i++) if (values[i] > NEGLIGIBLE) recorder.add(basisStates[i], values[i]);
    }
    return recorder.histogram;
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
