import {
  checkKeys,
  checkNoiseModel,
  checkWhole,
  deriveSeed,
  InputError,
  NoiseModel,
  type Operator,
  PauliErrorSampler,
  pauliLetters,
  Uncertain,
} from "@mitflow/core";
import type { MitEx } from "../mitex/contract.ts";
import type { Estimate } from "../mitex/estimate.ts";
import { splitLike } from "../shots/split-like.ts";
import { assemble, type GroupValues, readImages } from "../technique/assemble.ts";
import {
  type DiagonalGroup,
  type DiagonalTerm,
  diagonalGroups,
  toExperiments,
  weightOf,
} from "../technique/diagonal-groups.ts";
import { scatterOf } from "../technique/scatter.ts";
import { checkStack, type Stack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { allowance, checkOverhead } from "./budget.ts";
import { type Effects, findEffects } from "./effects.ts";
import { ErrorPatterns, type Expansion, type Inverse, mergeErrors, wholeExpansion } from "./expansion.ts";
import { checkPauliNoise, invertChannel, oneNorm } from "./inverse.ts";

export interface PecOptions {
  /** The noise to cancel. By default the backend's own model. */
  readonly noise?: NoiseModel;
  /** About how many circuits may share the shots. By default 500, or fewer if the shots are few. */
  readonly circuits?: number;
  /** The largest sampling overhead to accept. By default, whatever leaves the error smaller than the terms. */
  readonly maxOverhead?: number;
}

interface Analysis {
  readonly effects: Effects;
  readonly inverses: readonly Inverse[];
  /** The product of the one-norms of all the channels' inverses. */
  readonly norm: number;
}

type Representation = { readonly qubits: readonly number[]; readonly quasiProbabilities: Record<string, number> };

/** Gives the function that finds what undoes a group's noise. It lists each different inverse in `found`. */
function analyser(
  model: NoiseModel,
  { techniques, backend }: Stack,
): (group: DiagonalGroup, found: Map<string, Representation>, warn: (message: string) => void) => Analysis {
  const frames = techniques.find(({ twirls }) => twirls)?.twirls;
  const pauliModel = frames ? NoiseModel.twirl(model) : model;
  const corrected = techniques.some(({ invertsReadout }) => invertsReadout);
  const flipsCommute = corrected || (backend?.noise ?? model).readout.every(({ p0, p1 }) => p0 === p1);
  return ({ circuit, measured, terms }, found, warn) => {
    const read = measured.operations.slice(circuit.operations.length).map(({ qubits }) => qubits[0]);
    // A readout calibration takes in the noise of the final measurements, which must not be removed twice.
    const noisy = corrected ? circuit : measured;
    checkPauliNoise(noisy, model, frames, warn);
    const { operations, sites } = new PauliErrorSampler(noisy, pauliModel);
    const device = { ...circuit, operations: corrected ? operations : operations.slice(0, -read.length) };
    const effects = findEffects({ circuit: device, read, sites, terms, flipsCommute });
    const known = new Map<Float64Array, Float64Array>();
    let norm = 1;
    const inverses = sites.flatMap(({ probabilities, qubits }, site) => {
      if (!effects.generators[site].some(Boolean)) return [];
      let quasi = known.get(probabilities);
      if (!quasi) {
        quasi = invertChannel(probabilities, qubits);
        known.set(probabilities, quasi);
        const entries = [...quasi].flatMap((weight, i) => (weight ? [[pauliLetters(i, qubits.length), weight]] : []));
        found.set(`${qubits} ${quasi}`, { qubits, quasiProbabilities: Object.fromEntries(entries) });
      }
      norm *= oneNorm(quasi);
      return [mergeErrors(effects.generators[site], quasi)];
    });
    return { effects, inverses, norm };
  };
}

interface Part extends Pick<Expansion, "weights" | "draws"> {
  readonly terms: readonly DiagonalTerm[];
}

function sumVariants({ terms, weights, draws }: Part, results: readonly Estimate[], origin: string): GroupValues {
  const rows = results.map((result) => readImages(result, terms));
  const images = terms.map((_, k) =>
    Uncertain.sum(
      rows.map((row) => row[k]),
      weights.map((row) => row[k]),
    ),
  );
  if (draws.length === 0) return { terms, images };
  const totals = draws.map(({ variant, factors, count }) => {
    const coefficients = terms.map(({ coefficient, sign }, k) => coefficient * sign * factors[k]);
    return { input: Uncertain.sum(rows[variant], coefficients), factor: 1, count };
  });
  const ofTerm = (k: number): Uncertain =>
    scatterOf(
      draws.map(({ variant, factors, count }) => ({ input: rows[variant][k], factor: factors[k], count })),
      origin,
    );
  return { terms, images, scatter: { total: scatterOf(totals, origin), images: terms.map((_, k) => ofTerm(k)) } };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const drawCount = ({ draws }: Part): number => sum(draws.map(({ count }) => count));

/**
 * Probabilistic error cancellation: writes the inverse of each Pauli channel as a signed sum of Pauli errors, and adds
 * up circuits that have them. Temme, Bravyi and Gambetta, Phys. Rev. Lett. 119, 180509 (2017).
 */
export function pec(inner: MitEx, options: PecOptions = {}): MitEx {
  checkKeys(options, ["noise", "circuits", "maxOverhead"], "pec");
  const { noise, circuits, maxOverhead } = options;
  if (noise !== undefined) checkNoiseModel(noise);
  if (circuits !== undefined) checkWhole(circuits, "circuits", 8, 100_000);
  if (maxOverhead !== undefined && !(typeof maxOverhead === "number" && maxOverhead >= 1)) {
    throw new InputError(`"maxOverhead" is ${maxOverhead}, but must be a number, at least 1`);
  }
  const traits = { name: "pec", injects: true, removesGateNoise: true, trustsModel: true };
  const stack = checkStack(traits, inner, "MitEx");
  const model = noise ?? stack.backend?.noise;
  const analyse = analyser(model ?? NoiseModel.create({ validate: false }), stack);

  return aroundMitEx<{ operator: Operator; parts: Part[]; report: object }>(inner, {
    traits,
    nodes: ["expand", "sum"],
    construct(experiment, { random, warn }) {
      if (!model) warn('the backend has no noise model, so pec cancels nothing; give it "noise", or use learned-pec');
      const { shots, operator } = experiment;
      const groups = diagonalGroups(experiment, stack);
      const size = sum(groups.map(({ terms }) => weightOf(terms)));
      const found = new Map<string, Representation>();
      const expanded = groups.map((group) => {
        const { terms } = group;
        const { effects, inverses, norm } = analyse(group, found, warn);
        const patterns = new ErrorPatterns(inverses);
        const { whole, drawn } = allowance(shots, circuits, weightOf(terms) / size, patterns.errorChance);
        const expansion = wholeExpansion(inverses, terms.length, whole) ?? patterns.expand(terms.length, drawn, random);
        return { ...expansion, terms, effects, norm };
      });
      const parts = expanded.map(({ terms, weights, draws }) => ({ terms, weights, draws }));
      const spread = sum(parts.flatMap(({ terms, weights }) => weights.map((row) => weightOf(terms, row))));
      const overhead = size ? (spread / size) ** 2 : 1;
      const drawn = parts.filter(({ draws }) => draws.length > 0);
      const drawVariance = sum(
        drawn.map((part) => (weightOf(part.terms, part.draws[0].factors) / size) ** 2 / drawCount(part)),
      );
      checkOverhead({ overhead, drawVariance }, shots, maxOverhead, warn);
      if (shots === "exact" && drawn.length) {
        warn(
          'the exact limit of pec takes too many circuits, so some were drawn at random, and the standard error covers that; raise "circuits" to lessen it',
        );
      }
      const requests = expanded.flatMap(({ terms, effects, changes, weights }) =>
        changes.map((change, v) => ({
          circuit: effects.circuitWith(change),
          terms,
          weight: weightOf(terms, weights[v]),
        })),
      );
      const report = {
        oneNorm: expanded.reduce((most, { norm }) => Math.max(most, norm), 1),
        overhead,
        circuits: requests.length,
        draws: sum(drawn.map(drawCount)),
        inverses: [...found.values()],
      };
      return {
        experiments: toExperiments(experiment, requests, shots, "pec circuit"),
        note: { operator, parts, report },
      };
    },
    combine(results, { operator, parts, report }, { origin }) {
      const own = splitLike(
        results,
        parts.map(({ weights }) => weights),
      );
      const groups = parts.map((part, g) => sumVariants(part, own[g], deriveSeed(origin, g)));
      return assemble(operator, groups, results, { stage: "pec", ...report });
    },
  });
}
