import { Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { histogramToRecord } from "../testing/compare.ts";
import { Histogram } from "./histogram.ts";

test.each([1, 7, 13, 32, 33, 100])("weights add up by key, and are spelled with bit 0 leftmost (%i bits)", (bits) => {
  for (const additions of [50, 9000]) {
    const random = new Random(bits);
    const histogram = new Histogram(bits);
    const expected = {};
    for (let i = 0; i < additions; i++) {
      // Few ones, so that many keys share their first words.
      const letters = Array.from({ length: bits }, () => Number(random.next() < 6 / bits));
      const key = new Uint32Array(histogram.words);
      for (const [bit, value] of letters.entries()) key[bit >> 5] |= value << bit;
      const weight = [0, 1, random.next() * 1e-6][i % 3];
      histogram.add(key, 0, weight);
      if (weight > 0) expected[letters.join("")] = (expected[letters.join("")] ?? 0) + weight;
    }
    const record = histogramToRecord(histogram);
    expect(record).toEqual(expected);
    if (additions > 50 && bits > 13) expect(Object.keys(record)).toEqual(Object.keys(record).sort());
  }
});
