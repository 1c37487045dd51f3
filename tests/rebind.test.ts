import { buildCircuit, Device, MitTask, NoiseModel, ports, simulator, TaskGraph } from "mitflow";
import { expect, test } from "vitest";

test("rebinding on a device gives the warnings and the layout that a plain run does", async () => {
  const rules = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.1 } }];
  const backend = simulator({
    noise: NoiseModel.create({ validate: false, rules }),
    device: Device.line(3, { gates: ["rz", "sx", "x", "ecr"] }),
    layout: [2, 1],
  });
  const circuit = buildCircuit(2, (c) => c.ry("t", 0).cx(0, 1));
  const [warnings, results] = [[], []];
  const next = (last) => {
    if (!last) return { t: 1 };
    results.push(last);
  };
  const task = new MitTask({
    name: "sweep",
    inputs: {},
    outputs: { done: ports.any },
    async run(_, context) {
      await backend.rebind({ circuit, shots: "exact" }, next, { ...context, warn: (text) => warnings.push(text) });
      return { done: true };
    },
  });
  await TaskGraph.of(task).run({}).outputs;
  expect(warnings).toContainEqual(expect.stringContaining("the noise of cx never acts"));
  expect(results[0].details[0]).toEqual({ stage: "compile", finalLayout: [2, 1] });
});
