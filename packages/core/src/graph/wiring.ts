import { DirectedGraph } from "graphology";
import { hasCycle } from "graphology-dag";
import { InputError } from "../errors/errors.ts";
import { suggest } from "../errors/wording.ts";
import type { Keyed } from "./keyed.ts";
import { canConnect, type Port, type PortMap } from "./port.ts";
import type { Cost, TaskContext } from "./task.ts";

/** Where a value comes from: an output of a node or, without `node`, an input of the graph. */
export interface Source {
  readonly node?: string;
  readonly port: string;
}

export type Sources = Readonly<Record<string, Source>>;

interface Signature {
  readonly name: string;
  readonly inputs: PortMap;
  readonly outputs: PortMap;
}

/** Any MitTask, with its types forgotten. */
export interface LeafTask extends Signature {
  readonly run: (inputs: never, context: TaskContext) => unknown;
  readonly cost?: (inputs: never, context: TaskContext) => Cost;
  readonly cacheKey?: unknown;
  /** @internal Stands in for `run`, in the schedule of a run that has a cache. */
  readonly keyed?: Keyed;
}

/** Any MitTask or TaskGraph, with its types forgotten. */
export type AnyTask = LeafTask | (Signature & { readonly wiring: Wiring });

export interface GraphNode<Task = AnyTask> {
  readonly name: string;
  readonly task: Task;
  readonly inputs: Sources;
}

/** A graph as plain lists. The order of its nodes does not matter. */
export interface Wiring<Task = AnyTask> {
  readonly inputs: PortMap;
  readonly nodes: readonly GraphNode<Task>[];
  readonly outputs: Sources;
}

/** An InputError that says which node, and which of its inputs, is wired wrongly. */
export class WiringError extends InputError {
  readonly node: string | undefined;
  readonly port: string | undefined;

  constructor(reason: string, node?: string, port?: string) {
    super(reason);
    this.node = node;
    this.port = port;
  }
}

const describe = ({ node, port }: Source): string => (node === undefined ? `the graph's input "${port}"` : `"${node}"`);

/** Checks names, wires, types and that there is no cycle. Returns the graph's output ports. */
export function checkWiring({ inputs, nodes, outputs }: Wiring): PortMap {
  const graph = new DirectedGraph<{ task: AnyTask }>();
  for (const { name, task } of nodes) {
    if (graph.hasNode(name)) throw new WiringError(`two nodes are named "${name}"; rename one`, name);
    graph.addNode(name, { task });
  }
  const portOf = (source: Source | undefined, node: string | undefined, input: string): Port => {
    const fail = (reason: string): WiringError => new WiringError(reason, node, input);
    if (typeof source?.port !== "string")
      throw fail(`"${input}" of "${node ?? "the outputs"}" is not wired; connect it`);
    if (source.node !== undefined && !graph.hasNode(source.node)) {
      throw fail(`there is no task "${source.node}"; ${suggest(source.node, graph.nodes())}`);
    }
    const ports = source.node === undefined ? inputs : graph.getNodeAttribute(source.node, "task").outputs;
    if (Object.hasOwn(ports, source.port)) return ports[source.port];
    const owner = source.node === undefined ? "the graph has no input" : `"${source.node}" has no output`;
    throw fail(`${owner} "${source.port}"; ${suggest(source.port, Object.keys(ports))}`);
  };
  for (const { name, task, inputs: sources } of nodes) {
    for (const input in sources) {
      if (Object.hasOwn(task.inputs, input)) continue;
      throw new WiringError(
        `"${name}" has no input "${input}"; ${suggest(input, Object.keys(task.inputs))}`,
        name,
        input,
      );
    }
    for (const input in task.inputs) {
      const source = sources[input];
      const [given, wanted] = [portOf(source, name, input), task.inputs[input]];
      if (!canConnect(given, wanted)) {
        const clash = `"${input}" of "${name}" takes the type ${wanted.type}, but ${describe(source)} gives ${given.type}`;
        throw new WiringError(`${clash}; wire in a task that gives ${wanted.type}`, name, input);
      }
      if (source.node !== undefined) graph.mergeEdge(source.node, name);
    }
  }
  if (hasCycle(graph)) throw cycleError(graph, nodes);
  return Object.fromEntries(Object.entries(outputs).map(([name, source]) => [name, portOf(source, undefined, name)]));
}

/** Strips the nodes that wait for nothing. Each one left waits for another, so a walk among them must repeat. */
function cycleError(graph: DirectedGraph, nodes: readonly GraphNode[]): WiringError {
  const free = graph.filterNodes((node) => graph.inDegree(node) === 0);
  for (const node of free) {
    const next = graph.outNeighbors(node);
    graph.dropNode(node);
    for (const follower of next) if (graph.inDegree(follower) === 0) free.push(follower);
  }
  const walk = new Set<string>();
  let at = graph.nodes()[0];
  for (; !walk.has(at); at = graph.inNeighbors(at)[0]) walk.add(at);
  const cycle = [...[...walk].slice([...walk].indexOf(at)), at];
  const sources = Object.entries(nodes.find(({ name }) => name === at)?.inputs ?? {});
  const input = sources.find(([, { node }]) => node === cycle[1])?.[0];
  return new WiringError(`these tasks form a cycle: ${cycle.join(" needs ")}; remove one of those wires`, at, input);
}

export function mapSources(sources: Sources, change: (source: Source, port: string) => Source): Sources {
  const changed: Record<string, Source> = {};
  for (const name in sources) changed[name] = change(sources[name], name);
  return changed;
}

/** Replaces every nested graph by its nodes, named by their paths. */
export function flattenWiring(wiring: Wiring): Wiring<LeafTask> {
  const nested = new Map<string, { readonly inner: Wiring<LeafTask>; readonly inputs: Sources }>();
  for (const { name, task, inputs } of wiring.nodes) {
    if ("wiring" in task) nested.set(name, { inner: flattenWiring(task.wiring), inputs });
  }
  if (nested.size === 0) return wiring as Wiring<LeafTask>;

  const fromInside = (name: string, { node, port }: Source): Source =>
    node === undefined ? resolve(nested.get(name)?.inputs[port] as Source) : { node: `${name}/${node}`, port };
  const resolve = (source: Source): Source => {
    const graph = source.node === undefined ? undefined : nested.get(source.node);
    return graph ? fromInside(source.node as string, graph.inner.outputs[source.port]) : source;
  };
  const nodes = wiring.nodes.flatMap(({ name, task, inputs }): GraphNode<LeafTask>[] => {
    const inner = nested.get(name)?.inner;
    if (!inner) return [{ name, task: task as LeafTask, inputs: mapSources(inputs, resolve) }];
    return inner.nodes.map((node) => ({
      name: `${name}/${node.name}`,
      task: node.task,
      inputs: mapSources(node.inputs, (source) => fromInside(name, source)),
    }));
  });
  if (new Set(nodes.map(({ name }) => name)).size < nodes.length) {
    throw new WiringError('a node has the same path as one inside a nested graph; take "/" out of its name');
  }
  return { inputs: wiring.inputs, nodes, outputs: mapSources(wiring.outputs, resolve) };
}
