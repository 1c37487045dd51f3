import {
  basicPorts,
  checkChoice,
  checkKeys,
  checkShots,
  InputError,
  listPort,
  MitTask,
  removeFinalMeasurements,
  TaskGraph,
} from "@mitflow/core";
import { type MitEx, mitExPorts, type ObservableExperiment } from "../mitex/contract.ts";
import { shareShots } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { checkStack, marked } from "../technique/stack.ts";
import { extrapolate } from "./extrapolate.ts";
import { FITS, type Fit, fitWeights } from "./fits.ts";
import { checkScale, foldCircuit } from "./fold.ts";

export const FOLDINGS = ["circuit"] as const;

export interface ZneOptions {
  /** The factors by which to amplify the noise. [1, 3, 5] by default. */
  readonly scales?: readonly number[];
  readonly folding?: (typeof FOLDINGS)[number];
  /** `richardson` by default. */
  readonly fit?: Fit;
}

/** One experiment at each scale that folding can reach, with the shots shared equally. */
function amplify(
  experiment: ObservableExperiment,
  wanted: readonly number[],
  keptBits: readonly number[],
  warn: (message: string) => void,
): { readonly experiments: ObservableExperiment[]; readonly scales: number[] } {
  const { shots, basisScale = 1 } = experiment;
  checkShots(shots);
  const state = removeFinalMeasurements(experiment.circuit, keptBits);
  const reached = new Map(
    wanted.map((scale) => foldCircuit(state, scale)).map(({ scale, circuit }) => [scale, circuit]),
  );
  const scales = [...reached.keys()];
  if (scales.length < new Set(wanted).size) {
    const shortfall = `this circuit has too few gates to fold to the scales [${wanted.join(", ")}]`;
    if (scales.length < 2) throw new InputError(`${shortfall}; use odd whole numbers, such as [1, 3, 5]`);
    warn(`${shortfall}, so the fit uses the ${scales.length} that it reached`);
  }
  const shares = shareShots(shots, Array<number>(scales.length).fill(1), "noise scale");
  // A basis change has too few gates for partial folds, so it is amplified only if every scale is a whole fold.
  const whole = scales.every((scale) => scale % 2 === 1);
  const experiments = [...reached].map(([scale, circuit], i) => ({
    ...experiment,
    circuit,
    shots: shares[i],
    basisScale: whole ? basisScale * scale : basisScale,
  }));
  return { experiments, scales };
}

/** Zero-noise extrapolation: runs each circuit with its noise amplified, and extrapolates back to none. */
export function zne(inner: MitEx, options: ZneOptions = {}): MitEx {
  checkKeys(options, ["scales", "folding", "fit"], "zne");
  const { folding = "circuit", fit = "richardson" } = options;
  const wanted = [...(options.scales ?? [1, 3, 5])];
  checkChoice(folding, FOLDINGS, "folding");
  checkChoice(fit, FITS, "fit");
  wanted.forEach(checkScale);
  fitWeights(wanted, fit);
  const traits = { name: "zne", removesGateNoise: true };
  const { keptBits } = checkStack(traits, inner, "MitEx");

  const { observableExperiments, estimates: estimatesPort } = mitExPorts;
  const scalesPort = listPort(listPort(basicPorts.number));
  const fold = new MitTask({
    name: "fold",
    inputs: { experiments: observableExperiments },
    outputs: { experiments: observableExperiments, scales: scalesPort },
    run({ experiments }, { warn }) {
      const amplified = experiments.map((experiment) => amplify(experiment, wanted, keptBits, warn));
      for (const { scales } of amplified) fitWeights(scales, fit, warn);
      return {
        experiments: amplified.flatMap((each) => each.experiments),
        scales: amplified.map((each) => each.scales),
      };
    },
  });
  const combine = new MitTask({
    name: "extrapolate",
    inputs: { estimates: estimatesPort, scales: scalesPort },
    outputs: { estimates: estimatesPort },
    run: ({ estimates, scales }) => ({
      estimates: splitLike(estimates, scales).map((own, i) => extrapolate(own, scales[i], fit)),
    }),
  });
  return TaskGraph.build({ name: "zne", inputs: { experiments: observableExperiments } }, (inputs, add) => {
    const { experiments, scales } = add(marked(fold, { traits }), inputs);
    return add(combine, { ...add(inner, { experiments }), scales });
  });
}
