import {
  type Circuit,
  channelWidth,
  checkNoiseModel,
  InputError,
  NoiseModel,
  type PauliError,
  PauliErrorSampler,
  twirlChannel,
} from "@mitflow/core";
import type { Stack } from "../technique/stack.ts";
import type { Amplified, Ensemble } from "./ensemble.ts";

/** The Pauli noise that circuits meet under this stack. */
export function pauliModel(given: NoiseModel | undefined, { backend, techniques }: Stack): NoiseModel {
  // A simulator without a model has no noise, whereas a device without one has noise that we do not know.
  const noiseless =
    backend && backend.ideal?.name === backend.name ? NoiseModel.create({ validate: false }) : undefined;
  const model = given ?? backend?.noise ?? noiseless;
  if (!model) {
    throw new InputError('noise-aware folding needs a noise model, and the backend has none; give one as "noise"');
  }
  checkNoiseModel(model);
  if (techniques.some(({ twirls }) => twirls)) return NoiseModel.twirl(model);
  const rule = model.rules.find(({ channel }) => !twirlChannel(channel, channelWidth(channel) ?? 1).exact);
  if (!rule) return model;
  throw new InputError(
    `noise-aware folding needs Pauli noise, and ${rule.gate} has a ${rule.channel.type} channel; ` +
      "list twirl after zne, or use another folding",
  );
}

/** The noise to write in. The device itself supplies the last factor of 1. */
export interface ExtraNoise {
  readonly scale: number;
  readonly model: NoiseModel;
  /** Whether the true power of some channel has negative probabilities, so that the nearest channel stands in. */
  readonly approximate: boolean;
}

export function extraNoise(model: NoiseModel, scale: number): ExtraNoise {
  try {
    return { scale, model: NoiseModel.scale(model, scale - 1, { readout: "keep" }), approximate: false };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const nearest = NoiseModel.scale(model, scale - 1, { readout: "keep", unphysical: "nearest" });
    return { scale, model: nearest, approximate: true };
  }
}

interface Pattern {
  readonly errors: readonly PauliError[];
  readonly chance: number;
}

/** Every pattern of errors that can happen, unless there are more than `most`. */
function allPatterns({ sites }: PauliErrorSampler, most: number): Pattern[] | undefined {
  let patterns: Pattern[] = [{ errors: [], chance: 1 }];
  for (const [site, { probabilities }] of sites.entries()) {
    const possible = [...probabilities.entries()].filter(([, p]) => p > 0);
    if (patterns.length * possible.length > most) return undefined;
    patterns = patterns.flatMap(({ errors, chance }) =>
      possible.map(
        ([pauli, p]): Pattern => ({ errors: pauli ? [...errors, [site, pauli]] : errors, chance: chance * p }),
      ),
    );
  }
  return patterns;
}

/**
 * Amplifies noise by writing in Pauli errors. Few patterns are all run, with their exact chances. Otherwise the circuit
 * without errors is run with its exact chance, and only patterns that have an error are drawn.
 */
export function injectErrors(circuit: Circuit, { scale, model }: ExtraNoise): Amplified {
  const sampler = new PauliErrorSampler(circuit, model);
  const idle = sampler.cleanChance === 1;
  const ensemble = (instances: number): Ensemble => {
    if (idle) return { listed: [{ circuit, chance: 1 }] };
    const patterns = allPatterns(sampler, instances);
    if (patterns)
      return { listed: patterns.map(({ errors, chance }) => ({ circuit: sampler.withErrors(errors), chance })) };
    return {
      listed: [{ circuit, chance: sampler.cleanChance }],
      draw: (random) => sampler.withErrors(sampler.drawSome(random)),
    };
  };
  return { scale, ensemble, idle };
}
