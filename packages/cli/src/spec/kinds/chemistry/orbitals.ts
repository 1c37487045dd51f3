import {
  analyse,
  checkFreezing,
  type DoubleFactorized,
  FACTORISATION_METHODS,
  factorizeSettings,
  freezeOrbitals,
  type Molecule,
  matrixOf,
  rowsOf,
  scfSettings,
} from "@mitflow/chemistry";
import { MitTask, type Port, schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";
import { densityPort, matrixPort, ON_MOLECULE, optionalInput, partitionKeys, scfKeys } from "./keys.ts";

export function freezeTask(options: Parameters<typeof checkFreezing>[0]) {
  checkFreezing(options);
  return new MitTask<{ molecule: Molecule }, { molecule: Molecule }>({
    name: "freeze",
    inputs: ON_MOLECULE,
    outputs: ON_MOLECULE,
    run: ({ molecule }, { warn }) => ({ molecule: freezeOrbitals(molecule, options, { warn }) }),
  });
}

export const freeze = taskKind(["molecule"], partitionKeys, freezeTask);

export const rotate = taskKind(
  ["molecule", "rotation", "betaRotation"],
  () => ({}),
  (_, node) =>
    new MitTask({
      name: "rotate",
      inputs: { ...ON_MOLECULE, rotation: matrixPort, ...optionalInput(node, "betaRotation", matrixPort) },
      outputs: ON_MOLECULE,
      run: async ({ molecule, ...given }, context) => ({ molecule: await analyse(context, "rotate", molecule, given) }),
    }),
);

export const lowdin = taskKind(
  ["molecule"],
  () => ({}),
  () =>
    new MitTask<{ molecule: Molecule }, { molecule: Molecule }>({
      name: "lowdin",
      inputs: ON_MOLECULE,
      outputs: ON_MOLECULE,
      run: async ({ molecule }, context) => ({ molecule: await analyse(context, "lowdin", molecule, undefined) }),
    }),
);

export const scf = taskKind(["molecule", "initialDensity"], scfKeys, (options, node) => {
  scfSettings(options);
  return new MitTask({
    name: "scf",
    inputs: { ...ON_MOLECULE, ...optionalInput(node, "initialDensity", densityPort) },
    outputs: ON_MOLECULE,
    run: async ({ molecule, initialDensity }, context) => ({
      molecule: await analyse(context, "scf", molecule, { ...options, initialDensity }),
    }),
  });
});

type Spectrum = DoubleFactorized["factors"][number]["spectra"][number];

/** The same, with each matrix as a list of rows. */
function inRows({ orbitals, constant, oneBody, offset, factors }: DoubleFactorized): unknown {
  const rows = (values: Float64Array) => rowsOf(matrixOf(values, orbitals));
  const spectrum = ({ values, vectors }: Spectrum) => ({ values, vectors: rows(vectors) });
  const terms = (list: DoubleFactorized["offset"]) =>
    list?.map((term) => ({ matrix: rows(term.matrix), spectrum: term.spectrum && spectrum(term.spectrum) }));
  return {
    orbitals,
    constant,
    oneBody: terms(oneBody),
    offset: terms(offset),
    factors: factors.map(({ weight, spectra }) => ({ weight, spectra: spectra.map(spectrum) })),
  };
}

const factorizedPort: Port<DoubleFactorized> = { type: "factorized Hamiltonian", summary: inRows };

export const doubleFactorization = taskKind(
  ["molecule"],
  () => ({
    method: schema.choice(FACTORISATION_METHODS).optional(),
    tolerance: schema.finiteNumber().optional(),
    secondTolerance: schema.finiteNumber().optional(),
    diagonalizeOneBody: schema.flag().optional(),
    diagonalizeOffset: schema.flag().optional(),
    combineOneBody: schema.flag().optional(),
  }),
  (options) => {
    const settings = factorizeSettings(options);
    return new MitTask({
      name: "factorize",
      inputs: ON_MOLECULE,
      outputs: { factorized: factorizedPort, ...ON_MOLECULE },
      run: ({ molecule }, context) =>
        analyse(context, "factorize", molecule, settings, molecule.space.orbitals ** 6 / 3e5),
    });
  },
);
