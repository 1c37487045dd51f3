import {
  bindCircuit,
  checkAllBound,
  checkChoice,
  checkKeys,
  type Distribution,
  logicalWidth,
  MitTask,
  Operator,
  realTerms,
  removeFinalMeasurements,
  Uncertain,
} from "@mitflow/core";
import { GROUPINGS, type Grouping } from "../measurement/grouping.ts";
import { measurementSettings, type Setting, trackObservable } from "../measurement/reduce.ts";
import { checkSymmetryFits } from "../measurement/symmetries.ts";
import { type DistributionsPort, type ExperimentsPort, mitResPorts } from "../mitres/contract.ts";
import { checkMeasured, warnIfFewKept } from "../postselect/flags.ts";
import { allocateByWeight } from "../shots/allocate.ts";
import { splitLike } from "../shots/split-like.ts";
import { marked } from "../technique/stack.ts";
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
        checkKeys(experiment, ["circuit", "values", "operator", "shots", "basisScale", "symmetries"], "an experiment");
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
export const reduceMeasurements = (options: ReductionOptions = {}): MitTask<ObservablesPort, TrackersPort> =>
  reduceKeeping([], options);

/** The same, leaving in the final measurements into `keptBits`. */
export function reduceKeeping(
  keptBits: readonly number[],
  options: ReductionOptions,
): MitTask<ObservablesPort, TrackersPort> {
  checkKeys(options, ["grouping"], "measurement reduction");
  const { grouping = "qubitwise" } = options;
  checkChoice(grouping, GROUPINGS, "grouping");
  const task = new MitTask({
    name: "reduce",
    inputs: { experiments: observableExperiments },
    outputs: { trackers: trackersPort },
    run({ experiments }) {
      const known = new Map<Operator, { operator: Operator; symmetries: unknown; settings: Setting[] }>();
      const trackers = experiments.map(({ circuit, values = {}, operator: given, basisScale = 1, symmetries }) => {
        for (const text in symmetries) checkSymmetryFits(text, logicalWidth(circuit));
        let reduced = known.get(given);
        if (!reduced || reduced.symmetries !== symmetries) {
          // An operator written out by hand may have its strings in any form.
          const operator = Operator.from(given.terms);
          reduced = { operator, symmetries, settings: measurementSettings(operator, grouping, symmetries) };
          known.set(given, reduced);
        }
        const state = removeFinalMeasurements(bindCircuit(circuit, values), keptBits);
        checkMeasured(state, keptBits);
        return trackObservable(state, reduced.operator, reduced.settings, basisScale);
      });
      return { trackers };
    },
  });
  return marked(task, { grouping });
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

export function estimateFrom(
  tracker: ObservableTracker,
  results: readonly Distribution[],
  warn: (message: string) => void = () => {},
): Estimate {
  const shares: number[] = [];
  const means = measureStrings(tracker, results, (share, result) => {
    shares.push(share);
    warnIfFewKept("symmetry", result, share, warn);
  });
  const terms = realTerms(tracker.operator).flatMap(([pauli, coefficient]) => {
    const mean = means.get(pauli);
    return mean ? [{ pauli, coefficient, ...mean }] : [];
  });
  const coefficients = terms.map(({ coefficient }) => coefficient);
  return Estimate.from(Uncertain.sum(terms, coefficients), {
    terms,
    details: [
      ...(shares.length ? [{ stage: "verification", kept: shares }] : []),
      ...results.flatMap(({ details }) => details),
    ],
  });
}

/** Reads each tracker's terms from its distributions. */
export function estimateTerms(): MitTask<TrackersPort & DistributionsPort, EstimatesPort> {
  return new MitTask({
    name: "estimate",
    inputs: { trackers: trackersPort, distributions: mitResPorts.distributions },
    outputs: { estimates: estimatesPort },
    run({ trackers, distributions }, { warn }) {
      const circuits = trackers.map(({ measurements }) => measurements);
      return {
        estimates: splitLike(distributions, circuits).map((results, i) => estimateFrom(trackers[i], results, warn)),
      };
    },
  });
}
