import { OPTIMIZERS, type VqeProblem, type VqeResult, vqePorts, vqeTask } from "@mitflow/chemistry";
import { basicPorts, type DataNode, MitTask, type PortMap, schema, TaskGraph } from "@mitflow/core";
import { GROUPINGS } from "@mitflow/mitigation";
import { backendOf, taskKind } from "../../task-kind.ts";
import { shotsSchema } from "../../techniques/family.ts";
import { mitExFrom } from "../../techniques/stack.ts";
import { valuesPort } from "../values.ts";

const PROBLEM_PORTS: PortMap = { circuit: basicPorts.circuit, operator: basicPorts.operator, initial: valuesPort };
const PROBLEM_KEYS = Object.keys(PROBLEM_PORTS);

const positive = () => schema.numberThat("a number above 0", (x) => Number.isFinite(x) && x > 0).optional();

function checkSweep(task: DataNode): void {
  const entries = task.child("sweep").items();
  if (entries.length === 0) {
    throw task.child("sweep").error('"sweep" is empty; list what differs, as in [{ operator: $a }, { operator: $b }]');
  }
  for (const entry of entries) {
    entry.parse(schema.mapping(Object.fromEntries(PROBLEM_KEYS.map((key) => [key, schema.anything()]))));
    const missing = ["circuit", "operator"].find((key) => !entry.has(key) && !task.has(key));
    if (missing) throw entry.error(`this entry has no "${missing}"; give it one, or give the task one for all`);
  }
}

/** One problem, or one for each entry of "sweep", whose keys replace the task's. */
function gatherProblems(node: DataNode): MitTask<Record<string, unknown>, { problems: readonly VqeProblem[] }> {
  const sweeps = node.has("sweep");
  if (sweeps) checkSweep(node);
  const wired = Object.entries(PROBLEM_PORTS).filter(([key]) => node.has(key) || (!sweeps && key !== "initial"));
  return new MitTask<Record<string, unknown>, { problems: readonly VqeProblem[] }>({
    name: "prepare",
    inputs: { ...Object.fromEntries(wired), ...(sweeps && { sweep: basicPorts.any }) },
    outputs: { problems: vqePorts.problems },
    run: ({ sweep = [{}], ...shared }) => ({
      problems: (sweep as readonly object[]).map((entry) => {
        const own = Object.entries(entry).map(([key, value]) => [key.toLowerCase(), value]);
        return { ...shared, ...Object.fromEntries(own) } as VqeProblem;
      }),
    }),
  });
}

const onlyResult = new MitTask<{ results: readonly VqeResult[] }, { result: VqeResult }>({
  name: "result",
  inputs: { results: vqePorts.results },
  outputs: { result: vqePorts.result },
  run: ({ results }) => ({ result: results[0] }),
});

export const vqe = taskKind(
  [...PROBLEM_KEYS, "sweep"],
  () => ({
    backend: schema.text(),
    shots: shotsSchema(),
    finalShots: shotsSchema().optional(),
    mitigation: schema.anything(),
    grouping: schema.choice(GROUPINGS).optional(),
    optimizer: schema.choice(OPTIMIZERS).optional(),
    maxIterations: schema.wholeNumber(1).optional(),
    tolerance: positive(),
    stepSize: positive(),
    perturbation: positive(),
  }),
  ({ backend: _backend, mitigation: _mitigation, grouping, ...options }, node, scope) => {
    const graph = mitExFrom(backendOf(node, scope), node.child("mitigation"), { grouping }, scope);
    const solver = vqeTask(graph, options);
    const all = TaskGraph.of(gatherProblems(node), "vqe").append(solver);
    return node.has("sweep") ? all : all.append(onlyResult);
  },
);
