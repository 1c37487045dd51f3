import {
  type AppliedChannel,
  attachNoise,
  bitParity,
  type Channel,
  type Circuit,
  formatCount,
  InputError,
  type NoiseModel,
  type Operation,
  twirlChannel,
} from "@mitflow/core";
import { carry, type Region } from "./regions.ts";

/**
 * A Pauli's way through a region: its letter on each of the n qubits going in, on each coming out, and then its index on
 * the qubits of each noise channel. The product of two Paulis has the XOR of their paths.
 */
export type Path = Uint16Array;

/** A region's noise, as the checks meet it. */
export interface ErrorSites {
  readonly qubits: number;
  /** For each channel, the chance of each error that can change a result. */
  readonly errors: readonly Float64Array[];
  /** The paths of X and Z on each qubit in turn. */
  readonly generators: readonly Path[];
}

/** Qubits times channels of one region. Each takes some 20 bytes in the search. */
const MOST_ENTRIES = 5e6;

const twirled = new WeakMap<Channel, Float64Array[]>();

function chancesOf({ channel, qubits: { length } }: AppliedChannel): Float64Array {
  const byWidth = twirled.get(channel) ?? [];
  twirled.set(channel, byWidth);
  byWidth[length] ??= twirlChannel(channel, length).probabilities;
  return byWidth[length];
}

/** The sum of the chances of an error in these operations. */
export const errorRate = (circuit: Circuit, operations: readonly Operation[], model: NoiseModel): number =>
  attachNoise({ ...circuit, operations }, model)
    .flatMap(({ noise }) => [...noise.pre, ...noise.post])
    .reduce((sum, applied) => sum + 1 - chancesOf(applied)[0], 0);

/** For Pauli indices. Letters anticommute when the high bit of one meets the low bit of the other exactly once. */
export const anticommutes = (a: number, b: number): number => bitParity(((a & (b >> 1)) ^ ((a >> 1) & b)) & 0x5555);

export function multiplyInto(path: Path, other: Path): void {
  for (let i = 0; i < path.length; i++) path[i] ^= other[i];
}

/** The path of the Pauli that is `index` at entry `at`, and the identity on all other qubits at that moment. */
export function pathThrough({ generators }: Pick<ErrorSites, "generators">, at: number, index: number): Path {
  const path = new Uint16Array(generators[0].length);
  // A Pauli holds X on a qubit if it anticommutes with Z there, and conjugation keeps that.
  generators.forEach((generator, g) => {
    if (anticommutes(generator[at], index)) multiplyInto(path, generators[g ^ 1]);
  });
  return path;
}

/** `seenAfter` gives, for a qubit, the letters whose values matter once the region is over. */
export function errorSites(
  circuit: Circuit,
  region: Region,
  model: NoiseModel,
  seenAfter: (qubit: number) => readonly number[],
): ErrorSites {
  const { qubits, operations, moves } = region;
  const noise = operations.map((operation) => {
    const attached = attachNoise({ ...circuit, operations: [operation] }, model);
    const acting = (side: "pre" | "post"): AppliedChannel[] =>
      attached.flatMap((step) => step.noise[side]).filter((applied) => chancesOf(applied)[0] < 1);
    return { pre: acting("pre"), post: acting("post") };
  });
  const channels = noise.flatMap(({ pre, post }) => [...pre, ...post]);
  const n = qubits.length;
  if (n * (2 * n + channels.length) > MOST_ENTRIES) {
    throw new InputError(
      `a Clifford region of ${formatCount(n)} qubits and ${formatCount(channels.length)} channels is too large for ` +
        'the optimal sampler; set "sampler" to random, x or z',
    );
  }
  const generators = qubits.flatMap((start, position) =>
    [1, 3].map((letter) => {
      const path = new Uint16Array(2 * n + channels.length);
      const letters = new Uint8Array(circuit.qubits);
      path[position] = letters[start] = letter;
      let at = 2 * n;
      const note = (applied: AppliedChannel): void => {
        path[at++] = applied.qubits.reduce((index, qubit) => 4 * index + (letters[qubit] ?? 0), 0);
      };
      noise.forEach(({ pre, post }, i) => {
        pre.forEach(note);
        carry(letters, moves[i]);
        post.forEach(note);
      });
      for (let i = 0; i < n; i++) path[n + i] = letters[qubits[i]];
      return path;
    }),
  );
  const seen = qubits.flatMap((qubit, i) =>
    seenAfter(qubit).map((letter) => pathThrough({ generators }, n + i, letter)),
  );
  const errors = channels.map((applied, k) => {
    const probes = [...new Set(seen.map((path) => path[2 * n + k]))];
    return chancesOf(applied).map((p, error) => (probes.some((probe) => anticommutes(probe, error)) ? p : 0));
  });
  return { qubits: n, errors, generators };
}
