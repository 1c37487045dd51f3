import { Uncertain } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Estimate } from "../mitex/estimate.ts";
import { extrapolate } from "./extrapolate.ts";
import { fitModel, fitWeights } from "./fits.ts";

const measured = (value: number, stderr: number, id: string) => ({
  value,
  origins: { [id]: { shots: 1, circuits: 1, deviations: Float64Array.of(stderr) } },
});

function fitted(scales, values, options, errors = scales.map(() => 0)) {
  const warnings = [];
  const estimates = values.map((value, i) => Estimate.from(measured(value, errors[i], `${i}`)));
  const estimate = extrapolate(estimates, scales, { ...options, warn: (message) => warnings.push(message) });
  return { ...estimate, detail: estimate.details[0] as Record<string, never>, warnings };
}

test("Richardson's weights are Lagrange's, and ill-conditioned ones get a warning or a refusal", () => {
  const warnings = [];
  const weightsAt = (scales) => fitWeights(scales, fitModel({}, scales.length), (message) => warnings.push(message));
  expect(weightsAt([1, 1.5, 2, 2.5])).toEqual([10, -20, 15, -4].map((w) => expect.closeTo(w, 12)));
  expect(warnings).toEqual([]);
  weightsAt([1, 1.1, 1.2]);
  expect(warnings).toEqual([expect.stringMatching(/magnifies errors up to 241 times/)]);
  expect(() => weightsAt(Array.from({ length: 20 }, (_, i) => 1 + (2 * i) / 19))).toThrow(/3.15e\+12 times/);
});

test("a linear fit is the least-squares line, weighted by variance", () => {
  expect(fitWeights([1, 2, 3], fitModel({ fit: "linear" }, 3))).toEqual(
    [4 / 3, 1 / 3, -2 / 3].map((w) => expect.closeTo(w, 14)),
  );
  const [xs, ys, errors] = [
    [1, 2, 4],
    [0.9, 0.7, 0.6],
    [0.01, 0.05, 0.02],
  ];
  const sum = (term) => xs.reduce((total, x, i) => total + term(x, ys[i]) / errors[i] ** 2, 0);
  const [s, sx, sxx, sy, sxy] = [() => 1, (x) => x, (x) => x * x, (_, y) => y, (x, y) => x * y].map(sum);
  const { value, stderr } = fitted(xs, ys, { fit: "linear" }, errors);
  expect(value).toBeCloseTo((sxx * sy - sx * sxy) / (s * sxx - sx * sx), 12);
  expect(stderr).toBeCloseTo(Math.sqrt(sxx / (s * sxx - sx * sx)), 12);
});

test("a point that claims no error does not take all the weight", () => {
  const { value } = fitted([1, 2, 3], [1, 0.9, 0.9], { fit: "linear" }, [0, 0.01, 0.01]);
  expect(value).toBeCloseTo(4 / 3 - 0.3, 12);
});

const between = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => least + (k * (most - least)) / 1000);

test.each([
  [{ fit: "polynomial", degree: 3 }, (x, k) => 1 - k * x + 0.01 * x ** 3],
  [{ fit: "exponential" }, (x, k) => Math.exp(-k * x)],
  [{ fit: "exponential" }, (x, k) => Math.exp((k * x) / 3)],
  [{ fit: "exponential", asymptote: 7 }, (x, k) => Math.exp(-k * x)],
  [{ fit: "poly-exponential", asymptote: 7 }, (x, k) => Math.exp(-k * x - 0.02 * x * x)],
  [{ fit: "poly-exponential" }, (x, k) => Math.exp(-(0.3 + k / 2) * x - 0.01 * x * x)],
  [{ fit: "cube-root" }, (x, k) => Math.cbrt(x + 1 / k)],
  [{ fit: "cube-root" }, (x, k) => Math.cbrt(x - 6 - 1 / k)],
])("%j recovers a curve of its own kind, of either sign and any size", (options, shape) => {
  const scales = [1, 1.5, 2, 3, 4, 5];
  fc.assert(
    fc.property(between(0.01, 0.8), between(0.1, 50), fc.constantFrom(1, -1), (k, size, sign) => {
      const truth = (x) => 7 + sign * size * shape(x, k);
      const { value, detail } = fitted(scales, scales.map(truth), {
        ...options,
        ...(options.fit !== "polynomial" && { fallback: "none" }),
      });
      expect(Math.abs(value - truth(0))).toBeLessThan(1e-8 * size);
      for (const point of detail.curve as { scale: number; value: number }[]) {
        expect(Math.abs(point.value - truth(point.scale))).toBeLessThan(1e-8 * size);
      }
    }),
    { seed: 1, numRuns: 12 },
  );
});

