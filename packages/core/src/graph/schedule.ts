import type { PortMap } from "./port.ts";
import type { LeafTask, Sources, Wiring } from "./wiring.ts";

/** Carries the output `from` to the input `to` of the step at `step`. */
export interface Link {
  readonly from: string;
  readonly step: number;
  readonly to: string;
}

export interface Step {
  readonly path: string;
  readonly task: LeafTask;
  readonly links: readonly Link[];
}

/** A flat graph in the form that the scheduler walks. Links to the graph's outputs go to step `steps.length`. */
export interface Schedule {
  readonly inputs: PortMap;
  readonly inputLinks: readonly Link[];
  readonly steps: readonly Step[];
  /** How many inputs each step waits for. */
  readonly arity: Int32Array;
  readonly outputNames: readonly string[];
}

export function compileSchedule({ inputs, nodes, outputs }: Wiring<LeafTask>): Schedule {
  const steps = nodes.map(({ name, task }) => ({ path: name, task, links: [] as Link[] }));
  const linksOf = new Map<string | undefined, Link[]>();
  for (const { path, links } of steps) linksOf.set(path, links);
  const inputLinks: Link[] = [];
  linksOf.set(undefined, inputLinks);
  const arity = new Int32Array(nodes.length + 1);
  const connect = (sources: Sources, step: number): void => {
    for (const to in sources) {
      linksOf.get(sources[to].node)?.push({ from: sources[to].port, step, to });
      arity[step]++;
    }
  };
  nodes.forEach((node, step) => void connect(node.inputs, step));
  connect(outputs, nodes.length);
  return { inputs, inputLinks, steps, arity, outputNames: Object.keys(outputs) };
}
