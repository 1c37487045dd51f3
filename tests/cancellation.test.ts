import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import {
  buildCircuit,
  cdr,
  dfsc,
  expectation,
  learnedPec,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  parseQasm,
  pec,
  postselect,
  readout,
  simulator,
  symmetry,
  twirl,
  zne,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { randomCircuit } from "./support/circuits.ts";
import { onSpec, outputsOf, ROOT } from "./support/command.ts";
import { H2, H2_ENERGY, h2Device } from "./support/h2-state.ts";
import { bell, deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";

const depolarizing = (gate, p, qubits: number | "any" = "any") => ({
  gate,
  qubits,
  channel: { type: "depolarizing", p },
});
const on = (model, options = {}) => mitEx(mitRes(noisy(model)), options);
const ideal = mitEx(mitRes(simulator()));
const exact = (graph, experiment) => expectation(graph, { ...experiment, shots: "exact" }, { seed: 1 });
const exactValue = async (graph, experiment) => (await exact(graph, experiment)).value;
const warned = (graph, experiment) => withWarnings(graph, { shots: "exact", ...experiment });

const MIXED = Operator.from({ Z0: 1, "X0 Y1": -0.7, "Y0 X1": 0.4, "Z1 Z2": 0.5, "X0 X1 X2": 0.3, I: 2 });
const STATE = { circuit: buildCircuit(3, (c) => c.ry(0.9, 0).cx(0, 1).rz(0.5, 1).cx(1, 2)), operator: MIXED };
const ZZ = { circuit: bell, operator: Operator.from({ "Z0 Z1": 1 }) };
const LOPSIDED = [
  { gate: "any", qubits: 1, channel: { type: "pauli", probabilities: { X: 0.02, Z: 0.01 } } },
  { gate: "any", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.03, ZY: 0.02, IZ: 0.01 } } },
];
const MISREADS = [{ qubit: "any", p0: 0.02, p1: 0.07 }];
const TECHNIQUES = Object.entries({ pec, "learned-pec": learnedPec, cdr, dfsc });

describe.each(TECHNIQUES)("%s", (name, technique) => {
  test("leaves a noiseless result, its terms and frozen inputs unchanged", async () => {
    const experiment = deepFreeze({
      ...STATE,
      circuit: buildCircuit(3, (c) => c.ry("t", 0).cx(0, 1).t(1).h(2)),
      values: { t: 0.4 },
    });
    const [{ estimates }, truth] = [await warned(technique(ideal), experiment), await exact(ideal, experiment)];
    expect(estimates[0].value).toBeCloseTo(truth.value, 9);
    expect(estimates[0].terms).toMatchObject(
      truth.terms.map(({ pauli, value }) => ({ pauli, value: expect.closeTo(value, 9) })),
    );
    expect(estimates[0].details[0].stage).toBe(name);
  });

  test("undoes depolarizing noise on a whole register, through t, defined and exponential gates", async () => {
    const defined = parseQasm("gate g(a) p, q { h p; t p; cx p, q; ry(a) q; } qreg q[2]; g(0.4) q[0], q[1];");
    const exponential = buildCircuit(2, (c) => c.pauliExp("XY", 0.7, [0, 1]).t(0).crz(0.8, 0, 1));
    const operator = Operator.from({ Z1: 1, "X0 X1": 0.5, "Y0 X1": -0.3, "Z0 Z1": 0.2 });
    const everywhere = (gate) => ({ ...depolarizing(gate, 0.1), targets: [0, 1] });
    for (const [circuit, gate] of [
      [defined, "g"],
      [defined, "cx"],
      [exponential, "pauliexp"],
    ]) {
      const experiment = { circuit, operator };
      const device = on({ customGates: { g: 2 }, rules: [everywhere(gate)] });
      const truth = await exactValue(ideal, experiment);
      expect(Math.abs((await exactValue(device, experiment)) - truth)).toBeGreaterThan(0.01);
      expect((await warned(technique(device), experiment)).estimates[0].value, gate).toBeCloseTo(truth, 9);
    }
  });

  test("spends what its plan says, and nothing on the identity", async () => {
    const backend = recording(h2Device);
    const graph = technique(mitEx(readout(mitRes(backend))));
    const experiment = { ...H2, shots: 20_000 };
    const { circuits, shots } = await graph.plan({ experiments: [experiment] }, { seed: 1 });
    const [estimate] = (await withWarnings(graph, experiment)).estimates;
    expect(estimate).toMatchObject({ circuits, shots });
    expect([backend.sent.length, backend.sent.reduce((sum, each) => sum + each.shots, 0)]).toEqual([circuits, shots]);
    expect(Math.abs(estimate.value - H2_ENERGY)).toBeLessThan(4 * estimate.stderr);
    const constant = await withWarnings(graph, { ...experiment, operator: Operator.from({ I: 2.5 }) });
    expect(constant.estimates[0]).toMatchObject({ value: 2.5, stderr: 0, circuits: 0 });
  });

  test("refuses unknown options, and stacks that discard shots by the state", () => {
    expect(() => technique(ideal, { shot: 1 })).toThrow(`${name} has no option "shot"`);
    expect(() => technique(symmetry(ideal))).toThrow(/cannot be stacked/);
    expect(() => symmetry(technique(ideal))).toThrow(/cannot be stacked/);
    expect(() => technique(mitEx(postselect(mitRes(simulator()), { bits: [0] })))).toThrow(/cannot be stacked/);
  });
});

