import {
  analyse,
  createMolecule,
  Integrals,
  type Molecule,
  moleculePort,
  type NumberArray,
  parseFcidump,
  readMolecule,
  scfSettings,
} from "@mitflow/chemistry";
import { type DataNode, MitTask, readText, schema, TaskGraph } from "@mitflow/core";
import { constantTask, resolvePath, type TaskKind, taskKind } from "../../task-kind.ts";
import { fromGeometry } from "./geometry.ts";
import { ON_MOLECULE, partitionKeys, scfKeys } from "./keys.ts";
import { freezeTask } from "./orbitals.ts";

type Source = MitTask<Record<never, never>, { molecule: Molecule }>;

const constant = (molecule: Molecule) => constantTask("molecule", moleculePort, molecule) as Source;

/** Freezes what the options say to, if anything. */
function withActiveOrbitals(source: Source, options: Parameters<typeof freezeTask>[0]) {
  const any = Object.values(options).some((value) => value !== undefined);
  return any ? TaskGraph.of(source, "molecule").append(freezeTask(options)) : source;
}

const fromFcidump = taskKind(
  [],
  () => ({ fcidump: schema.text(), reference: schema.listOf(schema.wholeNumber(0)).optional(), ...partitionKeys() }),
  ({ fcidump, reference, ...partition }, node, scope) => {
    const file = resolvePath(fcidump, scope);
    const text = node.child("fcidump").guard(() => readText(file));
    // The file's own faults have their places in it, so any other is the reference's.
    const value = node.child("reference").guard(() => parseFcidump(text, { file, reference }));
    return withActiveOrbitals(constant(value), partition);
  },
);

const fromFile = taskKind(
  [],
  () => ({ file: schema.text(), ...partitionKeys() }),
  ({ file, ...partition }, node, scope) =>
    withActiveOrbitals(constant(node.child("file").guard(() => readMolecule(resolvePath(file, scope)))), partition),
);

const numbers = () => schema.valueThat<NumberArray[]>("a list of numbers, or of such lists", Array.isArray);

const fromIntegrals = taskKind(
  [],
  () => ({
    integrals: schema.mapping({ constant: schema.finiteNumber().optional(), oneBody: numbers(), twoBody: numbers() }),
    electrons: schema.wholeNumber(1),
    multiplicity: schema.wholeNumber(1).optional(),
    initialDensity: numbers().optional(),
    ...scfKeys(),
    ...partitionKeys(),
  }),
  ({ integrals, electrons, multiplicity, frozenCore, activeSpace, activeOrbitals, ...options }, node) => {
    const checked = node.child("integrals").guard(() => Integrals.create(integrals));
    const start = createMolecule(checked, { electrons, multiplicity });
    scfSettings(options);
    const solve: Source = new MitTask({
      name: "scf",
      inputs: {},
      outputs: ON_MOLECULE,
      run: async (_, context) => ({ molecule: await analyse(context, "scf", start, options) }),
    });
    return withActiveOrbitals(solve, { frozenCore, activeSpace, activeOrbitals });
  },
);

export const SOURCES = Object.entries({
  geometry: fromGeometry,
  fcidump: fromFcidump,
  file: fromFile,
  integrals: fromIntegrals,
});

function sourceOf(node: DataNode): TaskKind {
  const [first, second] = SOURCES.filter(([key]) => node.has(key));
  if (second) throw node.error(`this task has both of "${first[0]}" and "${second[0]}"; give it one of them`);
  const mesh = node.child("kPoints");
  if (mesh.value !== undefined) throw mesh.error("a molecule has no k-points; switch to use: crystal");
  if (first) return first[1];
  throw node.error(
    'this task has neither of "geometry" and "fcidump"; give it one of them, a saved "file" or "integrals"',
  );
}

export const molecule: TaskKind = (node, scope) => sourceOf(node)(node, scope);
