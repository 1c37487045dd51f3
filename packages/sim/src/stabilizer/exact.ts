import type { PreparedChannel } from "../program/prepared-channel.ts";
import type { Part } from "../program/program.ts";
import { misreadExactly } from "../results/exact.ts";
import { Histogram, wordsFor } from "../results/histogram.ts";
import { CharacteristicFunction, type Spectrum, spectrumOf } from "./characteristic.ts";
import { chancesByRows } from "./error-tables.ts";
import { fillReference } from "./kernels.ts";
import { Span, xorInto } from "./span.ts";
import { OPCODES, type Tape } from "./tape.ts";

/** A channel as its likeliest error times a random product of generators. Errors are masks of the rows they flip. */
interface Source {
  readonly likeliest: number;
  readonly generators: readonly number[];
  readonly spectrum: Spectrum;
}

/** The Z that a fresh or a measured qubit gets half of the time. */
const COIN: Source = { likeliest: 0, generators: [1], spectrum: spectrumOf(Float64Array.of(0.5, 0.5)) };

function sourceOf(channel: PreparedChannel): Source {
  const chances = chancesByRows(channel);
  const likeliest = chances.indexOf(Math.max(...chances));
  const span = new Span();
  const spanned = new Float64Array(chances.length);
  chances.forEach((chance, error) => {
    if (chance > 0) spanned[span.coordinates(Uint32Array.of(error ^ likeliest))] = chance;
  });
  const generators = span.basis.map(([error]) => error);
  return { likeliest, generators, spectrum: spectrumOf(spanned.subarray(0, 2 ** generators.length)) };
}

function instructionStarts({ words }: Tape): number[] {
  const starts: number[] = [];
  for (let at = 0; at < words.length; at += words[at] >> 3) starts.push(at);
  return starts;
}

/** Walks the tape backward, keeping for each row the recorded bits that flipping it at that point would flip. */
function traceErrors(tape: Tape, { qubits, bits }: Part, starts: readonly number[]) {
  const { words } = tape;
  const blank = (): Uint32Array => new Uint32Array(wordsFor(bits.length));
  const effects = Array.from({ length: 2 * qubits }, blank);
  const sources = new Map([...tape.tables.channels].map(([table, channel]) => [table, sourceOf(channel)]));
  const [span, flips, offset, effect] = [new Span(), new CharacteristicFunction(), blank(), blank()];
  const addEffect = (target: Uint32Array, error: number, rows: ArrayLike<number>, first: number): Uint32Array => {
    for (let j = 0; error >> j; j++) if ((error >> j) & 1) xorInto(target, effects[rows[first + j]]);
    return target;
  };
  const addSource = ({ likeliest, generators, spectrum }: Source, rows: ArrayLike<number>, first: number): void => {
    addEffect(offset, likeliest, rows, first);
    const coordinates = generators.map((error) => span.coordinates(addEffect(effect, error, rows, first)));
    if (coordinates.some(Boolean)) flips.add(spectrum, coordinates);
  };
  for (const at of starts.toReversed()) {
    const opcode = words[at] & 7;
    if (opcode === OPCODES.multiply) xorInto(effects[words[at + 2]], effects[words[at + 1]]);
    else if (opcode === OPCODES.noise) addSource(sources.get(words[at + 1]) as Source, words, at + 3);
    else if (opcode !== OPCODES.turn) {
      addSource(COIN, words, at + 2);
      effects[words[at + 2]].fill(0);
      if (opcode === OPCODES.reset) effects[words[at + 1]].fill(0);
      const bit = words[at + 3] - 2 * qubits;
      if (bit >= 0) effects[words[at + 1]][bit >> 5] ^= 1 << bit;
    }
  }
  for (let qubit = 0; qubit < qubits; qubit++) addSource(COIN, [2 * qubit + 1], 0);
  return { offset, basis: span.basis, flips };
}

/** For a part without conditions, in which each bit is written once: the reference outcome, plus what errors flip. */
export function exactProbabilities(tape: Tape, part: Part, onProgress: (fraction: number) => void): Histogram {
  const starts = instructionStarts(tape);
  const { offset: key, basis, flips } = traceErrors(tape, part, starts);
  onProgress(0.5);
  fillReference(tape, part.qubits);
  for (const at of starts) {
    const opcode = tape.words[at] & 7;
    const bit = opcode === OPCODES.measure || opcode === OPCODES.final ? tape.words[at + 3] - 2 * part.qubits : -1;
    if (bit >= 0) key[bit >> 5] ^= tape.words[at + 4] << bit;
  }

  const histogram = new Histogram(part.bits.length);
  const chances = flips.probabilities();
  // In the order of a Gray code, each outcome is one string of the basis away from the last.
  for (let k = 0; k < chances.length; k++) {
    if (k > 0) xorInto(key, basis[31 - Math.clz32(k & -k)]);
    if (chances[k ^ (k >> 1)] > 0) histogram.add(key, 0, chances[k ^ (k >> 1)]);
  }
  // Nothing tests the bits of earlier measurements, so they can be misread last.
  const early = part.steps.flatMap((step) =>
    step.kind === "measure" && step.bit !== undefined
      ? { qubit: step.qubits[0], bit: step.bit, readout: step.readout }
      : [],
  );
  misreadExactly(histogram, { ...part, finals: early });
  onProgress(1);
  return histogram;
}
