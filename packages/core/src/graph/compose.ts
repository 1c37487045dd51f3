import { canConnect, type PortMap } from "./port.ts";
import { type AnyTask, mapSources, type Source, type Sources, type Wiring, WiringError } from "./wiring.ts";

/** Sources that read the graph's inputs, or the outputs of `node`, under the same names. */
export function sourcesFor(ports: PortMap, node?: string): Sources {
  const sources: Record<string, Source> = {};
  for (const port in ports) sources[port] = { node, port };
  return sources;
}

function omit<T>(record: Readonly<Record<string, T>>, taken: object): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !Object.hasOwn(taken, name)));
}

function freeName({ nodes }: Wiring, wanted: string): string {
  const taken = new Set(nodes.map(({ name }) => name.split("/")[0]));
  let name = wanted;
  for (let k = 2; taken.has(name); k++) name = `${wanted}-${k}`;
  return name;
}

/** Inputs with one name become one input that feeds both. */
function shareInputs(a: PortMap, b: PortMap): PortMap {
  for (const name in b) {
    if (Object.hasOwn(a, name) && !canConnect(a[name], b[name])) {
      throw new WiringError(`the input "${name}" would be both ${a[name].type} and ${b[name].type}; rename one`);
    }
  }
  return { ...a, ...b };
}

function joinOutputs(a: Sources, b: Sources): Sources {
  const clash = Object.keys(b).find((name) => Object.hasOwn(a, name));
  if (clash) throw new WiringError(`two outputs would be named "${clash}"; use TaskGraph.build to name them apart`);
  return { ...a, ...b };
}

export function appendTask(wiring: Wiring, task: AnyTask): Wiring {
  const name = freeName(wiring, task.name);
  const inputs = mapSources(sourcesFor(task.inputs), ({ port }) => {
    if (Object.hasOwn(wiring.outputs, port)) return wiring.outputs[port];
    const offered = Object.keys(wiring.outputs).join(", ");
    throw new WiringError(`"${task.name}" needs "${port}", but the graph gives ${offered}; make the names agree`);
  });
  return {
    inputs: wiring.inputs,
    nodes: [...wiring.nodes, { name, task, inputs }],
    outputs: joinOutputs(omit(wiring.outputs, task.inputs), sourcesFor(task.outputs, name)),
  };
}

export function prependTask(wiring: Wiring, task: AnyTask): Wiring {
  const name = freeName(wiring, task.name);
  for (const port in task.outputs) {
    if (Object.hasOwn(wiring.inputs, port) && canConnect(task.outputs[port], wiring.inputs[port])) continue;
    const wanted = Object.entries(wiring.inputs).map(([input, { type }]) => `${input} (${type})`);
    const given = `"${task.name}" gives ${port} (${task.outputs[port].type})`;
    throw new WiringError(`${given}, but the graph takes ${wanted.join(", ")}; make the names and types agree`);
  }
  const redirect = (source: Source): Source =>
    source.node === undefined && Object.hasOwn(task.outputs, source.port) ? { node: name, port: source.port } : source;
  return {
    inputs: shareInputs(task.inputs, omit(wiring.inputs, task.outputs)),
    nodes: [
      { name, task, inputs: sourcesFor(task.inputs) },
      ...wiring.nodes.map((node) => ({ ...node, inputs: mapSources(node.inputs, redirect) })),
    ],
    outputs: mapSources(wiring.outputs, redirect),
  };
}

export function addBeside(wiring: Wiring, task: AnyTask): Wiring {
  const name = freeName(wiring, task.name);
  return {
    inputs: shareInputs(wiring.inputs, task.inputs),
    nodes: [...wiring.nodes, { name, task, inputs: sourcesFor(task.inputs) }],
    outputs: joinOutputs(wiring.outputs, sourcesFor(task.outputs, name)),
  };
}

export function addPassThrough(wiring: Wiring, ports: PortMap): Wiring {
  return {
    ...wiring,
    inputs: shareInputs(wiring.inputs, ports),
    outputs: joinOutputs(wiring.outputs, sourcesFor(ports)),
  };
}
