import { type Circuit, type Experiment, MitTask, type Port, removeFinalMeasurements } from "@mitflow/core";
import { type MitEx, mitExPorts } from "../mitex/contract.ts";
import { type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { memoize } from "./memoize.ts";
import { stackOf } from "./stack.ts";

/*
 * On a backend that compiles, every technique starts with a `compile` node. The outermost one places, routes and
 * optimises, so all that the techniques derive from a circuit share its placement and its gates. The others find a
 * circuit that has a layout, and only translate the gates that the technique above them added.
 */

function compileTask<Job extends Experiment>(experiments: Port<readonly Job[]>, compile: (experiment: Job) => Circuit) {
  return new MitTask({
    name: "compile",
    inputs: { experiments },
    outputs: { experiments },
    run: (inputs) => ({ experiments: inputs.experiments.map((each) => ({ ...each, circuit: compile(each) })) }),
  });
}

/** An auxiliary circuit is already on physical qubits. */
export const inPlace = (circuit: Circuit): Circuit =>
  circuit.layout ? circuit : { ...circuit, layout: [...Array(circuit.qubits).keys()] };

export function compileBeforeMitRes(graph: MitRes): MitRes {
  const compiler = stackOf(graph).backend?.compiler;
  if (!compiler) return graph;
  const compile = (experiment: Experiment): Circuit => {
    const { circuit } = withMeasurements(experiment);
    return compiler.compile(experiment.auxiliary ? inPlace(circuit) : circuit);
  };
  return graph.prepend(compileTask(mitResPorts.experiments, compile));
}

/** Techniques run a state's gates backward and from other states, so nothing is simplified by where it starts. */
export function compileBeforeMitEx(graph: MitEx): MitEx {
  const { backend, keptBits } = stackOf(graph);
  const compiler = backend?.compiler;
  if (!compiler) return graph;
  const stateOf = memoize((circuit: Circuit) => removeFinalMeasurements(circuit, keptBits));
  const compile = ({ circuit }: Experiment): Circuit => compiler.compile(stateOf(circuit), { fromZero: false });
  return graph.prepend(compileTask(mitExPorts.observableExperiments, compile));
}
