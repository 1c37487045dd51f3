import { type Matrix, type Random, zeroMatrix } from "@mitflow/core";
import { NEGLIGIBLE_PROBABILITY } from "../branching/ways.ts";
import { digitOffsets } from "../machine/command.ts";
import type { Machine } from "../machine/machine.ts";
import { AMPLITUDE_BYTES, stateBytes } from "./compile.ts";

/** A state vector in a machine's memory. It need not be normalised. */
export interface State {
  readonly machine: Machine;
  readonly address: number;
  readonly qubits: number;
}

export function resetState({ machine, address, qubits }: State): void {
  machine.clear(address, stateBytes(qubits));
  machine.doubles[address / 8] = 1;
}

/** The density matrix of some qubits, whose trace is the state's squared norm. */
export function reducedDensity(
  { machine, address, qubits }: State,
  kept: readonly number[],
  diagonalOnly: boolean,
): Matrix {
  const offsets = digitOffsets(
    kept.map((qubit) => AMPLITUDE_BYTES << qubit),
    2,
  );
  const size = offsets.length;
  const free = (stateBytes(qubits) - AMPLITUDE_BYTES) & ~offsets[size - 1];
  const out = machine.workspace(AMPLITUDE_BYTES);
  const density = zeroMatrix(size);
  for (let r = 0; r < size; r++) {
    for (let c = diagonalOnly ? r : 0; c <= r; c++) {
      machine.kernels.overlap(address + offsets[r], address + offsets[c], free, out);
      density.re[r * size + c] = density.re[c * size + r] = machine.doubles[out / 8];
      density.im[c * size + r] = -machine.doubles[out / 8 + 1];
      density.im[r * size + c] = machine.doubles[out / 8 + 1];
    }
  }
  return density;
}

/** The squared norms of about √size equal chunks of the state. */
function chunkNorms({ machine, address, qubits }: State): Float64Array {
  return machine.chunkNorms(address, stateBytes(qubits), 2 ** Math.min(qubits >> 1, qubits - 1));
}

function readChunk({ machine: { doubles }, address }: State, chunk: number, into: Float64Array): Float64Array {
  for (let i = 0, at = address / 8 + 2 * chunk * into.length; i < into.length; i++, at += 2) {
    into[i] = doubles[at] * doubles[at] + doubles[at + 1] * doubles[at + 1];
  }
  return into;
}

type Report = (basisState: number, weight: number) => void;

/** Measures every qubit, first which chunk and then which amplitude in it. It is valid until the next routine runs. */
export function stateSampler(state: State, random: Random): (shots: number, report: Report) => void {
  const norms = chunkNorms(state);
  const within = new Float64Array(2 ** state.qubits / norms.length);
  return (shots, report) =>
    random.multinomial(shots, norms, (chunk, hits) => {
      random.multinomial(hits, readChunk(state, chunk, within), (i, count) => report(chunk * within.length + i, count));
    });
}

/** Shares `weight` among the basis states by their probabilities. */
export function listProbabilities(state: State, weight: number, report: Report): void {
  const norms = chunkNorms(state);
  const total = norms.reduce((a, b) => a + b, 0);
  const within = new Float64Array(2 ** state.qubits / norms.length);
  for (let chunk = 0; chunk < norms.length; chunk++) {
    if (norms[chunk] < NEGLIGIBLE_PROBABILITY * total) continue;
    readChunk(state, chunk, within);
    for (let i = 0; i < within.length; i++) {
      if (within[i] >= NEGLIGIBLE_PROBABILITY * total) report(chunk * within.length + i, (weight * within[i]) / total);
    }
  }
}
