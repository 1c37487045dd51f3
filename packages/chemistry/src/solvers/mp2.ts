import { InputError } from "@mitflow/core";
import { type Dense, transpose } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import { checkTermCount, type FermionOperator, type LadderTerm, sumLadderTerms } from "../fermions/operator.ts";
import { bySpin } from "../integrals/integrals.ts";
import { transformTensor } from "../integrals/transform.ts";
import { finish, type Steps } from "../jobs/steps.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { referenceFock } from "../molecule/reference.ts";
import { hfEnergy } from "./hf.ts";

/** Amplitudes and couplings below this are what rounding leaves of those that symmetry forbids. */
const NEGLIGIBLE = 1e-12;
const LEAST_GAP = 1e-8;

export interface Mp2Result {
  /** The total energy. */
  readonly energy: number;
  /** What it adds to the reference's energy. */
  readonly correlation: number;
  /** T, over the molecule's own modes, such that (1 + T)|reference⟩ is the state to first order. */
  readonly amplitudes: FermionOperator;
}

/** The filled or the empty orbitals of one spin, mixed so that the Fock matrix is diagonal among them. */
interface Shell {
  readonly modes: readonly number[];
  readonly energies: readonly number[];
  /** The mixed orbitals in all the molecule's orbitals. */
  readonly orbitals: Dense;
  /** The way back, to `modes`. */
  readonly back: Dense;
}

/** Amplitudes by one index for each shell, in the order empty, filled, and for doubles again empty, filled. */
interface Block {
  readonly shells: readonly Shell[];
  readonly amplitudes: Float64Array;
}

function semicanonical(fock: Float64Array, n: number, modes: readonly number[]): Shell {
  const size = modes.length;
  const { values, vectors } = symmetricEigen(size, (i, j) => fock[(modes[i] >> 1) * n + (modes[j] >> 1)]);
  const rows = new Float64Array(size * n);
  for (const [k, vector] of vectors.entries())
    for (const [i, mode] of modes.entries()) rows[k * n + (mode >> 1)] = vector[i];
  return {
    modes,
    energies: values,
    orbitals: transpose({ rows: size, columns: n, values: rows }),
    back: { rows: size, columns: size, values: Float64Array.from(vectors.flat()) },
  };
}

/** ε(i) - ε(a), for each empty a and then each filled i. */
const gaps = ([empty, filled]: readonly Shell[]): number[] =>
  empty.energies.flatMap((a) => filled.energies.map((i) => i - a));

export function amplitudeOf(coupling: number, gap: number): number {
  if (Math.abs(gap) > LEAST_GAP) return coupling / gap;
  if (Math.abs(coupling) <= LEAST_GAP) return 0;
  throw new InputError(
    "MP2 diverges, since a filled and an empty orbital have the same energy; use FCI, or another reference",
  );
}

/** (ai|bj) - (aj|bi). */
function antisymmetrize(direct: Float64Array, empty: number, filled: number): Float64Array {
  return direct.map((value, at) => {
    const [i, j] = [Math.floor(at / (empty * filled)) % filled, at % filled];
    return value - direct[at + (j - i) * (empty * filled - 1)];
  });
}

/**
 * Second-order perturbation theory about the filled-filled and empty-empty blocks of each spin's Fock matrix. Its
 * filled-empty block, which vanishes for RHF and UHF orbitals, gives singles. For ROHF orbitals this is ROHF-MBPT(2).
 */
export function* solveMp2(molecule: Molecule): Steps<{ energy: number; correlation: number; blocks: Block[] }> {
  const referenceEnergy = hfEnergy(molecule);
  const { integrals, reference } = molecule;
  const { orbitals: n, twoBody } = bySpin(integrals);
  const fock = referenceFock(molecule);
  const closed = integrals.kind === "restricted" && reference.every((filled, mode) => filled === reference[mode ^ 1]);
  const spins = fock.map((matrix, spin) =>
    [0, 1].map((filled) => {
      const modes = [...reference.keys()].filter((mode) => mode % 2 === spin && reference[mode] === filled);
      // A closed shell's spins share integrals below, so rounding must not give their orbitals different signs.
      return semicanonical(closed ? fock[0] : matrix, n, modes);
    }),
  );
  const blocks: Block[] = [];
  let correlation = 0;
  const add = (shells: Shell[], couplings: Float64Array, gap: (at: number) => number, weight: number): void => {
    const amplitudes = couplings.map((coupling, at) => amplitudeOf(coupling, gap(at)));
    correlation += weight * amplitudes.reduce((sum, amplitude, at) => sum + amplitude * couplings[at], 0);
    blocks.push({ shells, amplitudes });
  };
  const within = (tensor: Float64Array, shells: Shell[]) =>
    transformTensor(
      tensor,
      shells.map((s) => s.orbitals),
    );

  for (const [spin, shells] of spins.entries()) {
    const own = gaps(shells);
    add(shells, within(fock[spin], shells), (at) => own[at], 1);
  }
  let direct: Float64Array | undefined;
  for (const [block, tensor] of twoBody.entries()) {
    yield;
    const [left, right] = block < 2 ? [spins[block], spins[block]] : spins;
    const shells = [...left, ...right];
    direct = closed && direct ? direct : within(tensor, shells);
    const couplings = block < 2 ? antisymmetrize(direct, left[0].modes.length, left[1].modes.length) : direct;
    const [first, second] = [gaps(left), gaps(right)];
    const gap = (at: number) => first[Math.floor(at / second.length)] + second[at % second.length];
    add(shells, couplings, gap, block < 2 ? 1 / 4 : 1);
  }
  return { energy: referenceEnergy + correlation, correlation, blocks };
}

/** The terms `a^ i` and `a^ b^ j i`. Where the spins are alike, a < b and i < j. */
function* excitations(blocks: readonly Block[]): Generator<LadderTerm> {
  let count = 0;
  for (const { shells, amplitudes } of blocks) {
    const values = transformTensor(
      amplitudes,
      shells.map((shell) => shell.back),
    );
    for (const [at, value] of values.entries()) {
      if (Math.abs(value) <= NEGLIGIBLE) continue;
      let stride = values.length;
      const [a, i, b, j] = shells.map(({ modes }) => {
        stride /= modes.length;
        return modes[Math.floor(at / stride) % modes.length];
      });
      if (shells[0] === shells[2] && (a >= b || i >= j)) continue;
      const modes = shells.length === 2 ? [a, i] : [a, b, j, i];
      checkTermCount(++count);
      yield [modes.map((mode, k) => ({ mode, creates: 2 * k < modes.length })), value];
    }
  }
}

export function mp2(molecule: Molecule): Mp2Result {
  const { energy, correlation, blocks } = finish(solveMp2(molecule));
  return { energy, correlation, amplitudes: sumLadderTerms(excitations(blocks)) };
}
