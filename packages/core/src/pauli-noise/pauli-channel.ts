import { InputError } from "../errors/errors.ts";
import { checkChoice } from "../errors/options.ts";
import type { Channel } from "../noise/channel.ts";
import { commutationTransform, pauliLetters } from "../pauli/transfer-matrix.ts";
import { nearestProbabilities } from "../statistics/probabilities.ts";

/*
 * Arithmetic on Pauli channels, as arrays by Pauli index. The transfer matrix's diagonal f is held as its *decays*,
 * f - 1, so that a rate of 1e-12 keeps its digits.
 */

export type PauliChannel = Extract<Channel, { type: "pauli" }>;

/** What to do when the answer is no true channel: refuse, or take the nearest one that is. */
export type Unphysical = "error" | "nearest";

export const checkUnphysical = (unphysical: Unphysical): void =>
  checkChoice(unphysical, ["error", "nearest"], 'choice for "unphysical"');

export const OR_NEAREST = 'or pass { unphysical: "nearest" } to take the nearest true channel';

/** Relative to the largest decay, smaller probabilities are rounding errors. */
const ROUNDING = 4 * Number.EPSILON;
/** Likewise, a probability may be this far below 0. Roots of small entries magnify rounding. */
const SLACK = 1e-12;

export const shown = (value: number): number => Number(value.toPrecision(6));

const lettersAt = (index: number, { length }: Float64Array): string => pauliLetters(index, Math.log2(length) / 2);

/** Lists the errors that can happen. */
export function toChannel(probabilities: Float64Array): PauliChannel {
  const errors = [...probabilities].flatMap((p, index) =>
    index > 0 && p > 0 ? [[lettersAt(index, probabilities), Math.min(1, p)] as const] : [],
  );
  return { type: "pauli", probabilities: Object.fromEntries(errors) };
}

export function toDecays(probabilities: Float64Array): Float64Array {
  const total = probabilities.subarray(1).reduce((a, b) => a + b, 0);
  // Validation lets a total pass 1 by a little, which would leave the identity below 0.
  const change = probabilities.map((p, index) => (index === 0 ? -total : p) / Math.max(1, total));
  return commutationTransform(change).fill(0, 0, 1);
}

/** `floor` is the least size to which rounding is taken to be relative. `refuse` words the error. */
export function fromDecays(
  decays: Float64Array,
  unphysical: Unphysical,
  refuse: (problem: string) => string,
  floor = 0,
): PauliChannel {
  const size = decays.reduce((most, decay) => Math.max(most, Math.abs(decay)), floor);
  const weights = commutationTransform(decays).map((sum) =>
    Math.abs(sum) > ROUNDING * size * decays.length ? sum / decays.length : 0,
  );
  weights[0] += 1;
  const least = weights.reduce((a, b) => Math.min(a, b));
  if (least >= -SLACK * size) return toChannel(weights);
  if (unphysical === "error") {
    const letters = lettersAt(weights.indexOf(least), weights);
    throw new InputError(refuse(`${letters} would have probability ${shown(least)}`));
  }
  const nearest = nearestProbabilities(Object.fromEntries(weights.entries()));
  return toChannel(weights.map((_, index) => nearest[index] ?? 0));
}

export function checkFactor(factor: number): void {
  if (!Number.isFinite(factor) || factor < 0) {
    throw new InputError(`the scale factor is ${factor}; give a finite number, at least 0`);
  }
}

const noPower = (factor: number, problem: string): string =>
  `scaling by ${factor} gives no true channel: ${problem}; use a whole factor, ${OR_NEAREST}`;

/**
 * (1 + decay)^factor - 1. A fractional power of a negative number is complex, and the nearest real number to it is
 * its real part. `entry` names the number in the refusal.
 */
export function raiseDecay(decay: number, factor: number, unphysical: Unphysical, entry: string): number {
  if (factor === 0) return 0;
  const value = 1 + decay;
  if (Math.abs(value) <= ROUNDING) return -1;
  if (value > 0) return Math.expm1(factor * Math.log1p(Math.min(0, decay)));
  if (Number.isInteger(factor)) return Math.max(-1, value) ** factor - 1;
  if (unphysical === "error") {
    throw new InputError(noPower(factor, `${entry} is ${shown(value)}, which has no real fractional power`));
  }
  return Math.min(1, -value) ** factor * Math.cos(Math.PI * (factor % 2)) - 1;
}

/** Raises the transfer matrix to the power `factor`. */
export function raiseChannel(probabilities: Float64Array, factor: number, unphysical: Unphysical): PauliChannel {
  const decays = toDecays(probabilities).map((decay, index) =>
    raiseDecay(decay, factor, unphysical, `the transfer entry of ${lettersAt(index, probabilities)}`),
  );
  // A whole power is a true channel, whatever rounding says.
  return fromDecays(decays, Number.isInteger(factor) ? "nearest" : unphysical, (problem) => noPower(factor, problem));
}

/** A Pauli channel whose letter i acts on place `places[i]` of a wider one. */
export interface PlacedChannel {
  readonly probabilities: Float64Array;
  readonly places: readonly number[];
}

/** All of these channels, one after another. Up to a phase, the index of a product is the XOR of the indices. */
export function composeChannels(channels: readonly PlacedChannel[], width: number): PauliChannel {
  let result = new Float64Array(4 ** width).fill(1, 0, 1);
  for (const { probabilities, places } of channels) {
    const next = new Float64Array(result.length);
    probabilities.forEach((p, local) => {
      const letterAt = (i: number): number => (local >> (2 * (places.length - 1 - i))) & 3;
      const error = places.reduce((index, place, i) => index | (letterAt(i) << (2 * (width - 1 - place))), 0);
      for (let index = 0; p > 0 && index < next.length; index++) next[index ^ error] += p * result[index];
    });
    result = next;
  }
  return toChannel(result);
}
