/** Complex numbers as pairs (re, im), outside of the machine's memory. */
export type Entries = Float64Array | number[];

/** A typed array of more than 8 doubles takes a microsecond to allocate, so up to this many go in a plain one. */
const FEW_DOUBLES = 256;

/** Filled with a fraction first, so that its slices are stored as doubles from the start. */
const ZEROS = Array.from({ length: FEW_DOUBLES }, () => 0.5).fill(0);

export const zeroEntries = (doubles: number): Entries =>
  doubles <= FEW_DOUBLES ? ZEROS.slice(0, doubles) : new Float64Array(doubles);
