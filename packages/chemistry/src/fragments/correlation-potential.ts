import { InputError } from "@mitflow/core";
import { addScaled, dot, largest } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import { tabulate, weightedOuter } from "../algebra/matrices.ts";
import type { Steps } from "../jobs/steps.ts";
import type { Parameter } from "./pattern.ts";

/** Independent electrons in a fixed Fock matrix plus a correlation potential. */
export interface Model {
  readonly fock: Float64Array;
  /** The filled orbitals. */
  readonly pairs: number;
  readonly parameters: readonly Parameter[];
}

export interface FitRequest extends Model {
  readonly start: Float64Array;
  /** For each parameter, the mean of the spin-summed density over its entries. */
  readonly targets: Float64Array;
}

const MOST_STEPS = 100;
/** In hartree. Below it, the filled orbitals are not defined. */
const LEAST_GAP = 1e-6;
/** The density does not respond in a direction whose response is this far below the largest, such as a uniform shift. */
const FLAT = 1e-7;

export function potentialMatrix({ fock, parameters }: Model, values: Float64Array): Float64Array {
  const n = Math.sqrt(fock.length);
  const matrix = new Float64Array(n * n);
  for (const [k, entries] of parameters.entries()) for (const [p, q] of entries) matrix[p * n + q] = values[k];
  return matrix;
}

/** The ground state: one spin's density, and the means that the targets are compared with. */
export function groundState(model: Model, values: Float64Array) {
  const { fock, pairs, parameters } = model;
  const n = Math.sqrt(fock.length);
  const potential = potentialMatrix(model, values);
  const { values: energies, vectors } = symmetricEigen(n, (p, q) => fock[p * n + q] + potential[p * n + q]);
  const density = weightedOuter(
    tabulate(n, pairs, (p, k) => vectors[k][p]),
    () => 1,
  );
  const means = Float64Array.from(
    parameters,
    (entries) => entries.reduce((sum, [p, q]) => sum + 2 * density[p * n + q], 0) / entries.length,
  );
  return { energies, vectors, density, means, gap: (energies[pairs] ?? Infinity) - (energies[pairs - 1] ?? -Infinity) };
}

type GroundState = ReturnType<typeof groundState>;

export function checkGap({ gap }: GroundState): void {
  if (gap > LEAST_GAP) return;
  throw new InputError(
    "the correlation potential did not converge: it closes the gap between filled and empty orbitals; use a pattern with fewer parameters, or none",
  );
}

/**
 * Parameter k fills the matrix B(k), scaled to norm 1. By first-order perturbation theory, tr(B(k)·γ) falls by
 * 4·Σ B(k)(i, a)·B(l)(i, a) / (ε(a) - ε(i)) for each unit of B(l), over filled i and empty a.
 */
function response({ pairs, parameters }: Model, { energies, vectors }: GroundState) {
  const couplings = parameters.map((entries) => {
    const coupling = (i: number, a: number): number =>
      entries.reduce((sum, [p, q]) => sum + vectors[i][p] * vectors[a][q], 0) /
      Math.sqrt(entries.length * (energies[a] - energies[i]));
    return tabulate(pairs, energies.length - pairs, (i, a) => 2 * coupling(i, pairs + a)).values;
  });
  return symmetricEigen(parameters.length, (k, l) => dot(couplings[k], couplings[l]));
}

/** The potential whose density is nearest the targets in least squares, by Levenberg and Marquardt's steps. */
export function* fitPotential({ start, targets, ...model }: FitRequest): Steps<Float64Array> {
  const norms = model.parameters.map(({ length }) => Math.sqrt(length));
  const at = (values: Float64Array) => {
    const state = groundState(model, values);
    const residual = state.means.map((mean, k) => norms[k] * (mean - targets[k]));
    return { values, state, residual, misfit: dot(residual, residual) };
  };
  let best = at(start);
  checkGap(best.state);
  for (let step = 0, damping = 1e-6; step < MOST_STEPS; step++, damping /= 10) {
    yield;
    const { values: responses, vectors } = response(model, best.state);
    const top = largest(responses);
    const directions = vectors.map((vector) => Float64Array.from(vector));
    for (; ; damping *= 10) {
      const move = new Float64Array(start.length);
      for (const [k, size] of responses.entries()) {
        if (size > FLAT * top)
          addScaled(move, (size * dot(directions[k], best.residual)) / (size ** 2 + damping * top ** 2), directions[k]);
      }
      if (largest(move) < 1e-11) return best.values;
      const trial = at(best.values.map((value, k) => value + move[k] / norms[k]));
      if (trial.state.gap <= LEAST_GAP || trial.misfit >= best.misfit) continue;
      best = trial;
      break;
    }
  }
  return best.values;
}
