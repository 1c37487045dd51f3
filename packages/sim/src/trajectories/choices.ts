import { adjoint, combineMatrices, type Matrix, matrixFromRows, multiplyMatrices, type Random } from "@mitflow/core";
import { type BitRecord, conditionHolds, misreadChance, type NoiseStep, withBit } from "../program/program.ts";
import { NEGLIGIBLE_PROBABILITY, reducedDensity, type State } from "../statevector/measure.ts";
import { gateOperation, pauliOperations, type StateOperation } from "../statevector/operation.ts";
import { errorMasks } from "./absorb.ts";
import { type Course, isDecision } from "./course.ts";

/** One way that a step can go, and how many shots take it. Without a random stream, `shots` is a probability. */
export interface Choice {
  readonly shots: number;
  readonly record: BitRecord;
  readonly operations: readonly StateOperation[];
}

/** |to⟩⟨from| */
const transition = (to: number, from: number): Matrix =>
  matrixFromRows([0, 1].map((r) => [0, 1].map((c) => Number(r === to && c === from))));

const PROJECTORS = [transition(0, 0), transition(1, 1)];
const RESETS = [transition(0, 0), transition(0, 1)];

function share(shots: number, weights: ArrayLike<number>, random: Random | undefined): number[] {
  const shares = new Array<number>(weights.length).fill(0);
  if (random) {
    random.multinomial(shots, weights, (i, count) => {
      shares[i] = count;
    });
    return shares;
  }
  const total = Array.from(weights).reduce((a, b) => a + b, 0);
  return shares.map((_, i) =>
    (shots * weights[i]) / total > NEGLIGIBLE_PROBABILITY ? (shots * weights[i]) / total : 0,
  );
}

const effects = new WeakMap<readonly Matrix[], { readonly products: Matrix[]; readonly diagonal: boolean }>();

/** ⟨K†K⟩ for each operator. They add up to the state's squared norm. */
function krausWeights(state: State, qubits: readonly number[], operators: readonly Matrix[]): number[] {
  let known = effects.get(operators);
  if (!known) {
    const products = operators.map((operator) => multiplyMatrices(adjoint(operator), operator));
    const diagonal = products.every(({ size, re, im }) =>
      re.every((value, i) => i % (size + 1) === 0 || !(value || im[i])),
    );
    known = { products, diagonal };
    effects.set(operators, known);
  }
  const density = reducedDensity(state, qubits, known.diagonal);
  return known.products.map(({ re, im }) =>
    Math.max(
      0,
      re.reduce((sum, value, i) => sum + value * density.re[i] + im[i] * density.im[i], 0),
    ),
  );
}

/** The operator, scaled so that it leaves the state normalised. */
function collapse(qubits: readonly number[], operator: Matrix, weight: number): StateOperation[] {
  return [{ kind: "matrix", qubits, matrix: combineMatrices([[1 / Math.sqrt(weight), operator]]) }];
}

/** How many of `shots` are singled out with chance `p` each, given that at least one is. */
function atLeastOne(shots: number, p: number, random: Random): number {
  const logMiss = Math.log1p(-p);
  const first = Math.floor(Math.log1p(random.next() * Math.expm1(shots * logMiss)) / logMiss);
  return 1 + random.binomial(Math.max(0, shots - first - 1), p);
}

/**
 * A shot is singled out with the channel's `errorBound`, whatever its state, and only then is the state consulted: it
 * takes each error with that error's true chance over the bound. All other shots take the first operator.
 */
function noiseChoices(step: NoiseStep, state: State, { shots, record }: Choice, random: Random): Choice[] {
  const { pauli, kraus, errorBound } = step.channel;
  const bound = isDecision(step) ? 1 : errorBound;
  const singledOut = bound === 1 ? shots : atLeastOne(shots, bound, random);
  const weights = pauli ? [...pauli] : krausWeights(state, step.qubits, kraus);
  const total = weights.reduce((a, b) => a + b, 0);
  const counts = share(singledOut, weights.with(0, Math.max(0, weights[0] - (1 - bound) * total)), random);
  counts[0] += shots - singledOut;
  return counts.flatMap((count, i) => {
    if (count === 0) return [];
    const operations = pauli ? pauliOperations(errorMasks(step, i)) : collapse(step.qubits, kraus[i], weights[i]);
    return [{ shots: count, record, operations }];
  });
}

/** Splits a group of shots at the step that `Events` gave. */
export function choicesAt(course: Course, position: number, state: State, group: Choice, random?: Random): Choice[] {
  const step = course.part.steps[position];
  const { shots, record } = group;
  if (!conditionHolds(step.condition, record)) return [{ shots, record, operations: [] }];
  if (step.kind === "gate")
    return [{ shots, record, operations: [gateOperation(step.gate, step.qubits, course.values)] }];
  if (step.kind === "noise") return noiseChoices(step, state, group, random as Random);

  const operators = step.kind === "reset" ? RESETS : PROJECTORS;
  const weights = krausWeights(state, step.qubits, operators);
  const { bit, readout } = step.kind === "measure" ? step : { bit: undefined, readout: undefined };
  // The four ways are each outcome read rightly, and then each read wrongly.
  const chances = [0, 1, 2, 3].map((way) => {
    const wrong = misreadChance(readout, way & 1);
    return weights[way & 1] * (way < 2 ? 1 - wrong : wrong);
  });
  return share(shots, chances, random).flatMap((count, way) => {
    if (count === 0) return [];
    const operations = collapse(step.qubits, operators[way & 1], weights[way & 1]);
    return [{ shots: count, record: withBit(record, bit, (way & 1) ^ (way >> 1)), operations }];
  });
}