describe("pec", () => {
  test("its exact limit is the noiseless value, for any gates and grouping", async () => {
    const groupings = fc.constantFrom("qubitwise", "commuting");
    const property = fc.asyncProperty(fc.nat(), groupings, async (seed, grouping) => {
      const { circuit } = STATE;
      const operations = [...circuit.operations.slice(0, 2), ...randomCircuit(seed, 3, 2, 2).operations];
      const operator = Operator.from({ "X0 Y1": 1, "Y0 X1": 0.4, Z2: 0.5 });
      const experiment = { operator, circuit: { ...circuit, operations } };
      const [{ value, stderr }] = (await warned(pec(on({ rules: LOPSIDED }, { grouping })), experiment)).estimates;
      expect([value, stderr]).toEqual([expect.closeTo(await exactValue(ideal, experiment), 9), 0]);
    });
    await fc.assert(property, { seed: 5, numRuns: 8 });
  });

  test("it cancels cross-talk, and the noise of measurements, resets and conditioned gates", async () => {
    const circuit = buildCircuit(2, (c) =>
      c
        .ry(1.1, 0)
        .measure(0, 0)
        .reset(0)
        .when({ bits: [0], value: "1" }, (b) => b.h(1))
        .cx(1, 0),
    );
    const flip = { type: "pauli", probabilities: { Y: 0.05 } };
    const rules = [
      { gate: "h", channel: flip },
      { gate: "ry", channel: flip, targets: [1, 5] },
      { gate: "reset", channel: flip },
      { gate: "measure", when: "pre", channel: flip },
    ];
    const experiment = { circuit, operator: Operator.from({ Z0: 1, Z1: 0.3, "X0 X1": 0.5 }) };
    const truth = await exactValue(ideal, experiment);
    expect((await warned(pec(on({ rules })), experiment)).estimates[0].value).toBeCloseTo(truth, 9);
  });

  test("it leaves readout errors to readout, and over that and under zne it is unbiased", async () => {
    // The calibration would take noise on its X gates for readout errors.
    const device = mitRes(noisy({ rules: [...LOPSIDED, depolarizing("x", 0)], readout: MISREADS }));
    expect(await exactValue(pec(mitEx(device)), STATE)).toBeCloseTo(
      await exactValue(on({ readout: MISREADS }), STATE),
      9,
    );
    const corrected = pec(mitEx(readout(device)));
    const truth = await exactValue(ideal, STATE);
    expect(await exactValue(corrected, STATE)).toBeCloseTo(truth, 9);
    expect(await exactValue(zne(corrected, { scales: [1, 3] }), STATE)).toBeCloseTo(truth, 9);
  });

  test("a bit flip of 0.1 has the inverse (1.125, -0.125), and needs no second circuit", async () => {
    const device = on({ rules: [{ gate: "cx", channel: { type: "pauli", probabilities: { XI: 0.1 } } }] });
    const { details, circuits, stderr } = await expectation(pec(device), { ...ZZ, shots: 1e6 }, { seed: 1 });
    const quasiProbabilities = { II: expect.closeTo(1.125, 12), XI: expect.closeTo(-0.125, 12) };
    expect(details[0]).toMatchObject({ oneNorm: expect.closeTo(1.25, 12), inverses: [{ quasiProbabilities }] });
    expect([circuits, stderr]).toEqual([1, expect.closeTo((1.25 * 0.6) / 1000, 5)]);
  });

  test("where the exact limit takes too many circuits, it says so and gives an error bar", async () => {
    const circuit = buildCircuit(3, (c) => {
      for (let i = 0; i < 6; i++) c.ry(0.3, i % 3).cx(i % 3, (i + 1) % 3);
    });
    const experiment = { circuit, operator: Operator.from({ "Z0 Z1": 1, Z2: 1 }) };
    const { estimates, warnings } = await warned(pec(on({ rules: LOPSIDED }), { circuits: 12 }), experiment);
    expect(warnings).toContainEqual(expect.stringMatching(/drawn at random/));
    expect(Math.abs(estimates[0].value - (await exactValue(ideal, experiment)))).toBeLessThan(4 * estimates[0].stderr);
  });

  test("noise that is not Pauli is refused, unless it is twirled", async () => {
    const device = mitRes(noisy({ rules: [{ gate: "cx", channel: { type: "amplitude-damping", gamma: 0.2 } }] }));
    await expect(exact(pec(mitEx(device)), ZZ)).rejects.toThrow(/amplitude-damping channel of cx.*\[pec, twirl\]/);
    const { value, stderr } = await exact(pec(mitEx(twirl(device, { instances: 100 }))), ZZ);
    expect(Math.abs(value - 1)).toBeLessThan(4 * stderr);
    expect(stderr).toBeLessThan(0.02);
    const rough = mitRes(noisy({ rules: [{ gate: "crz", channel: { type: "amplitude-damping", gamma: 0.1 } }] }));
    const turned = { ...ZZ, circuit: buildCircuit(2, (c) => c.h(0).crz(0.3, 0, 1)) };
    expect((await warned(pec(mitEx(twirl(rough))), turned)).warnings).toContainEqual(
      expect.stringMatching(/noise of crz/),
    );
  });

  test("an overhead beyond the budget is refused before anything runs", async () => {
    const backend = recording(noisy({ rules: [depolarizing("cx", 0.99)] }));
    const run = (shots, options = {}) => withWarnings(pec(mitEx(mitRes(backend)), options), { ...ZZ, shots });
    await expect(run(1000)).rejects.toThrow(/overhead of 10000, which is beyond the budget of 1,000 shots/);
    await expect(run(1e9, { maxOverhead: 50 })).rejects.toThrow(/"maxOverhead" is 50/);
    expect(backend.sent).toEqual([]);
    expect((await run(40_000)).warnings).toEqual([expect.stringMatching(/error may be 0.5 times/)]);
    await expect(exact(pec(on({ rules: [depolarizing("cx", 1)] })), ZZ)).rejects.toThrow(/has no inverse/);
  });

  test("it takes a model of its own, warns without any, and will not remove noise twice", async () => {
    const noise = NoiseModel.create({ validate: false, rules: [depolarizing("cx", 0.2)] });
    expect(await exactValue(pec(ideal, { noise }), ZZ)).toBeCloseTo(1.25, 12);
    expect((await warned(pec(ideal), ZZ)).warnings).toEqual([expect.stringMatching(/no noise model/)]);
    for (const inner of [zne, pec, cdr, dfsc, learnedPec]) expect(() => pec(inner(ideal))).toThrow(/removed twice/);
    expect(() => pec(ideal, { circuits: 1 })).toThrow(/"circuits" is 1/);
    expect(() => pec(ideal, { maxOverhead: Number.NaN })).toThrow(/"maxOverhead" is NaN/);
  });
});

