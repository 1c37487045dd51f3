import { clear } from "../memory";
import { misread, restartErrors, strike } from "./errors";
import { randomRow } from "./random";
import { after, FINAL, FLIP, MULTIPLY, NOISE, opcodeAt, operand, RESET, TEST, TURN } from "./tape";

/*
 * A shot's state is the reference state times a Pauli string, its frame: Gidney, Quantum 5, 497 (2021). Bit s of a
 * qubit's row says whether the frame of shot s anticommutes with that row's Pauli. A row has `stride` bytes, which is
 * a multiple of 64. Z does nothing to |0⟩ or to a measured qubit, so it is applied at random there, and that makes
 * exactly those outcomes random that should be.
 */

export function stabilizerStartFrames(frames: usize, stride: u32, qubits: u32, rows: u32, draws: usize): void {
  clear(frames, rows * stride);
  for (let qubit: u32 = 0; qubit < qubits; qubit++) randomRow(frames + (2 * qubit + 1) * stride, stride);
  restartErrors(draws);
}

function xorRow(target: usize, source: usize, stride: u32): void {
  const end = target + stride;
  do {
    v128.store(target, v128.xor(v128.load(target), v128.load(source)));
    v128.store(target, v128.xor(v128.load(target, 16), v128.load(source, 16)), 16);
    v128.store(target, v128.xor(v128.load(target, 32), v128.load(source, 32)), 32);
    v128.store(target, v128.xor(v128.load(target, 48), v128.load(source, 48)), 48);
    target += 64;
    source += 64;
  } while (target < end);
}

function test(at: usize, frames: usize, stride: u32): void {
  const mask = frames + stride * operand(at, 1);
  const first = i32x4.splat(-operand(at, 2));
  const negated = i32x4.splat(-operand(at, 3));
  for (let i: u32 = 0; i < stride; i += 16) {
    let equal = i32x4.splat(-1);
    for (let pair = at + 16; pair < after(at); pair += 8) {
      const record = v128.load(frames + stride * load<u32>(pair) + i);
      equal = v128.andnot(equal, v128.xor(record, i32x4.splat(-load<i32>(pair, 4))));
    }
    v128.store(mask + i, v128.and(v128.or(v128.load(mask + i), first), v128.xor(equal, negated)));
  }
}

function collapse(at: usize, tables: usize, frames: usize, stride: u32, shots: u32): void {
  const flips = frames + stride * operand(at, 1);
  if (operand(at, 3) >= 0) {
    const record = frames + stride * operand(at, 3);
    const reference = i32x4.splat(-operand(at, 4));
    for (let i: u32 = 0; i < stride; i += 16) v128.store(record + i, v128.xor(v128.load(flips + i), reference));
    if (operand(at, 5) >= 0) misread(tables + 8 * operand(at, 5), record, shots);
  }
  if (opcodeAt(at) === RESET) clear(flips, stride);
  if (opcodeAt(at) !== FINAL) randomRow(frames + stride * operand(at, 2), stride);
}

/** Applies instructions, whose reference outcomes must be filled in, to the first `shots` frames. */
export function stabilizerFrames(
  start: usize,
  end: usize,
  tables: usize,
  frames: usize,
  stride: u32,
  shots: u32,
): void {
  for (let at = start; at < end; at = after(at)) {
    const opcode = opcodeAt(at);
    if (opcode === MULTIPLY || opcode === FLIP) {
      xorRow(frames + stride * operand(at, 1), frames + stride * operand(at, 2), stride);
    } else if (opcode === NOISE) {
      const mask: usize = operand(at, 2) < 0 ? 0 : frames + stride * operand(at, 2);
      strike(tables + 8 * operand(at, 1), at + 12, <u32>(after(at) - at - 12) >> 2, mask, frames, stride, shots);
    } else if (opcode === TEST) test(at, frames, stride);
    else if (opcode !== TURN) collapse(at, tables, frames, stride, shots);
  }
}
