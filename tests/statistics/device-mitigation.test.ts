import {
  buildCircuit,
  calibrateReadout,
  cdr,
  compileCircuit,
  correctReadout,
  Device,
  Distribution,
  decouple,
  dfsc,
  expectation,
  foldCircuit,
  leakage,
  learnedPec,
  mitEx,
  mitRes,
  Operator,
  pauliChecks,
  pec,
  postselect,
  readout,
  sample,
  simulator,
  spectral,
  symmetry,
  TaskGraph,
  trex,
  twirl,
  zne,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { illegalGates, pairCount } from "../support/compiled.ts";
import { largestDifference, noisy, overRotation, recording, withWarnings } from "../support/library.ts";

const shots = "exact";
const device = Device.line(5, { directed: true, gates: ["rz", "sx", "x", "ecr"] });
const layout = [4, 1, 2];
/** A triangle, which no line holds without a swap. */
const circuit = buildCircuit(3, (c) => c.ry(0.7, 0).cx(0, 1).ry(0.4, 2).cx(1, 2).cx(2, 0).x(1));
const operator = Operator.from({ Z0: 1, "Z1 Z2": 0.5, "X0 X1": -0.7, "Y1 Y2": 0.3, Z2: 0.2 });
const truth = await expectation(mitEx(mitRes(simulator())), { circuit, operator, shots });

const depolarizing = (qubits, p, gate = "any") => ({ gate, qubits, channel: { type: "depolarizing", p } });
const misread = [0, 1, 2, 3, 4].map((qubit) => ({ qubit, p0: 0.01 + 0.02 * qubit, p1: 0.12 - 0.02 * qubit }));
const onDevice = (model, options = {}) => noisy(model, { device, layout, ...options });
const errorOf = async (graph) =>
  Math.abs((await expectation(graph, { circuit, operator, shots }, { seed: 1 })).value - truth.value);
const pointsOf = ({ details }) => details.find(({ stage }) => stage === "zne").points.map(({ value }) => value);

test("noise attaches to the compiled gates, on physical qubits, and results come under the user's bits", async () => {
  const flip = { gate: "x", qubits: [3], channel: { type: "pauli", probabilities: { X: 0.25 } } };
  const backend = onDevice({ rules: [flip] }, { layout: [3, 0] });
  const result = await sample(mitRes(backend), { circuit: buildCircuit(2, (c) => c.ry(Math.PI, 0)), shots });
  expect(largestDifference(result.probabilities, { 10: 0.75, "00": 0.25 })).toBeLessThan(1e-12);
  expect(result.details[0]).toEqual({ stage: "compile", finalLayout: [3, 0] });
});

test("a rule for a gate that the device lacks is not dropped in silence", async () => {
  const warningsFor = async (gate) => {
    const backend = onDevice({ rules: [depolarizing(1, 0.01), depolarizing(2, 0.1, gate)] });
    return (await withWarnings(mitRes(backend), { circuit, shots })).warnings;
  };
  expect(await warningsFor("cx")).toEqual([expect.stringContaining("the noise of cx never acts")]);
  expect(await warningsFor("ecr")).toEqual([]);
});

test.each(["qubitwise", "commuting"])("terms keep the user's labels with %s groups", async (grouping) => {
  const { terms } = await expectation(mitEx(mitRes(onDevice({})), { grouping }), { circuit, operator, shots });
  const table = (list) => Object.fromEntries(list.map(({ pauli, value }) => [pauli, value]));
  expect(largestDifference(table(terms), table(truth.terms))).toBeLessThan(1e-12);
});

test("a batch with different layouts is read under the original labels, on any backend", async () => {
  const experiments = [0, 1].map((qubit) => ({
    circuit: compileCircuit(
      buildCircuit(2, (c) => c.x(qubit)),
      device,
      { layout: qubit ? [3, 0] : [1, 4] },
    ).circuit,
    operator: Operator.from({ Z0: 1 }),
    shots,
  }));
  for (const backend of [simulator(), simulator({ device })]) {
    const { estimates } = await zne(mitEx(mitRes(backend))).run({ experiments }).outputs;
    expect(estimates.map(({ value }) => value)).toEqual([expect.closeTo(-1, 9), expect.closeTo(1, 9)]);
    expect((await sample(mitRes(backend), { circuit: experiments[0].circuit, shots })).probabilities).toEqual({
      10: 1,
    });
  }
  const wide = { ...experiments[0], operator: Operator.from({ Z2: 1 }) };
  await expect(expectation(mitEx(mitRes(simulator())), wide)).rejects.toThrow("the circuit has 2 qubits");
});

describe.each([0, 1, 2])("at level %i", (level) => {
  const cz = buildCircuit(2, (c) => c.cz(0, 1));
  const rules = [{ gate: "cz", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.1 } } }];
  const backend = noisy({ rules }, { device: Device.ring(4, { gates: ["rz", "sx", "cz"] }), level });

  test("the folds of one cz give .8, .512 and .32768", async () => {
    const estimate = await expectation(zne(mitEx(mitRes(backend))), {
      circuit: cz,
      operator: Operator.from({ Z0: 1 }),
      shots,
    });
    expect(pointsOf(estimate)).toEqual([0.8, 0.512, 0.32768].map((value) => expect.closeTo(value, 12)));
  });

  test("so does a circuit that was folded before it came", async () => {
    const { probabilities } = await sample(mitRes(backend), { circuit: foldCircuit(cz, 5).circuit, shots });
    expect(2 * probabilities["00"] - 1).toBeCloseTo(0.32768, 12);
  });

  test("every scale has one placement, and as many times each noisy gate, swaps included", async () => {
    const spy = recording(onDevice({}, { level, layout: undefined }));
    await expectation(zne(mitEx(twirl(mitRes(spy), { instances: 2 }))), {
      circuit,
      operator: Operator.from({ X2: 1 }),
      shots,
    });
    const tallies = spy.sent.map(({ circuit: sent }) => {
      const tally = {};
      for (const { kind, name, qubits, noiseless } of spy.compiler.compile(sent).operations) {
        if (kind === "standard" && !noiseless) tally[`${name} ${qubits}`] = (tally[`${name} ${qubits}`] ?? 0) + 1;
      }
      return tally;
    });
    const times = (scale) => Object.fromEntries(Object.entries(tallies[0]).map(([key, count]) => [key, scale * count]));
    expect(tallies).toEqual([1, 1, 3, 3, 5, 5].map(times));
    expect(pairCount(spy.sent[0].circuit)).toBeGreaterThan(3);
  });

  test("a twirl turns the coherent error of native gates into Pauli noise", async () => {
    const coherent = { rules: [{ gate: "cz", qubits: 2, channel: overRotation("XI", 0.2) }] };
    const turning = noisy(coherent, { device: Device.line(3, { gates: ["rz", "sx", "cz"] }), level, layout: [2, 1] });
    const experiment = { circuit: cz, operator: Operator.from({ Y0: 1 }), shots };
    expect((await expectation(mitEx(mitRes(turning)), experiment)).value).toBeCloseTo(-Math.sin(0.2), 12);
    const twirled = await expectation(mitEx(twirl(mitRes(turning), { instances: 40 })), experiment, { seed: 1 });
    expect(Math.abs(twirled.value)).toBeLessThan((3 * Math.sin(0.2)) / Math.sqrt(40));
  });

  test("decoupling pulses echo away a detuning", async () => {
    const model = { durations: [{ gate: "any", qubits: "any", time: 0 }], idle: [{ qubit: 3, detuning: 0.1 }] };
    const idle = mitRes(onDevice(model, { level, layout: [3] }));
    const experiment = { circuit: buildCircuit(1, (c) => c.h(0).u0(10, 0).h(0)), shots };
    expect((await sample(idle, experiment)).probabilities[0]).toBeCloseTo(Math.cos(0.5) ** 2, 12);
    expect((await sample(decouple(idle, { sequence: "XY4" }), experiment)).probabilities[0]).toBeCloseTo(1, 12);
  });
});

