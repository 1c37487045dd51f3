import {
  type Distribution,
  type Experiment,
  isCircuit,
  isDistribution,
  listPort,
  port,
  type TaskGraph,
} from "@mitflow/core";

export interface ExperimentsPort {
  readonly experiments: readonly Experiment[];
}

export interface DistributionsPort {
  readonly distributions: readonly Distribution[];
}

/** Circuits and shots in, and one distribution for each out. */
export type MitRes = TaskGraph<ExperimentsPort, DistributionsPort>;

/** For each experiment that was split up, the weight of each of its pieces. */
export type Pieces = readonly (readonly number[])[];

export const mitResPorts = {
  experiments: listPort(
    port<Experiment>("experiment", (value) => isCircuit((value as Experiment | undefined)?.circuit)),
  ),
  distributions: listPort(port<Distribution>("distribution", isDistribution)),
  pieces: port<Pieces>("pieces", (value) => Array.isArray(value) && value.every(Array.isArray)),
};
