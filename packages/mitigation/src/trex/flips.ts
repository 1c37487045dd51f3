import { checkShots, Distribution, deriveSeed, type Experiment, Random, type Shots, type Task } from "@mitflow/core";
import { type DistributionsPort, type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { splitLike } from "../shots/split-like.ts";
import { memoize } from "../technique/memoize.ts";
import { surround } from "../technique/surround.ts";
import { flippable } from "./flip-circuit.ts";

export type Device = Task<ExperimentsPort, DistributionsPort>;

const DEFAULT_INSTANCES = 32;
/** An exact result of up to this many patterns tries them all by default, and so has no random error. */
const EXACT_INSTANCES = 256;
/** A batch of many experiments, such as the instances of another technique, gets about this many circuits by default. */
const BATCH_CIRCUITS = 4096;
export const FEWEST_INSTANCES = 4;
/** With this many shots for each pattern, none is left without any. */
const SHOTS_FOR_EACH = 32;

/** Which bits each circuit flips. With `paired`, they are random masks, each followed by its complement. */
interface Pattern {
  readonly masks: readonly string[];
  readonly shots: readonly Shots[];
  readonly paired: boolean;
}

function drawPattern(width: number, bits: readonly number[], shots: Shots, most: number, random: Random): Pattern {
  const maskOf = (flips: readonly number[]): string => {
    const mask = Array<number>(width).fill(0);
    for (const [i, bit] of bits.entries()) mask[bit] = flips[i];
    return mask.join("");
  };
  const draw = (): number[] => bits.map(() => random.integer(2));
  const all = 2 ** bits.length;
  if (all === 1 || (all <= most && (shots === "exact" || shots >= SHOTS_FOR_EACH * all))) {
    const masks = Array.from({ length: all }, (_, k) => maskOf(bits.map((_, i) => (k >> i) & 1)));
    if (shots === "exact") return { masks, shots: masks.map(() => shots), paired: false };
    // Every shot draws a mask of its own, so together they are one run of a device whose readout is twirled.
    const [drawn, shares]: [string[], number[]] = [[], []];
    random.multinomial(shots, Array<number>(all).fill(1), (k, count) => {
      drawn.push(masks[k]);
      shares.push(count);
    });
    return { masks: drawn, shots: shares, paired: false };
  }
  if (shots !== "exact" && shots < FEWEST_INSTANCES) {
    return { masks: Array.from({ length: shots }, () => maskOf(draw())), shots: Array(shots).fill(1), paired: false };
  }
  // A mask and its complement cancel each qubit's asymmetry to first order.
  const pairs = Math.floor(Math.min(most, shots === "exact" ? most : shots) / 2);
  const masks = Array.from({ length: pairs }, draw).flatMap((flips) =>
    [flips, flips.map((flip) => 1 - flip)].map(maskOf),
  );
  return {
    masks,
    shots: masks.map((_, k) => (shots === "exact" ? shots : Math.floor((shots + k) / masks.length))),
    paired: true,
  };
}

function flipBack(result: Distribution, mask: string): Distribution {
  const flip = (outcome: string): string => {
    let flipped = "";
    for (let bit = 0; bit < mask.length; bit++) flipped += outcome[bit] === mask[bit] ? "0" : "1";
    return flipped;
  };
  const outcomes = result.outcomes.map(flip);
  const { counts: raw } = result;
  const counts = raw && Object.fromEntries(outcomes.map((outcome, i) => [outcome, raw[result.outcomes[i]]]));
  return { ...result, outcomes, ...(counts && { counts }) };
}

function poolPattern(results: readonly Distribution[], { masks, shots, paired }: Pattern): Distribution {
  const parts = results.map((result, k) => flipBack(result, masks[k]));
  if (!paired)
    return Distribution.merge(
      parts,
      shots.map((share) => (share === "exact" ? 1 : share)),
    );
  const pairs = parts.flatMap((part, k) => (k % 2 ? [] : [Distribution.merge([part, parts[k + 1]], [1, 1])]));
  // Named after its shots, so that nodes which share those share the draw too.
  return Distribution.average(pairs, { origin: deriveSeed(Object.keys(results[0].origins)[0], "flips") });
}

/** Runs each circuit with random X gates before its measurements, and flips those bits back. */
export function withFlips(device: Device, instances: number | undefined): MitRes {
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  const results = { distributions: distributionsPort };
  const planFor = memoize(flippable);
  return surround(device, {
    name: "flips",
    nodes: ["flip", "unflip"],
    ports: { experiments: experimentsPort, results, outputs: results },
    construct(experiments, context) {
      // Equal calibrations must draw equal masks, to be measured only once.
      const shared = experiments.every(({ auxiliary }) => auxiliary);
      const random = shared ? new Random(deriveSeed(context.run.seed, JSON.stringify(experiments))) : context.random;
      const fair = Math.floor(BATCH_CIRCUITS / experiments.length);
      const sampled = Math.max(FEWEST_INSTANCES, Math.min(DEFAULT_INSTANCES, fair));
      const made: Experiment[] = [];
      const patterns = experiments.map(withMeasurements).map((experiment) => {
        const { circuit, shots } = experiment;
        checkShots(shots);
        const plan = planFor(circuit);
        const exhaustive = shots === "exact" && 2 ** plan.bits.length <= EXACT_INSTANCES;
        const pattern = drawPattern(
          circuit.bits,
          plan.bits,
          shots,
          instances ?? (exhaustive ? EXACT_INSTANCES : sampled),
          random,
        );
        for (const [k, mask] of pattern.masks.entries())
          made.push({ ...experiment, circuit: plan.flipped(mask), shots: pattern.shots[k] });
        return pattern;
      });
      return { experiments: made, notes: patterns };
    },
    combine({ distributions }, patterns): DistributionsPort {
      const masks = patterns.map((pattern) => pattern.masks);
      return { distributions: splitLike(distributions, masks).map((own, i) => poolPattern(own, patterns[i])) };
    },
  });
}
