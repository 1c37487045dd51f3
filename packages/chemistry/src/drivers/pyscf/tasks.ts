import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import {
  basicPorts,
  type Circuit,
  InputError,
  type JobContext,
  MitTask,
  NO_COST,
  type Port,
  port,
  saveFile,
  type TaskContext,
  whyUnwritable,
} from "@mitflow/core";
import type { NumberArray } from "../../algebra/dense.ts";
import type { Rdms } from "../../integrals/densities.ts";
import { chemistryJob } from "../../jobs/job.ts";
import { finishInJob } from "../../jobs/steps.ts";
import type { Mapping } from "../../mapping/encoding.ts";
import { type Molecule, moleculePort } from "../../molecule/molecule.ts";
import { type Crystal, systemPort } from "../../periodic/crystal.ts";
import { asMolecule } from "../../periodic/supercell.ts";
import { type FciResult, fciMilliseconds, fciSteps } from "../../solvers/fci/fci.ts";
import { type CcsdOptions, type CcsdResult, ccsd, ccsdEnergy } from "./ccsd.ts";
import { ac0, nevpt2, prepareCorrection } from "./corrections.ts";
import { type CubeOptions, densityCube, orbitalCubes } from "./cubes.ts";
import { checkPdmSize, type Pdms, pdms, stateOfCircuit } from "./pdms.ts";

type Inputs = { molecule: Molecule };
type Matrices = Rdms | Pdms;

const energyPort = port<{ value: number }>("energy");

export const activeState = (molecule: Molecule, context: JobContext): Promise<FciResult> =>
  finishInJob(fciSteps(molecule, {}), context);

const casci = (molecule: Molecule, context: TaskContext): Promise<FciResult> =>
  context.execute(chemistryJob("activeState", activeState, molecule, fciMilliseconds(molecule)));

export const ccsdEnergyTask = (
  options: CcsdOptions,
): MitTask<{ molecule: Molecule | Crystal }, { energy: { value: number } }> =>
  new MitTask({
    name: "energy",
    inputs: { molecule: systemPort },
    outputs: { energy: energyPort },
    run: async ({ molecule }, context) => ({
      energy: { value: await ccsdEnergy(await asMolecule(molecule, context), { ...options, signal: context.signal }) },
    }),
  });

export const ccsdTask = (
  options: CcsdOptions,
): MitTask<Inputs, { energy: { value: number } } & Pick<CcsdResult, "amplitudes" | "rdms">> =>
  new MitTask({
    name: "ccsd",
    inputs: { molecule: moleculePort },
    outputs: {
      energy: energyPort,
      amplitudes: port<CcsdResult["amplitudes"]>("fermion operator"),
      rdms: port<Rdms>("rdms"),
    },
    async run({ molecule }, { signal }) {
      const { energy, amplitudes, rdms } = await ccsd(molecule, { ...options, signal });
      return { energy: { value: energy }, amplitudes, rdms };
    },
  });

/** Of the state that a circuit makes, or without one of CASCI's. */
export function pdmsTask(circuit?: { readonly mapping?: Mapping }) {
  return new MitTask<Inputs & { circuit?: Circuit }, { pdms: Pdms }>({
    name: "pdms",
    inputs: { molecule: moleculePort, ...(circuit && { circuit: basicPorts.circuit }) },
    outputs: { pdms: port("pdms") },
    async run({ molecule, circuit: given }, context) {
      checkPdmSize(molecule);
      const state = given ? stateOfCircuit(molecule, given, circuit?.mapping) : (await casci(molecule, context)).state;
      return { pdms: await pdms(molecule, { state, signal: context.signal }) };
    },
  });
}

export const CORRECTIONS = ["nevpt2", "ac0"] as const;

/** With `wired`, it takes density matrices. Otherwise they are CASCI's. */
export function correctionTask(method: (typeof CORRECTIONS)[number], wired: boolean) {
  return new MitTask<Inputs & { rdms?: Matrices }, { energy: { value: number; correction: number } }>({
    name: "correction",
    inputs: { molecule: moleculePort, ...(wired && { rdms: basicPorts.any as Port<Matrices> }) },
    outputs: { energy: port("energy") },
    async run({ molecule, rdms }, context) {
      const { signal } = context;
      prepareCorrection(molecule, method);
      const exact = wired ? undefined : await casci(molecule, context);
      const { energy, correction } = await (method === "ac0"
        ? ac0(molecule, { rdms: exact?.rdms ?? rdms, signal })
        : nevpt2(molecule, {
            pdms: exact ? await pdms(molecule, { state: exact.state, signal }) : (rdms as Pdms),
            signal,
          }));
      return { energy: { value: energy, correction } };
    },
  });
}

export const CUBE_KINDS = ["orbitals", "density", "spin-density"] as const;

export interface CubeRequest extends CubeOptions {
  readonly type: (typeof CUBE_KINDS)[number];
  /** Each orbital's index and spin go before the extension. */
  readonly file: string;
  readonly orbitals?: readonly number[];
}

function save(file: string, text: string): string {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${whyUnwritable(error)}`);
  }
  saveFile(file, text);
  return file;
}

/** With `wired`, it takes the 1-RDM that it draws. */
export function cubeTask({ type, file, orbitals, ...grid }: CubeRequest, wired: boolean) {
  return new MitTask<Inputs & { density?: readonly NumberArray[] }, { cubes: { files: string[] } }>({
    name: "cube",
    inputs: { molecule: moleculePort, ...(wired && { density: basicPorts.any as Port<NumberArray[]> }) },
    outputs: { cubes: port("cubes") },
    // So that a plan writes no files.
    cost: () => NO_COST,
    async run({ molecule, density }, { signal }) {
      if (type !== "orbitals") {
        const text = await densityCube(molecule, { ...grid, density, spin: type === "spin-density", signal });
        return { cubes: { files: [save(file, text)] } };
      }
      const texts = await orbitalCubes(molecule, { ...grid, orbitals, signal });
      const indices = orbitals ?? [...molecule.space.irreps.keys()];
      const spins = texts.length === indices.length ? [""] : ["-alpha", "-beta"];
      const marks = indices.flatMap((p) => spins.map((spin) => `-${p}${spin}`));
      return { cubes: { files: marks.map((mark, i) => save(file.replace(/(\.\w+)?$/, `${mark}$&`), texts[i])) } };
    },
  });
}
