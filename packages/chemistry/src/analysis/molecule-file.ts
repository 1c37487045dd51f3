import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import {
  cleanText,
  formatBytes,
  InputError,
  LIMITS,
  messageOf,
  placeAt,
  readText,
  saveFile,
  schema,
} from "@mitflow/core";
import { bySpin } from "../integrals/integrals.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";

const FORMAT = "mitflow-molecule";
const VERSION = 1;
const MARK = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);

/** An array of doubles becomes its bytes. Keys are sorted, so that the checksum outlives any reformatting. */
function encode(value: unknown): unknown {
  if (value instanceof Float64Array) {
    if (!value.every(Number.isFinite)) encode(Number.NaN);
    return { float64: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64") };
  }
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new InputError("the molecule holds a number that is not finite; mend its integrals or orbitals");
  }
  if (Array.isArray(value)) return value.map(encode);
  if (!schema.isMapping(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, encode(value[key])]),
  );
}

function decode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(decode);
  if (!schema.isMapping(value)) return value;
  if (typeof value.float64 === "string")
    return new Float64Array(new Uint8Array(Buffer.from(value.float64, "base64")).buffer);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item)]));
}

const checksumOf = (encoded: unknown): string => createHash("sha256").update(JSON.stringify(encoded)).digest("hex");

function checkSizes(molecule: Molecule): void {
  checkMolecule(molecule);
  const { orbitals: n, oneBody, twoBody } = bySpin(molecule.integrals);
  const fits = (arrays: readonly Float64Array[], count: number, length: number): boolean =>
    arrays.length === count && arrays.every((array) => array instanceof Float64Array && array.length === length);
  if (fits(oneBody, 2, n ** 2) && fits(twoBody, 3, n ** 4)) return;
  throw new InputError(`the integrals are not those of ${n} orbitals; make them with Integrals.create`);
}

/** JSON that `parseMolecule` turns back into the same numbers. */
export function formatMolecule(molecule: Molecule): string {
  checkSizes(molecule);
  const { kind, orbitals: n } = molecule.integrals;
  const tooLarge = new InputError(
    `the file for ${n} orbitals would pass the limit of ${formatBytes(LIMITS.fileBytes)}; save an active space`,
  );
  if ((kind === "restricted" ? 32 / 3 : 32) * n ** 4 > LIMITS.fileBytes) throw tooLarge;
  const encoded = encode(molecule);
  const text = JSON.stringify({ format: FORMAT, version: VERSION, sha256: checksumOf(encoded), molecule: encoded });
  if (text.length >= LIMITS.fileBytes) throw tooLarge;
  return `${text}\n`;
}

export function parseMolecule(given: string, { file }: { readonly file?: string } = {}): Molecule {
  if (typeof given !== "string") throw new InputError("this is not text; give what formatMolecule returned");
  const text = cleanText(given);
  const refuse = (reason: string, offset = 0) => new InputError(reason, placeAt(text, offset, file));
  const damaged = (cause: string, offset?: number) =>
    refuse(`this saved molecule is damaged: ${cause}; restore it, or save it again`, offset);
  if (!MARK.test(text)) {
    throw refuse(
      /^\s*[&$]FCI/i.test(text)
        ? 'this is an FCIDUMP file, not a saved molecule; read it with readFcidump, or in a spec with "fcidump"'
        : "this is not a saved molecule; give a file that writeMolecule or a save-molecule task wrote",
    );
  }
  let data: Record<string, unknown>;
  try {
    data = Object(JSON.parse(text));
  } catch (error) {
    const offset = /at position (\d+)/.exec(messageOf(error))?.[1];
    const end = text.trimEnd().length;
    const cut = offset ? Number(offset) >= end : /end of JSON/.test(messageOf(error));
    throw cut ? damaged("it is cut short", end) : damaged("it is not valid JSON", Number(offset ?? 0));
  }
  const { version, sha256 } = data;
  if (typeof version === "number" && version > VERSION) {
    throw refuse(
      `this molecule was saved in version ${version} of the format, but this mitflow reads version ${VERSION}; upgrade mitflow`,
      text.indexOf('"version"'),
    );
  }
  if (version !== VERSION) throw damaged(`its "version" is not ${VERSION}`);
  try {
    if (checksumOf(encode(data.molecule ?? null)) === sha256) {
      const molecule = decode(data.molecule) as Molecule;
      checkSizes(molecule);
      return molecule;
    }
  } catch {
    throw damaged("what it holds is not a molecule");
  }
  throw damaged("its contents do not match its checksum");
}

export const readMolecule = (file: string): Molecule => parseMolecule(readText(file), { file });

/** It replaces only a saved molecule or an empty file, and never leaves half of one. */
export function writeMolecule(molecule: Molecule, file: string): void {
  if (typeof file !== "string") throw new InputError("the file is not a path; call writeMolecule(molecule, file)");
  const text = formatMolecule(molecule);
  if (existsSync(file) && !(statSync(file).isFile() && (statSync(file).size === 0 || holdsMolecule(file)))) {
    throw new InputError(`${file} exists, and is not a saved molecule; choose another name, or remove it`);
  }
  saveFile(file, text);
}

function holdsMolecule(file: string): boolean {
  try {
    return MARK.test(readText(file));
  } catch {
    return false;
  }
}
