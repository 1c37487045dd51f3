import { irrepNamed, type PointGroup } from "../../fermions/point-groups.ts";
import { fromBlocks, type Integrals, type UnrestrictedIntegrals } from "../../integrals/integrals.ts";
import type { Driver, Partition, Solution } from "../driver.ts";
import type { Environment, MeanField, Orbitals } from "../mean-field.ts";
import { choosePartition } from "../partition.ts";
import { avasRequest, casscfSpace } from "./active-space.ts";
import { checkName, type PyscfOptions, readOptions } from "./options.ts";
import { pointChargeEnergy, solveRequest } from "./request.ts";
import { type Call, withWorker } from "./worker.ts";

/** The worker's orbitals, with irreps by name. */
interface Found {
  readonly pointGroup: PointGroup;
  readonly orbitals: readonly (Omit<Orbitals, "irreps"> & { readonly irreps: readonly string[] })[];
  readonly partition?: Partition;
}

type Solved = Found & Omit<MeanField, keyof Found | "driver" | "method" | "atoms" | "basis">;

interface Embedded extends Found {
  readonly core: Float64Array;
  readonly constant: number;
  readonly energy: number;
  readonly environment: Pick<Environment, "electrons" | "density">;
}

const orbitalsOf = ({ pointGroup, orbitals }: Found): Pick<MeanField, "pointGroup" | "orbitals"> => ({
  pointGroup,
  orbitals: orbitals.map((set) => ({ ...set, irreps: set.irreps.map((irrep) => irrepNamed(irrep, pointGroup)) })),
});

async function integralsOf(call: Call, partition: Partition, shift: number): Promise<Integrals> {
  const { constant, oneBody, twoBody } = await call<UnrestrictedIntegrals>("integrals", partition);
  return fromBlocks(partition.active.length, constant + shift, oneBody, twoBody);
}

/** Hartree-Fock and active spaces from PySCF, in the Python that MITFLOW_PYTHON names, or else python3. */
export function pyscfDriver(given: PyscfOptions = {}): Driver {
  const options = readOptions(given);
  const { casscf, densityFit } = options;
  const avas = options.avas && avasRequest(options.avas);
  const space = casscf && casscfSpace(casscf, Boolean(avas));
  const shift = pointChargeEnergy(options);
  return {
    name: "pyscf",
    check: (request) => void solveRequest(request, options),
    solve: (request, use, context) =>
      withWorker(context, async (call) => {
        const sent = solveRequest(request, options);
        const solved = await call<Solved>("solve", sent);
        const named = typeof request.basis === "string" && Object.keys(options.elementBasis ?? {}).length === 0;
        const { cell, ecp, charge, multiplicity } = sent;
        let meanField: MeanField = {
          driver: "pyscf",
          method: request.method,
          atoms: sent.atoms,
          basis: named ? checkName(String(request.basis), "basis").toLowerCase() : "custom",
          ...solved,
          ...orbitalsOf(solved),
          nuclearRepulsion: solved.nuclearRepulsion + shift,
          energy: solved.energy + shift,
          source: {
            basis: sent.basis,
            ...(densityFit && { densityFit }),
            ...(cell && { periodic: { cell, ecp, charge, multiplicity } }),
          },
          ...(cell && { cell }),
        };
        if (sent.embedding) {
          const { core, constant, energy, environment, ...found } = await call<Embedded>("embed", sent.embedding);
          const { atoms } = options.embedding ?? {};
          const outside = {
            functional: sent.functional ?? "hf",
            wholeEnergy: meanField.energy,
            ...(atoms && { atoms }),
          };
          meanField = {
            ...meanField,
            ...orbitalsOf(found),
            method: found.orbitals[0].occupations.includes(1) ? "rohf" : meanField.method,
            matrices: { ...meanField.matrices, core },
            nuclearRepulsion: constant + shift,
            energy: energy + shift,
            environment: { ...outside, ...environment },
          };
        }
        let solution: Solution = { meanField, integrals: (partition) => integralsOf(call, partition, shift) };
        const rotate = async (operation: string, settings: object): Promise<Solution> => {
          const found = await call<Found>(operation, settings);
          return { ...solution, meanField: { ...meanField, ...orbitalsOf(found) }, partition: found.partition };
        };
        if (avas) solution = await rotate("avas", avas);
        if (casscf) {
          const { maxIterations = 100, tolerance = 1e-8 } = casscf;
          const partition = choosePartition(solution, space ?? {}, context.warn);
          solution = await rotate("casscf", { ...casscf, maxIterations, tolerance, partition });
        }
        return use(options.orbitalsOnly ? { ...solution, partition: undefined } : solution);
      }),
  };
}
