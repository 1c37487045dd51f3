import type { BitTest, ReadoutError } from "@mitflow/core";
import type { GateStep, NoiseStep, Part } from "../program/program.ts";
import { type CliffordGate, cliffordGate } from "./clifford-gate.ts";
import { ErrorTables } from "./error-tables.ts";
import type { Survey } from "./survey.ts";
import type { Recipe } from "./synthesis.ts";

/**
 * An instruction is `opcode + 8·length` and then its operands, with -1 for one that is absent. The same tape drives the
 * tableau and the frames. Their rows are two for each qubit, and frames add one for each bit and one for a mask of shots.
 */
export const OPCODES = {
  /** Target row, source row, quarter turns. */
  multiply: 0,
  /** Row, quarter turns. */
  turn: 1,
  /** Table, mask row, and the rows that errors flip. */
  noise: 2,
  /** These three: Z row, X row, bit's row, reference outcome, readout table. Final measurements end the tape. */
  measure: 3,
  reset: 4,
  final: 5,
  /** Mask row, whether to start it afresh, whether negated, and pairs of a bit's row and its value. */
  test: 6,
  /** Row, mask row. */
  flip: 7,
} as const;

export interface Tape {
  readonly words: Int32Array;
  readonly tables: ErrorTables;
  /** Stretches of words that only the shots in the mask go through. */
  readonly forks: readonly { readonly start: number; readonly end: number }[];
}

/** A bound on the tape's length. A tested bit counts as a row operation, and takes up to 6 words. */
export const tapeWords = ({ rowOperations, noisyQubits, collapses, finals, conditional }: Survey): number =>
  (conditional ? 6 : 4) * rowOperations + 5 * noisyQubits + 6 * (collapses + finals);

class TapeWriter {
  readonly words: Int32Array;
  readonly tables = new ErrorTables();
  length = 0;
  /** The row that now holds Z on qubit q is entry 2q, and that of X entry 2q + 1. */
  readonly #rows: Int32Array;
  readonly #moved: number[] = [];
  readonly #records: number;
  readonly #mask: number;

  constructor(survey: Survey) {
    this.words = new Int32Array(tapeWords(survey));
    this.#records = 2 * survey.qubits;
    this.#mask = this.#records + survey.bits;
    this.#rows = new Int32Array(this.#records).map((_, row) => row);
  }

  test(condition: readonly BitTest[]): void {
    condition.forEach(({ bits, value, negated = false }, k) => {
      this.#start(OPCODES.test, 4 + 2 * bits.length, this.#mask, Number(k === 0));
      this.#put(Number(negated));
      bits.forEach((bit, i) => {
        this.#put(this.#records + bit);
        this.#put(Number(value[i]));
      });
    });
  }

  gate({ qubits }: GateStep, { operations, places }: Recipe): void {
    for (const { target, source, turns } of operations) {
      if (source === undefined) this.#start(OPCODES.turn, 3, this.#row(qubits, target), turns);
      else {
        this.#start(OPCODES.multiply, 4, this.#row(qubits, target), this.#row(qubits, source));
        this.#put(turns);
      }
    }
    if (!places) return;
    for (let row = 0; row < places.length; row++) this.#moved[row] = this.#row(qubits, places[row]);
    for (let row = 0; row < places.length; row++) this.#rows[2 * qubits[row >> 1] + (row & 1)] = this.#moved[row];
  }

  /** A Pauli gate on the shots in the mask. The reference goes without. */
  flips({ qubits }: GateStep, { operations }: Recipe): void {
    for (const { target } of operations) this.#start(OPCODES.flip, 3, this.#row(qubits, target), this.#mask);
  }

  noise({ qubits, channel, condition }: NoiseStep): void {
    this.#start(
      OPCODES.noise,
      3 + 2 * qubits.length,
      this.tables.channel(channel),
      condition?.length ? this.#mask : -1,
    );
    for (let row = 0; row < 2 * qubits.length; row++) this.#put(this.#row(qubits, row));
  }

  collapse(opcode: number, qubit: number, { bit, readout }: { bit?: number; readout?: ReadoutError } = {}): void {
    this.#start(opcode, 6, this.#rows[2 * qubit], this.#rows[2 * qubit + 1]);
    this.#put(bit === undefined ? -1 : this.#records + bit);
    this.#put(0);
    this.#put(this.tables.readout(readout));
  }

  #row(qubits: readonly number[], local: number): number {
    return this.#rows[2 * qubits[local >> 1] + (local & 1)];
  }

  #start(opcode: number, length: number, first: number, second: number): void {
    this.#put(opcode + 8 * length);
    this.#put(first);
    this.#put(second);
  }

  #put(word: number): void {
    this.words[this.length++] = word;
  }
}

/** The survey must be this part's. The reference outcomes are left at 0. */
export function writeTape({ steps, finals }: Part, survey: Survey): Tape {
  const writer = new TapeWriter(survey);
  const forks: Tape["forks"][number][] = [];
  for (const step of steps) {
    const guarded = Boolean(step.condition?.length);
    if (step.condition) writer.test(step.condition);
    const start = writer.length;
    if (step.kind === "noise") {
      writer.noise(step);
      continue;
    }
    if (step.kind === "gate") {
      const { quickest, inPlace, isPauli } = cliffordGate(step.gate) as CliffordGate;
      if (guarded && isPauli) {
        writer.flips(step, inPlace);
        continue;
      }
      writer.gate(step, guarded ? inPlace : quickest);
    } else writer.collapse(OPCODES[step.kind], step.qubits[0], step.kind === "measure" ? step : {});
    if (guarded) forks.push({ start, end: writer.length });
  }
  for (const final of finals) writer.collapse(OPCODES.final, final.qubit, final);
  return { words: writer.words.subarray(0, writer.length), tables: writer.tables, forks };
}
