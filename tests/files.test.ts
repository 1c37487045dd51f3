import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf } from "./support/command.ts";
import { READERS, type Reader } from "./support/readers.ts";

const ODD = "my #1 100%25 runs; é 量子 (x)";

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
  test("reads the same however it was saved", () =>
    inFolder({ [`${ODD}/${reader.file}`]: reader.text }, async (folder) => {
      const file = join(folder, ODD, reader.file);
      const clean = await reader.read(file);
      for (const [how, save] of Object.entries(SAVED)) {
        const content = save(reader.text, reader);
        if (!content) continue;
        writeFileSync(file, content);
        expect.soft(await (async () => reader.read(file))().catch(String), how).toEqual(clean);
      }
    }));
});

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
