import {
  basicPorts,
  type Circuit,
  type Distribution,
  type Experiment,
  expecting,
  MitTask,
  port,
  type Shots,
  schema,
  TaskGraph,
} from "@mitflow/core";
import {
  type DistributionsPort,
  type ExperimentsPort,
  GROUPINGS,
  isSample,
  mitExPorts,
  mitResPorts,
  type Sample,
  sampleCheck,
  toSample,
} from "@mitflow/mitigation";
import { backendOf, type TaskKind, taskKind } from "../task-kind.ts";
import { shotsSchema } from "../techniques/family.ts";
import { mitExFrom, mitResFrom } from "../techniques/stack.ts";
import { valuesPort } from "./values.ts";

const { circuit: circuitPort, operator: operatorPort } = basicPorts;

export function prepareExperiment(
  shots: Shots,
  check?: (experiment: Experiment) => void,
): MitTask<{ circuit: Circuit }, ExperimentsPort> {
  return new MitTask({
    name: "prepare",
    inputs: { circuit: circuitPort },
    outputs: { experiments: mitResPorts.experiments },
    run({ circuit }) {
      check?.({ circuit, shots });
      return { experiments: [{ circuit, shots }] };
    },
  });
}

/** An exact sample has no counts, so for a report it keeps what was read, unless some of that has been discarded. */
function sampleOf(distribution: Distribution): Sample {
  const sample = toSample(distribution);
  const { correction, ...uncorrected } = distribution;
  if (sample.counts || !correction || sample.details.some((detail) => "kept" in detail)) return sample;
  return { ...sample, details: [...sample.details, { stage: "sample", uncorrected }] };
}

const sampleResult: MitTask<DistributionsPort, { sample: Sample }> = new MitTask({
  name: "result",
  inputs: { distributions: mitResPorts.distributions },
  outputs: { sample: port<Sample>("sample", isSample) },
  run: ({ distributions }) => ({ sample: sampleOf(distributions[0]) }),
});

const sharedKeys = () => ({ backend: schema.text(), shots: shotsSchema(), mitigation: schema.anything() });

const sample = taskKind(["circuit"], sharedKeys, ({ shots }, node, scope) => {
  const graph = mitResFrom(backendOf(node, scope), node.child("mitigation"), scope);
  return TaskGraph.of(expecting(prepareExperiment(shots, sampleCheck(graph)), graph, shots), "sample")
    .append(graph)
    .append(sampleResult);
});

const expectation = taskKind(
  ["circuit", "operator", "values"],
  () => ({ ...sharedKeys(), grouping: schema.choice(GROUPINGS).optional() }),
  ({ shots, grouping }, node, scope) => {
    const given = node.has("values");
    const prepare = new MitTask({
      name: "prepare",
      inputs: { circuit: circuitPort, operator: operatorPort, ...(given && { values: valuesPort }) },
      outputs: { experiments: mitExPorts.observableExperiments },
      run: (inputs) => ({ experiments: [{ ...inputs, shots }] }),
    });
    const result = new MitTask({
      name: "result",
      inputs: { estimates: mitExPorts.estimates },
      outputs: { estimate: mitExPorts.estimate },
      run: ({ estimates }) => ({ estimate: estimates[0] }),
    });
    const graph = mitExFrom(backendOf(node, scope), node.child("mitigation"), { grouping }, scope);
    return TaskGraph.of(expecting(prepare, graph, shots), "expectation")
      .append(graph)
      .append(result);
  },
);

export const EXPERIMENT_KINDS: Readonly<Record<string, TaskKind>> = { sample, expectation };
