import {
  buildCircuit,
  expectation,
  MitTask,
  mitEx,
  mitRes,
  Operator,
  readout,
  simulator,
  twirl,
  wrapMitEx,
  zne,
} from "mitflow";
import { energyGradient, vqe, vqeTask } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { noisy } from "./support/library.ts";

const ideal = mitEx(mitRes(simulator()));
const backend = noisy({
  rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.05 } }],
  readout: [{ qubit: "any", p0: 0.02, p1: 0.06 }],
});
const flipping = noisy({ rules: [{ gate: "cx", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.1 } } }] });
/** E = 3·cos t + 4·sin t, whose minimum is -5. */
const PAIR = {
  circuit: buildCircuit(2, (c) => c.ry("t", 0).cx(0, 1)),
  operator: Operator.from({ Z0: 3, "X0 X1": 4 }),
};
const SEED = { seed: 1 };

async function watch(graph, options, problems = [PAIR]) {
  const run = vqeTask(graph, options).run({ problems }, SEED);
  const events = [];
  run.events.subscribe((event) => events.push(event));
  return { ...(await run.outputs), events };
}

describe("exact energies", () => {
  test.each(["l-bfgs", "spsa", "parameter-shift"])("%s leaves a start that is a maximum", async (optimizer) => {
    const request = { ...PAIR, operator: Operator.from({ Z0: 1 }), shots: "exact", optimizer };
    expect((await vqe(ideal, request, SEED)).value).toBeCloseTo(-1, 4);
  });

  test("with noise and mitigation it minimises that graph's own energy", async () => {
    const graph = zne(mitEx(mitRes(flipping)), { fit: "linear" });
    const { parameters, value, converged } = await vqe(graph, { ...PAIR, shots: "exact" }, SEED);
    const at = async (t) => (await expectation(graph, { ...PAIR, values: { t }, shots: "exact" })).value;
    expect([converged, value]).toEqual([true, await at(parameters.t)]);
    expect(Math.abs(energyGradient(PAIR.circuit, PAIR.operator)(parameters).gradient.t)).toBeGreaterThan(0.01);
    expect(Math.min(await at(parameters.t + 1e-4), await at(parameters.t - 1e-4))).toBeGreaterThan(value);
  });

  test("a technique that draws circuits at random still converges", async () => {
    const graph = mitEx(twirl(mitRes(flipping), { instances: 3 }));
    expect((await vqe(graph, { ...PAIR, shots: "exact" }, SEED)).converged).toBe(true);
  });

  test("the adjoint method never stands in for a graph that a user changed", async () => {
    const double = (experiment) => ({ ...experiment, operator: Operator.scale(experiment.operator, 2) });
    const run = ({ experiments }) => ({ experiments: experiments.map(double) });
    const prepended = ideal.prepend(new MitTask({ name: "double", inputs: ideal.inputs, outputs: ideal.inputs, run }));
    const construct = (experiment) => ({ experiments: [double(experiment)], note: 0 });
    const wrapped = wrapMitEx(ideal, { name: "double", construct, combine: ([only]) => only });
    for (const graph of [prepended, wrapped]) {
      expect((await vqe(graph, { ...PAIR, shots: "exact" }, SEED)).value).toBeCloseTo(-10, 9);
    }
  });

  test.each([
    ["a reset", (c) => c.h(0).reset(0).ry("t", 0).cx(0, 1), 0],
    ["a formula whose domain a step would leave", (c) => c.ry("ln(t)", 0).cx(0, 1), 0.5],
    ["both", (c) => c.h(0).reset(0).ry("ln(t)", 0).cx(0, 1), 0.5],
  ])("a circuit with %s is minimised", async (_, body, t) => {
    const request = { ...PAIR, circuit: buildCircuit(2, body), initial: { t }, shots: "exact" };
    expect((await vqe(ideal, request, SEED)).value).toBeCloseTo(-5, 9);
  });

  test("a circuit without symbols is measured once", async () => {
    const found = await vqe(ideal, { ...PAIR, circuit: buildCircuit(2), shots: "exact" }, SEED);
    expect(found).toMatchObject({ value: expect.closeTo(3, 12), evaluations: 1, parameters: {}, converged: true });
  });

  test("events carry the history's energies, and a search that is cut short warns", async () => {
    const { results, events } = await watch(ideal, { shots: "exact", maxIterations: 1 });
    const of = (type) => events.filter((event) => event.type === type);
    expect(of("progress").map(({ value }) => value)).toEqual(results[0].history.map(({ value }) => value));
    expect([results[0].history.length, results[0].history[0].value, results[0].converged]).toEqual([2, 3, false]);
    expect(of("warning").map(({ message }) => message)).toEqual([expect.stringContaining("did not converge in 1 ")]);
  });
});

