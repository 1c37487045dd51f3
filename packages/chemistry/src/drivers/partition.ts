import { checkKeys, checkWhole, InputError, plural } from "@mitflow/core";
import { checkOrbitalCount } from "../integrals/integrals.ts";
import type { Partition, Solution } from "./driver.ts";
import { atomicNumber, coreElectrons } from "./geometry/elements.ts";
import type { MeanField } from "./mean-field.ts";

/** At most one may be given. */
export interface PartitionOptions {
  /** How many of the lowest orbitals to freeze, or `true` for each atom's noble-gas core. */
  readonly frozenCore?: boolean | number;
  /** The highest electrons, in the lowest orbitals that the others leave. */
  readonly activeSpace?: { readonly electrons: number; readonly orbitals: number };
  /** Indices from 0, in the order wanted. */
  readonly activeOrbitals?: readonly number[];
}

export const PARTITION_KEYS = ["frozenCore", "activeSpace", "activeOrbitals"] as const;

const MOST = 100_000;
/** Orbitals whose energies are this close, in hartree, count as degenerate. */
const DEGENERATE = 1e-6;

const chosen = (options: PartitionOptions): string[] =>
  PARTITION_KEYS.filter((key) => options[key] !== undefined && (key !== "frozenCore" || options[key] !== false));

/** What can be checked before the orbitals are known. */
export function checkPartitionOptions(options: PartitionOptions): void {
  const [first, second] = chosen(options);
  if (second) throw new InputError(`"${first}" and "${second}" both choose the active orbitals; give one of them`);
  const { frozenCore = false, activeSpace, activeOrbitals } = options;
  if (typeof frozenCore !== "boolean") checkWhole(frozenCore, "frozenCore", 0, MOST);
  if (activeSpace !== undefined) {
    if (typeof activeSpace !== "object" || activeSpace === null || Array.isArray(activeSpace)) {
      throw new InputError('"activeSpace" needs two counts; give them as in { electrons: 2, orbitals: 2 }');
    }
    checkKeys(activeSpace, ["electrons", "orbitals"], "activeSpace");
    checkWhole(activeSpace.orbitals, "activeSpace.orbitals", 1, MOST);
    checkOrbitalCount(activeSpace.orbitals);
    checkWhole(activeSpace.electrons, "activeSpace.electrons", 1, 2 * activeSpace.orbitals);
  }
  if (activeOrbitals === undefined) return;
  const isList = Array.isArray(activeOrbitals) && activeOrbitals.every((p) => Number.isInteger(p) && p >= 0);
  if (!isList || activeOrbitals.length === 0 || new Set(activeOrbitals).size < activeOrbitals.length) {
    throw new InputError(
      `"activeOrbitals" is ${JSON.stringify(activeOrbitals)}; give a list of different indices from 0, such as [1, 2]`,
    );
  }
  checkOrbitalCount(activeOrbitals.length);
}

/** For each orbital, its α and its β electrons. */
export function spinOccupations({ orbitals: [alpha, beta] }: MeanField): [alpha: number, beta: number][] {
  return alpha.occupations.map((count, p) => (beta ? [count, beta.occupations[p]] : [+(count > 0), +(count > 1)]));
}

/** The orbitals of the atoms' cores, less those that a core potential stands for. */
export function coreSize(field: Pick<MeanField, "atoms" | "nuclearCharges" | "environment">): number {
  const { atoms, nuclearCharges, environment } = field;
  const own = environment ? environment.atoms : [...atoms.keys()];
  if (!own) throw new InputError('this subsystem has no atoms of its own; give "frozenCore" as a count of orbitals');
  return own.reduce((sum, i) => {
    const { element } = atoms[i];
    return sum + Math.max(0, coreElectrons(element) - atomicNumber(element) + nuclearCharges[i]) / 2;
  }, 0);
}

/** The orbitals to choose from. */
interface Levels {
  /** The electrons in each. */
  readonly filling: readonly number[];
  readonly energies: readonly number[];
  /** Their indices, lowest first. */
  readonly rising: readonly number[];
  coreSize(): number;
}

function activeOf({ filling, rising, coreSize }: Levels, options: PartitionOptions): readonly number[] {
  const { frozenCore, activeSpace, activeOrbitals } = options;
  if (activeOrbitals) {
    const past = activeOrbitals.find((p) => p >= filling.length);
    if (past === undefined) return [...activeOrbitals];
    throw new InputError(`there is no orbital ${past}; give "activeOrbitals" from 0 to ${filling.length - 1}`);
  }
  const order = rising.toSorted((p, q) => filling[q] - filling[p]);
  const [pairs, unpaired] = [2, 1].map((count) => filling.filter((own) => own === count).length);
  if (!activeSpace) {
    const size = frozenCore === true ? coreSize() : frozenCore || 0;
    const most = unpaired ? pairs : pairs - 1;
    if (size <= most) return order.slice(size);
    throw new InputError(
      `a frozen core of ${plural(size, "orbital")} is too large for ${plural(2 * pairs + unpaired, "electron")}; freeze at most ${most}`,
    );
  }
  const { electrons, orbitals } = activeSpace;
  const size = pairs - (electrons - unpaired) / 2;
  if (!Number.isInteger(size) || size < 0 || size > pairs) {
    throw new InputError(
      `the active space cannot have ${plural(electrons, "electron")}, since only pairs can be frozen; give an ${unpaired % 2 ? "odd" : "even"} number from ${unpaired || 2} to ${2 * pairs + unpaired}`,
    );
  }
  const [least, most] = [pairs + unpaired - size, filling.length - size];
  if (orbitals >= least && orbitals <= most) return order.slice(size, size + orbitals);
  throw new InputError(
    `an active space of ${plural(electrons, "electron")} cannot have ${plural(orbitals, "orbital")} here; give from ${least} to ${most}`,
  );
}

export function choosePartition(
  solution: Solution,
  options: PartitionOptions,
  warn: (text: string) => void,
): Partition {
  const { meanField } = solution;
  const [key] = chosen(options);
  if (solution.partition) {
    if (!key) return solution.partition;
    throw new InputError(
      `the ${meanField.driver} driver's options already choose the active orbitals; remove "${key}"`,
    );
  }
  const filling = spinOccupations(meanField).map(([alpha, beta]) => alpha + beta);
  const [{ energies }] = meanField.orbitals;
  const levels = { filling, energies, rising: [...filling.keys()], coreSize: () => coreSize(meanField) };
  return partitionOf(levels, options, warn);
}

/** The filled orbitals that are not active are the core. */
export function partitionOf(levels: Levels, options: PartitionOptions, warn: (text: string) => void): Partition {
  const { filling, energies } = levels;
  const [key] = chosen(options);
  const active = activeOf(levels, options);
  const others = [...filling.keys()].filter((p) => !active.includes(p));
  const open = others.find((p) => filling[p] === 1);
  if (open !== undefined) throw new InputError(`orbital ${open} has an unpaired electron; add it to "${key}"`);
  for (const p of options.activeOrbitals ? [] : others) {
    const twin = active.find((q) => Math.abs(energies[p] - energies[q]) < DEGENERATE);
    if (twin === undefined) continue;
    warn(
      `orbitals ${twin} and ${p} are degenerate, but only ${twin} is active; change "${key}" to take both or neither`,
    );
    break;
  }
  return { core: others.filter((p) => filling[p] === 2), active };
}
