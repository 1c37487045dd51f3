import { type Complex, combineMatrices, type Matrix, matrixFromRows } from "../algebra/matrix.ts";
import { pauliMatrix } from "../circuit/gate-matrices.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { commutationTransform, pauliIndex, pauliLetters, transferMatrix } from "../pauli/transfer-matrix.ts";

/** A noise channel, as a noise file writes it. docs/noise.md gives the formulas. */
export type Channel = Readonly<
  | { type: "depolarizing"; p: number; qubits?: number }
  | { type: "pauli"; probabilities: Readonly<Record<string, number>> }
  | { type: "bit-flip"; p0: number; p1: number }
  | { type: "phase-damping"; gamma: number }
  | { type: "amplitude-damping"; gamma: number; excitedPopulation?: number }
  | { type: "phase-amplitude-damping"; gammaAmplitude: number; gammaPhase: number; excitedPopulation?: number }
  | { type: "thermal-relaxation"; t1: number; t2: number; time: number; excitedPopulation?: number }
  | { type: "kraus"; operators: readonly (readonly (readonly Complex[])[])[] }
>;

/** How many qubits the channel acts on. Undefined if it fits any number. */
export function channelWidth(channel: Channel): number | undefined {
  if (channel.type === "depolarizing") return channel.qubits;
  if (channel.type === "pauli") return Object.keys(channel.probabilities)[0]?.length;
  return channel.type === "kraus" ? Math.log2(channel.operators[0].length) : 1;
}

export function checkChannelWidth(width: number): void {
  if (width > LIMITS.channelQubits) {
    throw new InputError(
      `a channel on ${width} qubits is past the limit of ${LIMITS.channelQubits}; use narrower ones`,
    );
  }
}

const real2x2 = (a: number, b: number, c: number, d: number): Matrix =>
  matrixFromRows([
    [Math.sqrt(a), Math.sqrt(b)],
    [Math.sqrt(c), Math.sqrt(d)],
  ]);

/** Populations relax by `amplitude` toward `excited`, and coherences shrink by √(1 - amplitude - phase). */
function damping(amplitude: number, phase: number, excited = 0): Matrix[] {
  const kept = Math.max(0, 1 - amplitude - phase);
  const ground = 1 - excited;
  return [
    real2x2(ground, 0, 0, ground * kept),
    real2x2(0, ground * amplitude, 0, 0),
    real2x2(0, 0, 0, ground * phase),
    real2x2(excited * kept, 0, 0, excited),
    real2x2(0, 0, excited * amplitude, 0),
    real2x2(excited * phase, 0, 0, 0),
  ];
}

function allKrausOperators(channel: Channel, width: number): Matrix[] {
  switch (channel.type) {
    case "depolarizing":
    case "pauli":
      return [...statedProbabilities(channel, width)].flatMap((p, index) =>
        p > 0 ? [combineMatrices([[Math.sqrt(p), pauliMatrix(pauliLetters(index, width))]])] : [],
      );
    case "bit-flip":
      return [
        real2x2(1 - channel.p0, 0, 0, 1 - channel.p1),
        real2x2(0, 0, channel.p0, 0),
        real2x2(0, channel.p1, 0, 0),
      ];
    case "phase-damping":
      return damping(0, channel.gamma);
    case "amplitude-damping":
      return damping(channel.gamma, 0, channel.excitedPopulation);
    case "phase-amplitude-damping":
      return damping(channel.gammaAmplitude, channel.gammaPhase, channel.excitedPopulation);
    case "thermal-relaxation": {
      const { t1, t2, time, excitedPopulation } = channel;
      const phase = Math.max(0, Math.exp(-time / t1) - Math.exp((-2 * time) / t2));
      return damping(-Math.expm1(-time / t1), phase, excitedPopulation);
    }
    case "kraus":
      return channel.operators.map(matrixFromRows);
  }
}

export function krausOperators(channel: Channel, width: number): Matrix[] {
  return allKrausOperators(channel, width).filter(({ re, im }) => re.some(Boolean) || im.some(Boolean));
}

function statedProbabilities(channel: Channel & { type: "depolarizing" | "pauli" }, width: number): Float64Array {
  const probabilities = new Float64Array(4 ** width);
  if (channel.type === "depolarizing") probabilities.fill(channel.p / 4 ** width);
  else for (const [letters, p] of Object.entries(channel.probabilities)) probabilities[pauliIndex(letters)] = p;
  probabilities[0] = Math.max(0, 1 - probabilities.subarray(1).reduce((a, b) => a + b, 0));
  return probabilities;
}

/**
 * The probability of each Pauli error, by its index, once the channel is twirled. `exact` says that the channel
 * already is that Pauli channel.
 */
export function twirlChannel(channel: Channel, width: number): { probabilities: Float64Array; exact: boolean } {
  if (channel.type === "depolarizing" || channel.type === "pauli") {
    return { probabilities: statedProbabilities(channel, width), exact: true };
  }
  const count = 4 ** width;
  const transfer = transferMatrix(krausOperators(channel, width));
  const diagonal = Float64Array.from({ length: count }, (_, i) => transfer[i * count + i]);
  return {
    probabilities: commutationTransform(diagonal).map((value) => (value > 1e-15 * count ? value / count : 0)),
    exact: transfer.every((value, i) => i % (count + 1) === 0 || value === 0),
  };
}
