// The opcodes of src/stabilizer/tape.ts, which lists each instruction's operands.
export const MULTIPLY = 0;
export const TURN = 1;
export const NOISE = 2;
export const MEASURE = 3;
export const RESET = 4;
export const FINAL = 5;
export const TEST = 6;
export const FLIP = 7;

export function opcodeAt(at: usize): i32 {
  return load<i32>(at) & 7;
}

/** The address of the next instruction. */
export function after(at: usize): usize {
  return at + 4 * (load<u32>(at) >> 3);
}

/** Counted from 1. */
export function operand(at: usize, index: u32): i32 {
  return load<i32>(at + 4 * index);
}

export function bitAt(row: usize, bit: u32): u32 {
  return (<u32>load<u8>(row + (bit >> 3)) >> (bit & 7)) & 1;
}

/** `value` is 0 or 1. */
export function flipBit(row: usize, bit: u32, value: u32): void {
  const at = row + (bit >> 3);
  store<u8>(at, <u32>load<u8>(at) ^ (value << (bit & 7)));
}
