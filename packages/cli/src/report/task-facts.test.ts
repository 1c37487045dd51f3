import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSpec } from "../spec/read-spec.ts";
import { TaskFacts } from "./task-facts.ts";

const SPEC = `tasks:
  h2: { use: molecule, geometry: "H 0 0 0; H 0 0 0.74", basis: sto-3g }
  hf: { use: energy, molecule: $h2, method: hf }
  ground: { use: energy, molecule: $h2, method: fci }
  triplet: { use: energy, molecule: $h2, method: fci, multiplicity: 3 }`;

test("the FCI energy of another sector is not the true value of the ground state", async () => {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "spec.yaml"), SPEC);
  const values = new Map(Object.entries({ ground: { value: -1.137 }, triplet: { value: -0.531 } }));
  const facts = new TaskFacts(await readSpec(join(folder, "spec.yaml")), values);
  expect(["hf", "ground", "triplet"].map((name) => facts.truth(name))).toEqual([-1.137, -1.137, -0.531]);
});
