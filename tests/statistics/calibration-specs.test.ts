import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reused } from "../support/cache.ts";
import { inFolder, mitflow, onSpec, outputsOf, ROOT } from "../support/command.ts";

const spec = ({ wide = 8000, narrow = 2000, last = 100_000 } = {}) => `
seed: 3
backends:
  device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.02, p1: 0.05 }] } }
  other: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.01, p1: 0.01 }] } }
tasks:
  one: { use: circuit, qasm: "qreg q[1]; x q[0];" }
  three: { use: circuit, qasm: "qreg q[3]; h q[0]; cx q[0], q[2];" }
  ansatz: { use: circuit, qasm: "OPENQASM 3; input float t; qubit[2] q; ry(t) q[0]; cx q[0], q[1];" }
  operator: { use: operator, terms: { Z1: 1, X0 X1: 0.5 } }
  narrow: { use: sample, circuit: $one, backend: device, shots: ${narrow}, mitigation: [readout] }
  wide: { use: sample, circuit: $three, backend: device, shots: ${wide}, mitigation: [readout] }
  apart: { use: sample, circuit: $one, backend: other, shots: 3000, mitigation: [readout] }
  search: { use: vqe, circuit: $ansatz, operator: $operator, backend: device, shots: 500, maxIterations: 5, mitigation: [readout] }
  last: { use: expectation, circuit: $ansatz, values: $search.parameters, operator: $operator, backend: device, shots: ${last}, mitigation: [readout] }
outputs: [narrow, wide, apart, search, last]
`;

test("a spec's tasks share a calibration that is fit for the largest, even if that one runs last", async () => {
  const result = await onSpec(spec());
  expect(result.stderr).not.toContain("calibrated");
  const spent = Object.values(outputsOf(result)).map(({ shots }) => shots);
  expect(spent).toEqual([102_000, 108_000, 6000, 100_000 + 16 * 500, 200_000]);
  const plan = JSON.parse((await onSpec(spec(), {}, ["plan", "--json"])).stdout);
  expect(plan).toMatchObject({ shots: 100_000 + 2000 + 8000 + 6000 + 16 * 500, unknown: ["last"] });
});

test("a cache reuses a task only while the shared calibration stays as it was", () =>
  inFolder({}, async (folder) => {
    const all = ["apart", "last", "narrow", "search", "wide"];
    for (const [edit, kept] of [
      [{}, []],
      [{}, all],
      [{ narrow: 2500 }, ["apart", "last", "search", "wide"]],
      [{ narrow: 2500, wide: 200_000 }, ["apart"]],
      [{ narrow: 2500, wide: 200_000, last: 50_000 }, ["apart", "narrow", "search", "wide"]],
    ]) {
      writeFileSync(join(folder, "spec.yaml"), spec(edit));
      const [cached, fresh] = await Promise.all([
        mitflow(["run", "spec.yaml", "--json", "--cache", "kept"], folder),
        mitflow(["run", "spec.yaml", "--json"], folder),
      ]);
      expect(outputsOf(cached)).toEqual(outputsOf(fresh));
      expect(reused(cached).sort()).toEqual(kept);
    }
  }));

test("a large task with another kind of calibration does not enlarge a small one's", async () => {
  const text = spec({ wide: 1e6 }).replace(
    "1000000, mitigation: [readout]",
    "1000000, mitigation: [{ readout: { method: matrix } }]",
  );
  expect(outputsOf(await onSpec(text))).toMatchObject({ narrow: { shots: 102_000 }, wide: { shots: 2e6 } });
});

test("a module's graph calibrates even if it comes from another copy of mitflow", () => {
  const files = {
    "package.json": '{ "type": "module" }',
    "own.mjs": `import { mitRes, readout, simulator } from "./copy/index.js"; export default readout(mitRes(simulator()));`,
    "spec.yaml": `tasks:
  one: { use: circuit, qasm: "qreg q[1]; x q[0];" }
  jobs: { use: experiment, circuit: $one, shots: 2000 }
  own: { use: module, file: own.mjs, experiments: $jobs }`,
  };
  const run = async (folder) => {
    cpSync(join(ROOT, "dist"), join(folder, "copy"), {
      recursive: true,
      filter: (path) => !path.includes("dist/mitflow "),
    });
    expect(outputsOf(await mitflow(["run", "spec.yaml", "--json"], folder)).own).toMatchObject([{ shots: 4000 }]);
  };
  return inFolder(files, run, join(ROOT, "node_modules"));
});