describe("readout", () => {
  const backend = onDevice({ readout: misread });

  test.each(["linear", "matrix"])(
    "%s calibrates the qubits on which routing leaves the measured ones",
    async (method) => {
      const ideal = await sample(mitRes(simulator()), { circuit, shots });
      const { probabilities, details } = await sample(readout(mitRes(backend), { method }), { circuit, shots });
      expect(details.find(({ stage }) => stage === "compile").finalLayout).not.toEqual(layout);
      expect(largestDifference(probabilities, ideal.probabilities)).toBeLessThan(1e-9);
    },
  );

  test("is corrected under other techniques, and by trex", async () => {
    expect(await errorOf(mitEx(mitRes(backend)))).toBeGreaterThan(0.01);
    expect(await errorOf(zne(mitEx(readout(mitRes(backend)))))).toBeLessThan(1e-9);
    expect(await errorOf(trex(mitEx(mitRes(backend))))).toBeLessThan(1e-9);
  });

  test("its stages refuse a circuit that is not yet on physical qubits", async () => {
    const experiments = [{ circuit, shots }];
    await expect(calibrateReadout(mitRes(backend)).run({ experiments }).outputs).rejects.toThrow("compile it");
    const { calibration } = await calibrateReadout(mitRes(simulator())).run({ experiments }).outputs;
    const { distributions } = await mitRes(backend).run({ experiments }).outputs;
    const run = TaskGraph.of(correctReadout()).run({ experiments, distributions, calibration });
    await expect(run.outputs).rejects.toThrow("compile it");
  });
});

