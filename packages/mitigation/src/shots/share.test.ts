import fc from "fast-check";
import { expect, test } from "vitest";
import { shareShots } from "./share.ts";

test("shares are whole, at least 2, and add up to the total", () => {
  const weights = fc.array(fc.double({ min: 0, max: 1e6, noNaN: true }), { minLength: 1, maxLength: 40 });
  const property = fc.property(weights, fc.integer({ min: 80, max: 1e9 }), (list, total) => {
    const shares = shareShots(total, list, "circuit");
    expect(shares.every((share) => Number.isInteger(share) && share >= 2)).toBe(true);
    expect(shares.reduce((a, b) => a + b)).toBe(total);
  });
  fc.assert(property, { seed: 1 });
});

test("shares follow the weights, above a small floor", () => {
  expect(shareShots(10_300, [3, 1, 0], "circuit")).toEqual([7600, 2600, 100]);
  expect(shareShots("exact", [3, 1], "circuit")).toEqual(["exact", "exact"]);
  expect(() => shareShots(5, [1, 1, 1], "circuit")).toThrow(/5 shots cannot be shared among 3 circuits; .* at least 6/);
});