describe("cdr", () => {
  test("a noisy Bell state gives exactly 1, with no regression", async () => {
    const { estimates, warnings } = await warned(cdr(on({ rules: LOPSIDED })), { ...ZZ, shots: 1000 });
    expect(estimates[0]).toMatchObject({ value: 1, stderr: 0, shots: 0 });
    expect(warnings).toEqual([expect.stringMatching(/Z0 Z1 are flat.*nothing of the device/)]);
  });

  test("it learns the slope and the intercept of damping", async () => {
    const device = on({ rules: [{ gate: "ry", channel: { type: "amplitude-damping", gamma: 0.2 } }] });
    const { value, details } = await exact(cdr(device), {
      circuit: buildCircuit(1, (c) => c.ry(1, 0)),
      operator: Operator.from({ Z0: 1 }),
    });
    expect(value).toBeCloseTo(Math.cos(1), 12);
    expect(details[0].fits.Z0).toEqual({
      fit: "line",
      slope: expect.closeTo(1.25, 12),
      intercept: expect.closeTo(-0.25, 12),
    });
  });

  test("flat and distant training data warn", async () => {
    const device = on({ rules: [depolarizing("any", 0.01)] });
    const run = async (angle, terms, width = 12) => {
      const circuit = buildCircuit(width, (c) => {
        for (let q = 0; q < width; q++) c.ry(angle, q);
      });
      return (await warned(cdr(device, { nonCliffords: 0, circuits: 4 }), { circuit, operator: Operator.from(terms) }))
        .warnings;
    };
    expect(await run(0.05, { Y0: 1 })).toEqual([expect.stringMatching(/Y0 are flat and near 0/)]);
    expect(await run(0.05, { Z0: 1, Z1: 1, Z2: 1 })).toContainEqual(expect.stringMatching(/too flat for a line/));
    // Every training circuit has a single qubit on an axis, which the fixed rotation takes to Z0 within ±0.71.
    const [cos, sin] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];
    const circuit = buildCircuit(1, (c) =>
      c.ry(Math.PI / 4, 0).unitary(
        "back",
        [
          [cos, sin],
          [-sin, cos],
        ],
        [0],
      ),
    );
    const far = await warned(cdr(device), { circuit, operator: Operator.from({ Z0: 1 }) });
    expect(far.warnings).toEqual([expect.stringMatching(/Z0 are distant/)]);
  });

  test("it will not train on the circuit itself", async () => {
    await expect(exact(cdr(ideal, { nonCliffords: 2 }), STATE)).rejects.toThrow(/give 1 or fewer/);
  });

  test("nonCliffords has a limit", () => {
    expect(() => cdr(ideal, { nonCliffords: 1_000_000 })).not.toThrow();
    expect(() => cdr(ideal, { nonCliffords: 1_000_001 })).toThrow(/"nonCliffords"/);
  });
});

