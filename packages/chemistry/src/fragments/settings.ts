import { checkFlag, checkKeys, checkWhole, InputError } from "@mitflow/core";
import { spinCounts } from "../fermions/state.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { checkSolver, type FragmentSolver } from "./contract.ts";

export interface SharedOptions {
  readonly solver: FragmentSolver;
  /** Whether fragments are of Löwdin orbitals, or of the molecule's own. Löwdin's by default, if it has atoms. */
  readonly localize?: boolean;
}

export interface LoopOptions {
  /** The most rounds of a self-consistent loop. */
  readonly maxRounds?: number;
  /** In electrons: how far a count, or an entry of a density, may be from self-consistency. */
  readonly threshold?: number;
}

export const BATH_THRESHOLD = 1e-7;

/** Checks the keys, and the values of those that several methods share. */
export function checkShared(
  options: SharedOptions & LoopOptions & { readonly bathThreshold?: number },
  keys: readonly string[],
  owner: string,
): void {
  checkKeys(options ?? {}, ["solver", "localize", ...keys], owner);
  checkSolver(options?.solver);
  const { localize = true, maxRounds = 1 } = options;
  checkFlag(localize, "localize");
  checkWhole(maxRounds, "maxRounds", 1, 10_000);
  for (const key of ["threshold", "bathThreshold"] as const) {
    const value = options[key];
    if (value === undefined || (typeof value === "number" && value >= 1e-12 && value <= 0.1)) continue;
    throw new InputError(`"${key}" is ${value}; give a number from 1e-12 to 0.1`);
  }
}

export function checkClosedShell({ reference }: Molecule, method: string): void {
  const [alpha, beta] = spinCounts(reference);
  if (alpha === beta) return;
  throw new InputError(
    `${method} needs a closed shell, but this molecule has ${alpha} α and ${beta} β electrons; use impurity DMET`,
  );
}
