import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decouple, leakage, mitEx, mitRes, pauliChecks, readout } from "mitflow";
import { expect, test } from "vitest";
import { onSpec, outputsOf, ROOT } from "../support/command.ts";
import { noisy } from "../support/library.ts";
import { device, exactValue, expectTrueErrorBars, MISREADS, RULES, STATE } from "./error-bars.ts";

const idling = mitRes(
  noisy({
    rules: RULES,
    durations: [{ gate: "cx", time: 10 }],
    idle: [{ qubit: "any", detuning: 0.05, t1: 200 }],
  }),
);
const leaking = mitRes(noisy({ rules: RULES, readout: MISREADS, leakage: [{ gate: "ry", p: 0.2 }] }));
const strong = mitRes(
  noisy({ rules: [...RULES, { gate: "cx", qubits: [0, 1], channel: { type: "depolarizing", p: 0.3 } }] }),
);

test.each([
  ["decoupling", decouple(idling)],
  ["readout over leakage detection", readout(leakage(leaking))],
  ["optimal Pauli checks", pauliChecks(strong)],
  ["z checks over readout", pauliChecks(readout(device), { sampler: "z" })],
])("%s", async (_, inner) => {
  const graph = mitEx(inner);
  await expectTrueErrorBars(graph, { truth: await exactValue(graph) });
});

test("random Pauli checks, whose draw is most of the error", async () => {
  const graph = mitEx(pauliChecks(strong, { sampler: "random", checks: 1, instances: 8 }));
  await expectTrueErrorBars(graph, { experiment: { ...STATE, shots: 100_000 } });
});

test("each works on H2 from a spec, without options, sampled and exact", async () => {
  const names = ["ansatz.qasm", "hamiltonian.txt", "noise.yaml"];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(ROOT, "examples/h2", name))]));
  const stacks = ["decouple", "leakage", "pauli-checks"].flatMap((name) => [name, `${name}, readout`]);
  const task = (name, stack, shots) =>
    `  ${name}: { use: expectation, circuit: $state, operator: $h, backend: device, shots: ${shots}, mitigation: [${stack}] }`;
  const spec = [
    "seed: 1\nbackends: { device: { type: simulator, noise: noise.yaml } }\ntasks:",
    "  ansatz: { use: circuit, file: ansatz.qasm }\n  h: { use: operator, file: hamiltonian.txt }",
    "  state: { use: bind, circuit: $ansatz, values: { theta: -0.1072335 } }",
    ...stacks.flatMap((stack, i) => [task(`exact${i}`, stack, "exact"), task(`sampled${i}`, stack, 100_000)]),
  ].join("\n");
  const outputs = outputsOf(await onSpec(spec, files));
  stacks.forEach((_, i) => {
    const { value, stderr } = outputs[`sampled${i}`];
    expect(Math.abs(value - outputs[`exact${i}`].value)).toBeLessThan(4 * stderr);
  });
});
