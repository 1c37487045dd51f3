import { CRYSTAL_DRIVER_KEYS, type CrystalOptions, crystalTask, subsystemOf, supercellTask } from "@mitflow/chemistry";
import { MitTask, schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";
import { atomsOf, basisOf } from "./geometry.ts";
import { ON_MOLECULE, partitionKeys, scfKeys } from "./keys.ts";
import { pyscfOptionsOf } from "./pyscf-driver.ts";

export const crystal = taskKind(
  [],
  () => ({
    geometry: schema.anything(),
    basis: schema.text(),
    driver: schema.choice(["pyscf"]).optional(),
    kPoints: schema.listOf(schema.wholeNumber(1)),
    charge: schema.numberThat("a whole number", Number.isInteger).optional(),
    multiplicity: schema.wholeNumber(1).optional(),
    method: schema.choice(["rhf", "rohf"]).optional(),
    ...scfKeys(),
    ...partitionKeys(),
    ...Object.fromEntries(CRYSTAL_DRIVER_KEYS.map((key) => [key, schema.anything()])),
  }),
  ({ basis, driver: _, ...options }, node, scope) =>
    crystalTask({
      ...options,
      ...pyscfOptionsOf(node, scope),
      geometry: atomsOf(node.child("geometry"), scope),
      basis: basisOf(node.child("basis"), basis, scope),
    } as CrystalOptions),
);

export const supercell = taskKind(["crystal"], () => ({}), supercellTask);

export const subsystem = taskKind(
  ["molecule"],
  () => ({}),
  () =>
    new MitTask({
      name: "subsystem",
      inputs: ON_MOLECULE,
      outputs: ON_MOLECULE,
      run: async ({ molecule }, { signal }) => ({ molecule: await subsystemOf(molecule, { signal }) }),
    }),
);
