import { type Counts, InputError, type Probabilities, type ReadoutError } from "@mitflow/core";

/*
 * The protocol's two corrections, from a device's own calibration. `errors[i]` is that of the qubit read into bit i.
 * With M(i, j) = P(read i given j), a qubit's inverse is [[1 - p1, -p1], [-p0, 1 - p0]] / (1 - p0 - p1).
 */

function undo({ p0, p1 }: ReadoutError, bit: number): (zero: number, one: number) => [number, number] {
  const determinant = 1 - p0 - p1;
  if (Math.abs(determinant) < 1e-9) {
    throw new InputError(`bit ${bit} is read from a qubit whose readout carries no signal; remove error_mitigation`);
  }
  return (zero, one) => [((1 - p1) * zero - p1 * one) / determinant, ((1 - p0) * one - p0 * zero) / determinant];
}

const totalOf = (counts: Counts): number => Object.values(counts).reduce((a, b) => a + b, 0);

/** Bit by bit, among the strings that are present. Weights at or below zero are dropped, and none is rescaled. */
export function linearMitigation(counts: Counts, errors: readonly ReadoutError[]): Probabilities {
  const shots = totalOf(counts);
  let weights = new Map(Object.entries(counts).map(([key, count]) => [key, count / shots]));
  errors.forEach((error, bit) => {
    const inverse = undo(error, bit);
    const next = new Map<string, number>();
    for (const [key, weight] of weights) {
      const isOne = key[bit] === "1";
      const other = weights.get(key.slice(0, bit) + (isOne ? "0" : "1") + key.slice(bit + 1)) ?? 0;
      const corrected = isOne ? inverse(other, weight)[1] : inverse(weight, other)[0];
      if (corrected > 0) next.set(key, corrected);
    }
    weights = next;
  });
  return Object.fromEntries(weights);
}

/** The whole inverse, which is a tensor product. All 2ⁿ weights come back, negative ones included. */
export function matrixMitigation(counts: Counts, errors: readonly ReadoutError[]): Probabilities {
  const shots = totalOf(counts);
  const weights = new Float64Array(2 ** errors.length);
  for (const [key, count] of Object.entries(counts)) weights[Number.parseInt(key, 2)] = count / shots;
  errors.forEach((error, bit) => {
    const inverse = undo(error, bit);
    const mask = 1 << (errors.length - 1 - bit);
    for (let i = 0; i < weights.length; i++) {
      if (!(i & mask)) [weights[i], weights[i | mask]] = inverse(weights[i], weights[i | mask]);
    }
  });
  return Object.fromEntries(Array.from(weights, (weight, i) => [i.toString(2).padStart(errors.length, "0"), weight]));
}
