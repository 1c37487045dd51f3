import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readText } from "./read-text.ts";

const folder = mkdtempSync(join(tmpdir(), "mitflow-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(bytes) {
  writeFileSync(join(folder, "file"), bytes);
  return readText(join(folder, "file"));
}

const TEXT = "# Å\n-0.5 Z0\n";

test.each([
  ["a byte-order mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["typographic marks", Buffer.from("# Å\n\u22120.5\u00A0Z0\n")],
])("reads %s", (_, bytes) => {
  expect(read(bytes)).toBe(TEXT);
});

test("names the cause when there is no text to read", () => {
  expect(() => read(Buffer.from([80, 75, 3, 4, 0, 0]))).toThrow(/file:1:5: this is not UTF-8 or UTF-16 text/);
  expect(() => readText(join(folder, "absent"))).toThrow(/no such file/);
  expect(() => readText(folder)).toThrow(/is a folder/);
});
