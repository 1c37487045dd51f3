import { expect, test } from "vitest";
import { boysInto, HIGHEST_ORDER } from "./boys.ts";

/** Simpson's rule on the definition. */
function integrate(order: number, t: number): number {
  const steps = 8000;
  let sum = 0;
  for (let k = 0; k <= steps; k++) {
    const u = k / steps;
    sum += (k === 0 || k === steps ? 1 : 2 + 2 * (k % 2)) * u ** (2 * order) * Math.exp(-t * u * u);
  }
  return sum / (3 * steps);
}

test.each([0, 1e-9, 0.0249, 0.73, 5.125, 29.97, 63.999, 64, 300])("the Boys function at %d is its integral", (t) => {
  const values = new Float64Array(HIGHEST_ORDER + 1);
  boysInto(values, HIGHEST_ORDER, t);
  for (const [order, value] of values.entries()) expect(value / integrate(order, t)).toBeCloseTo(1, 11);
});
