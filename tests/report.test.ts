import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inFolder, mitflow, node } from "./support/command.ts";

const SPEC = `
tasks:
  c: { use: circuit, file: circuit.html }
  work: { use: module, file: work.mjs }
`;
const FILES = {
  "spec.yaml": SPEC,
  "circuit.html": "qubit q; h q;",
  "folder.html/kept": "",
  "work.mjs": `import { writeFileSync } from "node:fs";
    export default () => { writeFileSync("taken.html", "mine"); return 42; };`,
};

test.concurrent.each([
  ["run", "missing/r.html", "there is no such folder"],
  ["run", "folder.html", "is not a report"],
  ["run", "link.html", "is not a report"],
  ["run", "spec.yaml", "end its name in .html"],
  ["compare", "circuit.html", "is not a report"],
])("%s refuses the report %s before any task runs", (command, file, reason) =>
  inFolder(FILES, async (folder) => {
    symlinkSync("spec.yaml", join(folder, "link.html"));
    const result = await mitflow([command, "spec.yaml", "--report", file], folder);
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
    expect(existsSync(join(folder, "taken.html"))).toBe(false);
    for (const name in FILES) expect(readFileSync(join(folder, name), "utf8")).toBe(FILES[name]);
  }),
);

test.concurrent("results are printed even if the report cannot be written after all", () =>
  inFolder(FILES, async (folder) => {
    const { status, stdout, stderr } = await mitflow(["run", "spec.yaml", "--report", "taken.html"], folder);
    expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write the report taken.html")]);
    expect(stdout).toContain("work: 42");
    expect(readFileSync(join(folder, "taken.html"), "utf8")).toBe("mine");
    expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  }));

test.concurrent("the libraries that draw are loaded by the first plot, and not before", async () => {
  const hook = `import { writeSync } from "node:fs";
    export function resolve(name, context, next) {
      if (/^(@observablehq|@dagrejs|linkedom)/.test(name)) writeSync(1, "load ");
      return next(name, context);
    }`;
  const script = `require("node:module").register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    import("mitflow").then(({ plotEstimates }) => (fs.writeSync(1, "plot "), plotEstimates({ a: { value: 1 } })))`;
  expect((await node(["-e", script])).stdout).toBe("plot load load ");
});
