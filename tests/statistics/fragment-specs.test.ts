import { expect, test } from "vitest";
import { onSpec, outputsOf } from "../support/command.ts";
import { chain } from "../support/fragments.ts";

const specOf = (...tasks: string[]): string =>
  [
    "seed: 1",
    "tasks:",
    `  h4: { use: molecule, geometry: "${chain(0, 1, 2, 3)}", basis: sto-3g }`,
    ...tasks.map((task, i) => `  t${i}: { molecule: $h4, ${task} }`),
  ].join("\n");

const HALVES = "fragments: [[0, 1], [2, 3]]";

test.concurrent("every way to write fragments and solvers reaches the library", async () => {
  const spec = specOf(
    "use: energy, method: fci",
    `use: dmet, ${HALVES}, solver: fci`,
    `use: fmo, ${HALVES}, solver: fci`,
    "use: impurity-dmet, fragment: { mask: [1, 1, 0, 0] }, solver: { type: fci }",
    "use: dmet, solver: hf, fragments: [{ orbitals: [0, 1], solver: fci }, { atoms: [2, 3], solver: fci }]",
    `use: dmet, ${HALVES}, solver: module, file: solver.mjs`,
    "use: energy, method: hf",
    `use: dmet, ${HALVES}, solver: vqe`,
    `use: dmet, ${HALVES}, solver: fci, activeSpace: { electrons: 2, orbitals: 2 }`,
  );
  const chemistry = new URL("../../dist/chemistry.js", import.meta.url);
  const solver = `import { fci } from "${chemistry}"; export default ({ molecule }) => ({ rdms: fci(molecule).rdms });`;
  const outputs = outputsOf(await onSpec(spec, { "solver.mjs": solver }));
  const [fci, ...others] = Object.keys(outputs).map((_, i) => outputs[`t${i}`].value);
  const [hf, vqe, active] = others.splice(-3);
  for (const value of others) expect(value).toBeCloseTo(fci, 7);
  expect(vqe).toBeCloseTo(fci, 3);
  expect(active).toBeGreaterThan(fci + 1e-3);
  expect(active).toBeLessThan(hf - 1e-3);
});

test.concurrent.each([
  ["run", "use: dmet, fragments: [[0, 1], [1, 2, 3]], solver: hf", "overlap"],
  ["plan", "use: fmo, fragments: [[0, 1]], solver: hf", "incomplete"],
  ["plan", `use: dmet, ${HALVES}, solver: fci, shots: 100`, '"shots" does not apply to the solver fci'],
])("%s refuses { %s } at its line", async (command, task, message) => {
  const { status, stderr } = await onSpec(specOf(task), {}, [command]);
  expect(stderr).toMatch(/^spec\.yaml:4:\d+: /);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
