import { checkKeys, checkWhole, Uncertain } from "@mitflow/core";
import type { MitEx } from "../mitex/contract.ts";
import { TRUSTED_SHOTS } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { assemble, type GroupValues, readImages, warnOfTerms } from "../technique/assemble.ts";
import {
  boundState,
  type DiagonalTerm,
  diagonalGroups,
  toExperiments,
  weightOf,
} from "../technique/diagonal-groups.ts";
import { type IdealOptions, idealBackend, UNMEASURED } from "../technique/ideal.ts";
import { scatterOf } from "../technique/scatter.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { fitTerm, isDistant, type TermFit } from "./cdr-fit.ts";
import { train } from "./cdr-training.ts";
import { deviceCircuit, makeTemplate, QUARTER } from "./template.ts";
import { checkTraining, type TrainingOptions, trainingShots } from "./training.ts";

export interface CdrOptions extends TrainingOptions, IdealOptions {
  /** How many training circuits to draw. 16 by default, or fewer if the shots are few. */
  readonly circuits?: number;
  /** How many angles each keeps as they are. By default half of them, up to 10, and none beyond 24 qubits. */
  readonly nonCliffords?: number;
}

const DEFAULT_CIRCUITS = 16;
const MOST_NON_CLIFFORDS = 1_000_000;
const FEWEST_CIRCUITS = 4;

/** The simulator gives 0 and ±1 only up to rounding. */
const rounded = (value: number): number =>
  Math.abs(value - Math.round(value)) < 1e-12 ? Math.round(value) + 0 : value;

type Fitted = TermFit & { readonly term: DiagonalTerm; readonly distant: boolean };

/** All the terms share their training circuits, so the choice of those moves them together. */
function scatterOfFits(fits: readonly Fitted[], counts: readonly number[], origin: string): GroupValues["scatter"] {
  const scatter = (pulls: readonly Uncertain[]): Uncertain =>
    scatterOf(
      pulls.map((input, i) => ({ input, factor: 1, count: counts[i] })),
      origin,
    );
  const coefficients = fits.map(({ term }) => term.coefficient * term.sign);
  const totals = counts.map((_, i) =>
    Uncertain.sum(
      fits.map(({ pulls }) => pulls[i]),
      coefficients,
    ),
  );
  return { total: scatter(totals), images: fits.map(({ pulls }) => scatter(pulls)) };
}

function warnOfFits(fits: readonly Fitted[], warn: (message: string) => void): void {
  const where = (holds: (fit: Fitted) => boolean): DiagonalTerm[] => fits.filter(holds).map(({ term }) => term);
  const remedy = 'raise "circuits", "nonCliffords" or the training shots';
  warnOfTerms(
    warn,
    where(({ fit }) => fit === "ratio"),
    (names) => `the training data of ${names} are too flat for a line, so cdr only rescales those terms; ${remedy}`,
  );
  warnOfTerms(
    warn,
    where(({ fit }) => fit === "none"),
    (names) => `the training data of ${names} are flat and near 0, so those terms keep their noise; ${remedy}`,
  );
  warnOfTerms(
    warn,
    where(({ fit, distant }) => distant && fit !== "none"),
    (names) =>
      `the training data of ${names} are distant from the circuit's own values, so the fit may not hold there; ${remedy}`,
  );
}

/**
 * Clifford data regression: fits, for each term, a line from noisy to noiseless values on near-Clifford copies of the
 * circuit. Czarnik, Arrasmith, Coles and Cincio, Quantum 5, 592 (2021).
 */
