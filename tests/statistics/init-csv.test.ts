import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, outputsOf } from "../support/command.ts";

const read = (folder: string, name: string): string => readFileSync(join(folder, name), "utf8");

describe.concurrent("init", () => {
  test("writes a spec in which mitigation helps, and that points to the schema", () =>
    inFolder({}, async (folder) => {
      await mitflow(["init"], folder);
      const { ideal, raw, mitigated } = outputsOf(await mitflow(["run", "spec.yaml", "--json"], folder));
      expect(ideal.value).toBeCloseTo(1, 12);
      expect(1 - raw.value).toBeGreaterThan(20 * raw.stderr);
      expect(Math.abs(mitigated.value - 1)).toBeLessThan(4 * mitigated.stderr);
      expect(existsSync(new URL(/^# yaml-language-server: \$schema=(\S+)\n/.exec(read(folder, "spec.yaml"))[1]))).toBe(
        true,
      );
    }));

  test("writes JSON too, and names a project's own copy of the schema", () =>
    inFolder({ "node_modules/mitflow/dist/spec.schema.json": "{}", "jobs/x": "" }, async (folder) => {
      await mitflow(["init", "jobs/a.json"], folder);
      const spec = JSON.parse(read(folder, "jobs/a.json"));
      expect(spec.$schema).toBe("../node_modules/mitflow/dist/spec.schema.json");
      expect(await mitflow(["plan", "jobs/a.json"], folder)).toMatchObject({ status: 0, stderr: "" });
    }));

  test.each([
    ["spec.yaml", "it exists"],
    ["none/a.yaml", "no such folder"],
    ["notes.txt", "end it in .yaml"],
  ])("refuses %s", (file, reason) =>
    inFolder({ "spec.yaml": "mine" }, async (folder) => {
      expect(await mitflow(["init", file], folder)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(reason),
      });
      expect([readdirSync(folder), read(folder, "spec.yaml")]).toEqual([["spec.yaml"], "mine"]);
    }),
  );
});

describe.concurrent("--csv", () => {
  const spec = `
seed: 3
backends: { b: { type: simulator } }
tasks:
  "=1+1": { use: expectation, circuit: $c, operator: $z, backend: b, shots: exact }
  c: { use: circuit, qasm: "qubit[3] q; ry(2) q[1]; x q[2];" }
  z: { use: operator, terms: { Z1: 1 } }
  bits: { use: sample, circuit: $c, backend: b, shots: 50 }
  'é, "x"': { use: module, file: m.mjs }
`;
  const module = `export default () => [{ "@a": [1e-300, "-b\\nc"], ok: true, none: [], text: ["'q", "March1", "TRUE"] }, 5];`;

  test("holds what --json prints, with text kept as text, and replaces its own earlier table", () =>
    inFolder(
      { "spec.yaml": spec, "m.mjs": module, "out.csv": "\uFEFFoutput,quantity,key,value\r\nold" },
      async (folder) => {
        const outputs = outputsOf(await mitflow(["run", "spec.yaml", "--json", "--csv", "out.csv"], folder));
        const text = read(folder, "out.csv");
        expect(text).toMatch(/^\uFEFFoutput,quantity,key,value\n,version,,1\n,seed,,3\n/);
        const rowsOf = (name: string) =>
          parse(text, { bom: true }).flatMap(([output, ...rest]) => (output === name ? [rest] : []));
        expect(outputs["=1+1"].value).toBeCloseTo(Math.cos(2), 12);
        expect(rowsOf("'=1+1")).toEqual(
          Object.entries(outputs["=1+1"]).map(([key, value]) => [key, "", String(value)]),
        );
        expect(rowsOf("bits")).toContainEqual(["counts", "'011", String(outputs.bits.counts["011"])]);
        expect(rowsOf('é, "x"')).toEqual([
          ["'@a", "'0/0", "1e-300"],
          ["'@a", "'0/1", "'-b\nc"],
          ["ok", "0", "true"],
          ["none", "0", ""],
          ["text", "'0/0", "''q"],
          ["text", "'0/1", "'March1"],
          ["text", "'0/2", "'TRUE"],
          ["value", "1", "5"],
        ]);
      },
    ));

  const marking = 'import { writeFileSync } from "node:fs"; export default () => writeFileSync("ran", "");';
  test.each([
    ["none/out.csv", "no such folder"],
    ["none/", "no file name"],
    ["spec.yaml", "is not a table of outputs"],
  ])("refuses %s before the run", (file, reason) =>
    inFolder({ "spec.yaml": spec, "m.mjs": marking }, async (folder) => {
      const result = await mitflow(["run", "spec.yaml", "--csv", file], folder);
      expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
      expect([readdirSync(folder).sort(), read(folder, "spec.yaml")]).toEqual([["m.mjs", "spec.yaml"], spec]);
    }),
  );
});
