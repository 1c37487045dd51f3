import { clear } from "../memory";
import { after, bitAt, FINAL, flipBit, MEASURE, MULTIPLY, opcodeAt, operand, RESET, TURN } from "./tape";

/*
 * The state is U|0…0⟩, and the row of a qubit's Z or X holds U†ZU or U†XU, written as i^turns·X^x·Z^z. A row is x and
 * z, of `half` bytes each, and then 16 bytes that start with the turns. Only their lowest two bits count.
 * A gate then multiplies rows, and a measurement is certain exactly when the x of its row is 0.
 */

function rowAt(tableau: usize, half: u32, row: u32): usize {
  return tableau + row * (2 * half + 16);
}

function turnsOf(row: usize, half: u32): u32 {
  return load<u32>(row + 2 * half);
}

function turn(row: usize, half: u32, turns: u32): void {
  store<u32>(row + 2 * half, turnsOf(row, half) + turns);
}

function parity(bits: v128): u32 {
  return <u32>popcnt<u64>(i64x2.extract_lane(bits, 0) ^ i64x2.extract_lane(bits, 1)) & 1;
}

/** target ← target·source. Moving the source's X past the target's Z gives the sign. */
function multiply(target: usize, source: usize, half: u32): void {
  let crossings = i32x4.splat(0);
  for (let i: u32 = 0; i < half; i += 16) {
    const x = v128.load(source + i);
    const z = v128.load(target + half + i);
    crossings = v128.xor(crossings, v128.and(x, z));
    v128.store(target + i, v128.xor(v128.load(target + i), x));
    v128.store(target + half + i, v128.xor(z, v128.load(source + half + i)));
  }
  turn(target, half, turnsOf(source, half) + 2 * parity(crossings));
}

/** The lowest bit of the row's x, or -1. */
function pivotOf(row: usize, half: u32): i32 {
  for (let i: u32 = 0; i < half; i += 8) {
    const word = load<u64>(row + i);
    if (word) return 8 * i + <i32>ctz<u64>(word);
  }
  return -1;
}

/**
 * Projects on outcome 0 by putting gates before U. Controlled-X gates from the pivot, which leave |0…0⟩ alone, clear
 * the rest of the measured row's x. Powers of S, and H, then take what is left on the pivot to Z.
 */
function project(tableau: usize, half: u32, rows: u32, measured: usize, pivot: u32): void {
  const targets = rowAt(tableau, half, rows);
  const from = (pivot >> 7) << 4;
  let to = from;
  for (let i = from; i < half; i += 16) {
    v128.store(targets + i, v128.load(measured + i));
    if (v128.any_true(v128.load(measured + i))) to = i + 16;
  }
  flipBit(targets, pivot, 1);
  const power = (0 - turnsOf(measured, half)) & 3;
  for (let row = tableau; row < targets; row += 2 * half + 16) {
    const x = bitAt(row, pivot);
    const oldZ = bitAt(row + half, pivot);
    let shared = i32x4.splat(0);
    for (let i = from; i < to; i += 16) {
      shared = v128.xor(shared, v128.and(v128.load(row + half + i), v128.load(targets + i)));
    }
    const z = oldZ ^ parity(shared) ^ (x & power);
    if (x) {
      for (let i = from; i < to; i += 16) v128.store(row + i, v128.xor(v128.load(row + i), v128.load(targets + i)));
      turn(row, half, power + 2 * z);
    }
    flipBit(row, pivot, x ^ z);
    flipBit(row + half, pivot, oldZ ^ x);
  }
}

/** Needs room for one spare row after those of the qubits. */
export function stabilizerStartTableau(tableau: usize, half: u32, qubits: u32): void {
  clear(tableau, 2 * qubits * (2 * half + 16));
  for (let qubit: u32 = 0; qubit < qubits; qubit++) {
    flipBit(rowAt(tableau, half, 2 * qubit) + half, qubit, 1);
    flipBit(rowAt(tableau, half, 2 * qubit + 1), qubit, 1);
  }
}

/** Runs instructions without noise, and writes a possible outcome into each measurement: 0, wherever there is a choice. */
export function stabilizerReference(start: usize, end: usize, tableau: usize, half: u32, qubits: u32): void {
  for (let at = start; at < end; at = after(at)) {
    const opcode = opcodeAt(at);
    const row = rowAt(tableau, half, operand(at, 1));
    if (opcode === MULTIPLY) {
      multiply(row, rowAt(tableau, half, operand(at, 2)), half);
      turn(row, half, operand(at, 3));
    } else if (opcode === TURN) turn(row, half, operand(at, 2));
    else if (opcode === MEASURE || opcode === RESET || opcode === FINAL) {
      const pivot = pivotOf(row, half);
      const outcome = pivot < 0 ? (turnsOf(row, half) >> 1) & 1 : 0;
      store<u32>(at, outcome, 16);
      if (opcode === RESET) turn(row, half, 2 * outcome);
      if (pivot < 0) continue;
      if (opcode !== FINAL) project(tableau, half, 2 * qubits, row, pivot);
      else {
        // Only final measurements follow, and a factor that was found to be +1 changes none of their outcomes.
        for (let later = after(at); later < end; later = after(later)) {
          const other = rowAt(tableau, half, operand(later, 1));
          if (bitAt(other, pivot)) multiply(other, row, half);
        }
      }
    }
  }
}
