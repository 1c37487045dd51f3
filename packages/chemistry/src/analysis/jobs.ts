import type { JobContext, Operator, TaskContext } from "@mitflow/core";
import type { NumberArray } from "../algebra/dense.ts";
import { taperOf } from "../families/task.ts";
import { chemistryJob } from "../jobs/job.ts";
import { finishInJob } from "../jobs/steps.ts";
import type { Mapping } from "../mapping/encoding.ts";
import { toQubits } from "../mapping/to-qubits.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { type FciOptions, solveFci } from "../solvers/fci/fci.ts";
import { rdmsOf } from "../solvers/fci/rdms.ts";
import { mp2 } from "../solvers/mp2.ts";
import { Taper } from "../tapering/taper.ts";
import { expansionSteps, type FactorizeOptions, factorizeSteps } from "./double-factorize.ts";
import { type HartreeFockOptions, solveHartreeFock } from "./hartree-fock.ts";
import { lowdinSystem } from "./lowdin.ts";
import { type OneElectronOptions, type OneElectronType, oneElectronOperator } from "./one-electron.ts";
import { rotateOrbitals, spaceFor } from "./rotate.ts";
import { startedAnsatz } from "./started-ansatz.ts";

export interface Rotations {
  readonly rotation: NumberArray;
  readonly betaRotation?: NumberArray;
}

export interface PropertyRequest extends OneElectronOptions {
  readonly type: OneElectronType;
  readonly mapping?: Mapping;
  readonly taper?: boolean;
}

async function property(molecule: Molecule, request: PropertyRequest, context: JobContext): Promise<Operator> {
  const { type, mapping, taper, ...options } = request;
  const operator = toQubits(oneElectronOperator(molecule, type, options), { mapping });
  if (!taper) return operator;
  // A term that breaks a symmetry has no expectation value in the sector.
  return Taper.operator(await taperOf(molecule, mapping, context), operator, { check: "discard" });
}

const ANALYSES = {
  lowdin: (molecule: Molecule, _: undefined) => lowdinSystem(molecule),
  mp2: (molecule: Molecule, _: undefined) => mp2(molecule).amplitudes,
  rotate: (molecule: Molecule, given: Rotations) => rotateOrbitals(molecule, given.rotation, given.betaRotation),
  property,
  startedAnsatz,
  scf: async (molecule: Molecule, options: HartreeFockOptions, context: JobContext) =>
    (await finishInJob(solveHartreeFock(molecule, options), context)).molecule,
  async fciDensity(molecule: Molecule, options: FciOptions, context: JobContext) {
    const { sector, vector } = await finishInJob(solveFci(molecule, options), context);
    return rdmsOf(sector, vector).oneBody;
  },
  async factorize(molecule: Molecule, options: FactorizeOptions, context: JobContext) {
    const factorized = await finishInJob(factorizeSteps(molecule, options), context);
    const integrals = await finishInJob(expansionSteps(factorized), context);
    return { factorized, molecule: { ...molecule, integrals, space: spaceFor(integrals, molecule.space) } };
  },
};

type Analyses = typeof ANALYSES;

interface Request {
  readonly name: keyof Analyses;
  readonly molecule: Molecule;
  readonly options: unknown;
}

export const analyseMolecule = async ({ name, molecule, options }: Request, context: JobContext): Promise<unknown> =>
  ANALYSES[name](molecule, options as never, context);

/** Runs one on the executor. Most cost about what a transformation of the integrals does. */
export function analyse<Name extends keyof Analyses>(
  context: TaskContext,
  name: Name,
  molecule: Molecule,
  options: Parameters<Analyses[Name]>[1],
  milliseconds = molecule.space.orbitals ** 5 / 1e5,
): Promise<Awaited<ReturnType<Analyses[Name]>>> {
  const job = chemistryJob("analyseMolecule", analyseMolecule, { name, molecule, options }, milliseconds);
  return context.execute(job) as Promise<Awaited<ReturnType<Analyses[Name]>>>;
}
