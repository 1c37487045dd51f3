import { bitParity, paritySign } from "@mitflow/core";
import type { Block, FlipSum, RealForm } from "./real-form.ts";

/** Plane rotations by rate·angles[angle], of pairs of amplitudes that do not overlap. */
export interface Turn {
  readonly angle: number;
  readonly rate: number;
  applyInPlace(state: Float64Array, cos: number, sin: number): void;
  /** Undoes the turn in both vectors, and gives ⟨costate|A|state⟩ for its generator A at rate 1. */
  undoInPlace(state: Float64Array, costate: Float64Array, cos: number, sin: number): number;
}

/** The basis states that a vector holds. Without `listed` they are all those below `size`, in order. */
export interface Basis {
  readonly size: number;
  readonly listed?: {
    readonly states: Int32Array;
    /** One more than each state's position, and 0 for a state that is not held. */
    readonly places: Int32Array;
  };
}

export interface Evolution {
  readonly basis: Basis;
  readonly turns: readonly Turn[];
}

/** The most pairs that are kept in tables: 64 MiB. */
const MOST_PAIRS = 2 ** 23;

/** The sum's entry in the column of `state`. */
export function entryOf({ signs, weights }: FlipSum, state: number): number {
  let sum = 0;
  for (let k = 0; k < signs.length; k++) sum += weights[k] * paritySign(state & signs[k]);
  return sum;
}

/** An entry no larger than this is what rounding left of weights that cancel. */
export const roundingOf = ({ weights }: FlipSum): number =>
  4 * Number.EPSILON * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);

/** Turns each even entry of `pairs` towards the next. */
class ListedTurn implements Turn {
  readonly angle: number;
  readonly rate: number;
  readonly #pairs: Int32Array;

  constructor(angle: number, rate: number, pairs: Int32Array) {
    this.angle = angle;
    this.rate = rate;
    this.#pairs = pairs;
  }

  applyInPlace(state: Float64Array, cos: number, sin: number): void {
    const pairs = this.#pairs;
    for (let k = 0; k < pairs.length; k += 2) {
      const a = state[pairs[k]];
      const b = state[pairs[k + 1]];
      state[pairs[k]] = cos * a - sin * b;
      state[pairs[k + 1]] = cos * b + sin * a;
    }
  }

  undoInPlace(state: Float64Array, costate: Float64Array, cos: number, sin: number): number {
    const pairs = this.#pairs;
    let overlap = 0;
    for (let k = 0; k < pairs.length; k += 2) overlap += undoPair(state, costate, pairs[k], pairs[k + 1], cos, sin);
    return overlap;
  }
}

function undoPair(state: Float64Array, costate: Float64Array, i: number, j: number, cos: number, sin: number): number {
  const a = state[i];
  const b = state[j];
  const c = costate[i];
  const d = costate[j];
  state[i] = cos * a + sin * b;
  state[j] = cos * b - sin * a;
  costate[i] = cos * c + sin * d;
  costate[j] = cos * d - sin * c;
  return d * a - c * b;
}

/** One string of a block, on every pair. Of a pair's two states, it turns the one of even sign towards the other. */
class FullTurn implements Turn {
  readonly angle: number;
  readonly rate: number;
  readonly #flip: number;
  readonly #sign: number;
  readonly #pairs: number;
  /** The bits from the flip's lowest upwards. Adding them to a count inserts a 0 at that bit. */
  readonly #high: number;

  constructor({ angle, flip, bits, signs, weights }: Block, string: number) {
    this.angle = angle;
    this.rate = weights[string];
    this.#flip = flip;
    this.#sign = signs[string];
    this.#pairs = 1 << (bits - 1);
    this.#high = -(flip & -flip);
  }

  applyInPlace(state: Float64Array, cos: number, sin: number): void {
    const [flip, sign, pairs, high] = [this.#flip, this.#sign, this.#pairs, this.#high];
    for (let k = 0; k < pairs; k++) {
      const either = k + (k & high);
      const i = either ^ (flip & -bitParity(either & sign));
      const a = state[i];
      const b = state[i ^ flip];
      state[i] = cos * a - sin * b;
      state[i ^ flip] = cos * b + sin * a;
    }
  }

  undoInPlace(state: Float64Array, costate: Float64Array, cos: number, sin: number): number {
    const [flip, sign, pairs, high] = [this.#flip, this.#sign, this.#pairs, this.#high];
    let overlap = 0;
    for (let k = 0; k < pairs; k++) {
      const either = k + (k & high);
      const i = either ^ (flip & -bitParity(either & sign));
      overlap += undoPair(state, costate, i, i ^ flip, cos, sin);
    }
    return overlap;
  }
}

export const fullEvolution = ({ bits, blocks }: RealForm): Evolution => ({
  basis: { size: 2 ** bits },
  turns: blocks.flatMap((block) => block.signs.map((_, string) => new FullTurn(block, string))),
});

/**
 * Follows the basis states that the blocks can reach. The strings of an excitation cancel on most pairs, so that these
 * are only the states with the reference's electrons and spin. Undefined if the tables would be too large.
 */
export function listedEvolution({ bits, blocks }: RealForm): Evolution | undefined {
  const states = [0];
  const places = new Int32Array(2 ** bits);
  places[0] = 1;
  const turns: Turn[] = [];
  let total = 0;
  for (const block of blocks) {
    const [reached, rounding] = [states.length, roundingOf(block)];
    const byRate = new Map<number, number[]>();
    for (let i = 0; i < reached; i++) {
      const partner = states[i] ^ block.flip;
      if (places[partner] && places[partner] <= i) continue;
      const entry = entryOf(block, states[i]);
      if (Math.abs(entry) <= rounding) continue;
      if (++total > MOST_PAIRS) return undefined;
      places[partner] ||= states.push(partner);
      const pairs = byRate.get(Math.abs(entry)) ?? [];
      if (pairs.length === 0) byRate.set(Math.abs(entry), pairs);
      if (entry > 0) pairs.push(i, places[partner] - 1);
      else pairs.push(places[partner] - 1, i);
    }
    for (const [rate, pairs] of byRate) turns.push(new ListedTurn(block.angle, rate, Int32Array.from(pairs)));
  }
  return { basis: { size: states.length, listed: { states: Int32Array.from(states), places } }, turns };
}

/** Only strings that cancel can leave a state unreached, so tables are tried only if some block has several. */
export const evolutionOf = (form: RealForm): Evolution =>
  (form.blocks.some(({ signs }) => signs.length > 1) && listedEvolution(form)) || fullEvolution(form);