test("the errors of an exponential fit and of its terms are those of their closed forms", () => {
  const terms = [
    [0.8, 0.5, 0.33],
    [-0.3, -0.25, -0.2],
  ].map((row, k) => row.map((value, i) => measured(value, 1e-3 * (1 + i), `${k} ${i}`)));
  const coefficients = [2, -0.5];
  const estimates = [0, 1, 2].map((i) => {
    const own = terms.map((row, k) => ({ pauli: `Z${k}`, coefficient: coefficients[k], ...row[i] }));
    return Estimate.from(Uncertain.sum(own, coefficients), { terms: own });
  });
  const estimate = extrapolate(estimates, [1, 2, 3], { fit: "exponential" });
  const total = Uncertain.combine(estimates, ([a, b, c]) => a + (a - b) ** 2 / (b - c));
  expect([estimate.value, estimate.stderr]).toEqual(
    [total.value, Uncertain.stderr(total)].map((x) => expect.closeTo(x, 7)),
  );
  const summed = Uncertain.sum(estimate.terms, coefficients);
  expect([summed.value, Uncertain.stderr(summed)]).toEqual(
    [estimate.value, estimate.stderr].map((x) => expect.closeTo(x, 10)),
  );
});

test("a fit that fails says so, and its fallback stands in", () => {
  const [scales, values] = [
    [1, 3, 5],
    [0.8, 0.5, 0.6],
  ];
  for (const fit of ["exponential", "poly-exponential"]) {
    const { value, detail, warnings } = fitted(scales, values, { fit });
    expect(value).toBeCloseTo(1.875 * 0.8 - 1.25 * 0.5 + 0.375 * 0.6, 12);
    expect(detail).toMatchObject({ fit, fallback: { fit: "polynomial", degree: 2 } });
    expect(warnings).toEqual([expect.stringMatching(/fit failed, .* a polynomial of degree 2 stands in/)]);
  }
  expect(fitted(scales, values, { fit: "exponential", fallback: "linear" }).value).toBeCloseTo(1.9 / 3 + 0.15, 12);
  expect(() => fitted(scales, values, { fit: "exponential", fallback: "none" })).toThrow(/exponential fit failed/);
});

test("a fit whose error bar would be false falls back too", () => {
  const at = (stderr) => fitted([1, 3, 5], [0.8, 0.6, 0.5], { fit: "exponential" }, [stderr, stderr, stderr]);
  expect(at(0.002).warnings).toEqual([]);
  expect(at(0.04).warnings).toEqual([expect.stringMatching(/too large to fix its shape/)]);
});

test("a decay so fast that the fit magnifies errors gets a warning", () => {
  const { value, warnings } = fitted([1, 2, 3], [0.05, 0.05 ** 2, 0.05 ** 3], { fit: "exponential" });
  expect(value).toBeCloseTo(1, 8);
  expect(warnings).toEqual([expect.stringMatching(/magnifies errors up to .* on these values/)]);
});

test("whatever the values, a nonlinear fit gives a finite value and error", () => {
  const fits = fc.constantFrom("exponential", "poly-exponential", "cube-root");
  fc.assert(
    fc.property(
      fits,
      fc.array(between(-1, 1), { minLength: 4, maxLength: 4 }),
      between(0, 0.05),
      (fit, values, stderr) => {
        const result = fitted([1, 2, 3, 5], values, { fit }, Array(4).fill(stderr));
        expect(result.value + result.stderr).toSatisfy(Number.isFinite);
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

test.each([
  [{ fit: "linear", degree: 2 }, /linear fit has no "degree"/],
  [{ fit: "cube-root", asymptote: 0 }, /has no "asymptote"/],
  [{ fallback: "linear" }, /richardson fit has no "fallback"/],
  [{ fit: "exponential", asymptote: NaN }, /must be a finite number, or mixed/],
  [{ fit: "polynomial", degree: 1.5 }, /whole number/],
  [{ fit: "poly-exponential", degree: 2 }, /4 parameters.*lower "degree", or give an "asymptote"/],
  [{ degre: 2 }, /did you mean "degree"/],
])("%j is refused", (options, message) => {
  expect(() => fitted([1, 2, 3], [3, 2, 1], options)).toThrow(message);
});

test("a cube root is not followed through its vertical tangent", () => {
  const scales = [1, 3, 5];
  const values = scales.map((scale) => -Math.cbrt(scale - 0.5));
  expect(fitted(scales, values, { fit: "cube-root" }).warnings).toEqual([expect.stringMatching(/no smooth curve/)]);
});
