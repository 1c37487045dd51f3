import { digitOffsets } from "../machine/command.ts";
import { type BitRecord, misreadChance, type Part } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";
import { Recorder } from "../results/recorder.ts";
import { densityBytes, digitStride } from "./compile.ts";

/** Probabilities are sums of coefficients near 1, so smaller ones than this are rounding errors. */
export const NEGLIGIBLE = 1e-15;

/** The first qubit is the most significant bit of a position in the list. */
const subsets = (qubits: readonly number[], value: (qubit: number) => number): number[] =>
  digitOffsets(qubits.map(value), 2);

const zOffset = (qubit: number): number => 3 * digitStride(qubit);

/** Where a part's density matrix keeps the strings of I and Z, which are all that a run starts from and ends with. */
export class Layout {
  readonly bytes: number;
  /** The byte offsets of all of them. */
  readonly zStrings: readonly number[];
  readonly #part: Part;
  readonly #measured: readonly number[];
  readonly #basisStates: readonly number[];
  readonly #values: Float64Array;

  constructor(part: Part, width: number) {
    const measured = part.finals.map(({ qubit }) => qubit).reverse();
    this.bytes = densityBytes(width);
    this.zStrings = subsets([...Array(part.qubits).keys()], zOffset);
    this.#part = part;
    this.#measured = subsets(measured, zOffset);
    this.#basisStates = subsets(measured, (qubit) => 1 << qubit);
    this.#values = new Float64Array(this.#measured.length);
  }

  /** What the final measurements read: a Walsh-Hadamard transform, with each bit's readout errors in its stage. */
  probabilities(doubles: Float64Array, states: ReadonlyMap<BitRecord, number>): Histogram {
    const recorder = new Recorder(this.#part, "exact");
    const values = this.#values;
    for (const [record, address] of states) {
      for (let i = 0; i < values.length; i++) values[i] = doubles[(address + this.#measured[i]) / 8];
      this.#part.finals.forEach(({ readout }, k) => {
        const [p0, p1] = [misreadChance(readout, 0), misreadChance(readout, 1)];
        for (let bit = 1 << k, i = bit; i < values.length; i = (i + 1) | bit) {
          const zero = (values[i ^ bit] + values[i]) / 2;
          const one = (values[i ^ bit] - values[i]) / 2;
          values[i ^ bit] = zero * (1 - p0) + one * p1;
          values[i] = zero * p0 + one * (1 - p1);
        }
      });
      if (states.size > 1 || record) recorder.setRecord(record);
      for (let i = 0; i < values.length; i++) if (values[i] > NEGLIGIBLE) recorder.add(this.#basisStates[i], values[i]);
    }
    return recorder.histogram;
  }
}
