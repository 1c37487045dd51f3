import { type Expression, imaginaryPart, type Operator, Pauli } from "@mitflow/core";
import { wideParity } from "../algebra/bits.ts";
import type { Exponent } from "../ansatz/ansatz.ts";

/** The rotation exp(-i·weight·angle·P/2), whose angle is its block's. */
export interface WeightedString {
  readonly pauli: Pauli;
  readonly weight: number;
}

/** Rotations that flip the same qubits and commute. */
export interface Block {
  readonly angle: Expression;
  readonly strings: readonly WeightedString[];
  /** A Z string, as a mask, that has a definite value before this block and none after it. */
  readonly breaks?: bigint;
}

const isOdd = (mask: bigint): boolean => wideParity(mask) === 1;

/** The terms in order, cut wherever one flips other qubits than the last, or does not commute with it. */
function runsOf({ terms }: Operator): WeightedString[][] {
  const runs: WeightedString[][] = [];
  for (const [key, coefficient] of Object.entries(terms)) {
    const string = { pauli: Pauli.parse(key), weight: -2 * imaginaryPart(coefficient) };
    const last = runs.at(-1) ?? [];
    if (last[0]?.pauli.x === string.pauli.x && Pauli.commutes(last[0].pauli, string.pauli)) last.push(string);
    else runs.push([string]);
  }
  return runs;
}

/**
 * Adds up the strings of a run that act alike on every state reached so far. They are those whose product commutes
 * with all the `flips` so far, and so keeps the value that it has in the reference.
 */
function merged(run: readonly WeightedString[], flips: readonly bigint[], reference: bigint): WeightedString[] {
  const classes = new Map<string, WeightedString>();
  for (const { pauli, weight } of run) {
    const key = flips.map((mask) => wideParity(mask & pauli.z)).join("");
    const first = classes.get(key) ?? { pauli, weight: 0 };
    const { z, phase } = Pauli.multiply(first.pauli, pauli);
    const opposite = (phase === 2) !== isOdd(z & reference);
    classes.set(key, { pauli: first.pauli, weight: first.weight + (opposite ? -weight : weight) });
  }
  const scale = run.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
  return [...classes.values()].filter(({ weight }) => Math.abs(weight) > 1e-14 * scale);
}

/**
 * The fewest rotations that these rules find for the exponents on a basis state, and generators of the Z strings
 * whose values none of them changes.
 */
export function blocksOf(
  exponents: readonly Exponent<Operator>[],
  bits: readonly number[],
): { blocks: Block[]; conserved: bigint[] } {
  const reference = bits.reduce((mask, bit, qubit) => mask | (BigInt(bit) << BigInt(qubit)), 0n);
  let conserved = bits.map((_, qubit) => 1n << BigInt(qubit));
  const flips: bigint[] = [];
  const blocks: Block[] = [];
  for (const { angle, generator } of exponents) {
    for (const run of runsOf(generator)) {
      const { x } = run[0].pauli;
      const strings = merged(run, flips, reference).filter(({ pauli }) => pauli.x | pauli.z);
      if (strings.length === 0) continue;
      const breaks = conserved.find((z) => isOdd(z & x));
      blocks.push({ angle, strings, breaks });
      if (breaks === undefined) continue;
      flips.push(x);
      conserved = conserved.filter((z) => z !== breaks).map((z) => (isOdd(z & x) ? z ^ breaks : z));
    }
  }
  return { blocks, conserved };
}
