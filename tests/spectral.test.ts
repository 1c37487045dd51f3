import fc from "fast-check";
import { expectation, mitEx, mitRes, Operator, parseQasm, simulator, spectral, symmetry, zne } from "mitflow";
import { expect, test } from "vitest";
import { bell, deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";

const ideal = mitEx(mitRes(simulator()));
const circuitOf = (body, symbols = ["a"]) =>
  parseQasm(
    `OPENQASM 3; include "stdgates.inc"; ${symbols.map((name) => `input float ${name};`).join(" ")} qubit[2] q; ${body}`,
  );
const operator = Operator.from({ I: 2, ZI: 1, XX: 0.5, IY: -0.7 });

test.each([
  ["a plain rotation", "ry(a) q[0]; cx q[0], q[1]; rx(b) q[1];"],
  ["multiples and offsets", "ry(2*a + 0.3) q[0]; cx q[0], q[1]; rx(-a/2 - b) q[1];"],
  ["controlled rotations", "h q[0]; crx(a) q[0], q[1]; cp(0.3*b) q[0], q[1]; h q[0];"],
  ["Euler angles", "h q[0]; U(a, b, 0.2) q[1]; cu(a, 0.1, 0.4, b) q[0], q[1]; h q[0];"],
  ["a user's gate", "gate g(t) x, y { ry(3*t) x; cx x, y; rx(t) y; } g(a) q[0], q[1]; rx(b) q[0];"],
])("with %s, one grid gives the noiseless value anywhere, in any period", async (_, body) => {
  const circuit = circuitOf(body, ["a", "b"]);
  const angle = fc.integer({ min: -2000, max: 2000 }).map((k) => k / 100);
  const points = fc.sample(fc.record({ a: angle, b: angle }), { seed: 1, numRuns: 6 });
  const experiments = deepFreeze(
    points.map((values) => ({ circuit, operator, values: { ...values }, shots: "exact" })),
  );
  const [direct, filtered] = await Promise.all(
    [ideal, spectral(ideal)].map((graph) => graph.run({ experiments }).outputs),
  );
  const numbers = ({ estimates }) =>
    estimates.flatMap(({ value, terms }) => [value, ...terms.map((term) => term.value)]);
  expect(numbers(filtered)).toEqual(numbers(direct).map((value) => expect.closeTo(value, 10)));
});

test("a threshold removes the weak frequency that a stray rotation lets in", async () => {
  // Without noise, the rotation about z does nothing to |0⟩, and Z is cos(a).
  const circuit = circuitOf("id q[0]; rz(3*a) q[0]; ry(a) q[0];");
  const [c, s] = [Math.cos(0.05), Math.sin(0.05)];
  const stray = {
    type: "kraus",
    operators: [
      [
        [c, -s],
        [s, c],
      ],
    ],
  };
  const device = mitEx(mitRes(noisy({ rules: [{ gate: "id", qubits: 1, channel: stray }] })));
  const experiment = { circuit, operator: Operator.from({ Z0: 1 }), values: { a: 0.9 }, shots: "exact" };
  const clean = Math.cos(0.1) * Math.cos(0.9);
  expect((await expectation(device, experiment)).value).toBeCloseTo(
    clean - Math.sin(0.1) * Math.cos(2.7) * Math.sin(0.9),
    12,
  );
  const { value, details } = await expectation(spectral(device, { threshold: 0.05 }), experiment);
  expect(value).toBeCloseTo(clean, 12);
  expect(details[0].kept.map(({ frequencies }) => frequencies)).toEqual([[0], [1], [-1]]);
});

test("experiments on one circuit pool their shots on one grid, and each gets a smaller error", async () => {
  const backend = recording();
  const common = { circuit: circuitOf("ry(a) q[0];"), operator: Operator.from({ Z0: 1 }), shots: 1000 };
  const experiments = Array.from({ length: 30 }, (_, i) => ({ ...common, values: { a: 1 + i / 30 } }));
  experiments.splice(3, 0, { ...common, operator: Operator.from({ X0: 1 }), values: { a: 1 } });
  const graph = spectral(mitEx(mitRes(backend)));
  expect(await graph.plan({ experiments })).toMatchObject({ circuits: 10, shots: 31_000 });
  const { estimates } = await graph.run({ experiments }, { seed: 1 }).outputs;
  expect(backend.sent).toHaveLength(10);
  for (const [i, { value, stderr }] of estimates.entries()) {
    expect(Math.abs(value - (i === 3 ? Math.sin : Math.cos)(experiments[i].values.a))).toBeLessThan(4 * stderr);
    if (i !== 3) expect(stderr).toBeLessThan(Math.sqrt(3 / 30_000));
  }
});

test("a circuit without symbols runs as it is, with a warning", async () => {
  const { estimates, warnings } = await withWarnings(spectral(ideal), { circuit: bell, operator, shots: "exact" });
  expect(estimates[0].value).toBeCloseTo(2.5, 12);
  expect(estimates[0].details[0]).toMatchObject({ stage: "spectral", axes: [] });
  expect(warnings).toEqual([expect.stringMatching(/no free symbols.*"values"/)]);
});

test.each([
  ["ry(a*a) q[0]; rx(b) q[1];", {}, /no short period in a/],
  ["ry(a) q[0]; ry(pi*a) q[1]; rx(b) q[1];", {}, /no short period in a/],
  ["ry(a) q[0]; rx(b) q[1]; rx(b) q[0];", { symbols: ["b"], points: 4 }, /raise "points" to 5/],
])("%s with %j sweeps b alone, with a warning", async (body, options, warning) => {
  const experiment = { circuit: circuitOf(body, ["a", "b"]), operator, values: { a: 0.4, b: 1 }, shots: "exact" };
  const { estimates, warnings } = await withWarnings(spectral(ideal, options), experiment);
  expect(estimates[0].value).toBeCloseTo((await expectation(ideal, experiment)).value, 12);
  expect(estimates[0].details[0].axes).toMatchObject([{ symbol: "b" }]);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test("it composes with ZNE in either order", async () => {
  const device = mitEx(
    mitRes(noisy({ rules: [{ gate: "ry", qubits: 1, channel: { type: "depolarizing", p: 0.1 } }] })),
  );
  const experiment = { circuit: circuitOf("ry(a) q[0];"), operator, values: { a: 0.4 }, shots: "exact" };
  const options = { fit: "exponential", asymptote: "mixed" };
  for (const graph of [spectral(zne(device, options)), zne(spectral(device), options)]) {
    expect((await expectation(graph, experiment)).value).toBeCloseTo(2 + Math.cos(0.4), 10);
  }
});

test("what cannot work is refused before any job is sent", async () => {
  const backend = recording();
  const inner = mitEx(mitRes(backend));
  expect(() => spectral(inner, { points: 2 })).toThrow(/whole number from 3/);
  expect(() => spectral(inner, { threshold: -1 })).toThrow(/at least 0/);
  expect(() => spectral(inner, { symbols: [] })).toThrow(/one or more names/);
  expect(() => spectral(inner, { treshold: 1 })).toThrow(/did you mean "threshold"/);
  expect(() => spectral(spectral(inner))).toThrow(/use one/);
  expect(() => spectral(symmetry(inner))).toThrow(/circuits of its own/);
  expect(() => zne(spectral(inner), { folding: "noise-aware" })).toThrow(/list spectral first/);
  const experiment = {
    circuit: circuitOf("ry(a) q[0]; ry(b) q[1];", ["a", "b"]),
    operator,
    values: { a: 0, b: 0 },
    shots: 100,
  };
  await expect(expectation(spectral(inner, { points: 65 }), experiment)).rejects.toThrow(/more than 4,096 points/);
  await expect(expectation(spectral(inner, { symbols: ["c"] }), experiment)).rejects.toThrow(/no symbol "c"/);
  await expect(expectation(spectral(inner), { ...experiment, values: { a: 0 } })).rejects.toThrow(/"b" has no value/);
  await expect(expectation(spectral(inner), { ...experiment, shots: 20 })).rejects.toThrow(/25 grid points/);
  expect(backend.sent).toEqual([]);
});
