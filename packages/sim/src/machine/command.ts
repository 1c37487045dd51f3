/** assembly/index.ts dispatches on these, and each kernel's comment lists its arguments. */
export const OPCODES = {
  diagonal: 0,
  butterfly1: 1,
  butterfly2: 2,
  butterfly3: 3,
  oneQubit: 4,
  twoQubit: 5,
  manyQubit: 6,
  exchange: 7,
  pauliRotation: 8,
  transfer: 9,
} as const;

/** Commands that are applied to one tile after another, so that each tile stays in the cache for all of them. */
export interface Sweep {
  /** Positions in the routine's words. */
  readonly start: number;
  readonly end: number;
  /** The bits of a byte index that vary within a tile. */
  readonly tile: number;
  /** The bits that vary from tile to tile. */
  readonly others: number;
}

/** Kernel calls for a state of one size. */
export interface Routine {
  readonly words: ArrayLike<number>;
  readonly sweeps: readonly Sweep[];
}

/** The routine that applies these words at once to the whole state, which has these bits in its byte indices. */
export function singleTile(words: ArrayLike<number>, stateMask: number): Routine {
  return { words, sweeps: [{ start: 0, end: words.length, tile: stateMask, others: 0 }] };
}

export function writeCommand(words: number[], opcode: keyof typeof OPCODES, args: readonly number[]): void {
  words.push(OPCODES[opcode], args.length + 2);
  for (let i = 0; i < args.length; i++) words.push(args[i]);
}

/** Makes all the words that follow the command at `start` further arguments of it. */
export function extendCommand(words: number[], start: number): void {
  words[start + 1] = words.length - start;
}

/** The byte offset of each value of some digits, given each digit's stride. The first is the most significant. */
export function digitOffsets(strides: readonly number[], radix: number): number[] {
  let offsets = [0];
  for (const stride of strides) {
    const longer: number[] = [];
    for (const offset of offsets) for (let digit = 0; digit < radix; digit++) longer.push(offset + digit * stride);
    offsets = longer;
  }
  return offsets;
}
