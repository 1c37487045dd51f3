import { checkKeys, checkWhole, linearize, pauliLetters, type Shots, Uncertain } from "@mitflow/core";
import type { MitEx } from "../mitex/contract.ts";
import { PathFinder } from "../regression/paths.ts";
import { deviceCircuit, makeTemplate } from "../regression/template.ts";
import {
  blocked,
  checkTraining,
  drowned,
  isDivisor,
  probePaths,
  type TrainingOptions,
  trainingShots,
} from "../regression/training.ts";
import { TRUSTED_SHOTS } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { assemble, readImages, warnOfTerms } from "../technique/assemble.ts";
import { framePaulis, withInsertions } from "../technique/device-gates.ts";
import { type DiagonalTerm, diagonalGroups, toExperiments, weightOf } from "../technique/diagonal-groups.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { findVariants, weightSolver } from "./variants.ts";

export interface LearnedPecOptions extends TrainingOptions {
  /** The most Clifford training circuits for each term. 16 by default, or fewer if the shots are few. */
  readonly circuits?: number;
}

const DEFAULT_CIRCUITS = 16;
const MOST_VARIANTS = 64;
/** The variants' weights are small, but not known when the shots are shared out. They get this part of them. */
const VARIANT_SHARE = 0.25;
/** Over the shots of a training circuit, this is the penalty that keeps their noise from growing large weights. */
const RIDGE = 100;

const countOf = (shots: Shots): number => (shots === "exact" ? Number.POSITIVE_INFINITY : shots);

/** 1/f, less the bias that the noise of f would give it. */
function reciprocal(survival: Uncertain): Uncertain {
  const [f, variance] = [survival.value, Uncertain.stderr(survival) ** 2];
  const size = Math.max(f * f + variance, 1e-12);
  return linearize(f / size, [survival], [(variance - f * f) / size ** 2]);
}

/** Σ q·noisy over the variants, with the weights q = solver·(1/survivals). */
function cancel(
  noisy: readonly Uncertain[],
  survivals: readonly Uncertain[],
  solver: readonly (readonly number[])[],
): { readonly value: Uncertain; readonly weights: number[] } {
  const factors = survivals.map(reciprocal);
  const weights = solver.map((row) => row.reduce((sum, entry, t) => sum + entry * factors[t].value, 0));
  const slopes = factors.map((_, t) => solver.reduce((sum, row, v) => sum + row[t] * noisy[v].value, 0));
  const value = weights.reduce((sum, weight, v) => sum + weight * noisy[v].value, 0);
  return { value: linearize(value, [...noisy, ...factors], [...weights, ...slopes]), weights };
}

/**
 * Error cancellation without a model: adds up copies of the circuit that each have one Pauli error, with the weights
 * that best restore Clifford training circuits. Strikis, Qin, Chen, Benjamin and Li, PRX Quantum 2, 040330 (2021).
 */
export function learnedPec(inner: MitEx, options: LearnedPecOptions = {}): MitEx {
  checkKeys(options, ["shots", "circuits"], "learned-pec");
  checkTraining(options);
  const { shots, circuits } = options;
  if (circuits !== undefined) checkWhole(circuits, "circuits", 1, 256);
  const traits = { name: "learned-pec", injects: true, changesState: true, removesGateNoise: true };
  const { grouping, backend } = checkStack(traits, inner, "MitEx");

  return aroundMitEx(inner, {
    traits,
    nodes: ["train", "sum"],
    async construct(experiment, { warn }) {
      const groups = diagonalGroups(experiment, { grouping, backend });
      const budget = trainingShots(experiment.shots, shots);
      const perTerm = countOf(budget) / groups.reduce((sum, { terms }) => sum + terms.length, 0);
      const mostPaths = circuits ?? Math.max(1, Math.min(DEFAULT_CIRCUITS, Math.floor(perTerm / TRUSTED_SHOTS)));
      const affordable = (VARIANT_SHARE * countOf(experiment.shots)) / (TRUSTED_SHOTS * groups.length);
      const plans = groups.map(async ({ circuit: original, terms }) => {
        const template = makeTemplate(original, backend?.noise);
        const finder = new PathFinder(template);
        const paths = terms.map(({ qubits }) => finder.largest(qubits, mostPaths));
        const variants = findVariants(template, paths, Math.min(MOST_VARIANTS, Math.floor(affordable)));
        let next = 0n;
        const solvers = paths.map((own) => {
          const signs = own.map(() => next++).map((t) => variants.map(({ flips }) => ((flips >> t) & 1n ? -1 : 1)));
          return own.length ? weightSolver(signs, (RIDGE * own.length) / perTerm) : [];
        });
        const circuit = deviceCircuit(
          template,
          template.angles.map(({ value }) => value),
        );
        const weight = weightOf(terms);
        const copies = variants.map(({ position, qubits, error }) => ({
          circuit: withInsertions(circuit, [[position + 1, framePaulis(pauliLetters(error, qubits.length), qubits)]]),
          terms,
          weight: (weight * VARIANT_SHARE) / variants.length,
        }));
        const runs = [{ circuit, terms, weight: copies.length ? weight * (1 - VARIANT_SHARE) : weight }, ...copies];
        return { terms, runs, solvers: await Promise.all(solvers), ...probePaths(template, terms, paths) };
      });
      const planned = await Promise.all(plans);
      const lost = planned.flatMap(({ terms, probes }) => terms.filter((_, k) => probes[k].length === 0));
      warnOfTerms(warn, lost, blocked);
      const [runs, training] = [planned.flatMap((plan) => plan.runs), planned.flatMap((plan) => plan.requests)];
      const parts = planned.map(({ terms, solvers, probes }) => ({ terms, solvers, probes }));
      const sizes = [...planned.map((plan) => plan.runs), ...planned.map((plan) => plan.requests)].map(
        ({ length }) => ({ length }),
      );
      return {
        experiments: [
          ...toExperiments(experiment, runs, experiment.shots, "learned-pec circuit"),
          ...toExperiments(experiment, training, budget, "training circuit"),
        ],
        note: { operator: experiment.operator, parts, sizes, circuits: training.length },
      };
    },
    combine(results, { operator, parts, sizes, circuits: trained }, { warn }) {
      const batches = splitLike(results, sizes);
      const quasiProbabilities: Record<string, number[]> = {};
      const faint: DiagonalTerm[] = [];
      const groups = parts.map(({ terms, solvers, probes }, g) => {
        const [runs, training] = [g, parts.length + g].map((i) => batches[i].map((each) => readImages(each, terms)));
        const images = terms.map(({ pauli }, k): Uncertain => {
          const noisy = runs.map((row) => row[k]);
          if (probes[k].length === 0) return noisy[0];
          const survivals = probes[k].map(({ circuit, sign }) => Uncertain.sum([training[circuit][k]], [sign]));
          const even = survivals.map(() => 1 / survivals.length);
          if (!isDivisor(Uncertain.sum(survivals, even))) {
            faint.push(terms[k]);
            return noisy[0];
          }
          const { value, weights } = cancel(noisy, survivals, solvers[k]);
          quasiProbabilities[pauli] = weights;
          return value;
        });
        return { terms, images };
      });
      warnOfTerms(warn, faint, drowned);
      return assemble(operator, groups, results, { stage: "learned-pec", circuits: trained, quasiProbabilities });
    },
  });
}
