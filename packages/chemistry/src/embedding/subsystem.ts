import { checkKeys, InputError } from "@mitflow/core";
import { meanFieldOf } from "../analysis/coefficients.ts";
import { coreDensity } from "../analysis/density.ts";
import type { MeanField } from "../drivers/mean-field.ts";
import { solvedOf } from "../drivers/pyscf/solved.ts";
import { callWorker } from "../drivers/pyscf/worker.ts";
import { eachSpin } from "../integrals/densities.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { referenceLevels } from "../molecule/reference.ts";
import { hfEnergy } from "../solvers/hf.ts";

/**
 * The molecule's active space as a whole problem. Its frozen orbitals join the environment and its dropped ones are
 * forgotten, so after freezing it further, a correction correlates only the orbitals that it has now.
 */
export async function subsystemOf(
  molecule: Molecule,
  options: { readonly signal?: AbortSignal } = {},
): Promise<Molecule> {
  checkKeys(options, ["signal"], "subsystemOf");
  const old = meanFieldOf(molecule, "a subsystem");
  const { integrals, space, reference } = molecule;
  if (integrals.kind !== "restricted") {
    throw new InputError("a subsystem needs restricted integrals; use rhf or rohf, or freezeOrbitals alone");
  }
  const solved = solvedOf(molecule, "a subsystem");
  const { core, constant } = await callWorker<{ core: Float64Array; constant: number }>("fold_core", solved, options);
  const { energies, filling } = referenceLevels(molecule);
  const active = [...space.irreps.keys()];
  const frozen = solved.coefficients.core[0].length / old.functions.length;
  const meanField: MeanField = {
    ...old,
    pointGroup: space.pointGroup ?? "C1",
    orbitals: [{ coefficients: solved.coefficients.active[0], energies, occupations: filling, irreps: space.irreps }],
    matrices: { ...old.matrices, core },
    nuclearRepulsion: constant,
    energy: hfEnergy(molecule),
    environment: {
      functional: old.environment?.functional ?? "hf",
      wholeEnergy: old.environment?.wholeEnergy ?? old.energy,
      electrons: (old.environment?.electrons ?? 0) + 2 * frozen,
      density: eachSpin((spin) => coreDensity(molecule, spin)),
    },
  };
  return { integrals, space, reference, meanField, partition: { core: [], active } };
}
