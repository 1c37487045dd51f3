import {
  type AnyTask,
  basicPorts,
  type Circuit,
  checkKeys,
  checkShots,
  type Distribution,
  deriveSeed,
  type Experiment,
  InputError,
  MitTask,
  type Port,
  removeFinalMeasurements,
  type TaskContext,
  TaskGraph,
} from "@mitflow/core";
import { type MitEx, mitExPorts, type ObservableExperiment } from "../mitex/contract.ts";
import type { Estimate } from "../mitex/estimate.ts";
import { type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { splitLike } from "../shots/split-like.ts";
import { compileBeforeMitEx, compileBeforeMitRes } from "./compile-first.ts";
import { checkStack, marked, type Traits } from "./stack.ts";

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

interface Kind<Job> {
  readonly experiments: Port<readonly Job[]>;
  readonly results: readonly [name: string, port: Port];
  prepare(experiment: Job): Job;
}

function surround<Job extends Experiment, Result, Note>(
  inner: AnyTask,
  { traits, nodes = ["construct", "combine"], construct, combine }: OwnTechnique<Job, Result, Note>,
  { experiments: experimentsPort, results: [output, resultsPort], prepare }: Kind<Job>,
): unknown {
  const notesPort = basicPorts.any as Port<readonly { readonly length: number; readonly note: Note }[]>;
  const first = new MitTask({
    name: nodes[0],
    inputs: { experiments: experimentsPort },
    outputs: { experiments: experimentsPort, notes: notesPort },
    async run({ experiments }, context) {
      const made: Construction<Job, Note>[] = [];
      for (const experiment of experiments) {
        checkShots(experiment.shots);
        made.push(await construct(prepare(experiment), context));
        if (!Array.isArray(made.at(-1)?.experiments)) {
          throw new InputError(
            `the construct step of ${traits.name} gave no experiments; return { experiments, note }`,
          );
        }
      }
      return {
        experiments: made.flatMap((each) => each.experiments),
        notes: made.map(({ experiments: { length }, note }) => ({ length, note })),
      };
    },
  });
  const last = new MitTask<Record<string, unknown>, Record<string, unknown>>({
    name: nodes[1],
    inputs: { [output]: resultsPort, notes: notesPort },
    outputs: { [output]: resultsPort },
    run(inputs, { warn, seed }) {
      const notes = inputs.notes as NonNullable<typeof notesPort.example>;
      const groups = splitLike(inputs[output] as readonly Result[], notes);
      return { [output]: groups.map((own, i) => combine(own, notes[i].note, { warn, origin: deriveSeed(seed, i) })) };
    },
  });
  const middle = inner as TaskGraph<{ experiments: readonly Job[] }, Record<string, unknown>>;
  return TaskGraph.build({ name: traits.name, inputs: { experiments: experimentsPort } }, (inputs, add) => {
    const { experiments, notes } = add(marked(first, { traits }), inputs);
    return add(last, { ...add(middle, { experiments }), notes });
  });
}

/** `construct` gets circuits that have measurements. */
export function aroundMitRes<Note>(inner: MitRes, technique: OwnTechnique<Experiment, Distribution, Note>): MitRes {
  checkStack(technique.traits, inner, "MitRes");
  const { experiments, distributions } = mitResPorts;
  const graph = surround(inner, technique, {
    experiments,
    results: ["distributions", distributions],
    prepare: withMeasurements,
  });
  return compileBeforeMitRes(graph as MitRes);
}

/** `construct` gets circuits without final measurements, other than those that `inner` post-selects on. */
export function aroundMitEx<Note>(inner: MitEx, technique: OwnTechnique<ObservableExperiment, Estimate, Note>): MitEx {
  const { keptBits } = checkStack(technique.traits, inner, "MitEx");
  const states = new WeakMap<Circuit, Circuit>();
  const prepare = (experiment: ObservableExperiment): ObservableExperiment => {
    const circuit = states.get(experiment.circuit) ?? removeFinalMeasurements(experiment.circuit, keptBits);
    states.set(experiment.circuit, circuit);
    return { ...experiment, circuit };
  };
  const { observableExperiments: experiments, estimates } = mitExPorts;
  const graph = surround(inner, technique, { experiments, results: ["estimates", estimates], prepare });
  return compileBeforeMitEx(graph as MitEx);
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
