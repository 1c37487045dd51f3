import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { causeOf, InputError } from "@mitflow/core";
import fc from "fast-check";
import type { Reader } from "./readers.ts";

const NUMBERS = [
  "0",
  "-1",
  "2",
  "0.5",
  "1",
  "3",
  "1e308",
  "1e400",
  "1e-400",
  "99999999999",
  "4294967296",
  "0x",
  "0b",
  "NaN",
  ".inf",
  ".nan",
];
const WORDS = ["null", "true", "[]", "{}", "[[]]", '""', "__proto__", "constructor", "toString", "any", "all", "<<"];
const MARKS = [..."[]{}()\"'\\:;,.-+*/^&$#!|>@%?=\n\t\0é😀", "\uD800", "&a ", "*a", "!!binary ", "---\n", "/*"];

/** Which token, of what kind, how many tokens go, and what comes in their place. */
type Edit = readonly [at: number, kind: RegExp, cut: number, piece: string | number, copies: number];

const oneOf = <T>(items: readonly T[]): fc.Arbitrary<T> => fc.constantFrom(...items);
const swap = (kind: RegExp, pieces: fc.Arbitrary<string | number>): fc.Arbitrary<Edit> =>
  fc.tuple(fc.nat(), oneOf([kind]), oneOf([1]), pieces, oneOf([1]));

/** Swapping a number or a word mostly keeps the syntax, and so reaches the checks behind it. */
const edits: fc.Arbitrary<Edit[]> = fc.oneof(
  fc.array(fc.noBias(swap(/^\d/, oneOf(NUMBERS))), { minLength: 1, maxLength: 2 }),
  fc.tuple(fc.noBias(swap(/\w/, fc.oneof(oneOf(WORDS), fc.nat())))),
  fc.array(
    fc.noBias(
      fc.tuple(
        fc.nat(),
        oneOf([/./s]),
        oneOf([0, 1, 1, 1, 2, 5, 20, 1e6]),
        fc.oneof(oneOf(["", ...MARKS]), oneOf([...NUMBERS, ...WORDS]), fc.nat()),
        oneOf([...Array<number>(20).fill(1), 2, 3, 300]),
      ),
    ),
    { minLength: 1, maxLength: 3 },
  ),
);

/** A piece that is a number stands for one of the text's own tokens. */
function mutate(text: string, changes: readonly Edit[]): string {
  const original: string[] = text.match(/"[^"\n]*"|[\w.]+|\s+|./gs) ?? [];
  const tokens = [...original];
  for (const [place, kind, cut, piece, copies] of changes) {
    const ofKind = (list: string[]): number[] => [...list.keys()].filter((i) => kind.test(list[i]));
    const [places, own] = [ofKind(tokens), ofKind(original)];
    const added = typeof piece === "string" ? piece : original[own[piece % own.length]];
    tokens.splice(places[place % places.length] ?? 0, cut, added.repeat(copies));
  }
  return tokens.join("");
}

function holdsOnlyFinite(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  return typeof value !== "object" || value === null || Object.values(value).every(holdsOnlyFinite);
}

/** Reads mutated copies of a reader's file. Each must give finite data, or an InputError. */
export async function fuzz({ file, text, read }: Reader, folder: string, options: { seed: number; numRuns: number }) {
  const tally = { read: 0, refused: 0 };
  const path = join(folder, file);
  const property = fc.asyncProperty(
    edits.map((changes) => mutate(text, changes)),
    async (mutated) => {
      writeFileSync(path, mutated);
      try {
        if (!holdsOnlyFinite(await read(path))) throw new Error("it read a number that is not finite");
        tally.read++;
      } catch (thrown) {
        const error = causeOf(thrown);
        if (!(error instanceof InputError) || /\n\s+at |call stack|is not a function/.test(error.message)) throw error;
        tally.refused++;
      }
    },
  );
  await fc.assert(property, { ...options, includeErrorInReport: true });
  return tally;
}
