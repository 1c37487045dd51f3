import { InputError } from "../errors/errors.ts";
import { type Channel, channelWidth, twirlChannel } from "../noise/channel.ts";
import type { IdleRule, ReadoutError } from "../noise/model.ts";
import { type PauliChannel, raiseChannel, raiseDecay, type Unphysical } from "./pauli-channel.ts";

/** A channel with no errors would fit any number of qubits. This one keeps its width, and so its rule's meaning. */
export function keepingWidth(channel: PauliChannel, width: number | undefined): PauliChannel {
  if (width === undefined || channelWidth(channel) !== undefined) return channel;
  return { type: "pauli", probabilities: { ["I".repeat(width)]: 1 } };
}

/** The channel applied `factor` times. A family that is closed under powers keeps its type. */
export function scaleChannel(channel: Channel, factor: number, unphysical: Unphysical): Channel {
  if (factor === 1) return channel;
  const repeated = (chance: number): number => 0 - raiseDecay(-Math.min(1, chance), factor, unphysical, "1 - p");
  switch (channel.type) {
    case "depolarizing":
      return { ...channel, p: repeated(channel.p) };
    case "phase-damping":
    case "amplitude-damping":
      return { ...channel, gamma: repeated(channel.gamma) };
    case "phase-amplitude-damping": {
      const gammaAmplitude = repeated(channel.gammaAmplitude);
      const both = repeated(channel.gammaAmplitude + channel.gammaPhase);
      return { ...channel, gammaAmplitude, gammaPhase: Math.max(0, both - gammaAmplitude) };
    }
    case "thermal-relaxation":
      return { ...channel, time: Math.min(Number.MAX_VALUE, channel.time * factor) };
    case "pauli":
    case "bit-flip":
    case "kraus": {
      const width = channelWidth(channel);
      const { probabilities, exact } = twirlChannel(channel, width ?? 1);
      if (!exact && factor !== 0) {
        throw new InputError(
          `this ${channel.type} channel is not a Pauli channel, and cannot be scaled; twirl the model first`,
        );
      }
      return keepingWidth(raiseChannel(probabilities, factor, unphysical), width);
    }
  }
}

/** The noise of a wait `factor` times as long. */
export function scaleIdle(rule: IdleRule, factor: number): IdleRule {
  const { qubit, detuning, t1, t2 } = rule;
  if (factor === 0) return { qubit };
  return {
    ...rule,
    ...(detuning !== undefined && { detuning: detuning * factor }),
    ...(t1 !== undefined && { t1: t1 / factor }),
    ...(t2 !== undefined && { t2: t2 / factor }),
  };
}

/** The confusion matrix to the power `factor`. Its eigenvalues are 1 and 1 - p0 - p1, and p0 : p1 stays the same. */
export function scaleReadout({ p0, p1 }: ReadoutError, factor: number, unphysical: Unphysical): ReadoutError {
  if (factor === 1 || p0 + p1 === 0) return { p0, p1 };
  const total = 0 - raiseDecay(-(p0 + p1), factor, unphysical, "1 - p0 - p1");
  return { p0: Math.min(1, (total * p0) / (p0 + p1)), p1: Math.min(1, (total * p1) / (p0 + p1)) };
}
