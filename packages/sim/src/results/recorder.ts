import { formatCount, InputError, LIMITS } from "@mitflow/core";
import type { BitRecord, Part } from "../program/program.ts";
import { Histogram } from "./histogram.ts";

export function tooManyOutcomes(): InputError {
  const limit = formatCount(LIMITS.outcomes);
  return new InputError(
    `the exact distribution has more than ${limit} outcomes; give a number of shots, or measure fewer qubits`,
  );
}

/** Overwrites a histogram key with a shot's classical bits. */
export function writeRecord(key: Uint32Array, record: BitRecord): void {
  for (let w = 0; w < key.length; w++) key[w] = Number(BigInt.asUintN(32, record >> BigInt(32 * w)));
}

/** Turns a part's classical record, and the values of its finally measured qubits, into histogram entries. */
export class Recorder {
  readonly histogram: Histogram;
  readonly #part: Part;
  readonly #limit: number;
  readonly #record: Uint32Array;
  readonly #key: Uint32Array;

  constructor(part: Part, mode: "exact" | "sample") {
    this.#part = part;
    this.#limit = mode === "exact" ? LIMITS.outcomes : Number.POSITIVE_INFINITY;
    this.histogram = new Histogram(part.bits.length);
    this.#record = new Uint32Array(this.histogram.words);
    this.#key = new Uint32Array(this.histogram.words);
  }

  /** Sets the bits that were written before the end, for the entries that follow. */
  setRecord(record: BitRecord): void {
    writeRecord(this.#record, record);
    for (const { bit } of this.#part.finals) this.#record[bit >> 5] &= ~(1 << bit);
  }

  /** Bit q of `basisState` is the value of qubit q. */
  add(basisState: number, weight: number): void {
    const key = this.#key;
    for (let w = 0; w < key.length; w++) key[w] = this.#record[w];
    for (const { qubit, bit } of this.#part.finals) key[bit >> 5] |= ((basisState >>> qubit) & 1) << bit;
    this.histogram.add(key, 0, weight);
    if (this.histogram.size > this.#limit) throw tooManyOutcomes();
  }
}
