import { threadMachine } from "../machine/machine.ts";
import type { Tape } from "./tape.ts";

/** The exports of assembly/stabilizer. Addresses, `half` and `stride` are in bytes. */
export interface StabilizerKernels {
  copy(to: number, from: number, bytes: number): void;
  stabilizerSeed(a: number, b: number, c: number, d: number): void;
  stabilizerStartTableau(tableau: number, half: number, qubits: number): void;
  stabilizerReference(start: number, end: number, tableau: number, half: number, qubits: number): void;
  stabilizerStartFrames(frames: number, stride: number, qubits: number, rows: number, draws: number): void;
  stabilizerFrames(start: number, end: number, tables: number, frames: number, stride: number, shots: number): void;
  stabilizerMerge(to: number, from: number, rows: number, stride: number, mask: number): void;
  stabilizerTranspose(keys: number, records: number, bits: number, stride: number, shots: number, square: number): void;
}

/** A tape in the thread's machine, until anything else uses that. */
export interface LoadedTape {
  readonly kernels: StabilizerKernels;
  readonly buffer: ArrayBufferLike;
  /** The addresses of the tape's words, of its tables, and of the room that was asked for. */
  readonly start: number;
  readonly tables: number;
  readonly free: number;
}

const wholeLines = (bytes: number): number => 64 * Math.ceil(bytes / 64);

/** The bytes of the x or the z of one row of a tableau. */
export const halfRowBytes = (qubits: number): number => 16 * Math.ceil(qubits / 128);

export const tableauBytes = (qubits: number): number => wholeLines((2 * qubits + 1) * (2 * halfRowBytes(qubits) + 16));

export function loadTape({ words, tables: { numbers } }: Tape, room: number): LoadedTape {
  const machine = threadMachine();
  const start = machine.states;
  const tables = start + wholeLines(words.byteLength);
  const free = tables + wholeLines(8 * numbers.length);
  machine.reserve(free - start + room);
  const { buffer } = machine.doubles;
  new Int32Array(buffer, start, words.length).set(words);
  machine.doubles.set(numbers, tables / 8);
  return { kernels: machine.kernels as unknown as StabilizerKernels, buffer, start, tables, free };
}

const referenced = new WeakSet<Tape>();

/** Fills in the reference outcomes of a tape without forks, once. */
export function fillReference(tape: Tape, qubits: number): void {
  if (referenced.has(tape)) return;
  const { kernels, buffer, start, free } = loadTape(tape, tableauBytes(qubits));
  kernels.stabilizerStartTableau(free, halfRowBytes(qubits), qubits);
  kernels.stabilizerReference(start, start + tape.words.byteLength, free, halfRowBytes(qubits), qubits);
  tape.words.set(new Int32Array(buffer, start, tape.words.length));
  referenced.add(tape);
}
