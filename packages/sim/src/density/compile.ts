import { digitOffsets, extendCommand, type Routine, singleTile, writeCommand } from "../machine/command.ts";
import { buildRoutine, TILE_BITS } from "../machine/sweeps.ts";
import type { Transfer } from "./transfers.ts";

const COEFFICIENT_BYTES = 8;
/** Products of transfer matrices leave entries of this size where the true ones are 0. */
const NEGLIGIBLE = 1e-15;

/** Qubit q is base-4 digit q of a coefficient's index. */
export const digitStride = (qubit: number): number => COEFFICIENT_BYTES << (2 * qubit);
export const densityBytes = (qubits: number): number => COEFFICIENT_BYTES * 4 ** qubits;

/** The kernel works on 16 columns at once: the lowest two qubits that the transfer leaves alone. */
function columnQubits(qubits: readonly number[]): number[] {
  const columns: number[] = [];
  for (let qubit = 0; columns.length < 2; qubit++) if (!qubits.includes(qubit)) columns.push(qubit);
  return columns;
}

function writeTransfer(words: number[], { qubits, matrix }: Transfer): void {
  const size = 1 << (2 * qubits.length);
  const start = words.length;
  writeCommand(words, "transfer", [size, ...columnQubits(qubits).map(digitStride)]);
  for (const offset of digitOffsets(qubits.map(digitStride), 4)) words.push(offset);
  for (let r = 0; r < size; r++) {
    const countAt = words.push(0) - 1;
    for (let c = 0; c < size; c++)
      if (Math.abs(matrix[r * size + c]) > NEGLIGIBLE) words.push(128 * c, matrix[r * size + c]);
    words[countAt] = (words.length - countAt - 1) / 2;
  }
  extendCommand(words, start);
}

/** `width` must be at least two more than the widest transfer. */
export function compileTransfers(transfers: readonly Transfer[], width: number): Routine {
  if (2 * width + 3 <= TILE_BITS) {
    const words: number[] = [];
    for (const transfer of transfers) writeTransfer(words, transfer);
    return singleTile(words, digitStride(width) - COEFFICIENT_BYTES);
  }
  const stages: { readonly transfer: Transfer; readonly needs: number }[][] = [];
  const ready = new Int32Array(width);
  for (const transfer of transfers) {
    const { qubits } = transfer;
    const stage = qubits.reduce((latest, qubit) => Math.max(latest, ready[qubit]), 0);
    for (const qubit of qubits) ready[qubit] = stage + 1;
    const needs = [...qubits, ...columnQubits(qubits)].reduce((mask, qubit) => mask | (3 * digitStride(qubit)), 0);
    stages[stage] ??= [];
    stages[stage].push({ transfer, needs });
  }
  return buildRoutine(stages, { bytes: densityBytes(width), elementBytes: COEFFICIENT_BYTES }, (words, items) => {
    for (const { transfer } of items) writeTransfer(words, transfer);
  });
}
