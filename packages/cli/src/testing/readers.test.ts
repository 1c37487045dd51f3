import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { fuzz } from "./fuzz.ts";
import { READERS, type Reader } from "./readers.ts";

const folder = mkdtempSync(join(tmpdir(), "mitflow #1 100%25 é 量子 "));
afterAll(() => rmSync(folder, { recursive: true }));

const FUZZING = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 30) };

const withComment =
  (bytes: number[]) =>
  (text: string, { comment }: Reader) =>
    comment && Buffer.concat([Buffer.from(`${text}${comment} `), Buffer.from(bytes), Buffer.from("\n")]);

/** Each gives the file as someone saved it, or nothing if the format has no such form. */
const SAVED: Record<string, (text: string, reader: Reader) => string | Buffer | false | undefined> = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 from Notepad": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "a comment in Windows-1252": withComment([0xc5, 0x85, 0x93, 0xe9]),
  "a comment in Shift JIS": withComment([0x95, 0x5c, 0x81, 0x5b, 0x83, 0x5c]),
  "a mark, and a stray byte": (text, reader) => withComment([0xe9])(`\uFEFF${text}`, reader),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "DOS line ends, and Ctrl-Z": (text) => `${text.replaceAll("\n", "\r\n")}\x1A`,
  "no last line end": (text) => text.trimEnd(),
  "blank lines and trailing spaces": (text) => `\n\n${text.replace(/(?<!^3)\n/g, "  \n\n")}`,
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "a Unicode minus": (text) => text.replace(/-(?=\d)/g, "\u2212"),
  "an en dash for a minus": (text) => text.replace(/(?<=^|[ (])-(?=\d)/gm, "\u2013"),
  "Fortran exponents": (text, { file }) => file !== "molecule.json" && text.replace(/(?<=\d)e(?=[-+]\d)/gi, "D"),
  capitals: (text, { anyCase }) => anyCase && text.toUpperCase(),
};

describe.each(READERS)("$file", (reader) => {
  test("reads the same however it was saved", async () => {
    const read = async (content: string | Buffer) => {
      writeFileSync(join(folder, reader.file), content);
      return reader.read(join(folder, reader.file));
    };
    const clean = await read(reader.text);
    for (const [how, save] of Object.entries(SAVED)) {
      const content = save(reader.text, reader);
      if (content) expect.soft(await read(content).catch(String), how).toEqual(clean);
    }
  });

  test("is read or refused when it is mutated", { timeout: 2000 * FUZZING.numRuns }, async () => {
    expect((await fuzz(reader, folder, FUZZING)).refused).toBeGreaterThan(0);
  });
});
