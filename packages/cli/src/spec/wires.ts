import {
  type AnyTask,
  basicPorts,
  type DataNode,
  type GraphNode,
  InputError,
  LIMITS,
  MitTask,
  type Port,
  type PortMap,
  port,
  type Source,
  schema,
  sourcesFor,
  suggest,
} from "@mitflow/core";

/** A node of the spec's graph, and the part of the spec that it comes from. */
export interface SpecNode extends GraphNode {
  readonly origin: DataNode;
}

const { any, number } = basicPorts;

/** What `$name.field` can read of a task's one output, by that output's type. */
const FIELDS: Readonly<Record<string, PortMap>> = {
  estimate: { value: number, stderr: number, shots: number, circuits: number },
  sample: { counts: any, probabilities: any, shots: number, circuits: number },
  "vqe result": { value: number, stderr: number, parameters: any, evaluations: number, history: any, estimate: any },
};

/** What each value prints as. */
export function summaries(values: Record<string, unknown>, ports: PortMap): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, ports[name].summary?.(value) ?? value]),
  );
}

const isWire = (value: unknown): value is string => typeof value === "string" && /^\$(?!\$)/.test(value);

/** Turns `$name` wires, and values with wires inside them, into sources. It adds the small nodes that this takes. */
export class Wirer {
  readonly nodes = new Map<string, SpecNode>();
  /** The tasks that some wire reads. */
  readonly read = new Set<string>();
  readonly #tasks: ReadonlyMap<string, AnyTask>;

  constructor(tasks: ReadonlyMap<string, AnyTask>) {
    this.#tasks = tasks;
  }

  /** The source of `name` or `name.port`. */
  resolve(reference: string, origin: DataNode): Source {
    const dot = this.#tasks.has(reference) ? -1 : reference.lastIndexOf(".");
    const [name, field] = dot < 0 ? [reference, undefined] : [reference.slice(0, dot), reference.slice(dot + 1)];
    const task = this.#tasks.get(name);
    if (!task) throw origin.error(`there is no task "${name}"; ${suggest(name, [...this.#tasks.keys()])}`);
    this.read.add(name);
    const ports = Object.keys(task.outputs);
    const only = ports.length === 1 ? task.outputs[ports[0]] : undefined;
    if (field === undefined) {
      if (only) return { node: name, port: ports[0] };
      const all: Port<Record<string, unknown>> = {
        type: `several outputs (${ports.map((output) => `$${name}.${output}`).join(", ")})`,
        summary: (values) => summaries(values, task.outputs),
      };
      return this.#add(`${name}.*`, origin, task.outputs, sourcesFor(task.outputs, name), all, (values) => values);
    }
    if (only?.type !== "any" && ports.includes(field)) return { node: name, port: field };
    const fields = only?.type === "any" ? { [field]: any } : (FIELDS[only?.type ?? ""] ?? {});
    if (!only || !Object.hasOwn(fields, field)) {
      throw origin.error(`"${name}" has no output "${field}"; ${suggest(field, [...Object.keys(fields), ...ports])}`);
    }
    return this.#add(
      reference,
      origin,
      { whole: only },
      { whole: { node: name, port: ports[0] } },
      fields[field],
      ({ whole }) => {
        const holder = Object(whole) as Record<string, unknown>;
        if (field in holder) return holder[field];
        throw new InputError(`"${name}" gave no "${field}"; ${suggest(field, Object.keys(holder))}`);
      },
    );
  }

  /** The source for one input of a task: a wire, or a value that may have wires anywhere in it. */
  input(owner: string, key: string, wanted: Port, origin: DataNode): Source {
    if (isWire(origin.value)) return this.resolve(origin.value.slice(1), origin);
    const isList = wanted.type.endsWith(" list");
    const wiredOnly = `wire in a task's output, as in ${key}: $name`;
    if (origin.value === undefined) throw origin.error(`"${key}" is missing; add it, or ${wiredOnly}`);

    const ports: Record<string, Port> = {};
    const sources: Record<string, Source> = {};
    const template = (node: DataNode, depth: number): ((values: Record<string, unknown>) => unknown) => {
      const { value } = node;
      if (depth > LIMITS.nesting) throw origin.error(`"${key}" is nested too deeply, or holds itself; flatten it`);
      if (isWire(value)) {
        const source = this.resolve(value.slice(1), node);
        const slot = isList && depth === 1 ? `${key} (${value})` : value;
        sources[slot] = source;
        ports[slot] = isList && depth === 1 ? port(wanted.type.slice(0, -" list".length)) : any;
        return (values) => values[slot];
      }
      if (Array.isArray(value)) {
        const items = node.items().map((item) => template(item, depth + 1));
        return (values) => items.map((item) => item(values));
      }
      if (!schema.isMapping(value)) return () => (typeof value === "string" ? value.replace(/^\$\$/, "$") : value);
      const entries = node.entries().map(([name, item]) => [name, template(item, depth + 1)] as const);
      return (values) => Object.fromEntries(entries.map(([name, item]) => [name, item(values)]));
    };
    const fill = template(origin, 0);
    if (Object.keys(sources).length === 0 && wanted.accepts?.(fill({})) === false) {
      const remedy = this.#tasks.has(String(origin.value))
        ? `did you mean $${origin.value}?`
        : `write one, or ${wiredOnly}`;
      throw origin.error(`"${key}" takes the type ${wanted.type}, which this is not; ${remedy}`);
    }
    return this.#add(`${owner}(${key})`, origin, ports, sources, wanted, fill);
  }

  #add(
    name: string,
    origin: DataNode,
    inputs: PortMap,
    sources: GraphNode["inputs"],
    output: Port,
    compute: (values: Record<string, unknown>) => unknown,
  ): Source {
    const task = new MitTask({
      name,
      inputs,
      outputs: { value: output },
      run: (values) => ({ value: compute(values) }),
    });
    if (!this.nodes.has(name)) this.nodes.set(name, { name, task, inputs: sources, origin });
    return { node: name, port: "value" };
  }
}
