import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { replaceFile, saveFile } from "./write-file.ts";

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "write-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("saving through a link replaces the file behind it, which stays private", () => {
  const [file, link] = [join(folder, "file"), join(folder, "link")];
  saveFile(file, "old", { mode: 0o600 });
  symlinkSync(file, link);
  saveFile(link, "new");
  expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual(["new", 0o600]);
  expect(readdirSync(folder).sort()).toEqual(["file", "link"]);
});

test("a failure or a dry run leaves nothing behind", () => {
  expect(() => saveFile(join(folder, "no/file"), "")).toThrow(/cannot write .*file: there is no such folder/);
  expect(() => saveFile(folder, "")).toThrow(/is not a file/);
  expect(() => replaceFile(join(folder, "no/file"), "", { draft: join(folder, "draft") })).toThrow(/ENOENT/);
  replaceFile(join(folder, "file"), "", { dryRun: true });
  expect(readdirSync(folder)).toEqual([]);
});
