import { type Atom, type Basis, moleculeTask, parseBasis, parseGeometry, SCF_METHODS } from "@mitflow/chemistry";
import { type DataNode, schema } from "@mitflow/core";
import { type SpecScope, taskKind } from "../../task-kind.ts";
import { isFlagOr, partitionKeys, scfKeys } from "./keys.ts";
import { driverKeys, driverOf } from "./pyscf-driver.ts";
import { isPath, readKey } from "./text-or-file.ts";

const DRIVERS = ["builtin", "pyscf"] as const;

export function atomsOf(node: DataNode, scope: SpecScope): Atom[] {
  const geometry = Array.isArray(node.value) ? node.parse(schema.listOf(schema.text())) : node.parse(schema.text());
  return readKey(node, typeof geometry === "string" ? geometry : `${geometry.join("\n")}\n`, scope, parseGeometry);
}

export function basisOf(node: DataNode, text: string, scope: SpecScope): Basis {
  return isPath(text.trim(), scope) || text.trim().includes("\n") ? readKey(node, text, scope, parseBasis) : text;
}

export const fromGeometry = taskKind(
  [],
  () => ({
    geometry: schema.anything(),
    basis: schema.text(),
    charge: schema.numberThat("a whole number", Number.isInteger).optional(),
    multiplicity: schema.wholeNumber(1).optional(),
    method: schema.choice(SCF_METHODS).optional(),
    driver: schema.choice(DRIVERS).optional(),
    symmetry: schema.valueThat<boolean | string>("true, false or a point group", isFlagOr("string")).optional(),
    ...scfKeys(),
    initialOrbitals: schema.listOf(schema.listOf(schema.listOf(schema.finiteNumber()))).optional(),
    ...partitionKeys(),
    ...driverKeys(),
  }),
  ({ geometry: _, basis, driver, ...options }, node, scope) => {
    const own = driverKeys();
    return moleculeTask({
      ...Object.fromEntries(Object.entries(options).filter(([key]) => !(key in own))),
      driver: driverOf(driver, node, scope),
      geometry: atomsOf(node.child("geometry"), scope),
      basis: basisOf(node.child("basis"), basis, scope),
    });
  },
);
