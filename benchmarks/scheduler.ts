import { MitTask, ports, TaskGraph } from "mitflow";
import { check, formatSeconds, medianSeconds, type Workload } from "./measure.ts";

const step = new MitTask({
  name: "step",
  inputs: { a: ports.number, b: ports.number },
  outputs: { n: ports.number },
  run: ({ a, b }) => ({ n: Math.max(a, b) + 1 }),
});

const WIDTH = 100;

/** Layers of nodes that each read two of the layer before. */
function lattice(nodes: number): TaskGraph<{ n: number }, { n: number }> {
  return TaskGraph.build({ name: "lattice", inputs: { n: ports.number } }, ({ n }, add) => {
    let layer = Array.from({ length: WIDTH }, () => n);
    for (let depth = 0; depth < nodes / WIDTH; depth++) {
      layer = layer.map((a, i, all) => add(step, { a, b: all[(i + 1) % WIDTH] }).n);
    }
    return { n: layer[0] };
  });
}

export const scheduler: Workload = async () => {
  const sizes = [10_000, 100_000];
  const run = async (graph: ReturnType<typeof lattice>, nodes: number): Promise<void> =>
    check((await graph.run({ n: 0 }).outputs).n === nodes / WIDTH, "the lattice has the wrong depth");
  const graphs = sizes.map(lattice);
  const cases = {
    "Running 100,000 trivial nodes over 10,000, for each node": sizes.map((nodes, i) => () => run(graphs[i], nodes)),
    "The same, with building and checking the graph": sizes.map((nodes) => () => run(lattice(nodes), nodes)),
  };
  const rows = [];
  for (const [workload, actions] of Object.entries(cases)) {
    const [small, large] = (await medianSeconds(actions)).map((seconds, i) => seconds / sizes[i]);
    rows.push({ workload, measured: `${formatSeconds(large)} and ${formatSeconds(small)}`, ratio: large / small });
  }
  return rows;
};