describe("techniques that read the model or the gates", () => {
  const near = { layout: [3, 1, 2] };
  const gates = { rules: [depolarizing([2, 3], 0.01), depolarizing([1, 2], 0.004), depolarizing([2], 0.003, "sx")] };

  test("pec cancels the noise of swaps and of native basis changes exactly", async () => {
    const base = mitEx(mitRes(onDevice(gates, near)));
    expect(await errorOf(base)).toBeGreaterThan(0.005);
    expect(await errorOf(pec(base))).toBeLessThan(1e-9);
  });

  test.each([
    ["noise-aware zne", (inner) => zne(inner, { folding: "noise-aware", instances: 30 })],
    ["cdr", (inner) => cdr(inner, { circuits: 8 })],
    ["dfsc", dfsc],
    ["learned-pec", learnedPec],
  ])("%s removes most of the error", async (_, technique) => {
    const base = mitEx(mitRes(onDevice(gates, near)));
    expect(await errorOf(technique(base))).toBeLessThan((await errorOf(base)) / 3);
  });

  test("symmetries, flags and sweeps stay in the user's terms", async () => {
    const flip = { gate: "ecr", qubits: 2, channel: { type: "pauli", probabilities: { IX: 0.1 } } };
    const inner = mitRes(onDevice({ rules: [flip] }, { layout: [3, 4] }));
    const pair = buildCircuit(2, (c) => c.ry("t", 0).cx(0, 1));
    const experiment = { circuit: pair, values: { t: 0.6 }, operator: Operator.from({ Z1: 1 }), shots };
    const verified = zne(symmetry(mitEx(inner), { symmetries: ["Z0 Z1"] }), { scales: [1, 3] });
    expect((await expectation(verified, experiment)).value).toBeCloseTo(Math.cos(0.6), 9);
    expect((await expectation(spectral(mitEx(inner)), experiment)).value).toBeCloseTo(0.8 * Math.cos(0.6), 9);
    const flagged = { ...experiment, circuit: buildCircuit(2, (c) => c.ry("t", 0).cx(0, 1).measure(0, 0)) };
    const selected = mitEx(postselect(inner, { bits: [0], value: "1" }));
    expect((await expectation(selected, flagged)).value).toBeCloseTo(-0.8, 9);
  });

  test("ancillas are neighbours on the coupling map, and a qubit without one is named", async () => {
    const pair = buildCircuit(2, (c) => c.x(0).cx(0, 1));
    const spy = recording(onDevice({ leakage: [{ gate: "x", qubits: [1], p: 0.1 }] }, { layout: [1, 2] }));
    const { probabilities } = await sample(leakage(mitRes(spy)), { circuit: pair, shots });
    expect(largestDifference(probabilities, { 11: 1 })).toBeLessThan(1e-9);
    const checking = pauliChecks(mitRes(spy), { sampler: "random", instances: 4 });
    const checked = await withWarnings(checking, { circuit: pair, shots });
    expect(checked.warnings).toEqual([expect.stringContaining("left out checks whose gates the device")]);
    expect(Distribution.probabilities(checked.distributions[0])[11]).toBeGreaterThan(0.7);
    // The backend translates noiseless Paulis, which moves no qubit.
    const foreign = spy.sent.flatMap((sent) => illegalGates(sent.circuit, device));
    expect(foreign.filter(({ noiseless, qubits }) => !noiseless || qubits.length > 1)).toEqual([]);
    const { warnings } = await withWarnings(leakage(mitRes(onDevice({}, { layout: [0, 1] }))), {
      circuit: pair,
      shots,
    });
    expect(warnings).toContainEqual(expect.stringContaining("left some qubits unchecked (0)"));
  });
});

test("a measurement that the source follows with gates still counts once they have cancelled", async () => {
  const dephased = buildCircuit(1, (c) => c.h(0).measure(0, 0).h(0).h(0));
  const graph = mitEx(mitRes(simulator({ device })));
  const { value } = await expectation(graph, { circuit: dephased, operator: Operator.from({ X0: 1 }), shots });
  expect(value).toBeCloseTo(0, 12);
});
