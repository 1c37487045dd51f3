import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkKeys, checkWhole } from "../errors/options.ts";
import { plural } from "../errors/wording.ts";
import { type Channel, channelWidth, checkChannelWidth, twirlChannel } from "../noise/channel.ts";
import { applyChannel } from "../noise/model.ts";
import { checkPauliErrors, readChannel } from "../noise/read-channel.ts";
import { pauliLetters } from "../pauli/transfer-matrix.ts";
import { drawError } from "../random/error-sites.ts";
import { DataNode } from "../text/data-node.ts";
import { seededRandom } from "./checks.ts";
import {
  checkFactor,
  checkUnphysical,
  composeChannels,
  fromDecays,
  OR_NEAREST,
  type PauliChannel,
  raiseChannel,
  toDecays,
  type Unphysical,
} from "./pauli-channel.ts";

/** A Pauli channel, as a noise rule takes it. Letter i of an error acts on the gate's argument i. */
export type ErrorDistribution = PauliChannel;

export interface ScaleOptions {
  /** When the result is no true channel: `error`, the default, or take the `nearest` one that is. */
  readonly unphysical?: Unphysical;
}

interface WidthOptions {
  /** Needed where the channel does not tell. A one-qubit channel then acts on each qubit, as in a noise rule. */
  readonly qubits?: number;
}

/** How far a transfer matrix may be from diagonal, and its first entry from 1. */
const MATRIX_TOLERANCE = 1e-12;

/** The identity takes whatever probability is left. */
function from(probabilities: Readonly<Record<string, number>>): ErrorDistribution {
  if (typeof probabilities !== "object" || probabilities === null) {
    throw new InputError(`the probabilities are ${probabilities}; give a mapping, such as { XI: 0.01 }`);
  }
  for (const [letters, p] of Object.entries(probabilities)) {
    if (typeof p !== "number") throw new InputError(`the probability of "${letters}" is not a number; give one`);
  }
  const distribution: ErrorDistribution = { type: "pauli", probabilities: checkPauliErrors(probabilities) };
  checkChannelWidth(channelWidth(distribution) ?? 1);
  return distribution;
}

/** The value is plain data that anyone can write, so every function validates it. */
function checked(distribution: ErrorDistribution): ErrorDistribution {
  if (distribution?.type !== "pauli") {
    throw new InputError("this is not an error distribution; make one with ErrorDistribution.from or .twirl");
  }
  return from(distribution.probabilities);
}

const isError = (letters: string): boolean => /[XYZ]/.test(letters);

const errorsOf = (distribution: ErrorDistribution): [letters: string, p: number][] =>
  Object.entries(checked(distribution).probabilities).filter(([letters]) => isError(letters));

const errorRate = (distribution: ErrorDistribution): number =>
  Math.min(
    1,
    errorsOf(distribution).reduce((total, [, p]) => total + p, 0),
  );

const byIndex = (distribution: ErrorDistribution, width = channelWidth(distribution) ?? 1): Float64Array =>
  twirlChannel(distribution, width).probabilities;

function widthOf(channel: Channel, { qubits = channelWidth(channel) }: WidthOptions): number {
  if (qubits === undefined) {
    throw new InputError(`this ${channel.type} channel fits any number of qubits; say how many with "qubits"`);
  }
  checkWhole(qubits, "qubits", 1, LIMITS.channelQubits);
  return qubits;
}

/** The Pauli channel that is left when random Paulis surround `channel`: its transfer matrix's diagonal. */
function twirl(channel: Channel, options: WidthOptions = {}): ErrorDistribution {
  checkKeys(options, ["qubits"], "ErrorDistribution.twirl");
  const valid = readChannel(new DataNode(channel));
  const width = widthOf(valid, options);
  const parts = applyChannel(valid, [...Array(width).keys()]);
  const { probabilities } = twirlChannel(valid, parts[0].qubits.length);
  return composeChannels(
    parts.map(({ qubits }) => ({ probabilities, places: qubits })),
    width,
  );
}

/** Draws `count` times. Null is a draw without an error. The order of the keys makes no difference. */
function sample(
  distribution: ErrorDistribution,
  options: { readonly seed: number | string; readonly count?: number },
): (string | null)[] {
  checkKeys(options ?? {}, ["seed", "count"], "ErrorDistribution.sample");
  const random = seededRandom(options?.seed);
  const { count = 1 } = options;
  checkWhole(count, "count", 1, LIMITS.outcomes);
  const probabilities = byIndex(checked(distribution));
  const total = 1 - probabilities[0];
  const names = Array.from(probabilities, (_, index) => pauliLetters(index, channelWidth(distribution) ?? 1));
  return Array.from({ length: count }, () =>
    random.next() < total ? names[drawError(probabilities, total, random)] : null,
  );
}

