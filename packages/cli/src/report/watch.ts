import { type Distribution, flattenWiring, type Source, TaskGraph, type Wiring } from "@mitflow/core";
import type { Spec } from "../spec/read-spec.ts";

/** The types of port whose values a report may draw, or count the cost of. */
const DRAWN = ["circuit", "estimate", "sample", "vqe result", "vqe result list", "energy", "any"];

/** No output's name starts with a slash. */
const VALUE = "/value/";
const RAW = "/raw/";

export interface Watched {
  readonly outputs: Record<string, unknown>;
  /** What the spec's tasks gave, whether or not they are outputs. */
  readonly values: Map<string, unknown>;
  /** For each exact sample, which has no counts, what the device returned. */
  readonly raw: Map<string, readonly Distribution[]>;
}

function taskValues({ graph, root }: Spec): [string, Source][] {
  const written = new Set(
    root
      .child("tasks")
      .entries()
      .map(([name]) => name),
  );
  return graph.wiring.nodes
    .filter(({ name }) => written.has(name))
    .flatMap(({ name, task }) => {
      const ports = Object.entries(task.outputs);
      return ports
        .filter(([, { type }]) => DRAWN.includes(type))
        .map(([port]): [string, Source] => [
          `${VALUE}${name}${ports.length > 1 ? `.${port}` : ""}`,
          { node: name, port },
        ]);
    });
}

function rawValues(spec: Spec, flat: Wiring): [string, Source][] {
  const samples = new Set(spec.graph.wiring.nodes.filter(({ task }) => task.name === "sample").map(({ name }) => name));
  return flat.nodes.flatMap(({ name, task }): [string, Source][] => {
    const [owner, ...stages] = name.split("/");
    const measures = task.name === "execute" && "distributions" in task.outputs && !stages.includes("calibrate");
    const exact = samples.has(owner) && typeof spec.originOf(owner).child("shots").value !== "number";
    return measures && exact ? [[RAW + owner, { node: name, port: "distributions" }]] : [];
  });
}

/** The spec's graph with more outputs. Its nodes and their paths are the same, and so are their random streams. */
export function watchedGraph(spec: Spec): Spec["graph"] {
  const { wiring } = spec.graph;
  const flat = flattenWiring({ ...wiring, outputs: { ...wiring.outputs, ...Object.fromEntries(taskValues(spec)) } });
  return new TaskGraph("spec", { ...flat, outputs: { ...flat.outputs, ...Object.fromEntries(rawValues(spec, flat)) } });
}

export function sortWatched(all: Record<string, unknown>): Watched {
  const entries = Object.entries(all);
  const under = <Value>(prefix: string): Map<string, Value> =>
    new Map(
      entries.flatMap(([name, value]) =>
        name.startsWith(prefix) ? [[name.slice(prefix.length), value as Value]] : [],
      ),
    );
  const outputs = Object.fromEntries(entries.filter(([name]) => !name.startsWith("/")));
  return { outputs, values: under(VALUE), raw: under(RAW) };
}
