import { GATE_NAMES } from "../circuit/gate-table.ts";
import { atPlace, InputError } from "../errors/errors.ts";
import { checkChoice, checkKeys } from "../errors/options.ts";
import { plural, suggest } from "../errors/wording.ts";
import { checkRulesOnly } from "../noise/beyond-rules.ts";
import { channelWidth, checkChannelWidth, twirlChannel } from "../noise/channel.ts";
import { hasIdleNoise } from "../noise/idle.ts";
import { findGateNoise, type GateNoise } from "../noise/lookup.ts";
import { builtInTrigger, checkNoiseModel, type NoiseModel, type NoiseRule, triggerArity } from "../noise/model.ts";
import { checkQubitList } from "../pauli/pauli.ts";
import type { ErrorDistribution, ScaleOptions } from "./error-distribution.ts";
import { checkFactor, checkUnphysical, composeChannels, toChannel } from "./pauli-channel.ts";
import { keepingWidth, scaleChannel, scaleIdle, scaleReadout } from "./scale-channel.ts";

export interface ScaleModelOptions extends ScaleOptions {
  /** `scale`, the default, raises each qubit's confusion matrix to the same power. `keep` leaves it. */
  readonly readout?: "scale" | "keep";
}

export interface ErrorDistributionOptions {
  /** Which side of the gate. Needed if it has noise before it. */
  readonly when?: "pre" | "post";
  /** The qubits that the letters stand for: the gate's own by default. Needed if it has cross-talk. */
  readonly targets?: readonly number[];
}

/** `NoiseModel.scale`: each rule's channel, applied `factor` times. */
export function scaleModel(model: NoiseModel, factor: number, options: ScaleModelOptions = {}): NoiseModel {
  checkKeys(options, ["unphysical", "readout"], "NoiseModel.scale");
  const { unphysical = "error", readout = "scale" } = options;
  checkUnphysical(unphysical);
  checkChoice(readout, ["scale", "keep"], 'choice for "readout"');
  checkNoiseModel(model);
  checkFactor(factor);
  return {
    ...model,
    rules: model.rules.map((rule, i) => ({
      ...rule,
      channel: atPlace(undefined, () => scaleChannel(rule.channel, factor, unphysical), `rules[${i}] (${rule.gate}): `),
    })),
    readout: model.readout.map((rule, i) => ({
      ...rule,
      ...atPlace(undefined, () => scaleReadout(rule, readout === "keep" ? 1 : factor, unphysical), `readout[${i}]: `),
    })),
    ...(model.idle && { idle: model.idle.map((rule) => scaleIdle(rule, factor)) }),
    ...(model.leakage && {
      leakage: model.leakage.map((rule) => ({ ...rule, p: factor === 1 ? rule.p : 1 - (1 - rule.p) ** factor })),
    }),
  };
}

/** `NoiseModel.twirl`: each rule's channel, Pauli-twirled on its own. Readout errors stay as they are. */
export function twirlModel(model: NoiseModel): NoiseModel {
  checkNoiseModel(model);
  checkRulesOnly(model, "no twirl turns into Pauli rules");
  const twirlRule = (rule: NoiseRule): NoiseRule => {
    const { channel } = rule;
    if (channel.type === "pauli" || channel.type === "depolarizing") return rule;
    const width = channelWidth(channel) ?? 1;
    return { ...rule, channel: keepingWidth(toChannel(twirlChannel(channel, width).probabilities), width) };
  };
  return { ...model, rules: model.rules.map(twirlRule) };
}

/**
 * `NoiseModel.noisyGates`: the triggers that leak or whose channels do something, `measure` if any qubit can be misread,
 * and `idle` if waiting does harm.
 */
export function noisyGates(model: NoiseModel): string[] {
  checkNoiseModel(model);
  const acts = ({ channel }: NoiseRule): boolean =>
    twirlChannel(channel, channelWidth(channel) ?? 1).probabilities.some((p, index) => index > 0 && p > 0);
  const misread = model.readout.some(({ p0, p1 }) => p0 + p1 > 0);
  const gates = [...model.rules.filter(acts), ...(model.leakage ?? []).filter(({ p }) => p > 0)].map(
    ({ gate }) => gate,
  );
  return [...new Set([...gates, ...(misread ? ["measure"] : []), ...(hasIdleNoise(model) ? ["idle"] : [])])];
}

function checkDistinct(qubits: readonly number[]): void {
  checkQubitList(qubits);
  if (qubits.length === 0 || new Set(qubits).size < qubits.length) {
    throw new InputError(`the qubits are [${qubits}]; list at least one, and none twice`);
  }
}

/** The noise that a gate of this name would get in a circuit. */
function noiseOf(model: NoiseModel, gate: string, qubits: readonly number[], what: string): GateNoise {
  const custom = Object.hasOwn(model.customGates, gate);
  const name = custom ? gate : builtInTrigger(String(gate));
  if (!name) {
    const remedy = suggest(String(gate), [...GATE_NAMES, ...Object.keys(model.customGates)]);
    throw new InputError(`"${gate}" is not a standard gate, nor one of the model's customGates; ${remedy}`);
  }
  const arity = triggerArity(model, name) ?? qubits.length;
  if (arity !== qubits.length) throw new InputError(`${name} acts on ${plural(arity, "qubit")}; list that many`);
  const own = findGateNoise(model, [name], qubits);
  if (own.rules.length || name === "measure" || name === "reset") return own;
  if (custom || (qubits.length > 2 && name !== "unitary")) {
    throw new InputError(`no rule names ${what}, so its noise depends on what it is made of; ask about its parts`);
  }
  const general = findGateNoise(model, ["any"], qubits);
  if (general.rules.length === 0 && model.validate) {
    throw new InputError(`no noise rule covers ${what}; add one, or set "validate: false" to leave it noiseless`);
  }
  return general;
}

/**
 * `NoiseModel.errorDistribution`: every channel that a gate triggers on these qubits, composed into one. Readout
 * errors are not channels, and are no part of the answer for `measure`.
 */
export function errorDistributionOf(
  model: NoiseModel,
  gate: string,
  qubits: readonly number[],
  options: ErrorDistributionOptions = {},
): ErrorDistribution {
  checkKeys(options, ["when", "targets"], "NoiseModel.errorDistribution");
  const { when = "post", targets = qubits } = options;
  checkChoice(when, ["pre", "post"], 'choice for "when"');
  checkNoiseModel(model);
  checkRulesOnly(model, "no distribution of Pauli errors describes");
  checkDistinct(qubits);
  checkDistinct(targets);
  checkChannelWidth(targets.length);
  const what = `${gate} on [${qubits.join(", ")}]`;
  const noise = noiseOf(model, gate, qubits, what);
  if (!options.when && noise.pre.length) {
    throw new InputError(`${what} has noise before it; ask for each side, with { when: "pre" } and { when: "post" }`);
  }
  const reached = [...new Set([...targets, ...noise[when].flatMap((applied) => applied.qubits)])];
  if (reached.length > targets.length) {
    throw new InputError(
      `the noise of ${what} reaches qubit ${reached[targets.length]}; pass { targets: [${reached.join(", ")}] }`,
    );
  }
  const channels = noise[when].map((applied) => {
    const { probabilities, exact } = twirlChannel(applied.channel, applied.qubits.length);
    if (!exact) {
      throw new InputError(
        `the ${applied.channel.type} channel of ${what} is not a Pauli channel; twirl the model first`,
      );
    }
    return { probabilities, places: applied.qubits.map((qubit) => targets.indexOf(qubit)) };
  });
  return composeChannels(channels, targets.length);
}