export function cdr(inner: MitEx, options: CdrOptions = {}): MitEx {
  checkKeys(options, ["shots", "circuits", "nonCliffords", "ideal"], "cdr");
  checkTraining(options);
  const { shots, circuits, nonCliffords } = options;
  if (circuits !== undefined) checkWhole(circuits, "circuits", FEWEST_CIRCUITS, 10_000);
  if (nonCliffords !== undefined) checkWhole(nonCliffords, "nonCliffords", 0, MOST_NON_CLIFFORDS);
  const traits = { name: "cdr", changesState: true, removesGateNoise: true };
  const stack = checkStack(traits, inner, "MitEx");
  const ideal = idealBackend("cdr", options, stack);

  return aroundMitEx(inner, {
    traits,
    nodes: ["train", "regress"],
    async construct(experiment, context) {
      const groups = diagonalGroups(experiment, stack);
      const state = boundState(experiment);
      const template = makeTemplate(state, stack.backend?.noise);
      const budget = trainingShots(experiment.shots, shots);
      const affordable = budget === "exact" ? DEFAULT_CIRCUITS : Math.floor(budget / (TRUSTED_SHOTS * groups.length));
      const count = circuits ?? Math.max(FEWEST_CIRCUITS, Math.min(DEFAULT_CIRCUITS, affordable));
      const training = await train(template, experiment, { ideal, count, nonCliffords }, context);
      const idealsOf = ({ pauli, sign }: DiagonalTerm): number[] =>
        (training.ideals.get(pauli) ?? []).map((v) => sign * v);

      // A value is a·cos + b·sin + c in each angle, so one that is equal at all quarter turns is equal everywhere.
      const spans = training.isWhole && template.angles.every(({ step }) => step === QUARTER);
      const isKnown = (term: DiagonalTerm): boolean =>
        spans && idealsOf(term).every((value, _, [first]) => Math.abs(value - first) < 1e-9);
      const constant = groups.flatMap(({ terms }) => terms.filter(isKnown));
      const known = { terms: constant, images: constant.map((term) => Uncertain.exact(rounded(idealsOf(term)[0]))) };
      warnOfTerms(
        context.warn,
        constant,
        (names) =>
          `the training data of ${names} are flat, since no angle of the circuit changes them, so cdr gives their ` +
          `noiseless values, which say ${UNMEASURED}`,
      );

      const open = groups.flatMap(({ circuit, terms: all }) => {
        const terms = all.filter((term) => !isKnown(term));
        const basisChange = circuit.operations.slice(state.operations.length);
        return terms.length ? [{ circuit, terms, weight: weightOf(terms), basisChange }] : [];
      });
      const states = training.circuits.map(({ angles }) => deviceCircuit(template, angles));
      const counts = training.circuits.map((each) => each.count);
      const requests = open.flatMap(({ terms, weight, basisChange }) =>
        states.map((each, i) => {
          const circuit = { ...each, operations: each.operations.concat(basisChange) };
          return { circuit, terms, weight: weight * counts[i] };
        }),
      );
      const parts = open.map(({ terms }) => ({ terms, ideals: terms.map(idealsOf), length: counts.length }));
      return {
        experiments: [
          ...toExperiments(experiment, open, experiment.shots, "measurement circuit"),
          ...toExperiments(experiment, requests, budget, "training circuit"),
        ],
        note: { operator: experiment.operator, parts, known, counts, isWhole: training.isWhole },
      };
    },
    combine(results, { operator, parts, known, counts, isWhole }, { warn, origin }) {
      const training = splitLike(results.slice(parts.length), parts);
      const fits = parts.flatMap(({ terms, ideals }, g) => {
        const rows = training[g].map((result) => readImages(result, terms));
        return readImages(results[g], terms).map((target, k) => {
          const points = rows.map((row, i) => ({ noisy: row[k], ideal: ideals[k][i], count: counts[i] }));
          return { ...fitTerm(points, target), term: terms[k], distant: isDistant(points, target) };
        });
      });
      warnOfFits(fits, warn);
      const fitted = {
        terms: fits.map(({ term }) => term),
        images: fits.map(({ value }) => value),
        scatter: isWhole ? undefined : scatterOfFits(fits, counts, origin),
      };
      const constants = known.terms.map((term, k) => ({
        term,
        fit: "constant",
        slope: 0,
        intercept: known.images[k].value,
      }));
      const lines = [...fits, ...constants].map(({ term, fit, slope, intercept }) => [
        term.pauli,
        { fit, slope, intercept: term.sign * intercept + 0 },
      ]);
      const detail = { stage: "cdr", circuits: counts.length, fits: Object.fromEntries(lines) };
      return assemble(operator, [fitted, known], results, detail);
    },
  });
}
