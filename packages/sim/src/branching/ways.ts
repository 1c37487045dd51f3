import { adjoint, type Matrix, matrixFromRows, multiplyMatrices, type Random } from "@mitflow/core";
import {
  type BitRecord,
  conditionHolds,
  misreadChance,
  type NoiseStep,
  type Step,
  withBit,
} from "../program/program.ts";

/** An outcome or a branch that is less likely than this is left out of an exact distribution. */
export const NEGLIGIBLE_PROBABILITY = 1e-24;

/** Shots to which the same things have happened. Without a random stream, `shots` is a probability. */
export interface Group {
  readonly shots: number;
  readonly record: BitRecord;
}

/** What a step does to the state: its gate, the Pauli error of an index, or an operator and its chance, ⟨K†K⟩. */
export type Effect =
  | { readonly kind: "gate" }
  | { readonly kind: "pauli"; readonly index: number }
  | { readonly kind: "operator"; readonly matrix: Matrix; readonly weight: number };

export interface Way extends Group {
  readonly effect?: Effect;
}

/** A step that every group stops at. Rarer errors are drawn ahead, and most groups pass them by. */
export const isDecision = (step: Step): boolean =>
  step.condition !== undefined || (step.kind === "noise" ? step.channel.errorBound >= 0.5 : step.kind !== "gate");

const fromEntries = (a: number, b: number, d: number): Matrix =>
  matrixFromRows([
    [a, b],
    [0, d],
  ]);
const COLLAPSES = {
  measure: [fromEntries(1, 0, 0), fromEntries(0, 0, 1)],
  reset: [fromEntries(1, 0, 0), fromEntries(0, 1, 0)],
};

const squares = new WeakMap<Matrix, Matrix>();

/** Tr(K†K·ρ) */
function weigh(operator: Matrix, density: Matrix): number {
  let square = squares.get(operator);
  if (!square) {
    square = multiplyMatrices(adjoint(operator), operator);
    squares.set(operator, square);
  }
  let sum = 0;
  for (let i = 0; i < square.re.length; i++) sum += square.re[i] * density.re[i] + square.im[i] * density.im[i];
  return Math.max(0, sum);
}

function divide(shots: number, weights: readonly number[], random: Random | undefined): number[] {
  const total = weights.reduce((a, b) => a + b, 0);
  if (!random) return weights.map((w) => (shots * w > NEGLIGIBLE_PROBABILITY * total ? (shots * w) / total : 0));
  const counts = weights.map(() => 0);
  random.multinomial(shots, weights, (i, count) => {
    counts[i] = count;
  });
  return counts;
}

/**
 * Thinning: shots are singled out at the channel's `errorBound`, whatever their state, and here at least one is. Each
 * of those takes an error with its true chance over the bound, and all others take the first operator.
 */
function noiseWays(step: NoiseStep, { shots, record }: Group, density: () => Matrix, random: Random): Way[] {
  const { pauli, kraus } = step.channel;
  const bound = isDecision(step) ? 1 : step.channel.errorBound;
  let singled = shots;
  if (bound < 1) {
    const logMiss = Math.log1p(-bound);
    const passed = Math.floor(Math.log1p(random.next() * Math.expm1(shots * logMiss)) / logMiss);
    singled = 1 + random.binomial(Math.max(0, shots - passed - 1), bound);
  }
  const state = pauli ? undefined : density();
  const weights = state ? kraus.map((operator) => weigh(operator, state)) : [];
  for (let index = 0; pauli && index < pauli.length; index++) weights.push(pauli[index]);
  const spared = (1 - bound) * weights.reduce((a, b) => a + b, 0);
  const chances = weights.slice();
  chances[0] = Math.max(0, weights[0] - spared);
  const counts = divide(singled, chances, random);
  counts[0] += shots - singled;
  const ways: Way[] = [];
  counts.forEach((count, index) => {
    if (count === 0) return;
    const effect: Effect = pauli
      ? { kind: "pauli", index }
      : { kind: "operator", matrix: kraus[index], weight: weights[index] };
    ways.push({ shots: count, record, effect });
  });
  return ways;
}

/**
 * How a group parts at a decision, or at noise that has singled out any of its shots. `density` gives the state of the
 * step's qubits, of any trace, and is called only if the chances depend on it.
 */
export function waysAt(step: Step, group: Group, density: () => Matrix, random: Random | undefined): Way[] {
  const { shots, record } = group;
  if (!conditionHolds(step.condition, record)) return [{ shots, record }];
  if (step.kind === "gate") return [{ shots, record, effect: { kind: "gate" } }];
  if (step.kind === "noise") return noiseWays(step, group, density, random as Random);

  const state = density();
  const { bit, readout } = step.kind === "measure" ? step : { bit: undefined, readout: undefined };
  const operators = COLLAPSES[step.kind];
  const weights = operators.map((operator) => weigh(operator, state));
  // Way 2·outcome reads the outcome rightly, and the next way wrongly.
  const chances = [0, 1, 2, 3].map((way) => {
    const wrong = misreadChance(readout, way >> 1);
    return weights[way >> 1] * (way & 1 ? wrong : 1 - wrong);
  });
  const ways: Way[] = [];
  divide(shots, chances, random).forEach((count, way) => {
    if (count === 0) return;
    const effect: Effect = { kind: "operator", matrix: operators[way >> 1], weight: weights[way >> 1] };
    ways.push({ shots: count, record: withBit(record, bit, (way >> 1) ^ (way & 1)), effect });
  });
  return ways;
}
