import { InputError } from "../../errors/errors.ts";
import { channelWidth, twirlChannel } from "../channel.ts";
import { type NoiseModel, type NoiseRule, triggerArity } from "../model.ts";

/** A rule for gates of one size. */
export interface SizedRule extends NoiseRule {
  readonly qubits: number | readonly number[];
  readonly size: number;
  /** Of the rule that it came from, in the model's `rules`. */
  readonly position: number;
}

/** Spells `qubits: any` out as each count, up to `most`, that the rule's gate and channel allow. */
export function sizedRules(model: NoiseModel, most: number): SizedRule[] {
  return model.rules.flatMap((rule, position): SizedRule[] => {
    const { gate, qubits, channel, targets } = rule;
    if (typeof qubits === "object") return [{ ...rule, qubits, size: qubits.length, position }];
    const width = targets ? 1 : (channelWidth(channel) ?? 1);
    const fixed = qubits === "any" ? (triggerArity(model, gate) ?? (width > 1 ? width : undefined)) : qubits;
    const sizes = fixed ? [fixed] : Array.from({ length: most }, (_, i) => i + 1);
    return sizes.map((size) => ({ ...rule, qubits: size, size, position }));
  });
}

export function doesNothing({ channel }: NoiseRule): boolean {
  const { probabilities, exact } = twirlChannel(channel, channelWidth(channel) ?? 1);
  return exact && probabilities.subarray(1).every((p) => p === 0);
}

/** The error for a rule that a format cannot hold. */
export function refusal({ position, gate, channel }: SizedRule, cause: string, remedy: string): InputError {
  return new InputError(`rules[${position}] (${channel.type} on ${gate}) ${cause}; ${remedy}`);
}
