import { buildCircuit, cdr, dfsc, learnedPec, mitEx, mitRes, Operator, pec, readout, simulator, twirl } from "mitflow";
import { expect, test } from "vitest";
import { h2Device, h2Error } from "../support/h2-state.ts";
import { noisy, overRotation } from "../support/library.ts";
import { device, exactValue, expectTrueErrorBars, RULES, STATE } from "./error-bars.ts";

const ideal = mitEx(mitRes(simulator()));
const gatesOnly = mitEx(mitRes(noisy({ rules: RULES })));
const corrected = mitEx(readout(device));
const DEEP = {
  circuit: buildCircuit(2, (c) => {
    for (let i = 0; i < 4; i++)
      c.ry(0.3 + 0.1 * i, 0)
        .rx(0.4, 1)
        .cx(i % 2, 1 - (i % 2));
  }),
  operator: Operator.from({ Z0: 1, Z1: 0.7, "Z0 Z1": -0.5 }),
  shots: 100_000,
};
const coherent = mitRes(noisy({ rules: [{ gate: "cx", qubits: 2, channel: overRotation("ZX", 0.3) }] }));

test.each([
  ["pec over readout", pec(corrected), STATE],
  ["pec, where the draw is most of the error", pec(gatesOnly, { circuits: 10 }), DEEP],
  ["pec, where the shots are", pec(gatesOnly), { ...DEEP, shots: 1000 }],
  [
    "pec over twirling",
    pec(mitEx(twirl(coherent, { instances: 8 }))),
    { ...STATE, operator: Operator.from({ Z1: 1, Z2: 1 }) },
  ],
  ["learned-pec over readout", learnedPec(corrected), { ...STATE, shots: 20_000 }],
])("%s is unbiased", async (_, graph, experiment) => {
  await expectTrueErrorBars(graph, { experiment, truth: await exactValue(ideal, experiment) });
});

test.each([
  ["learned-pec with many paths", learnedPec(gatesOnly, { circuits: 3 }), DEEP],
  ["dfsc over readout", dfsc(corrected), STATE],
  ["cdr on all Clifford circuits", cdr(gatesOnly), { ...STATE, operator: Operator.from({ Z0: 1, Z2: 0.5 }) }],
])("%s centres on its exact limit", async (_, graph, experiment) => {
  await expectTrueErrorBars(graph, { experiment, truth: await exactValue(graph, experiment) });
});

test.each([
  ["the choice of circuits", "exact"],
  ["the training shots", 4000],
])("cdr, where most of the error is %s", async (_, shots) => {
  await expectTrueErrorBars(cdr(mitEx(device)), { experiment: { ...DEEP, shots } });
});

test("pec over readout finds the energy of H2 to 1.6 mHa with 350,000 shots in all", async () => {
  const graph = pec(mitEx(readout(mitRes(h2Device), { shots: 110_000 })));
  const { error, spent } = await h2Error(graph, 240_000, 200);
  expect(spent).toBe(350_000);
  expect(error).toBeLessThan(0.0016);
});
