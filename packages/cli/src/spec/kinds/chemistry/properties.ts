import {
  analyse,
  axesOf,
  ccsd,
  dipoleMoment,
  fciMilliseconds,
  MAPPINGS,
  type Molecule,
  matrixOf,
  moleculeReport,
  mulliken as mullikenOf,
  ONE_ELECTRON_TYPES,
  ownDensity,
  rowsOf,
  writeMolecule,
} from "@mitflow/chemistry";
import { basicPorts, MitTask, NO_COST, schema, type TaskContext } from "@mitflow/core";
import { resolvePath, taskKind } from "../../task-kind.ts";
import { densityPort, ON_MOLECULE, optionalInput } from "./keys.ts";

/** Its fields can be wired one by one. */
const RESULT = { result: basicPorts.any };

const origin = () => schema.listOf(schema.finiteNumber()).optional();

export const oneElectronOperator = taskKind(
  ["molecule"],
  () => ({
    type: schema.choice(ONE_ELECTRON_TYPES),
    component: schema.text().optional(),
    origin: origin(),
    withNuclei: schema.flag().optional(),
    mapping: schema.choice(MAPPINGS).optional(),
    taper: schema.flag().optional(),
  }),
  (request) => {
    const { type, component, origin, withNuclei } = request;
    axesOf(type, { component, origin, withNuclei });
    return new MitTask({
      name: "operator",
      inputs: ON_MOLECULE,
      outputs: { operator: basicPorts.operator },
      run: async ({ molecule }, context) => ({ operator: await analyse(context, "property", molecule, request) }),
    });
  },
);

const DENSITIES = {
  hf: ownDensity,
  fci: (molecule: Molecule, context: TaskContext) =>
    analyse(context, "fciDensity", molecule, {}, fciMilliseconds(molecule)),
  ccsd: async (molecule: Molecule, { signal }: TaskContext) => (await ccsd(molecule, { signal })).rdms.oneBody,
};

export const density = taskKind(
  ["molecule"],
  () => ({ method: schema.choice(Object.keys(DENSITIES) as (keyof typeof DENSITIES)[]) }),
  ({ method }) =>
    new MitTask({
      name: "density",
      inputs: ON_MOLECULE,
      outputs: { density: densityPort },
      async run({ molecule }, context) {
        const spins = await DENSITIES[method](molecule, context);
        return { density: spins.map((values) => rowsOf(matrixOf(values, molecule.space.orbitals))) };
      },
    }),
);

export const dipole = taskKind(
  ["molecule", "density"],
  () => ({ origin: origin() }),
  (options, node) => {
    node.child("origin").guard(() => axesOf("dipole", { ...options, component: "x" }));
    return new MitTask({
      name: "dipole",
      inputs: { ...ON_MOLECULE, ...optionalInput(node, "density", densityPort) },
      outputs: RESULT,
      run: ({ molecule, ...given }) => ({ result: dipoleMoment(molecule, { ...options, ...given }) }),
    });
  },
);

export const mulliken = taskKind(
  ["molecule", "density"],
  () => ({}),
  (_, node) =>
    new MitTask({
      name: "mulliken",
      inputs: { ...ON_MOLECULE, ...optionalInput(node, "density", densityPort) },
      outputs: RESULT,
      run: ({ molecule, ...given }) => ({ result: mullikenOf(molecule, given) }),
    }),
);

export const report = taskKind(
  ["molecule"],
  () => ({}),
  () =>
    new MitTask({
      name: "report",
      inputs: ON_MOLECULE,
      outputs: RESULT,
      run: ({ molecule }) => ({ result: moleculeReport(molecule) }),
    }),
);

export const save = taskKind(
  ["molecule"],
  () => ({ file: schema.text() }),
  ({ file }, _, scope) =>
    new MitTask({
      name: "save",
      inputs: ON_MOLECULE,
      outputs: RESULT,
      // A plan runs only the tasks without a cost, and must write nothing.
      cost: () => NO_COST,
      run({ molecule }) {
        writeMolecule(molecule, resolvePath(file, scope));
        return { result: { file } };
      },
    }),
);
