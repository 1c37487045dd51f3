import { checkKeys, InputError } from "@mitflow/core";
import { FermionSpace } from "../fermions/space.ts";
import { checkOrbitalCount } from "../integrals/integrals.ts";
import { warnerOf } from "../jobs/warn.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { basisSize, builtinDriver } from "./builtin/driver.ts";
import type { Driver, DriverContext, ScfRequest, Solution } from "./driver.ts";
import { atomicNumber } from "./geometry/elements.ts";
import {
  checkPartitionOptions,
  choosePartition,
  coreSize,
  PARTITION_KEYS,
  type PartitionOptions,
  spinOccupations,
} from "./partition.ts";
import { SCF_KEYS, type ScfOptions, scfRequest } from "./request.ts";

export interface BuildOptions extends ScfOptions, PartitionOptions {
  /** The built-in one, by default. */
  readonly driver?: Driver;
}

/** Everything that can be refused before any work is done. */
export function planMolecule(options: BuildOptions): { driver: Driver; request: ScfRequest } {
  if (typeof options !== "object" || options === null) {
    throw new InputError('buildMolecule needs options; give { geometry: "H 0 0 0; H 0 0 0.74", basis: "sto-3g" }');
  }
  checkKeys(options, [...SCF_KEYS, ...PARTITION_KEYS, "driver"], "buildMolecule");
  const { driver = builtinDriver() } = options;
  if (typeof driver?.solve !== "function")
    throw new InputError('"driver" is not a driver; give one such as builtinDriver()');
  const request = scfRequest(options);
  checkPartitionOptions(options);
  driver.check?.(request);
  return { driver, request };
}

/** The built-in driver's basis tells how many orbitals will be active, so too many are refused before a long SCF. */
async function checkBuiltinSize(request: ScfRequest, options: PartitionOptions): Promise<void> {
  const { frozenCore = 0, activeSpace, activeOrbitals } = options;
  if (activeSpace || activeOrbitals) return;
  const { atoms } = request;
  const nuclearCharges = atoms.map(({ element }) => atomicNumber(element));
  const frozen = frozenCore === true ? coreSize({ atoms, nuclearCharges }) : Number(frozenCore);
  checkOrbitalCount((await basisSize(request)) - frozen);
}

async function moleculeOf(solution: Solution, options: PartitionOptions, context: DriverContext): Promise<Molecule> {
  const { meanField } = solution;
  const partition = choosePartition(solution, options, context.warn);
  const { active } = partition;
  checkOrbitalCount(active.length);
  const [irreps, betaIrreps = irreps] = meanField.orbitals.map((set) => active.map((p) => set.irreps[p]));
  // A space gives both spins of an orbital one irrep, so it has none to give where UHF orders them differently.
  const symmetry = irreps.every((irrep, p) => irrep === betaIrreps[p])
    ? { pointGroup: meanField.pointGroup, irreps }
    : { pointGroup: "C1" };
  const occupations = spinOccupations(meanField);
  return {
    integrals: await solution.integrals(partition),
    space: FermionSpace.create(active.length, symmetry),
    reference: active.flatMap((p) => occupations[p]),
    meanField,
    partition,
  };
}

/** Solves Hartree-Fock for a geometry, and gives the problem in its active orbitals. */
export async function buildMolecule(options: BuildOptions, context: Partial<DriverContext> = {}): Promise<Molecule> {
  const { driver, request } = planMolecule(options);
  if (!options.driver) await checkBuiltinSize(request, options);
  const { signal } = context;
  let breathed = performance.now();
  const full: DriverContext = {
    signal,
    warn: warnerOf(context),
    async checkpoint() {
      await context.checkpoint?.();
      // A signal can only fire while the event loop turns.
      if (signal && performance.now() - breathed > 20) {
        await new Promise(setImmediate);
        breathed = performance.now();
      }
      signal?.throwIfAborted();
    },
  };
  await full.checkpoint();
  return driver.solve(request, (solution) => moleculeOf(solution, options, full), full);
}