describe("learned-pec and dfsc", () => {
  const experiment = {
    circuit: buildCircuit(2, (c) => c.ry(0.9, 0).cx(0, 1).ry(0.7, 0)),
    operator: Operator.from({ X0: 1, "X0 X1": 1 }),
  };
  const device = on({ rules: [{ gate: "cx", channel: { type: "pauli", probabilities: { ZI: 0.1 } } }] });

  test("learned-pec gives each path its own factor, where dfsc has one for all", async () => {
    const state = {
      circuit: buildCircuit(2, (c) => c.ry(0.9, 0).cz(0, 1).ry(0.7, 0)),
      operator: Operator.from({ X0: 1 }),
    };
    const dephased = on({ rules: [{ gate: "cz", channel: { type: "pauli", probabilities: { ZI: 0.1 } } }] });
    const learned = await exact(learnedPec(dephased), state);
    expect(learned.value).toBeCloseTo(Math.sin(1.6), 12);
    expect(learned.details[0].quasiProbabilities.X0.map(Math.abs)).toEqual([
      expect.closeTo(1.125, 12),
      expect.closeTo(0.125, 12),
    ]);
    const { value, details } = await exact(dfsc(dephased), state);
    expect(details[0].factors.X0).toBeCloseTo(0.8, 12);
    expect(value).toBeCloseTo(Math.sin(0.9) * Math.cos(0.7) + (Math.cos(0.9) * Math.sin(0.7)) / 0.8, 12);
    expect(await exactValue(learnedPec(device), experiment)).toBeCloseTo(await exactValue(ideal, experiment), 12);
  });

  test.each([learnedPec, dfsc])(
    "%o prepares states after resets, and warns of terms that it leaves",
    async (technique) => {
      const operator = Operator.from({ "Y0 X1": 1 });
      const circuit = buildCircuit(2, (c) => c.reset(0).rx(0.6, 0).cx(0, 1));
      expect(await exactValue(technique(device), { circuit, operator })).toBeCloseTo(-Math.sin(0.6), 12);
      const stuck = await warned(technique(device), { circuit: buildCircuit(2, (c) => c.h(0).ch(0, 1)), operator });
      expect(stuck.warnings).toContainEqual(expect.stringMatching(/no Clifford circuit follows Y0 X1/));
      const faint = await warned(technique(on({ rules: [depolarizing("cx", 0.995)] })), ZZ);
      expect(faint.warnings).toEqual([expect.stringMatching(/too little of Z0 Z1 survives/)]);
      expect(faint.estimates[0].value).toBeCloseTo(0.005, 12);
    },
  );
});

test("all four work from a spec, after a bind task, with and without options", async () => {
  const read = (name) => readFileSync(join(ROOT, "examples/h2", name), "utf8");
  const files = Object.fromEntries(["ansatz.qasm", "hamiltonian.txt", "noise.yaml"].map((name) => [name, read(name)]));
  const entries = [
    ...TECHNIQUES.map(([name]) => name),
    "{ pec: { noise: noise.yaml, circuits: 50, maxOverhead: 2 } }",
    "{ cdr: { ideal: ideal, circuits: 4, nonCliffords: 0, shots: 100 } }",
  ];
  const task = "use: expectation, circuit: $state, operator: $hamiltonian, backend: device, shots: exact";
  const tasks = entries.map((entry, i) => `  t${i}: { ${task}, mitigation: [${entry}, readout] }\n`);
  const outputs = outputsOf(await onSpec(read("spec.yaml").split("  ideal: { use")[0] + tasks.join(""), files));
  const errors = Object.values(outputs).map(({ value }) => Math.abs(value - H2_ENERGY));
  expect(errors).toHaveLength(entries.length);
  expect(Math.max(...errors.toSpliced(3, 1))).toBeLessThan(1e-9);
  expect(errors[3]).toBeLessThan(0.0016);
});
