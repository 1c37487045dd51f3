import {
  buildCircuit,
  expectation,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  postselect,
  readout,
  simulator,
  symmetry,
  twirl,
  zne,
} from "mitflow";
import { expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { bell, deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";

const FOLDINGS = ["circuit", "gate", "odd-gate", "two-qubit-gate", "noise-aware"];
const FITS = ["richardson", "linear", "polynomial", "exponential", "poly-exponential", "cube-root"];

/** Every gate shrinks Z0 by 0.96, and noise on the other qubit does not reach it. */
const rules = [{ gate: "cz", qubits: 2, channel: { type: "depolarizing", p: 0.04 } }];
const device = mitEx(mitRes(noisy({ rules })));
const chain = deepFreeze({
  circuit: buildCircuit(2, (c) => c.cz(0, 1).cz(0, 1).cz(0, 1).cz(0, 1)),
  operator: Operator.from({ I: 3, Z0: -5, Z1: 1 }),
  shots: "exact",
});

test.each(FOLDINGS.slice(0, 4))(
  "%s folding amplifies the noise by the scale, and an exponential removes it",
  async (folding) => {
    const scales = [1, 1.5, 2, 3.5];
    const graph = zne(device, { folding, scales, fit: "exponential", asymptote: "mixed" });
    const { value, terms, details } = await expectation(graph, chain, { seed: 1 });
    expect(details[0]).toMatchObject({
      folding,
      asymptote: 3,
      points: scales.map((scale) => ({ scale, value: expect.closeTo(3 - 4 * 0.96 ** (4 * scale), 12) })),
    });
    expect([value, ...terms.map((term) => term.value)]).toEqual([-1, 1, 1, 1].map((x) => expect.closeTo(x, 10)));
  },
);

test("noise-aware folding reaches any scale, within an error that covers its draws", async () => {
  const graph = zne(device, { folding: "noise-aware", scales: [1, 1.7, 4] });
  const { details } = await expectation(graph, chain, { seed: 1 });
  for (const { scale, value, stderr } of details[0].points) {
    expect(Math.abs(value - (3 - 4 * 0.96 ** (4 * scale)))).toBeLessThan(1e-12 + 4 * stderr);
    expect(stderr).toBeLessThan(0.2);
  }
});

test("the terms add up to the value under an asymptote that is not the constant term", async () => {
  const { value, terms } = await expectation(zne(device, { fit: "exponential", asymptote: 2 }), chain);
  expect(terms.reduce((sum, term) => sum + term.coefficient * term.value, 0)).toBeCloseTo(value, 12);
  expect(terms.find(({ pauli }) => pauli === "I").value).toBe(1);
});

test.each([...FOLDINGS.map((folding) => ({ folding })), ...FITS.map((fit) => ({ fit }))])(
  "%j leaves a noiseless value as it is",
  async (options) => {
    const circuit = buildCircuit(2, (c) => c.ry(0.7, 0).cx(0, 1).s(1).sdg(1));
    const experiment = deepFreeze({ circuit, operator: Operator.from({ XX: 2, ZI: 1 }), shots: "exact" });
    const { estimates, warnings } = await withWarnings(
      zne(mitEx(mitRes(simulator())), deepFreeze(options)),
      experiment,
    );
    expect(estimates[0].value).toBeCloseTo(2 * Math.sin(0.7) + Math.cos(0.7), 11);
    expect(warnings).toEqual(options.folding === "noise-aware" ? [expect.stringMatching(/nothing to amplify/)] : []);
  },
);

test.each(FOLDINGS)("%s folding spends exactly its shots, as its plan says", async (folding) => {
  const backend = recording(noisy({ rules }));
  const graph = zne(mitEx(mitRes(backend)), { folding, scales: [1, 1.5, 3] });
  const experiments = [{ ...chain, shots: 5001 }];
  const plan = await graph.plan({ experiments }, { seed: 5 });
  const [{ shots, circuits }] = (await graph.run({ experiments }, { seed: 1 }).outputs).estimates;
  expect([shots, circuits]).toEqual([5001, backend.sent.length]);
  expect(plan).toMatchObject({ shots, circuits });
});

test("the shots follow the sizes of the fit's weights", async () => {
  const backend = recording();
  await expectation(zne(mitEx(mitRes(backend))), { ...chain, shots: 3_500_000 });
  expect(backend.sent.map(({ shots }) => shots / 1e6)).toEqual([1.875, 1.25, 0.375].map((x) => expect.closeTo(x, 3)));
});

test("two-qubit folding leaves one-qubit gates alone, and says when there is nothing else", async () => {
  const onH = mitEx(mitRes(noisy({ rules: [{ gate: "h", qubits: 1, channel: { type: "depolarizing", p: 0.1 } }] })));
  const experiment = { circuit: buildCircuit(1, (c) => c.h(0)), operator: Operator.from({ X0: 1 }), shots: "exact" };
  const { estimates, warnings } = await withWarnings(zne(onH, { folding: "two-qubit-gate" }), experiment);
  expect([estimates[0].value, warnings]).toEqual([
    expect.closeTo(0.81, 12),
    [expect.stringMatching(/nothing to amplify/)],
  ]);
});

test("noise-aware folding takes a given model, twirls one under twirl, and warns of a power that is no channel", async () => {
  const damping = mitRes(
    noisy({ rules: [{ gate: "h", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.1 } }] }),
  );
  const options = { folding: "noise-aware", scales: [1, 2] };
  expect(() => zne(mitEx(damping), options)).toThrow(/needs Pauli noise.*list twirl after zne/);
  expect(() => zne(mitEx(twirl(damping)), options)).not.toThrow();
  const unknown = mitEx(mitRes({ name: "device", run: simulator().run }));
  expect(() => zne(unknown, options)).toThrow(/needs a noise model/);

  const channel = { type: "pauli", probabilities: { X: 0.1, Z: 0.1 } };
  const noise = NoiseModel.create({ validate: false, rules: [{ gate: "h", qubits: 1, channel }] });
  const experiment = { circuit: bell, operator: Operator.from({ XX: 1 }), shots: "exact" };
  const { estimates, warnings } = await withWarnings(
    zne(unknown, { ...options, scales: [1, 1.5, 2], noise }),
    experiment,
  );
  expect(estimates[0].details[0].points[2].value).toBeCloseTo(0.8, 12);
  expect(warnings).toEqual([expect.stringMatching(/no Pauli channel scales this noise to \[1.5\]/)]);
});

test("stacks and options that cannot work are refused when the graph is made", () => {
  const aware = { folding: "noise-aware" };
  const base = mitRes(noisy({ rules }));
  expect(() => zne(mitEx(postselect(base, { bits: [0] })), aware)).toThrow(/would discard the errors/);
  expect(() => symmetry(zne(device, aware))).toThrow(/would discard the errors/);
  expect(() => zne(zne(device), aware)).toThrow(/removed twice/);
  expect(() => zne(zne(mitEx(readout(base)), aware))).not.toThrow();
  expect(() => zne(device, { instances: 8 })).toThrow(/draws nothing at random/);
  expect(() => zne(device, { noise: NoiseModel.create() })).toThrow(/uses no noise model/);
  expect(() => zne(device, { scales: 3 })).toThrow(/must be a list/);
  expect(() => zne(device, { scales: [1, 3], fit: "exponential" })).toThrow(/add scales, or give an "asymptote"/);
});

test("a spec reaches the options of zne, fold, extrapolate and spectral", async () => {
  const noise = "{ validate: false, rules: [{ gate: rx, channel: { type: pauli, probabilities: { X: 0.05 } } }] }";
  const common = "use: expectation, operator: $z, backend: d, shots: exact";
  const spec = `backends: { d: { type: simulator, noise: n.yaml } }
tasks:
  c: { use: circuit, qasm: "OPENQASM 3; input float t; qubit[1] q; rx(t) q[0];" }
  b: { use: bind, circuit: $c, values: { t: 0.5 } }
  z: { use: operator, terms: { Z0: 1 } }
  aware: { ${common}, circuit: $b, mitigation: [zne: { folding: noise-aware, noise: n.yaml, instances: 4, allocation: equal, fit: poly-exponential, degree: 1, asymptote: mixed }] }
  swept: { ${common}, circuit: $c, values: { t: 0.5 }, mitigation: [spectral: { symbols: [t], points: 8, threshold: 0.1 }] }
  f: { use: fold, circuit: $b, scale: 2, folding: odd-gate }
  e1: { ${common}, circuit: $b }
  e3: { ${common}, circuit: $f.circuit }
  fit: { use: extrapolate, estimates: [$e1, $e3], scales: [1, $f.scale], fit: exponential, asymptote: 0, fallback: none }`;
  expect(outputsOf(await onSpec(spec, { "n.yaml": noise }))).toMatchObject({
    aware: { value: expect.closeTo(Math.cos(0.5), 10) },
    swept: { value: expect.closeTo(0.9 * Math.cos(0.5), 10), circuits: 8 },
    fit: { value: expect.closeTo(Math.cos(0.5), 10) },
  });
});
