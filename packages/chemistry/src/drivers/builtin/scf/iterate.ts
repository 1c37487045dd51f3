import { InputError, plural } from "@mitflow/core";
import { dot } from "../../../algebra/dense.ts";
import type { Steps } from "../../../jobs/steps.ts";
import type { ScfMethod } from "../../mean-field.ts";
import type { ScfSettings } from "../../request.ts";
import { fockMatrices } from "../gaussians/packed.ts";
import { diis } from "./diis.ts";
import { between, densityOf, diagonalize, type Orbital, settle, type Vectors } from "./orbitals.ts";

export interface ScfProblem {
  readonly core: Float64Array;
  readonly overlap: Float64Array;
  readonly repulsion: Float64Array;
  /** For each irrep, orthonormal vectors. */
  readonly spaces: readonly Vectors[];
  readonly electrons: readonly [alpha: number, beta: number];
}

/** One set of orbitals. Entry k lists those that hold k electrons. */
export type Filling = readonly (readonly Orbital[])[];

export interface ScfResult {
  readonly fillings: readonly Filling[];
  /** Without the nuclei's repulsion. */
  readonly energy: number;
  readonly iterations: number;
}

const vectorsOf = (orbitals: readonly Orbital[]): Vectors => orbitals.map(({ vector }) => vector);

/** The lowest orbitals of a matrix between each irrep's vectors are filled. ROHF's open ones go by α's energies. */
function fill(problem: ScfProblem, blocks: Vectors, counts: readonly number[], alphaFock: Float64Array): Filling {
  const orbitals = settle(problem.spaces.flatMap((space, irrep) => diagonalize(space, blocks[irrep], irrep)));
  const [most, pairs] = counts;
  if (pairs === undefined) return [orbitals.slice(most), orbitals.slice(0, most)];
  let rest = orbitals.slice(pairs);
  if (most > pairs) {
    const energies = between(vectorsOf(rest), alphaFock);
    const energyOf = (i: number): number => Math.round(1e9 * energies[i * (rest.length + 1)]);
    rest = [...rest.keys()].sort((i, j) => energyOf(i) - energyOf(j)).map((i) => rest[i]);
  }
  return [rest.slice(most - pairs), rest.slice(0, most - pairs), orbitals.slice(0, pairs)];
}

/** Orbitals of one irrep in the coordinates of its space, with the electrons that each holds. */
interface Frame {
  readonly vectors: Vectors;
  readonly held: readonly number[];
  /** Row i holds the space's vector i in these orbitals. */
  readonly back: Vectors;
}

function frameOf({ spaces, overlap }: ScfProblem, filling: Filling, irrep: number): Frame {
  const own = filling.map((orbitals) => orbitals.filter((orbital) => orbital.irrep === irrep));
  const vectors = vectorsOf(own.flat());
  const size = vectors.length;
  const turn = between(spaces[irrep], overlap, vectors);
  const back = vectors.map((_, i) => turn.subarray(i * size, (i + 1) * size));
  return { vectors, held: own.flatMap((orbitals, count) => orbitals.map(() => count)), back };
}

/**
 * The Fock matrix between one irrep's orbitals. For ROHF it is Roothaan's: β's between full and open orbitals, α's
 * between open and empty ones, and elsewhere their mean.
 */
function effectiveFock({ vectors, held }: Frame, focks: Vectors): Float64Array {
  const [alpha, beta] = focks.map((fock) => between(vectors, fock));
  if (!beta) return alpha;
  return alpha.map((value, at) => {
    const sum = held[Math.floor(at / held.length)] + held[at % held.length];
    return sum === 1 ? value : sum === 3 ? beta[at] : (value + beta[at]) / 2;
  });
}

function join(parts: Vectors): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The same determinant, in the orbitals that diagonalise the Fock matrix among those that are filled alike. */
function canonical(problem: ScfProblem, filling: Filling, focks: Vectors): Filling {
  const mean = focks[0].map((value, at) => (value + focks[focks.length - 1][at]) / 2);
  return filling.map((orbitals) =>
    settle(
      problem.spaces.flatMap((_, irrep) => {
        const vectors = vectorsOf(orbitals.filter((orbital) => orbital.irrep === irrep));
        return diagonalize(vectors, between(vectors, mean), irrep);
      }),
    ),
  );
}

/** Iterates from the density of each spin, or from one for both, until the field is self-consistent. */
export function* iterate(problem: ScfProblem, guess: Vectors, settings: ScfSettings & { method: ScfMethod }): Steps<ScfResult> {
  const { core, repulsion, spaces, electrons } = problem;
  const { method, maxIterations, tolerance, levelShift } = settings;
  const n = Math.sqrt(core.length);
  const unrestricted = method === "uhf";
  const counts = unrestricted ? electrons.map((count) => [count]) : [electrons];
  const extrapolate = diis(settings.diisVectors);
  let focks = fockMatrices(core, repulsion, guess);
  const focksOf = (set: number): Vectors => (unrestricted ? [focks[set] ?? focks[0]] : focks);
  let fillings = counts.map((own, set) => {
    const [alpha, beta = alpha] = focksOf(set);
    const mean = alpha.map((value, at) => (value + beta[at]) / 2);
    return fill(
      problem,
      spaces.map((space) => between(space, mean)),
      own,
      alpha,
    );
  });
  let [energy, change, gradient] = [0, 0, 0];
  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    yield;
    const [first, second] = fillings;
    const filled = second ? [first[1], second[1]] : first[1].length ? [first.slice(1).flat(), first[2]] : [first[2]];
    const densities = filled.map((orbitals) => densityOf(vectorsOf(orbitals), n));
    focks = fockMatrices(core, repulsion, densities);
    const next = densities.reduce((sum, d, spin) => sum + dot(d, core) + dot(d, focks[spin]), 0) / densities.length;
    [change, energy] = [Math.abs(next - energy), next];

    const parts = fillings.flatMap((filling, set) =>
      spaces.map((_, irrep) => {
        const frame = frameOf(problem, filling, irrep);
        const { held, back } = frame;
        const fock = effectiveFock(frame, focksOf(set));
        const error = fock.map((value, at) => value * (held[Math.floor(at / held.length)] - held[at % held.length]));
        // Empty orbitals rise by the whole shift, and ROHF's open ones by half.
        const shift = fock.map((_, at) =>
          at % (held.length + 1) ? 0 : levelShift * (1 - held[at % held.length] / (filling.length - 1)),
        );
        return { fock: between(back, fock), error: between(back, error), shift: levelShift && between(back, shift) };
      }),
    );
    const error = join(parts.map((part) => part.error));
    gradient = Math.sqrt(dot(error, error));
    // Correlated energies are only as good as the orbitals, so the gradient is held tighter than the energy needs.
    if (change < Math.max(tolerance, 1e-14 * Math.abs(energy)) && gradient < Math.sqrt(tolerance) / 100) {
      return { fillings: fillings.map((each, set) => canonical(problem, each, focksOf(set))), energy, iterations };
    }
    const mixed = extrapolate(join(parts.map((part) => part.fock)), error);
    let at = 0;
    const blocks = parts.map(({ fock, shift }) => fock.map((_, i) => mixed[at++] + (shift ? shift[i] : 0)));
    fillings = counts.map((own, set) => fill(problem, blocks.slice(set * spaces.length), own, focks[0]));
  }
  throw new InputError(
    `the SCF did not converge in ${plural(maxIterations, "iteration")} (the orbital gradient is still ${gradient.toExponential(1)}); raise "maxIterations", try a "levelShift" such as 0.3, or give "initialOrbitals"`,
  );
}
