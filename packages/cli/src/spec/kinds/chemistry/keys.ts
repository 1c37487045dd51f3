import { moleculePort, type NumberArray } from "@mitflow/chemistry";
import { type DataNode, type Port, port, schema } from "@mitflow/core";

export const ON_MOLECULE = { molecule: moleculePort };

export const isFlagOr = (type: string) => (value: unknown) => typeof value === "boolean" || typeof value === type;

export const partitionKeys = () => ({
  frozenCore: schema.valueThat<boolean | number>("true, false or a count of orbitals", isFlagOr("number")).optional(),
  activeSpace: schema.mapping({ electrons: schema.wholeNumber(1), orbitals: schema.wholeNumber(1) }).optional(),
  activeOrbitals: schema.listOf(schema.wholeNumber(0)).optional(),
});

export const scfKeys = () => ({
  maxIterations: schema.wholeNumber(1).optional(),
  tolerance: schema.finiteNumber().optional(),
  diisVectors: schema.wholeNumber(0).optional(),
  levelShift: schema.finiteNumber().optional(),
});

export const matrixPort = port<NumberArray>("matrix", (value) => Array.isArray(value) || ArrayBuffer.isView(value));

export const densityPort = port<readonly NumberArray[]>("density, as [α, β]", Array.isArray);

/** An input that is wired only if the task has its key. The task sees `undefined` otherwise. */
export function optionalInput<Key extends string, T>(node: DataNode, key: Key, wanted: Port<T>) {
  return (node.child(key).value === undefined ? {} : { [key]: wanted }) as Record<Key, Port<T | undefined>>;
}
