import { expect, test } from "vitest";
import { inFolder } from "../support/command.ts";
import { fuzz } from "../support/fuzz.ts";
import { READERS } from "../support/readers.ts";

const options = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

test.each(READERS)("a mutated $file is read or refused", { timeout: 600 * options.numRuns }, async (reader) => {
  const { refused } = await inFolder({}, (folder) => fuzz(reader, folder, options));
  expect(refused).toBeGreaterThan(0);
});
