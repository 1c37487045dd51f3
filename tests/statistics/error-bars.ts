import { buildCircuit, mitRes, Operator } from "mitflow";
import { expect } from "vitest";
import { noisy, withWarnings } from "../support/library.ts";

export const RULES = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.04 } }];
export const MISREADS = [
  { qubit: "any", p0: 0.03, p1: 0.09 },
  { qubit: 2, p0: 0.15, p1: 0.02 },
];
export const device = mitRes(noisy({ rules: RULES, readout: MISREADS }));

export const STATE = {
  circuit: buildCircuit(3, (c) => c.ry(0.9, 0).cx(0, 1).rx(0.5, 2).cx(1, 2)),
  operator: Operator.from({ Z0: 1, Z1: 0.8, "Z0 Z2": -0.6, "X0 X1 X2": 0.7, "Y0 Y1 X2": -0.4, I: 3 }),
  shots: 3000,
};

/** One estimate, from a run that gives no warnings other than those which match `warns`. */
export async function estimateOf(graph, experiment, seed: number, warns: RegExp | undefined = undefined) {
  const { estimates, warnings } = await withWarnings(graph, experiment, { seed });
  expect(warnings.filter((warning) => !warns?.test(warning))).toEqual([]);
  return estimates[0];
}

/**
 * Over the seeds, the mean reported standard error must be within 15% of the observed spread, which from 200 seeds is
 * itself uncertain by 5%. If `truth` is given, the values must centre on it. Gives the ratio of the two.
 */
export async function expectTrueErrorBars(
  graph,
  { experiment = STATE, truth = undefined, seeds = 200, warns = undefined } = {},
) {
  const runs = [];
  for (let seed = 0; seed < seeds; seed++) runs.push(await estimateOf(graph, experiment, seed, warns));
  const mean = (select) => runs.reduce((sum, run) => sum + select(run), 0) / seeds;
  const centre = mean(({ value }) => value);
  const spread = Math.sqrt((mean(({ value }) => (value - centre) ** 2) * seeds) / (seeds - 1));
  const ratio = mean(({ stderr }) => stderr) / spread;
  expect(Math.abs(ratio - 1), `reported over observed is ${ratio}`).toBeLessThan(0.15);
  if (truth !== undefined) expect(Math.abs(centre - truth)).toBeLessThan((4 * spread) / Math.sqrt(seeds));
  return ratio;
}

export const exactValue = async (graph, experiment = STATE) =>
  (await estimateOf(graph, { ...experiment, shots: "exact" }, 0)).value;
