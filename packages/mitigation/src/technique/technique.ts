import {
  type Circuit,
  checkKeys,
  checkShots,
  type Distribution,
  deriveSeed,
  type Experiment,
  InputError,
  type Port,
  removeFinalMeasurements,
  type TaskContext,
  type TaskGraph,
} from "@mitflow/core";
import { type MitEx, mitExPorts, type ObservableExperiment } from "../mitex/contract.ts";
import type { Estimate } from "../mitex/estimate.ts";
import { type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { splitLike } from "../shots/split-like.ts";
import { compileBeforeMitEx, compileBeforeMitRes } from "./compile-first.ts";
import { memoize } from "./memoize.ts";
import { checkStack, type Traits } from "./stack.ts";
import { surround } from "./surround.ts";
import { widthCheck } from "./whole-distributions.ts";

/** What a technique makes of one experiment. */
export interface Construction<Job, Note> {
  readonly experiments: readonly Job[];
  /** Plain data for `combine`. */
  readonly note: Note;
}

/** The context of the node, and a name for this experiment's own random draw. */
export type CombineContext = Pick<TaskContext, "warn"> & { readonly origin: string };

/** The two steps of a technique around its inner graph, each for one experiment. */
export interface Technique<Job, Result, Note> {
  readonly name: string;
  construct(experiment: Job, context: TaskContext): Construction<Job, Note> | Promise<Construction<Job, Note>>;
  /** `results` are those of the constructed experiments, in order. */
  combine(results: readonly Result[], note: Note, context: CombineContext): Result;
}

/** Our own techniques also declare their traits, and name their nodes. */
export interface OwnTechnique<Job, Result, Note> extends Omit<Technique<Job, Result, Note>, "name"> {
  readonly traits: Traits;
  readonly nodes?: readonly [construct: string, combine: string];
}

interface Kind<Job, Result, Output extends string> {
  readonly experiments: Port<readonly Job[]>;
  readonly results: readonly [name: Output, port: Port<readonly Result[]>];
  prepare(experiment: Job): Job;
  /** For each experiment that is constructed. */
  check?(experiment: Job): void;
}

function aroundEach<Job extends Experiment, Result, Note, Output extends string>(
  inner: TaskGraph<{ readonly experiments: readonly Job[] }, Record<Output, readonly Result[]>>,
  { traits, nodes = ["construct", "combine"], construct, combine }: OwnTechnique<Job, Result, Note>,
  { experiments, results: [output, port], prepare, check }: Kind<Job, Result, Output>,
): typeof inner {
  const named = <Value>(value: Value) => ({ [output]: value }) as Record<Output, Value>;
  return surround(inner, {
    name: traits.name,
    traits,
    nodes,
    ports: { experiments, results: named(port), outputs: named(port) },
    async construct(given, context) {
      const made: Construction<Job, Note>[] = [];
      for (const experiment of given) {
        checkShots(experiment.shots);
        made.push(await construct(prepare(experiment), context));
        if (!Array.isArray(made.at(-1)?.experiments)) {
          throw new InputError(
            `the construct step of ${traits.name} gave no experiments; return { experiments, note }`,
          );
        }
      }
      const all = made.flatMap((each) => each.experiments);
      if (check) for (const experiment of all) if (!experiment.auxiliary) check(experiment);
      return { experiments: all, notes: made.map(({ experiments: { length }, note }) => ({ length, note })) };
    },
    combine(results, notes, { warn, seed }) {
      const groups = splitLike(results[output], notes);
      return named<readonly Result[]>(
        groups.map((own, i) => combine(own, notes[i].note, { warn, origin: deriveSeed(seed, i) })),
      );
    },
  });
}

/** `construct` gets circuits that have measurements. */
export function aroundMitRes<Note>(inner: MitRes, technique: OwnTechnique<Experiment, Distribution, Note>): MitRes {
  const stack = checkStack(technique.traits, inner, "MitRes");
  const { experiments, distributions } = mitResPorts;
  const { name, discards } = technique.traits;
  const graph = aroundEach(inner, technique, {
    check: discards
      ? widthCheck(stack, `${name} needs them all, so measure fewer bits, or use the readout method "sparse"`)
      : undefined,
    experiments,
    results: ["distributions", distributions],
    prepare: withMeasurements,
  });
  return compileBeforeMitRes(graph);
}

/** `construct` gets circuits without final measurements, other than those that `inner` post-selects on. */
export function aroundMitEx<Note>(inner: MitEx, technique: OwnTechnique<ObservableExperiment, Estimate, Note>): MitEx {
  const { keptBits } = checkStack(technique.traits, inner, "MitEx");
  const stateOf = memoize((circuit: Circuit) => removeFinalMeasurements(circuit, keptBits));
  const prepare = (experiment: ObservableExperiment): ObservableExperiment => ({
    ...experiment,
    circuit: stateOf(experiment.circuit),
  });
  const { observableExperiments: experiments, estimates } = mitExPorts;
  const graph = aroundEach(inner, technique, { experiments, results: ["estimates", estimates], prepare });
  return compileBeforeMitEx(graph);
}

function fromUser<Job, Result, Note>(technique: Technique<Job, Result, Note>): OwnTechnique<Job, Result, Note> {
  checkKeys(technique ?? {}, ["name", "construct", "combine"], "a technique");
  const { name, construct, combine } = technique ?? {};
  if (!name || typeof construct !== "function" || typeof combine !== "function") {
    throw new InputError("a technique is incomplete; give it a name, and construct and combine functions");
  }
  return { traits: { name }, construct, combine };
}

/** Puts a technique on distributions around `inner`. */
export const wrapMitRes = <Note>(inner: MitRes, technique: Technique<Experiment, Distribution, Note>): MitRes =>
  aroundMitRes(inner, fromUser(technique));

/** Puts a technique on expectation values around `inner`. */
export const wrapMitEx = <Note>(inner: MitEx, technique: Technique<ObservableExperiment, Estimate, Note>): MitEx =>
  aroundMitEx(inner, fromUser(technique));
