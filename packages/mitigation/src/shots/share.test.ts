import fc from "fast-check";
import { expect, test } from "vitest";
import { shareAbove, shareAmply, shareShots } from "./share.ts";

test.each([
  ["in proportion", shareShots],
  ["ample", (total, list, noun) => shareAmply(total, list.with(0, list[0] + 1), noun)],
  ["above a least", (total, list, noun) => shareAbove(total, list, 60, noun)],
])("shares %s are whole, at least 2, and add up to the total", (_, share) => {
  const weights = fc.array(fc.double({ min: 0, max: 1e6, noNaN: true }), { minLength: 1, maxLength: 40 });
  const property = fc.property(
    weights,
    fc.oneof(fc.integer({ min: 80, max: 3000 }), fc.integer({ min: 80, max: 1e9 })),
    (list, total) => {
      const shares = share(total, list, "circuit");
      expect(shares.every((shots) => Number.isInteger(shots) && shots >= 2)).toBe(true);
      expect(shares.reduce((a, b) => a + b)).toBe(total);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("shares follow the weights, above a small floor", () => {
  expect(shareShots(10_300, [3, 1, 0], "circuit")).toEqual([7600, 2600, 100]);
  expect(shareShots("exact", [3, 1], "circuit")).toEqual(["exact", "exact"]);
  expect(() => shareShots(5, [1, 1, 1], "circuit")).toThrow(/5 shots cannot be shared among 3 circuits; .* at least 6/);
});
