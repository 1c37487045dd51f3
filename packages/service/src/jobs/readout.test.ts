import fc from "fast-check";
import { expect, test } from "vitest";
import { linearMitigation, matrixMitigation } from "./readout.ts";

const KEYS = ["000", "001", "010", "011", "100", "101", "110", "111"];
const rate = fc.integer({ min: 0, max: 30 }).map((percent) => percent / 100);

test("both corrections undo a distribution's misreading", () => {
  const three = fc.array(fc.record({ p0: rate, p1: rate }), { minLength: 3, maxLength: 3 });
  const eight = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(three, eight, (errors, weights) => {
    const chance = (read: string, held: string): number =>
      errors.reduce((product, { p0, p1 }, i) => {
        const flip = held[i] === "0" ? p0 : p1;
        return product * (read[i] === held[i] ? 1 - flip : flip);
      }, 1);
    const seen = KEYS.map((read) => [read, KEYS.reduce((sum, held, k) => sum + weights[k] * chance(read, held), 0)]);
    const total = weights.reduce((a, b) => a + b);
    const truth = Object.fromEntries(KEYS.map((key, k) => [key, expect.closeTo(weights[k] / total, 12)]));
    expect(matrixMitigation(Object.fromEntries(seen), errors)).toEqual(truth);
    expect(linearMitigation(Object.fromEntries(seen), errors)).toEqual(truth);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("the matrix keeps negative weights, and the linear correction drops them", () => {
  const errors = [{ p0: 0.1, p1: 0.1 }];
  expect(matrixMitigation({ 0: 95, 1: 5 }, errors)).toEqual({
    0: expect.closeTo(1.0625, 12),
    1: expect.closeTo(-0.0625, 12),
  });
  expect(linearMitigation({ 0: 95, 1: 5 }, errors)).toEqual({ 0: expect.closeTo(1.0625, 12) });
  expect(() => linearMitigation({ 0: 1 }, [{ p0: 0.5, p1: 0.5 }])).toThrow(/no signal/);
});
