import { InputError, type RunOptions, TaskGraph } from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { compileBeforeMitEx } from "../technique/compile-first.ts";
import { checkStack, stackOf } from "../technique/stack.ts";
import { type MitEx, mitExPorts, type ObservableExperiment } from "./contract.ts";
import type { Estimate } from "./estimate.ts";
import { allocateShots, bindSymbols, estimateTerms, type ReductionOptions, reduceKeeping } from "./stages.ts";

/** The MitEx that binds symbols, groups terms, shares out the shots, runs `inner`, and reads the terms. */
export function mitEx(inner: MitRes, options: ReductionOptions = {}): MitEx {
  if (!inner?.wiring || !inner.outputs.distributions)
    throw new InputError("mitEx needs a MitRes; wrap the backend, as in mitEx(mitRes(backend))");
  const { keptBits, techniques } = stackOf(inner);
  const dropping = techniques.find(({ dropsBits }) => dropsBits);
  if (dropping) throw new InputError(`an expectation value needs every bit; turn off "drop" in ${dropping.name}`);
  const reduce = reduceKeeping(keptBits, options);
  const graph: MitEx = TaskGraph.build(
    { name: "mitex", inputs: { experiments: mitExPorts.observableExperiments } },
    (inputs, add) => {
      const bound = add(bindSymbols(), inputs);
      const tracked = add(reduce, bound);
      const results = add(inner, add(allocateShots(), { ...bound, ...tracked }));
      return add(estimateTerms(), { ...tracked, ...results });
    },
  );
  return compileBeforeMitEx(graph);
}

/** Runs one experiment on a MitEx. */
export async function expectation(
  graph: MitEx,
  experiment: ObservableExperiment,
  options?: RunOptions,
): Promise<Estimate> {
  checkStack({ name: "expectation" }, graph, "MitEx");
  const { estimates } = await graph.run({ experiments: [experiment] }, options).outputs;
  return estimates[0];
}
