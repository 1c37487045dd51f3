import {
  type Circuit,
  checkChoice,
  checkKeys,
  checkWhole,
  InputError,
  type NoiseModel,
  type TaskContext,
} from "@mitflow/core";
import { measurementSettings } from "../measurement/reduce.ts";
import type { MitEx } from "../mitex/contract.ts";
import { shareAbove, TRUSTED_SHOTS } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { checkStack, type Stack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { type Amplified, DRAWN_SHARE, mixResults, realise } from "./ensemble.ts";
import { fitEstimates } from "./extrapolate.ts";
import { FIT_KEYS, type FitOptions, fitModel, fitWeights, showScales } from "./fits.ts";
import { checkScale } from "./fold.ts";
import { planFolds, UNITARY_FOLDINGS } from "./foldings.ts";
import { extraNoise, injectErrors, pauliModel } from "./noise-aware.ts";

export const FOLDINGS = [...UNITARY_FOLDINGS, "noise-aware"] as const;
export const ALLOCATIONS = ["optimal", "equal"] as const;

type Folding = (typeof FOLDINGS)[number];

export interface ZneOptions extends FitOptions {
  /** The factors by which to amplify the noise. [1, 3, 5] by default, and more odd numbers if the fit needs them. */
  readonly scales?: readonly number[];
  /** `circuit` by default. */
  readonly folding?: Folding;
  /** How the scales share the shots. `optimal`, the default, follows their weights in the fit. */
  readonly allocation?: (typeof ALLOCATIONS)[number];
  /** How many random circuits stand for a scale that needs them. */
  readonly instances?: number;
  /** For `noise-aware` folding. The backend's own model by default. */
  readonly noise?: NoiseModel;
}

/** Written errors change a value far more than the choice of which gates to fold, so they need more draws. */
const defaultInstances = (folding: Folding): number => (folding === "noise-aware" ? 256 : 16);

type Amplifier = (circuit: Circuit, context: TaskContext) => Amplified[];

function amplifierFor(folding: Folding, scales: readonly number[], options: ZneOptions, stack: Stack): Amplifier {
  if (folding === "noise-aware") {
    const model = pauliModel(options.noise, stack);
    const extras = scales.map((scale) => extraNoise(model, scale));
    const rough = extras.filter(({ approximate }) => approximate).map(({ scale }) => scale);
    return (circuit, { warn }) => {
      if (rough.length) {
        warn(`no Pauli channel scales this noise to ${showScales(rough)}, so the nearest stands in; use whole scales`);
      }
      return extras.map((extra) => injectErrors(circuit, extra));
    };
  }
  return (circuit, { random }) =>
    scales.map((wanted) => {
      const { scale, idle, varies, draw } = planFolds(circuit, wanted, folding, stack.backend?.noise);
      return {
        scale,
        idle,
        ensemble: () => (varies ? { listed: [], draw } : { listed: [{ circuit: draw(random), chance: 1 }] }),
      };
    });
}

function checkOptions(options: ZneOptions): void {
  checkKeys(options, ["scales", "folding", "allocation", "instances", "noise", ...FIT_KEYS], "zne");
  const { scales = [], folding = "circuit", allocation = "optimal", instances, noise } = options;
  checkChoice(folding, FOLDINGS, "folding");
  checkChoice(allocation, ALLOCATIONS, "allocation");
  if (!Array.isArray(scales)) throw new InputError(`"scales" is ${scales}, but must be a list, as in [1, 3, 5]`);
  scales.forEach(checkScale);
  if (instances !== undefined) checkWhole(instances, "instances", 2, 100_000);
  if (instances !== undefined && folding === "circuit") {
    throw new InputError('circuit folding draws nothing at random; remove "instances", or use another folding');
  }
  if (noise !== undefined && folding !== "noise-aware") {
    throw new InputError(`${folding} folding uses no noise model; remove "noise", or use noise-aware folding`);
  }
}

/** Zero-noise extrapolation: runs each circuit with its noise amplified, and extrapolates back to none. */
export function zne(inner: MitEx, given: ZneOptions = {}): MitEx {
  checkOptions(given);
  const options = { ...given };
  const { folding = "circuit", allocation = "optimal" } = options;
  const needed = options.fit && options.fit !== "richardson" ? fitModel(options, Infinity).parameters : 0;
  const listed = options.scales ?? Array.from({ length: Math.max(3, needed) }, (_, i) => 2 * i + 1);
  const wanted = [...new Set(listed)];
  fitWeights(listed, fitModel(options, wanted.length));

  const injects = folding === "noise-aware";
  const traits = { name: "zne", removesGateNoise: true, injects, trustsModel: injects };
  const stack = checkStack(traits, inner, "MitEx");
  const amplify = amplifierFor(folding, wanted, options, stack);
  // Only commuting groups have two-qubit gates in their basis changes.
  const foldsBasis = !injects && (folding !== "two-qubit-gate" || stack.grouping === "commuting");

  return aroundMitEx(inner, {
    traits,
    nodes: ["fold", "extrapolate"],
    construct(experiment, context) {
      const { circuit, operator, basisScale = 1 } = experiment;
      const reached = [...new Map(amplify(circuit, context).map((each) => [each.scale, each])).values()];
      const scales = reached.map(({ scale }) => scale);
      const model = fitModel(options, scales.length);
      if (scales.length < wanted.length) {
        const shortfall = `this circuit has too few gates to fold to the scales [${wanted.join(", ")}]`;
        if (scales.length < Math.max(2, model.parameters)) {
          throw new InputError(`${shortfall}; use odd whole numbers, such as [1, 3, 5]`);
        }
        context.warn(`${shortfall}, so the fit uses the ${scales.length} that it reached`);
      }
      if (!foldsBasis && reached.every(({ idle }) => idle)) {
        context.warn(`${folding} folding finds nothing to amplify in this circuit, so no noise is removed`);
      }

      // Σw²σ²/n is least when each scale's shots n are in proportion to |w|σ, and nothing is known of σ yet.
      const weights = fitWeights(scales, model, context.warn).map((w) => (allocation === "equal" ? 1 : Math.abs(w)));
      const groups = experiment.shots === "exact" ? 0 : measurementSettings(operator, stack.grouping).length;
      const least = TRUSTED_SHOTS * groups;
      const shares = shareAbove(experiment.shots, weights, least, "noise scale");
      // A basis change has too few gates for partial folds, so it is amplified only if every scale is a whole fold.
      const whole = foldsBasis && scales.every((scale) => scale % 2 === 1);
      const made = reached.map(({ scale, ensemble }, i) => {
        const shots = shares[i];
        const affordable = shots === "exact" ? Infinity : Math.floor((DRAWN_SHARE * shots) / Math.max(1, least));
        const instances = options.instances ?? Math.max(2, Math.min(defaultInstances(folding), affordable));
        const { runs, mixture } = realise(ensemble(instances), { shots, instances, least }, context.random);
        const turned = { ...experiment, basisScale: whole ? basisScale * scale : basisScale };
        return { experiments: runs.map((run) => ({ ...turned, ...run })), mixture };
      });
      const mixtures = made.map(({ experiments: { length }, mixture }) => ({ ...mixture, length }));
      return { experiments: made.flatMap(({ experiments }) => experiments), note: { scales, model, mixtures } };
    },
    combine(results, { scales, model, mixtures }, { warn, origin }) {
      const points = splitLike(results, mixtures).map((own, i) => mixResults(own, mixtures[i], origin, i));
      const estimate = fitEstimates(points, scales, model, warn);
      return { ...estimate, details: estimate.details.with(0, { ...estimate.details[0], folding }) };
    },
  });
}
