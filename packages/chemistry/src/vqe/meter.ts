import { type Cost, runInside, subcontext, type TaskContext } from "@mitflow/core";
import type { Estimate, MitEx, ObservableExperiment } from "@mitflow/mitigation";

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
  async measure(experiments: readonly ObservableExperiment[], label: string): Promise<readonly Estimate[]> {
    const inner = subcontext(this.#context, label);
    const { estimates } = await runInside(this.#graph, { experiments }, inner, (message) => this.#warn(message));
    this.evaluations += experiments.length;
    const origins = new Map(estimates.flatMap((estimate) => Object.entries(estimate.origins)));
    for (const [name, { circuits, shots }] of origins) {
      if (this.#shared.has(name)) continue;
      if (!name.startsWith(`${inner.seed}/`)) this.#shared.set(name, { circuits, shots });
      this.#circuits += circuits;
      this.shots += shots;
    }
    return estimates;
  }

  /** A warning that comes at every step with other numbers in it is passed on once. */
  #warn(message: string): void {
    const gist = message.replace(/-?\b\d[\d.,]*(e[+-]?\d+)?/g, "");
    if (!this.#warned.has(gist)) this.#context.warn(message);
    this.#warned.add(gist);
  }
}