describe("sampled energies", () => {
  test.each(["spsa", "parameter-shift"])(
    "%s spends what it planned and reports, and calibrates once",
    async (optimizer) => {
      const sent = [];
      const run = (experiments, context) => {
        sent.push(...experiments);
        return backend.run(experiments, context);
      };
      const graph = mitEx(readout(mitRes({ name: "counted", run })));
      const options = { shots: 2000, finalShots: 50_000, maxIterations: 60, optimizer };
      const plan = await vqeTask(graph, options).plan({ problems: [PAIR] });
      const [found] = (await watch(graph, options)).results;
      const spent = { circuits: sent.length, shots: sent.reduce((sum, { shots }) => sum + shots, 0) };
      expect(found).toMatchObject({ ...spent, evaluations: 181, converged: true });
      expect(plan).toMatchObject({ ...spent, unknown: [] });
      expect(sent.filter(({ auxiliary }) => auxiliary).map(({ shots }) => shots)).toEqual([25_000, 25_000]);
      expect(Math.abs(found.value + 5 * 0.95)).toBeLessThan(4 * found.stderr);
    },
  );

  test("a signal stops the search", async () => {
    const controller = new AbortController();
    const run = vqeTask(ideal, { shots: 100, maxIterations: 1e6 }).run(
      { problems: [PAIR] },
      { signal: controller.signal },
    );
    run.events.subscribe(({ type }) => type === "progress" && controller.abort(new Error("enough")));
    await expect(run.outputs).rejects.toThrow("enough");
  });
});

test.each([
  [{ shots: 100, optimizer: "l-bfgs" }, "cannot follow sampled energies"],
  [{ optimizer: "spas" }, 'did you mean "spsa"'],
  [{ maxiterations: 3 }, 'did you mean "maxIterations"'],
  [{ maxIterations: 0 }, "a whole number from 1"],
  [{ stepSize: 1 }, 'l-bfgs has no "stepSize"'],
  [{ tolerance: Number.NaN }, "a number above 0"],
  [{ finalShots: 0.5 }, '"finalShots" is 0.5'],
  [{ initial: { u: 1 } }, 'no symbol "u"'],
  [{ initial: [1] }, "not a mapping"],
  [{ operator: Operator.from({ Z2: 1 }) }, "wider than its circuit"],
  [{ circuit: 3 }, "neither a circuit nor an ansatz"],
])("%o is refused", async (change, message) => {
  await expect(vqe(ideal, { ...PAIR, shots: "exact", ...change })).rejects.toThrow(message);
});

describe.concurrent("specs", () => {
  const SPEC = `seed: 3
backends: { ideal: { type: simulator } }
tasks:
  c: { use: circuit, qasm: "input float t; qubit[2] q; ry(t) q[0]; cx q[0], q[1];" }
  a: { use: operator, terms: { Z0: 3, X0 X1: 4 } }
  b: { use: operator, terms: { Z0: 1 } }
  first: { use: vqe, circuit: $c, operator: $a, backend: ideal, shots: exact }
  swept:
    use: vqe
    circuit: $c
    sweep: [{ operator: $a, initial: $first.parameters }, { operator: $b }]
    backend: ideal
    shots: 1000
    maxIterations: 30
outputs: [first, first.history, swept]`;

  test("a sweep that starts from another task gives one answer on any threads", async () => {
    const runs = await Promise.all(
      [[], ["--threads", "2"]].map((flags) => onSpec(SPEC, {}, ["run", "--json", ...flags])),
    );
    const [outputs, threaded] = runs.map(outputsOf);
    expect(threaded).toEqual(outputs);
    expect(outputs.first).toMatchObject({ value: expect.closeTo(-5, 10), stderr: 0, shots: 0 });
    expect(outputs.first.parameters.t).toBeCloseTo(Math.atan2(-4, -3), 6);
    expect(outputs["first.history"].at(-1).evaluations).toBe(outputs.first.evaluations - 1);
    expect(Math.abs(outputs.swept[0].value + 5)).toBeLessThan(4 * outputs.swept[0].stderr);
    expect(outputs.swept[1].value).toBeLessThan(-0.99);
  });

  test("the table and the plan say what happened and what is not known", async () => {
    const [table, plan] = await Promise.all([onSpec(SPEC, {}, ["run"]), onSpec(SPEC, {}, ["plan"])]);
    expect(table.stdout).toMatch(/^first +-5\.0000000000 +exact .*^swept\[1\] .* 91,000 .*^first: l-bfgs converged/ms);
    expect(plan.stdout).toMatch(/Counted only in part.*: first\n\nNot counted.*: swept/);
  });
});
