import { type Cost, rememberStep, runInside, subcontext, type TaskContext } from "@mitflow/core";
import type { Estimate, MitEx, ObservableExperiment } from "@mitflow/mitigation";
import type { Reading } from "../optimizers/search.ts";

/** What a search has spent, as plain data. */
export interface Bill extends Cost {
  readonly evaluations: number;
  /** The origins that belong to the whole run, such as calibrations, and that the totals already hold. */
  readonly shared: Readonly<Record<string, Cost>>;
}

export const EMPTY_BILL: Bill = { evaluations: 0, circuits: 0, shots: 0, shared: {} };

/** Runs a MitEx inside a node, and adds up what that costs. */
export class Meter {
  evaluations: number;
  shots: number;
  #circuits: number;
  readonly #shared: Map<string, Cost>;
  readonly #graph: MitEx;
  readonly #context: TaskContext;
  readonly #warned = new Set<string>();

  constructor(graph: MitEx, context: TaskContext, { evaluations, circuits, shots, shared }: Bill = EMPTY_BILL) {
    this.evaluations = evaluations;
    this.shots = shots;
    this.#circuits = circuits;
    this.#shared = new Map(Object.entries(shared));
    this.#graph = graph;
    this.#context = context;
  }

  get bill(): Bill {
    return {
      evaluations: this.evaluations,
      circuits: this.#circuits,
      shots: this.shots,
      shared: Object.fromEntries(this.#shared),
    };
  }

  /** Runs with one label draw the same random numbers. */
  measure(experiments: readonly ObservableExperiment[], label: string): Promise<Estimate[]> {
    return this.#run(experiments, label, (estimate) => estimate);
  }

  /** Only what an optimizer needs, which is far less for a cache to keep. */
  read(experiments: readonly ObservableExperiment[], label: string): Promise<Reading[]> {
    return this.#run(experiments, label, ({ value, stderr }) => ({ value, stderr }));
  }

  async #run<T>(
    experiments: readonly ObservableExperiment[],
    label: string,
    pick: (estimate: Estimate) => T,
  ): Promise<T[]> {
    const inner = subcontext(this.#context, label);
    const step = async (warn: (message: string) => void) => {
      const { estimates } = await runInside(this.#graph, { experiments }, inner, warn);
      const origins = new Map<string, Cost>();
      for (const estimate of estimates) {
        for (const [name, { circuits, shots }] of Object.entries(estimate.origins))
          origins.set(name, { circuits, shots });
      }
      return { picked: estimates.map(pick), origins };
    };
    const { picked, origins } = await rememberStep(inner, experiments, step, (message) => this.#warn(message));
    this.evaluations += experiments.length;
    for (const [name, { circuits, shots }] of origins) {
      if (this.#shared.has(name)) continue;
      if (!name.startsWith(`${inner.seed}/`)) this.#shared.set(name, { circuits, shots });
      this.#circuits += circuits;
      this.shots += shots;
    }
    return picked;
  }

  /** A warning that comes at every step with other numbers in it is passed on once. */
  #warn(message: string): void {
    const gist = message.replace(/-?\b\d[\d.,]*(e[+-]?\d+)?/g, "");
    if (!this.#warned.has(gist)) this.#context.warn(message);
    this.#warned.add(gist);
  }
}
