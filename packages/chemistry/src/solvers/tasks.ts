import { basicPorts, type JobContext, MitTask, type Operator, port } from "@mitflow/core";
import { chemistryJob } from "../jobs/job.ts";
import { finishInJob } from "../jobs/steps.ts";
import { type Mapping, mapOccupation } from "../mapping/encoding.ts";
import { mappingSteps } from "../mapping/to-qubits.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { type Crystal, isCrystal, systemPort } from "../periodic/crystal.ts";
import { asMolecule } from "../periodic/supercell.ts";
import { Taper } from "../tapering/taper.ts";
import { type FciOptions, fciMilliseconds, solveFci } from "./fci/fci.ts";
import { hfEnergy } from "./hf.ts";
import { solveMp2 } from "./mp2.ts";

export const ENERGY_METHODS = ["hf", "mp2", "fci"] as const;
export type EnergyMethod = (typeof ENERGY_METHODS)[number];

interface EnergyRequest {
  readonly molecule: Molecule;
  readonly method: Exclude<EnergyMethod, "hf">;
  readonly options: FciOptions;
}

export async function correlatedEnergy(
  { molecule, method, options }: EnergyRequest,
  context: JobContext,
): Promise<number> {
  const steps = method === "fci" ? solveFci(molecule, options) : solveMp2(molecule);
  return (await finishInJob<{ energy: number }>(steps, context)).energy;
}

export async function qubitHamiltonian(
  data: { molecule: Molecule | Crystal; mapping?: Mapping; taper?: boolean },
  context: JobContext,
): Promise<Operator> {
  const operator = await finishInJob(mappingSteps(data.molecule, { mapping: data.mapping }), context);
  if (!data.taper) return operator;
  return Taper.operator(
    Taper.find(operator, mapOccupation(data.molecule.reference, { mapping: data.mapping })),
    operator,
  );
}

/** As after a rotation, CASSCF or a truncation of the integrals. */
const hasLeftMeanField = (molecule: Molecule): boolean =>
  molecule.meanField !== undefined && hfEnergy(molecule) - molecule.meanField.energy > 1e-6;

type Inputs = { molecule: Molecule | Crystal };

/** `options` are for FCI. */
export function energyTask(
  method: EnergyMethod,
  options: FciOptions = {},
): MitTask<Inputs, { energy: { value: number } }> {
  return new MitTask({
    name: "energy",
    inputs: { molecule: systemPort },
    outputs: { energy: port<{ value: number }>("energy") },
    async run({ molecule: system }, context) {
      if (method === "hf" && isCrystal(system)) return { energy: { value: system.meanField.energy } };
      const molecule = await asMolecule(system, context);
      if (method !== "fci" && hasLeftMeanField(molecule)) {
        context.warn(
          "the orbitals or integrals were changed, so the reference's energy is not the Hartree-Fock energy; put an scf task first",
        );
      }
      if (method === "hf") return { energy: { value: hfEnergy(molecule) } };
      const milliseconds = method === "fci" ? fciMilliseconds(molecule, options) : molecule.space.orbitals ** 5 / 1e6;
      const job = chemistryJob("correlatedEnergy", correlatedEnergy, { molecule, method, options }, milliseconds);
      return { energy: { value: await context.execute(job) } };
    },
  });
}

export function hamiltonianTask(mapping?: Mapping, taper?: boolean): MitTask<Inputs, { operator: Operator }> {
  return new MitTask({
    name: "hamiltonian",
    inputs: { molecule: systemPort },
    outputs: { operator: basicPorts.operator },
    async run({ molecule }, context) {
      const milliseconds = molecule.space.orbitals ** 4 / 1000;
      const job = chemistryJob("qubitHamiltonian", qubitHamiltonian, { molecule, mapping, taper }, milliseconds);
      return { operator: await context.execute(job) };
    },
  });
}
