import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { InputError, TaskError } from "mitflow";
import type { Reader } from "./readers.ts";

const NUMBERS = [
  "0",
  "-1",
  "2",
  "0.5",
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

/** Where, whether to move on to the next word or number, how many tokens go, and what comes in their place. */
type Edit = readonly [at: number, onValue: boolean, cut: number, piece: string | number, copies: number];

const edits: fc.Arbitrary<Edit[]> = fc.array(
  fc.noBias(
    fc.tuple(
      fc.nat(),
      fc.boolean(),
      fc.constantFrom(0, 1, 1, 1, 1, 1, 2, 5, 20, 1e6),
      fc.oneof(fc.constantFrom("", ...MARKS), fc.constantFrom(...NUMBERS), fc.constantFrom(...WORDS), fc.nat()),
      fc.constantFrom(...Array<number>(12).fill(1), 2, 3, 300, 3000),
    ),
  ),
  { minLength: 1, maxLength: 3 },
);

/** A piece that is a number stands for one of the text's own tokens. */
function mutate(text: string, changes: readonly Edit[]): string {
  const original = text.match(/"[^"\n]*"|[\w.]+|\s+|./gs);
  const tokens = [...original];
  for (const [place, onValue, cut, piece, copies] of changes) {
    let at = place % (tokens.length + 1);
    while (onValue && at < tokens.length && !/\w/.test(tokens[at])) at++;
    tokens.splice(at, cut, (typeof piece === "string" ? piece : original[piece % original.length]).repeat(copies));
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
        const error = thrown instanceof TaskError ? thrown.cause : thrown;
        if (!(error instanceof InputError) || /\n\s+at |call stack|is not a function/.test(error.message)) throw error;
        tally.refused++;
      }
    },
  );
  await fc.assert(property, { ...options, includeErrorInReport: true });
  return tally;
}
