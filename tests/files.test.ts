import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf } from "./support/command.ts";

const ODD = "my #1 100%25 runs; é 量子 (x)";

test("every file of a spec can be in an oddly named folder, with a module that runs on the pool", async () => {
  const files = {
    [`${ODD}/spec.yaml`]: `
backends: { device: { type: simulator, noise: '${ODD}\\noise.yaml' } }
tasks:
  circuit: { use: circuit, file: '${ODD}/a.qasm' }
  z: { use: operator, file: '${ODD}/z.txt' }
  value: { use: expectation, circuit: $circuit, operator: $z, backend: device, shots: exact }
  twice: { use: module, file: '${ODD}/50% #2?.mjs', x: $value.value }
  hydrogen: { use: molecule, geometry: '${ODD}/h2.xyz', basis: '${ODD}/one.nw' }
`,
    [`${ODD}/${ODD}/noise.yaml`]: "{ validate: false, readout: [{ qubit: any, p0: 0, p1: 0.25 }] }",
    [`${ODD}/${ODD}/a.qasm`]: `include "${ODD}\\gates.inc"; qreg q[1]; flip q;`,
    [`${ODD}/${ODD}/${ODD}/gates.inc`]: "gate flip a { x a; }",
    [`${ODD}/${ODD}/z.txt`]: "1 Z0",
    [`${ODD}/${ODD}/h2.xyz`]: "2\n\nH 0 0 0\nH 0 0 0.74\n",
    [`${ODD}/${ODD}/one.nw`]: "H S\n0.4 1\n",
    [`${ODD}/${ODD}/50% #2?.mjs`]:
      'import { isMainThread } from "node:worker_threads"; export default ({ x }) => [2 * x, isMainThread];',
  };
  const run = (folder) => mitflow(["run", `${ODD}/spec.yaml`, "--json", "--threads", "1"], folder);
  expect(outputsOf(await inFolder(files, run))).toMatchObject({ twice: [-1, false], hydrogen: { orbitals: 2 } });
});

test("past a limit, the command exits with 2 and one line", async () => {
  const huge = inFolder({ "spec.yaml": "" }, (folder) => {
    truncateSync(join(folder, "spec.yaml"), 2 ** 28 + 1);
    return mitflow(["run", "spec.yaml"], folder);
  });
  const long = onSpec("tasks: { a: { use: circuit, file: a.qasm } }", {
    "a.qasm": `qreg q[100000];\n${"h q;\n".repeat(101)}`,
  });
  expect(await Promise.all([huge, long])).toMatchObject([
    { status: 2, stderr: expect.stringMatching(/^spec.yaml is larger than the limit of 256 MiB.*\n$/) },
    { status: 2, stderr: expect.stringMatching(/^a.qasm:102:1: .*limit of 10,000,000 operations.*\n$/) },
  ]);
});
