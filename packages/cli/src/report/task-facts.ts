import { type GraphNode, schema } from "@mitflow/core";
import type { Spec } from "../spec/read-spec.ts";

/** What the spec says about its tasks, by the name of a value: `task`, or `task[2]` for one of a sweep. */
export class TaskFacts {
  readonly #spec: Spec;
  readonly #nodes: ReadonlyMap<string, GraphNode>;
  /** True values, by the problem that they answer. */
  readonly #truths = new Map<string, number>();

  constructor(spec: Spec, values: ReadonlyMap<string, unknown>) {
    this.#spec = spec;
    this.#nodes = new Map(spec.graph.wiring.nodes.map((node) => [node.name, node]));
    for (const [name, result] of values) {
      const { value, shots } = Object(result);
      const noiseless = spec.scope.backends.get(this.backend(name))?.noiseless;
      const ideal =
        this.#is(name, "use", "expectation") && noiseless && shots === 0 && this.mitigation(name) === "none";
      if (ideal || (this.#is(name, "use", "energy") && this.#is(name, "method", "fci"))) {
        this.#truths.set(this.#problem(name), value);
      }
    }
  }

  #key(name: string, key: string): unknown {
    const task = this.#nodes.has(name) ? name : name.replace(/\[\d+\]$/, "");
    const origin = this.#spec.originOf(task);
    return origin !== this.#spec.root && schema.isMapping(origin.value) ? origin.child(key).value : undefined;
  }

  #is(name: string, key: string, keyword: string): boolean {
    return String(this.#key(name, key)).toLowerCase() === keyword;
  }

  /** Equal for tasks that are after the same number: one state and operator, or one molecule's lowest energy in one sector. */
  #problem(name: string): string {
    const inputs = this.#nodes.get(name)?.inputs ?? {};
    const operator = inputs.operator?.node ?? "";
    if (this.#is(name, "use", "expectation"))
      return JSON.stringify([inputs.circuit, inputs.operator, this.#key(name, "values")]);
    if (this.#is(name, "use", "energy")) {
      const sector = ["multiplicity", "irrep"].map((key) => this.#key(name, key));
      return JSON.stringify(sector.some((key) => key !== undefined) ? [inputs.molecule, sector] : inputs.molecule);
    }
    const ofMolecule = this.#is(name, "use", "vqe") && this.#is(operator, "use", "hamiltonian");
    return ofMolecule ? JSON.stringify(this.#nodes.get(operator)?.inputs.molecule) : `unknown ${name}`;
  }

  /** What the spec itself computed exactly for the same problem: a noiseless expectation, or an FCI energy. */
  truth(name: string): number | undefined {
    return this.#truths.get(this.#problem(name));
  }

  backend(name: string): string {
    const backend = this.#key(name, "backend");
    return typeof backend === "string" && this.#spec.scope.backends.has(backend) ? backend : "";
  }

  /** `zne + readout`, or nothing for a task that runs on no backend. */
  mitigation(name: string): string {
    if (!this.backend(name)) return "";
    const entries = [this.#key(name, "mitigation") ?? []].flat();
    return entries.map((entry) => (schema.isMapping(entry) ? Object.keys(entry)[0] : entry)).join(" + ") || "none";
  }
}
