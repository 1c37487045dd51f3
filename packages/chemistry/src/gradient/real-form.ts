import { type Circuit, type Expression, type Operator, type PauliFactor, parseFactors, realTerms } from "@mitflow/core";
import { wideParity } from "../algebra/bits.ts";
import { splitFactor } from "./angles.ts";
import type { Word } from "./frame.ts";
import { toRotations } from "./rotations.ts";

/*
 * A circuit and an operator as real matrices on as few bits as possible.
 * - One more bit tells an amplitude's real part from its imaginary part, so that i is the real matrix XZ on that bit.
 * - From |0…0⟩ the rotations reach only sums of their X masks. A state's index is its coordinates in a basis of those.
 * So a real ansatz never pays for the extra bit, and each Z2 symmetry halves the vector.
 */

/** The matrix that takes basis state b to b XOR `flip`, times Σ weights[k]·(-1)^|b ∧ signs[k]|. */
export interface FlipSum {
  readonly flip: number;
  readonly signs: number[];
  readonly weights: number[];
}

/** exp(angles[angle]·sum). The sum is antisymmetric, so its strings commute. */
export interface Block extends FlipSum {
  readonly angle: number;
  /** After it, every amplitude that is not zero has an index below 2^bits. */
  readonly bits: number;
}

/** ⟨pauli⟩ is that of the one string `image`, or 0 if it has none. */
export interface RealTerm {
  readonly pauli: string;
  readonly coefficient: number;
  readonly image?: FlipSum;
}

export interface RealForm {
  readonly bits: number;
  readonly symbols: readonly string[];
  readonly angles: readonly Expression[];
  readonly blocks: readonly Block[];
  readonly terms: readonly RealTerm[];
}

/** Two vectors of this many bits take 512 MiB. */
export const MOST_BITS = 25;

/** A basis in which no vector has the lowest bit of an earlier one. */
class Span {
  readonly vectors: bigint[] = [];
  readonly #pivots: bigint[] = [];

  /** Undefined for a mask outside the span, unless it may `grow`. */
  coordinates(mask: bigint, grow: boolean): number | undefined {
    let [rest, found] = [mask, 0];
    for (let i = 0; i < this.vectors.length; i++) {
      if (!(rest & this.#pivots[i])) continue;
      rest ^= this.vectors[i];
      found |= 1 << i;
    }
    if (!rest) return found;
    if (!grow || this.vectors.length === MOST_BITS) return undefined;
    this.#pivots.push(rest & -rest);
    return found | (1 << (this.vectors.push(rest) - 1));
  }

  /** The mask that gives the same signs on coordinates as `z` does on the states. */
  dual(z: bigint): number {
    return this.vectors.reduce((mask, vector, i) => mask | (wideParity(vector & z) << i), 0);
  }
}

/** Undefined if it would take more than MOST_BITS. The circuit must hold only gates and barriers. */
export function realForm(circuit: Circuit, operator: Operator): RealForm | undefined {
  const { rotations, frame } = toRotations(circuit);
  const span = new Span();
  const imaginary = 1n << BigInt(circuit.qubits);
  const asReal = ({ x, z, phase }: Word, grow: boolean): [flip: number, sign: number, weight: number] | undefined => {
    const extra = phase & 1 ? imaginary : 0n;
    const flip = span.coordinates(x | extra, grow);
    return flip === undefined ? undefined : [flip, span.dual(z | extra), phase & 2 ? -1 : 1];
  };

  const angles: Expression[] = [];
  const positions = new Map<string, number>();
  const blocks: Block[] = [];
  for (const { axis, angle: formula } of rotations) {
    const [factor, rest] = splitFactor(formula);
    const key = JSON.stringify(rest);
    const angle = positions.get(key) ?? angles.push(rest) - 1;
    positions.set(key, angle);
    const isGlobalPhase = axis.x === 0n && span.dual(axis.z) === 0;
    if (isGlobalPhase) continue;
    const generator = asReal({ ...axis, phase: axis.phase + 3 }, true);
    if (!generator) return undefined;
    const [flip, sign, weight] = generator;
    let block = blocks.at(-1);
    if (block?.flip !== flip || block.angle !== angle) {
      block = { flip, angle, bits: span.vectors.length, signs: [], weights: [] };
      blocks.push(block);
    }
    block.signs.push(sign);
    block.weights.push((weight * factor) / 2);
  }

  const placed = ([qubit, letter]: PauliFactor): PauliFactor => [circuit.layout?.[qubit] ?? qubit, letter];
  const terms = realTerms(operator).map(([pauli, coefficient]): RealTerm => {
    const real = asReal(frame.imageOf(parseFactors(pauli).map(placed)), false);
    return { pauli, coefficient, image: real && { flip: real[0], signs: [real[1]], weights: [real[2]] } };
  });
  return { bits: span.vectors.length, symbols: circuit.symbols, angles, blocks, terms };
}
