import {
  bindCircuit,
  checkAllBound,
  checkChoice,
  checkKeys,
  type Distribution,
  InputError,
  MitTask,
  Operator,
  realTerms,
  Uncertain,
} from "@mitflow/core";
import { GROUPINGS, type Grouping } from "../measurement/grouping.ts";
import { measurementSettings, type Setting, trackObservable } from "../measurement/reduce.ts";
import { type DistributionsPort, type ExperimentsPort, mitResPorts } from "../mitres/contract.ts";
import { allocateByWeight } from "../shots/allocate.ts";
import { splitLike } from "../shots/split-like.ts";
import { measureStrings, type ObservableTracker } from "../tracking/observable-tracker.ts";
import { type EstimatesPort, mitExPorts, type ObservablesPort, type TrackersPort } from "./contract.ts";
import { Estimate } from "./estimate.ts";

const { observableExperiments, trackers: trackersPort, estimates: estimatesPort } = mitExPorts;

/** Puts each experiment's values into its circuit, and refuses a symbol that is left without one. */
export function bindSymbols(): MitTask<ObservablesPort, ObservablesPort> {
  return new MitTask({
    name: "bind",
    inputs: { experiments: observableExperiments },
    outputs: { experiments: observableExperiments },
    run: ({ experiments }) => ({
      experiments: experiments.map(({ values = {}, ...experiment }) => {
        checkKeys(experiment, ["circuit", "values", "operator", "shots", "basisScale"], "an experiment");
        checkAllBound(experiment.circuit, values);
        return { ...experiment, circuit: bindCircuit(experiment.circuit, values) };
      }),
    }),
  });
}

export interface ReductionOptions {
  /** Which terms may share a circuit. `qubitwise` by default. */
  readonly grouping?: Grouping;
}

/** Groups each operator's terms, and makes one measurement circuit for each group. */
export function reduceMeasurements(options: ReductionOptions = {}): MitTask<ObservablesPort, TrackersPort> {
  checkKeys(options, ["grouping"], "measurement reduction");
  const { grouping = "qubitwise" } = options;
  checkChoice(grouping, GROUPINGS, "grouping");
  return new MitTask({
    name: "reduce",
    inputs: { experiments: observableExperiments },
    outputs: { trackers: trackersPort },
    run({ experiments }) {
      const known = new Map<Operator, readonly [Operator, Setting[]]>();
      const trackers = experiments.map(({ circuit, values = {}, operator: given, basisScale = 1 }) => {
        if (basisScale % 2 !== 1) throw new InputError(`"basisScale" is ${basisScale}; give an odd whole number`);
        if (!known.has(given)) {
          // An operator written out by hand may have its strings in any form.
          const canonical = Operator.from(given.terms);
          known.set(given, [canonical, measurementSettings(canonical, grouping)]);
        }
        const [operator, settings] = known.get(given) as readonly [Operator, Setting[]];
        return trackObservable(bindCircuit(circuit, values), operator, settings, basisScale);
      });
      return { trackers };
    },
  });
}

/** Shares each experiment's shots among its tracker's circuits. */
export function allocateShots(): MitTask<ObservablesPort & TrackersPort, ExperimentsPort> {
  return new MitTask({
    name: "allocate",
    inputs: { experiments: observableExperiments, trackers: trackersPort },
    outputs: { experiments: mitResPorts.experiments },
    run: ({ experiments, trackers }, { warn }) => ({
      experiments: trackers.flatMap((tracker, i) => allocateByWeight(tracker, experiments[i].shots, warn)),
    }),
  });
}

export function estimateFrom(tracker: ObservableTracker, results: readonly Distribution[]): Estimate {
  const means = measureStrings(tracker, results);
  const terms = realTerms(tracker.operator).flatMap(([pauli, coefficient]) => {
    const mean = means.get(pauli);
    return mean ? [{ pauli, coefficient, ...mean }] : [];
  });
  const coefficients = terms.map(({ coefficient }) => coefficient);
  return Estimate.from(Uncertain.sum(terms, coefficients), {
    terms,
    details: results.flatMap(({ details }) => details),
  });
}

/** Reads each tracker's terms from its distributions. */
export function estimateTerms(): MitTask<TrackersPort & DistributionsPort, EstimatesPort> {
  return new MitTask({
    name: "estimate",
    inputs: { trackers: trackersPort, distributions: mitResPorts.distributions },
    outputs: { estimates: estimatesPort },
    run({ trackers, distributions }) {
      const circuits = trackers.map(({ measurements }) => measurements);
      return { estimates: splitLike(distributions, circuits).map((results, i) => estimateFrom(trackers[i], results)) };
    },
  });
}
