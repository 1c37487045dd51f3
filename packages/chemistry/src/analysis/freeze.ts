import { checkKeys, InputError } from "@mitflow/core";
import { dot, plusScaled } from "../algebra/dense.ts";
import { blockOf, columnsOf, diagonal, matrixOf, tabulate } from "../algebra/matrices.ts";
import type { Partition } from "../drivers/driver.ts";
import {
  checkPartitionOptions,
  coreSize,
  PARTITION_KEYS,
  type PartitionOptions,
  partitionOf,
} from "../drivers/partition.ts";
import { effectivePotential } from "../integrals/densities.ts";
import { bySpin, fromBlocks, type Integrals } from "../integrals/integrals.ts";
import { selectTwoBody } from "../integrals/transform.ts";
import { warnerOf } from "../jobs/warn.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { referenceLevels } from "../molecule/reference.ts";
import { orbitalCoefficients } from "./coefficients.ts";

/** The Hamiltonian of the active orbitals, in the field of the core. */
export function foldCore(integrals: Integrals, { core, active }: Partition): Integrals {
  const { orbitals: n, oneBody, twoBody } = bySpin(integrals);
  const density = diagonal(n, (p) => Number(core.includes(p))).values;
  const potential = effectivePotential(integrals, [density, density]);
  const frozen = [0, 1].map((spin) => dot(density, oneBody[spin]) + dot(density, potential[spin]) / 2);
  const restricted = integrals.kind === "restricted";
  return fromBlocks(
    active.length,
    integrals.constant + frozen[0] + frozen[1],
    oneBody.slice(0, restricted ? 1 : 2).map((h, spin) => blockOf(plusScaled(h, 1, potential[spin]), n, active)),
    twoBody.slice(0, restricted ? 1 : 3).map((tensor) => selectTwoBody(tensor, n, active)),
  );
}

/** The problem in the active orbitals, without any mean field. */
export const restrictTo = ({ integrals, space, reference }: Molecule, partition: Partition): Molecule => ({
  integrals: foldCore(integrals, partition),
  space: { ...space, orbitals: partition.active.length, irreps: partition.active.map((p) => space.irreps[p]) },
  reference: partition.active.flatMap((p) => reference.slice(2 * p, 2 * p + 2)),
});

/** The orbitals of the atoms' cores that are not frozen yet. */
function coreLeft(molecule: Molecule): number {
  const { meanField } = molecule;
  if (!meanField) {
    throw new InputError('this molecule has no atoms to find a core from; give "frozenCore" a count of orbitals');
  }
  return Math.max(0, coreSize(meanField) - orbitalCoefficients(molecule).core[0].length / meanField.functions.length);
}

function basisAfter(molecule: Molecule, { core, active }: Partition): Partial<Molecule> {
  const { meanField, partition } = molecule;
  if (!meanField) return {};
  if (partition) {
    const [frozen, kept] = [core, active].map((chosen) => chosen.map((p) => partition.active[p]));
    return { meanField, partition: { core: [...partition.core, ...frozen], active: kept } };
  }
  const n = meanField.functions.length;
  const old = orbitalCoefficients(molecule);
  const pick = (chosen: readonly number[]) => old.active.map((set) => columnsOf(matrixOf(set, n), chosen));
  const joined = pick(core).map(({ values, columns }, spin) => {
    const before = matrixOf(old.core[spin], n);
    return tabulate(n, before.columns + columns, (i, j) =>
      j < before.columns ? before.values[i * before.columns + j] : values[i * columns + j - before.columns],
    ).values;
  });
  return { meanField, coefficients: { core: joined, active: pick(active).map(({ values }) => values) } };
}

/** What can be checked without the molecule. */
export function checkFreezing(options: PartitionOptions): void {
  checkKeys(options ?? {}, PARTITION_KEYS, "freezeOrbitals");
  if (PARTITION_KEYS.every((key) => options?.[key] === undefined)) {
    throw new InputError('nothing says what to freeze; give "frozenCore", "activeSpace" or "activeOrbitals"');
  }
  checkPartitionOptions(options);
}

/** Keeps some of any molecule's orbitals. Of the others, the filled ones stay filled and the empty ones empty. */
export function freezeOrbitals(
  molecule: Molecule,
  options: PartitionOptions,
  context: { warn?(message: string): void } = {},
): Molecule {
  checkMolecule(molecule);
  checkFreezing(options);
  const { filling, energies } = referenceLevels(molecule);
  // A file may list its orbitals by irrep. Rounding keeps degenerate ones in the order given.
  const level = (p: number): number => Math.round(1e6 * energies[p]);
  const rising = [...energies.keys()].sort((p, q) => level(p) - level(q));
  const found = partitionOf(
    { filling, energies, rising, coreSize: () => coreLeft(molecule) },
    options,
    warnerOf(context),
  );
  const active = options.activeOrbitals ? found.active : found.active.toSorted((p, q) => p - q);
  const partition = { core: found.core, active };
  return { ...restrictTo(molecule, partition), ...basisAfter(molecule, partition) };
}
