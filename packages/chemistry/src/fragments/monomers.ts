import { InputError, plural, type TaskContext } from "@mitflow/core";
import { largest, plusScaled } from "../algebra/dense.ts";
import { diis } from "../algebra/diis.ts";
import { blockOf } from "../algebra/matrices.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";
import { selectTwoBody } from "../integrals/transform.ts";
import type { FragmentDescription } from "./fragment.ts";
import { scfMilliseconds, work } from "./jobs.ts";
import type { LocalSystem, Piece } from "./mean-field.ts";
import { runRound } from "./nodes.ts";
import { closedShell, closedShellEnergy, fockOf, potentialOf } from "./operators.ts";
import type { LoopOptions } from "./settings.ts";

export interface Monomer {
  readonly orbitals: readonly number[];
  readonly electrons: number;
}

/** The whole system, with each monomer's electrons kept in its own orbitals. */
export interface MonomerField {
  readonly integrals: RestrictedIntegrals;
  readonly monomers: readonly Monomer[];
  /** One spin's, with a block for each monomer. */
  readonly density: Float64Array;
  readonly fock: Float64Array;
  readonly energy: number;
}

const DIIS_VECTORS = 6;

/** By default, a monomer has the even number of electrons that is nearest to its population in the mean field. */
export function monomersOf(
  { integrals, density, electrons: [pairs] }: LocalSystem,
  parts: readonly (readonly number[])[],
  fragments: readonly FragmentDescription[],
  warn: (message: string) => void,
): Monomer[] {
  const populations = parts.map((part) =>
    part.reduce((sum, p) => sum + 2 * density[0][p * (integrals.orbitals + 1)], 0),
  );
  // An odd population always rounds down, so that rounding errors cannot choose between two equal fragments.
  const counts = fragments.map(({ electrons }, i) => electrons ?? 2 * Math.floor(populations[i] / 2 + 0.499));
  const sum = counts.reduce((a, b) => a + b);
  if (sum !== 2 * pairs) {
    throw new InputError(
      `as closed shells the fragments have ${counts.join(" + ")} = ${sum} electrons, but the molecule has ${2 * pairs}; give each its "electrons", or choose fragments that cut no bond`,
    );
  }
  return parts.map((orbitals, i) => {
    if (counts[i] > 2 * orbitals.length) {
      throw new InputError(
        `fragment ${i} has ${plural(orbitals.length, "orbital")} for ${counts[i]} electrons; give it at most ${2 * orbitals.length}`,
      );
    }
    if (fragments[i].electrons === undefined && Math.abs(counts[i] - populations[i]) > 0.5) {
      warn(
        `fragment ${i} holds ${populations[i].toFixed(2)} electrons in the mean field, and is given ${counts[i]}; set its "electrons", or cut no bond`,
      );
    }
    return { orbitals, electrons: counts[i] };
  });
}

/** Some monomers together, in the Coulomb and exchange field of the others, whose energy is in the constant. */
export function pieceOf(field: MonomerField, members: readonly number[]): Piece {
  const n = field.integrals.orbitals;
  const chosen = members.flatMap((i) => field.monomers[i].orbitals);
  const twoBody = selectTwoBody(field.integrals.twoBody, n, chosen);
  const [density, fock] = [field.density, field.fock].map((matrix) => blockOf(matrix, n, chosen));
  const own: RestrictedIntegrals = { kind: "restricted", orbitals: chosen.length, constant: 0, oneBody: fock, twoBody };
  const embedded = { ...own, oneBody: plusScaled(fock, -1, potentialOf(own, density)) };
  const filled = members.reduce((sum, i) => sum + field.monomers[i].electrons / 2, 0);
  return {
    integrals: { ...embedded, constant: field.energy - closedShellEnergy(embedded, density, fock) },
    electrons: [filled, filled],
    density: closedShell(density),
    fragments: members.length,
  };
}

/** Solves every monomer by RHF in the field of the others, round after round, until their densities settle. */
export async function convergeMonomers(
  system: LocalSystem,
  monomers: readonly Monomer[],
  { threshold, maxRounds }: Required<LoopOptions>,
  context: TaskContext,
): Promise<{ field: MonomerField; rounds: number }> {
  const { integrals } = system;
  const n = integrals.orbitals;
  const join = (blocks: readonly Float64Array[]): Float64Array => {
    const whole = new Float64Array(n * n);
    for (const [k, { orbitals }] of monomers.entries()) {
      for (const [i, p] of orbitals.entries())
        for (const [j, q] of orbitals.entries()) whole[p * n + q] = blocks[k][i * orbitals.length + j];
    }
    return whole;
  };
  const fieldOf = (density: Float64Array): MonomerField => {
    const fock = fockOf(integrals, density);
    return { integrals, monomers, density, fock, energy: closedShellEnergy(integrals, density, fock) };
  };
  const mix = diis(DIIS_VECTORS);
  let field = fieldOf(join(monomers.map(({ orbitals }) => blockOf(system.density[0], n, orbitals))));
  for (let rounds = 1; ; rounds++) {
    const solves = monomers.map(({ orbitals }, i) => (own: TaskContext) => {
      const { density, ...piece } = pieceOf(field, [i]);
      // The first density is a block of the whole system's, and may not hold this monomer's electrons.
      return work(own, "density", rounds > 1 ? { ...piece, density } : piece, scfMilliseconds(orbitals.length));
    });
    const density = join(await runRound(context, `round ${rounds - 1}`, solves));
    const step = plusScaled(density, -1, field.density);
    const change = 2 * largest(step);
    if (change <= threshold) return { field: fieldOf(density), rounds };
    if (rounds >= maxRounds) {
      throw new InputError(
        `the monomers' field did not converge in ${plural(rounds, "round")}: the density still changes by ${change.toExponential(1)}; raise "maxRounds" or "threshold", or choose larger fragments`,
      );
    }
    field = fieldOf(rounds > 1 ? mix(density, step) : density);
    context.progress(rounds / (rounds + 2), field.energy);
  }
}
