import {
  attachNoise,
  type Channel,
  type Circuit,
  commutationTransform,
  describeOperation,
  InputError,
  isGate,
  type NoiseModel,
  twirlChannel,
} from "@mitflow/core";
import { dresserFor, type Frames } from "../twirl/dressings.ts";

/** A channel that leaves less than this of some Pauli string has no usable inverse. */
const LEAST_FIDELITY = 1e-9;

/** The quasi-probabilities of the Pauli errors that undo a Pauli channel: its transfer matrix, inverted. */
export function invertChannel(probabilities: Float64Array, qubits: readonly number[]): Float64Array {
  const fidelities = commutationTransform(probabilities);
  if (fidelities.some((fidelity) => Math.abs(fidelity) < LEAST_FIDELITY)) {
    throw new InputError(
      `the noise on qubits [${qubits.join(", ")}] wipes out part of the state, so it has no inverse; use a weaker channel`,
    );
  }
  const change = commutationTransform(fidelities.map((fidelity) => 1 / fidelity - 1));
  const rounding = 4 * Number.EPSILON * change.length;
  return change.map((sum, index) => (index === 0 ? 1 : 0) + (Math.abs(sum) > rounding ? sum / change.length : 0));
}

export const oneNorm = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + Math.abs(weight), 0);

const pauliOrNot = new WeakMap<Channel, boolean>();

function isPauli(channel: Channel, width: number): boolean {
  if (channel.type === "depolarizing" || channel.type === "pauli") return true;
  if (!pauliOrNot.has(channel)) pauliOrNot.set(channel, twirlChannel(channel, width).exact);
  return pauliOrNot.get(channel) as boolean;
}

/** Refuses noise that will not reach the result as Pauli noise, and warns of what `frames` twirl only in part. */
export function checkPauliNoise(
  circuit: Circuit,
  model: NoiseModel,
  frames: Frames | undefined,
  warn: (message: string) => void,
): void {
  for (const { operation, noise } of attachNoise(circuit, model)) {
    const others = [...noise.pre, ...noise.post].filter(({ channel, qubits }) => !isPauli(channel, qubits.length));
    if (others.length === 0) continue;
    if (!frames || !isGate(operation)) {
      const remedy = isGate(operation)
        ? "put twirl inside pec, as in [pec, twirl]"
        : 'give pec a "noise" without it, or for a final measurement put readout inside pec';
      const which = `the ${others[0].channel.type} channel of ${describeOperation(operation)}`;
      throw new InputError(`pec cancels only Pauli noise, and ${which} is not; ${remedy}`);
    }
    // The twirl of two channels in a row is not that of one and then that of the other.
    const reached = others.flatMap(({ qubits }) => qubits);
    const isWhole =
      new Set(reached).size === reached.length &&
      reached.every((qubit) => operation.qubits.includes(qubit) || qubit >= circuit.qubits) &&
      dresserFor(operation, frames).whole;
    if (!isWhole) {
      warn(
        `twirling does not turn the noise of ${operation.name} into just the Pauli noise that pec cancels, so some stays`,
      );
    }
  }
}
