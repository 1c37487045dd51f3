import { checkKeys, InputError, MitTask, plural } from "@mitflow/core";
import {
  checkPartitionOptions,
  coreSize,
  PARTITION_KEYS,
  type PartitionOptions,
  partitionOf,
} from "../drivers/partition.ts";
import { type PyscfOptions, readOptions } from "../drivers/pyscf/options.ts";
import { solveRequest } from "../drivers/pyscf/request.ts";
import { type WorkerContext, withWorker } from "../drivers/pyscf/worker.ts";
import { SCF_KEYS, type ScfOptions, scfRequest, spinState } from "../drivers/request.ts";
import { checkTermCount } from "../fermions/operator.ts";
import { FermionSpace } from "../fermions/space.ts";
import { type Warn, warnerOf } from "../jobs/warn.ts";
import type { CellOptions } from "./cell.ts";
import { type BandStructure, type Crystal, crystalPort } from "./crystal.ts";
import { type BandIntegrals, bandHamiltonian } from "./hamiltonian.ts";

export const CRYSTAL_DRIVER_KEYS = ["cell", "elementBasis", "ecp", "densityFit", "secondOrder", "log"] as const;

/** `charge` and `multiplicity` are those of all the mesh's cells together. The active orbitals are one cell's bands. */
export interface CrystalOptions
  extends Omit<ScfOptions, "symmetry" | "initialOrbitals">,
    PartitionOptions,
    Pick<PyscfOptions, (typeof CRYSTAL_DRIVER_KEYS)[number]> {
  readonly cell: CellOptions;
  /** How many along each reciprocal vector. The mesh includes Gamma. */
  readonly kPoints: readonly number[];
}

const MOST_POINTS = 64;
const OWN_SCF_KEYS = SCF_KEYS.filter((key) => key !== "symmetry" && key !== "initialOrbitals");

function checkMesh(mesh: readonly number[], dimension = 3): number {
  if (!Array.isArray(mesh) || mesh.length !== 3 || !mesh.every((n) => Number.isInteger(n) && n >= 1)) {
    throw new InputError(`"kPoints" is ${JSON.stringify(mesh)}; give three whole numbers from 1, such as [3, 1, 1]`);
  }
  if (mesh.some((n, axis) => axis >= dimension && n > 1)) {
    throw new InputError(`the cell repeats along only ${plural(dimension, "vector")}; give the others 1 in "kPoints"`);
  }
  const cells = mesh[0] * mesh[1] * mesh[2];
  if (cells <= MOST_POINTS) return cells;
  throw new InputError(`${cells} k-points are past the limit of ${MOST_POINTS}; use a coarser mesh`);
}

/** Everything that can be refused before any work is done. */
function planCrystal(options: CrystalOptions) {
  if (options?.cell === undefined) {
    throw new InputError('a crystal needs a "cell"; give one such as { lattice: [[2, 0, 0], [0, 2, 0], [0, 0, 2]] }');
  }
  checkKeys(options, [...OWN_SCF_KEYS, ...PARTITION_KEYS, ...CRYSTAL_DRIVER_KEYS, "kPoints"], "buildCrystal");
  checkPartitionOptions(options);
  const given = CRYSTAL_DRIVER_KEYS.filter((key) => options[key] !== undefined);
  const own = readOptions(Object.fromEntries(given.map((key) => [key, options[key]])));
  const cells = checkMesh(options.kPoints, own.cell?.dimension);
  const request = scfRequest({ ...options, charge: undefined, multiplicity: undefined, method: undefined });
  const state = spinState(Array(cells).fill(request.atoms).flat(), options);
  return { ...solveRequest({ ...request, ...state }, own), kPoints: options.kPoints };
}

/** A band counts as filled or empty only if it is so at every k-point. Any other must be active. */
function chooseBands(meanField: BandStructure, options: PartitionOptions): readonly number[] {
  const [first] = meanField.bands;
  const rising = [...first.energies.keys()];
  const filling = first.occupations.map((count, b) =>
    meanField.bands.every(({ occupations }) => occupations[b] === count) ? count : 1,
  );
  // Bands that touch at some point are told apart below, so their energies here only need to differ.
  return partitionOf({ filling, energies: rising, rising, coreSize: () => coreSize(meanField) }, options, () => {})
    .active;
}

function warnOfTouchingBands({ bands }: BandStructure, active: readonly number[], warn: Warn): void {
  for (const { energies, point } of bands) {
    const touches = (b: number) => active.some((a) => Math.abs(energies[a] - energies[b]) < 1e-6);
    const twin = energies.findIndex((_, b) => !active.includes(b) && touches(b));
    if (twin < 0) continue;
    warn(`band ${twin} is degenerate with an active one at the k-point (${point.join(", ")}); take both or neither`);
    return;
  }
}

/** Solves Hartree-Fock on a mesh of k-points with PySCF, and gives the problem in its active bands. */
export async function buildCrystal(options: CrystalOptions, context: WorkerContext = {}): Promise<Crystal> {
  const request = planCrystal(options);
  return withWorker(context, async (call) => {
    const { method, atoms, cell, kPoints: mesh } = request;
    const meanField = { method, atoms, cell, ...(await call<object>("solve_bands", request)) } as BandStructure;
    const { bands } = meanField;
    const active = chooseBands(meanField, options);
    warnOfTouchingBands(meanField, active, warnerOf(context));
    checkTermCount(2 * bands.length ** 3 * active.length ** 4);
    const steps = bands.flatMap(({ point }) => active.map(() => point.map((x, axis) => Math.round(x * mesh[axis]))));
    return {
      hamiltonian: bandHamiltonian(await call<BandIntegrals>("band_integrals", { active }), active.length),
      space: { ...FermionSpace.create(steps.length), momenta: { mesh: [...mesh], steps } },
      reference: bands.flatMap(({ occupations }) =>
        active.flatMap((b) => [+(occupations[b] > 0), +(occupations[b] > 1)]),
      ),
      meanField,
      activeBands: active,
    };
  });
}

export function crystalTask(options: CrystalOptions): MitTask<Record<never, never>, { crystal: Crystal }> {
  planCrystal(options);
  return new MitTask({
    name: "crystal",
    inputs: {},
    outputs: { crystal: crystalPort },
    run: async (_, context) => ({ crystal: await buildCrystal(options, context) }),
  });
}