/** One of the distributions, chosen with equal chances. This is their mean, and not their composition. */
function mixture(distributions: readonly ErrorDistribution[]): ErrorDistribution {
  if (!Array.isArray(distributions) || distributions.length === 0) {
    throw new InputError("there is nothing to mix; give a list of at least one distribution");
  }
  const sums: Record<string, number> = {};
  for (const [letters, p] of distributions.flatMap(errorsOf)) sums[letters] = (sums[letters] ?? 0) + p;
  return from(Object.fromEntries(Object.entries(sums).map(([letters, sum]) => [letters, sum / distributions.length])));
}

/** The same distribution with its keys sorted, the likeliest first unless `ascending`. */
function order(distribution: ErrorDistribution, options: { readonly ascending?: boolean } = {}): ErrorDistribution {
  checkKeys(options, ["ascending"], "ErrorDistribution.order");
  const entries = Object.entries(checked(distribution).probabilities);
  return from(Object.fromEntries(entries.sort(([, a], [, b]) => (options.ascending ? a - b : b - a))));
}

/** The diagonal matrix with f_P = Σ_E ±p_E, negative where E and P anticommute. Rows run II, IX, IY, IZ, XI, … */
function toTransferMatrix(distribution: ErrorDistribution, options: WidthOptions = {}): number[][] {
  checkKeys(options, ["qubits"], "ErrorDistribution.toTransferMatrix");
  const valid = checked(distribution);
  const qubits = widthOf(valid, options);
  const decays = [...toDecays(byIndex(twirl(valid, { qubits }), qubits))];
  return decays.map((decay, row) => decays.map((_, column) => (row === column ? 1 + decay : 0)));
}

function fromTransferMatrix(matrix: readonly (readonly number[])[], options: ScaleOptions = {}): ErrorDistribution {
  checkKeys(options, ["unphysical"], "ErrorDistribution.fromTransferMatrix");
  const { unphysical = "error" } = options;
  checkUnphysical(unphysical);
  const side = Array.isArray(matrix) ? matrix.length : 0;
  const width = Math.log2(side) / 2;
  if (!Number.isInteger(width) || width < 1 || matrix.some((row) => row?.length !== side)) {
    throw new InputError(`the transfer matrix has ${plural(side, "row")}; give a square one of side 4, 16, 64, …`);
  }
  checkChannelWidth(width);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const value = matrix[row][column];
      const refuse = (remedy: string): InputError =>
        new InputError(`entry [${row}][${column}] of the transfer matrix is ${value}; ${remedy}`);
      if (!Number.isFinite(value)) throw refuse("give a finite number");
      if (row !== column && Math.abs(value) > MATRIX_TOLERANCE) {
        throw refuse("a Pauli channel's matrix is diagonal, so set the other entries to 0 to twirl it");
      }
      if (row + column === 0 && Math.abs(value - 1) > MATRIX_TOLERANCE) throw refuse("make it 1, to keep the trace");
    }
  }
  const decays = Float64Array.from(matrix, (row, i) => (i === 0 ? 0 : row[i] - 1));
  const refusal = (problem: string): string => `the matrix is no true channel: ${problem}; correct it, ${OR_NEAREST}`;
  return fromDecays(decays, unphysical, refusal, 1);
}

/** The channel applied `factor` times: its transfer matrix to that power. The probabilities are not multiplied. */
function scale(distribution: ErrorDistribution, factor: number, options: ScaleOptions = {}): ErrorDistribution {
  checkKeys(options, ["unphysical"], "ErrorDistribution.scale");
  const { unphysical = "error" } = options;
  checkUnphysical(unphysical);
  checkFactor(factor);
  return raiseChannel(byIndex(checked(distribution)), factor, unphysical);
}

export const ErrorDistribution = {
  from,
  twirl,
  /** The chance of no error. */
  identityRate: (distribution: ErrorDistribution): number => 1 - errorRate(distribution),
  sample,
  mixture,
  order,
  toTransferMatrix,
  fromTransferMatrix,
  scale,
};
