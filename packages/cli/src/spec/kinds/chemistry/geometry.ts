import { type Atom, type Basis, moleculeTask, parseBasis, parseGeometry, SCF_METHODS } from "@mitflow/chemistry";
import { type DataNode, InputError, readText, schema } from "@mitflow/core";
import { resolvePath, type SpecScope, taskKind } from "../../task-kind.ts";

const DRIVERS = ["builtin"] as const;

/** One line that has a slash or ends in an extension. No geometry or name of a basis does. */
const isPath = (text: string): boolean => !/[\n;#]/.test(text) && /[/\\]|\.(?![ed][+-]?\d+$)[a-z]\w*$/i.test(text);

/** Reads the file that a key names, or else the key's own text. */
function readKey<T>(node: DataNode, text: string, scope: SpecScope, parse: (text: string, options?: object) => T): T {
  return node.guard(() => {
    const file = resolvePath(text.trim(), scope);
    if (isPath(text.trim())) return parse(readText(file), { file });
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof InputError && error.place)) throw error;
      const item = Array.isArray(node.value) && node.child(error.place.line - 1);
      throw item ? item.error(error.reason) : node.error(error.reason, node.placeWithin(error.place));
    }
  });
}

function atomsOf(node: DataNode, geometry: string | string[], scope: SpecScope): Atom[] {
  return readKey(node, typeof geometry === "string" ? geometry : `${geometry.join("\n")}\n`, scope, parseGeometry);
}

function basisOf(node: DataNode, text: string, scope: SpecScope): Basis {
  return isPath(text.trim()) || text.trim().includes("\n") ? readKey(node, text, scope, parseBasis) : text;
}

const isFlagOr = (type: string) => (value: unknown) => typeof value === "boolean" || typeof value === type;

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
    maxIterations: schema.wholeNumber(1).optional(),
    tolerance: schema.finiteNumber().optional(),
    diisVectors: schema.wholeNumber(0).optional(),
    levelShift: schema.finiteNumber().optional(),
    initialOrbitals: schema.listOf(schema.listOf(schema.listOf(schema.finiteNumber()))).optional(),
    frozenCore: schema.valueThat<boolean | number>("true, false or a count of orbitals", isFlagOr("number")).optional(),
    activeSpace: schema.mapping({ electrons: schema.wholeNumber(1), orbitals: schema.wholeNumber(1) }).optional(),
    activeOrbitals: schema.listOf(schema.wholeNumber(0)).optional(),
  }),
  ({ geometry, basis, driver: _, ...options }, node, scope) => {
    const atoms = node.child("geometry");
    const text = Array.isArray(geometry) ? atoms.parse(schema.listOf(schema.text())) : atoms.parse(schema.text());
    return moleculeTask({
      ...options,
      geometry: atomsOf(atoms, text, scope),
      basis: basisOf(node.child("basis"), basis, scope),
    });
  },
);
