import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { inFolder, node, ROOT } from "./command.ts";

export const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((page) => ({
  page,
  text: readFileSync(join(ROOT, page), "utf8"),
}));

/** A block that needs PySCF is marked as in `yaml pyscf`, and runs with the peers. */
export const blocks = (language: string) =>
  pages.flatMap(({ page, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code], i) => ({
      name: `${page.replace(/\W/g, "-")}-${i + 1}`,
      code,
    })),
  );

/** Compiles the programs against the built package, and runs them. */
export async function checkPrograms(found: { name: string; code: string }[], least: number): Promise<void> {
  const programs = Object.fromEntries(found.map(({ name, code }) => [`${name}.mts`, code]));
  const check = async (folder) => {
    const files = Object.keys(programs).map((name) => join(folder, name));
    const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node".split(" ");
    expect(await node(["node_modules/typescript/bin/tsc", ...flags, ...files])).toMatchObject({
      status: 0,
      stdout: "",
    });
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    for (const file of files) {
      log.mockClear();
      await import(/* @vite-ignore */ file);
      expect(log, file).toHaveBeenCalled();
    }
    log.mockRestore();
  };
  expect(Object.keys(programs).length).toBeGreaterThanOrEqual(least);
  await inFolder(programs, check, join(ROOT, "dist"));
}

/** The one `console` block of a page: what is typed, and what is printed. */
export function transcript(page: string): { commands: string[]; printed: string[] } {
  const found = blocks("console").filter(({ name }) => name.startsWith(page.replace(/\W/g, "-")));
  expect(found).toHaveLength(1);
  const lines = found[0].code.trimEnd().split("\n");
  const commands = lines.filter((line) => line.startsWith("$ ")).map((line) => line.slice(2));
  return { commands, printed: lines.filter((line) => !line.startsWith("$ ")) };
}
