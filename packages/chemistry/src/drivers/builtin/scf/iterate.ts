import { InputError, plural } from "@mitflow/core";
import type { Steps } from "../../../jobs/steps.ts";
import type { ScfControls } from "../../driver.ts";
import { descentSteps } from "./descend.ts";
import { type Field, type Filling, fieldOf, focksFor, meanOf, type ScfProblem, vectorsOf } from "./field.ts";
import { between, diagonalize, settle, type Vectors } from "./orbitals.ts";
import { roothaanSteps } from "./roothaan.ts";

/** DIIS has stalled if it has not halved the gradient in this many steps. */
const PATIENCE = 10;

export interface ScfResult {
  readonly fillings: readonly Filling[];
  /** Without the nuclei's repulsion. */
  readonly energy: number;
  readonly iterations: number;
}

/** The same determinant, in the orbitals that diagonalize the Fock matrix among those that are filled alike. */
function canonical({ spaces }: ScfProblem, { fillings, focks }: Field): Filling[] {
  return fillings.map((filling, set) => {
    const fock = meanOf(focksFor(focks, set, fillings.length));
    return filling.map((orbitals) =>
      settle(
        spaces.flatMap((_, irrep) => {
          const vectors = vectorsOf(orbitals.filter((orbital) => orbital.irrep === irrep));
          return diagonalize(vectors, between(vectors, fock), irrep);
        }),
      ),
    );
  });
}

/** Roothaan's steps, and should DIIS stall, a descent from the best of them. */
function* fields(problem: ScfProblem, guess: Vectors, settings: ScfControls): Generator<Field, never> {
  const steps = roothaanSteps(problem, guess, settings);
  let best = steps.next().value;
  yield best;
  for (let mark = best.residual, waited = 0; waited < PATIENCE || settings.diisVectors < 2; waited++) {
    const field = steps.next().value;
    yield field;
    if (field.energy < best.energy) best = field;
    if (field.residual < mark / 2) [mark, waited] = [field.residual, -1];
  }
  return yield* descentSteps(problem, fieldOf(problem, canonical(problem, best)));
}

/** Iterates from the density of each spin, or from one for both, until the field is self-consistent. */
export function* iterate(problem: ScfProblem, guess: Vectors, settings: ScfControls): Steps<ScfResult> {
  const { maxIterations, tolerance } = settings;
  const steps = fields(problem, guess, settings);
  for (let iterations = 1, last = Number.POSITIVE_INFINITY; ; iterations++) {
    yield;
    const field = steps.next().value;
    const { energy, residual } = field;
    const steady = Math.abs(energy - last) < Math.max(tolerance, 1e-14 * Math.abs(energy));
    // Correlated energies are only as good as the orbitals, so the gradient is held tighter than the energy needs.
    if (steady && residual < Math.sqrt(tolerance) / 100)
      return { fillings: canonical(problem, field), energy, iterations };
    last = energy;
    if (iterations < maxIterations) continue;
    throw new InputError(
      `the SCF did not converge in ${plural(maxIterations, "iteration")} (the orbital gradient is ${residual.toExponential(1)}); raise "maxIterations", try a "levelShift" such as 0.3, or give "initialOrbitals"`,
    );
  }
}
