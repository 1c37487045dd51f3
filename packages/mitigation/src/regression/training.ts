import { checkShots, type Shots, Uncertain } from "@mitflow/core";
import { type DiagonalTerm, type Request, weightOf } from "../technique/diagonal-groups.ts";
import { type Path, packPaths } from "./paths.ts";
import type { Template } from "./template.ts";

export interface TrainingOptions {
  /** The total for the training circuits. By default as many as the experiment has. It is exact when that is. */
  readonly shots?: Shots;
}

export function checkTraining({ shots }: TrainingOptions): void {
  if (shots !== undefined) checkShots(shots);
}

export const trainingShots = (own: Shots, wanted: Shots | undefined): Shots =>
  own === "exact" ? own : (wanted ?? own);

/** Where a path's noisy value is to be read, and what its noiseless one is. */
export interface Probe {
  readonly circuit: number;
  readonly sign: number;
}

/** The Clifford circuits that measure each term's paths. Each reads the whole group, as the original does. */
export function probePaths(
  template: Template,
  terms: readonly DiagonalTerm[],
  paths: readonly (readonly Path[])[],
): { readonly requests: Request[]; readonly probes: Probe[][] } {
  const { circuits, homes } = packPaths(template, paths.flat());
  const shares = circuits.map(() => new Float64Array(terms.length));
  let next = 0;
  const probes = paths.map((own, k) =>
    own.map(({ sign }) => {
      const circuit = homes[next++];
      shares[circuit][k] += 1 / own.length;
      return { circuit, sign };
    }),
  );
  return { requests: circuits.map((circuit, i) => ({ circuit, terms, weight: weightOf(terms, shares[i]) })), probes };
}

/** Dividing by less than this would magnify every other error beyond use. */
const LEAST_SURVIVAL = 0.01;

/** Whether enough of a value survives the noise, and is known well enough, to divide by. */
export const isDivisor = (survival: Uncertain): boolean =>
  Math.abs(survival.value) > Math.max(LEAST_SURVIVAL, 3 * Uncertain.stderr(survival));

export const blocked = (names: string): string =>
  `no Clifford circuit follows ${names} through the circuit, so those terms keep their noise; write its gates in cx ` +
  "and rotations, without conditions or measurements, or use cdr";

export const drowned = (names: string): string =>
  `too little of ${names} survives in the training circuits to divide by, so those terms keep their noise; raise the ` +
  "training shots, or use a shorter circuit";
