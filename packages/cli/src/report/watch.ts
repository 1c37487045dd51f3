import { type Source, TaskGraph } from "@mitflow/core";
import type { Spec } from "../spec/read-spec.ts";

/** The types of port whose values a report may draw, or count the cost of. */
const DRAWN = ["circuit", "estimate", "sample", "vqe result", "vqe result list", "energy", "any"];

/** No output's name starts with a slash. */
const VALUE = "/";

export interface Watched {
  readonly outputs: Record<string, unknown>;
  /** What the spec's tasks gave, whether or not they are outputs. */
  readonly values: Map<string, unknown>;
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

/** The spec's graph with more outputs. Its tasks are the same objects, so their random streams and cache keys are too. */
export function watchedGraph(spec: Spec): Spec["graph"] {
  const { wiring } = spec.graph;
  return new TaskGraph("spec", { ...wiring, outputs: { ...wiring.outputs, ...Object.fromEntries(taskValues(spec)) } });
}

export function sortWatched(all: Record<string, unknown>): Watched {
  const entries = Object.entries(all);
  const added = entries.filter(([name]) => name.startsWith(VALUE));
  return {
    outputs: Object.fromEntries(entries.filter(([name]) => !name.startsWith(VALUE))),
    values: new Map(added.map(([name, value]) => [name.slice(VALUE.length), value])),
  };
}
