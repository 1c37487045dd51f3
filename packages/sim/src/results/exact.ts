import { LIMITS, type Random } from "@mitflow/core";
import { misreadChance, type Part, type Program } from "../program/program.ts";
import { Histogram } from "./histogram.ts";
import { tooManyOutcomes } from "./recorder.ts";

/** Applies the readout errors of the part's final measurements in place: to probabilities or, with `random`, to counts. */
export function misreadExactly(histogram: Histogram, { finals }: Part, random?: Random): void {
  const { words } = histogram;
  const key = new Uint32Array(words);
  for (const { bit, readout } of finals) {
    if (!readout) continue;
    const moved = histogram.weights.slice(0, histogram.size);
    for (let i = 0; i < moved.length; i++) {
      const chance = misreadChance(readout, (histogram.keys[i * words + (bit >> 5)] >>> bit) & 1);
      moved[i] = random ? random.binomial(moved[i], chance) : moved[i] * chance;
      histogram.weights[i] -= moved[i];
    }
    for (let i = 0; i < moved.length; i++) {
      if (moved[i] === 0) continue;
      for (let w = 0; w < words; w++) key[w] = histogram.keys[i * words + w];
      key[bit >> 5] ^= 1 << bit;
      histogram.add(key, 0, moved[i]);
    }
    if (!random && histogram.size > LIMITS.outcomes) throw tooManyOutcomes();
  }
}

/** Flips, in the key at `to`, the circuit's bits that are set in entry `entry` of a part's histogram. */
export function flipPartBits(target: Uint32Array, to: number, part: Part, histogram: Histogram, entry: number): void {
  for (let w = 0; w < histogram.words; w++) {
    for (let left = histogram.keys[entry * histogram.words + w]; left; left &= left - 1) {
      const bit = part.bits[32 * w + 31 - Math.clz32(left & -left)];
      target[to + (bit >> 5)] ^= 1 << bit;
    }
  }
}

/** Whether the program is one part whose bits are the circuit's own. */
export const isWhole = ({ bits, parts }: Program): boolean => parts.length === 1 && parts[0].bits.length === bits;

export const jointSize = (histograms: readonly Histogram[]): number =>
  histograms.reduce((product, { size }) => product * size, 1);

/** The joint distribution of independent parts. */
export function multiplyParts(program: Program, histograms: readonly Histogram[]): Histogram {
  if (isWhole(program)) return histograms[0];
  if (jointSize(histograms) > LIMITS.outcomes) throw tooManyOutcomes();
  const joint = new Histogram(program.bits);
  const key = new Uint32Array(joint.words);
  const varying: number[] = [];
  histograms.forEach((histogram, k) => {
    if (histogram.size === 1) flipPartBits(key, 0, program.parts[k], histogram, 0);
    else varying.push(k);
  });
  const visit = (depth: number, weight: number): void => {
    if (depth === varying.length) {
      joint.add(key, 0, weight);
      return;
    }
    const [part, histogram] = [program.parts[varying[depth]], histograms[varying[depth]]];
    for (let entry = 0; entry < histogram.size; entry++) {
      flipPartBits(key, 0, part, histogram, entry);
      visit(depth + 1, weight * histogram.weights[entry]);
      flipPartBits(key, 0, part, histogram, entry);
    }
  };
  visit(0, 1);
  return joint;
}

export function drawShots(probabilities: Histogram, shots: number, random: Random): Histogram {
  const { bits, size, words, keys, weights } = probabilities;
  const counts = new Histogram(bits);
  random.multinomial(shots, weights.subarray(0, size), (entry, count) => counts.add(keys, entry * words, count));
  return counts;
}
