import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { mitflow, node, ROOT } from "./support/command.ts";
import { blocks, checkPrograms, pages } from "./support/manual.ts";

test("every program compiles against the built package, and runs", () => checkPrograms(blocks("ts"), 6));

test("every block is of a kind that some suite runs", () => {
  const kinds = pages.flatMap(({ text }) => text.match(/^```.+/gm) ?? []).map((fence) => fence.slice(3));
  const run = ["console", "json", "python", "sh", "text", "ts", "ts pyscf", "ts redis", "yaml", "yaml pyscf"];
  expect([...new Set(kinds)].sort()).toEqual([...run, "yaml service", "yml"]);
  // The tests of installation run the first, and those of the queue the others.
  const transcripts = ["README", "docs-cache", "docs-qcaas", "docs-service", "docs-workers"];
  expect(blocks("console").map(({ name }) => name)).toEqual(transcripts.map((page) => `${page}-md-1`));
  const lines = blocks("sh").flatMap(({ code }) => code.trimEnd().split("\n"));
  const others = lines.filter((line) => !line.startsWith("mitflow ")).map((line) => line.replace(/ *#.*/, ""));
  expect(readFileSync(join(ROOT, ".ci/run"), "utf8").split("\n")).toEqual(expect.arrayContaining(others));
});

test("the README shows what its first command prints", async () => {
  const { stdout } = await mitflow(["run", "examples/h2/spec.yaml"]);
  expect(pages[0].text).toContain(`\`\`\`\n${stdout.split("\n\n")[0]}\n\`\`\``);
});

test.each(["index", "chemistry"])("every export of %s is documented", (entry) => {
  const declared = /^export \{(.*)\};/m.exec(readFileSync(join(ROOT, `dist/${entry}.d.ts`), "utf8"))[1];
  const names = declared.split(",").map((entry) => entry.trim().split(" ").at(-1));
  const manual = pages.map(({ text }) => text).join("\n");
  expect(names.length).toBeGreaterThan(entry === "index" ? 50 : 10);
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
});

test("the README lists every page, and the reference every kind of task", () => {
  const textOf = (name) => pages.find(({ page }) => page === name).text;
  expect(pages.slice(1).filter(({ page }) => !textOf("README.md").includes(`(${page})`))).toEqual([]);
  const keys = readFileSync(join(ROOT, "api/keys.txt"), "utf8");
  const kinds = [...keys.matchAll(/^spec\.tasks\.\*\.use = (.*)/gm)].map(([, kind]) => kind);
  expect(kinds).toContain("expectation");
  expect(kinds.filter((kind) => !textOf("docs/specs.md").includes(`\`${kind}\``))).toEqual([]);
});

test.each(pages)("the links of $page lead somewhere", ({ page, text }) => {
  const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
    if (!existsSync(file) || !anchor) return !existsSync(file);
    const headings = [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)];
    return !headings.some(
      ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-") === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every export of the service is documented, and only that entry point loads the server", async () => {
  const declared = /^export \{(.*)\};/m.exec(readFileSync(join(ROOT, "dist/service.d.ts"), "utf8"))[1];
  const manual = readFileSync(join(ROOT, "docs/service.md"), "utf8");
  expect(declared.split(",").filter((entry) => !manual.includes(`\`${entry.trim().split(" ").at(-1)}`))).toEqual([]);
  const script = `const loaded = () => ["fastify", "sqlite"].filter((name) => Object.keys(require.cache).join().includes(name));
    import("mitflow").then(loaded).then(async (first) => console.log(first, await import("mitflow/service").then(loaded)))`;
  expect((await node(["-e", script])).stdout).toBe("[] [ 'fastify', 'sqlite' ]\n");
});
