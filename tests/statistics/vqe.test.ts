import { bindCircuit, expectation, mitEx, mitRes, readout, simulator } from "mitflow";
import { Ansatz, energyGradient, fci, toQubits, uccAnsatz, vqe, vqeTask } from "mitflow/chemistry";
import { expect, test } from "vitest";
import { mitflow, node, outputsOf } from "../support/command.ts";
import { noisy } from "../support/library.ts";
import { readCase } from "../support/molecules.ts";

const ideal = mitEx(mitRes(simulator()));

function problemOf(name, type = "uccsd") {
  const molecule = readCase(name);
  return { circuit: Ansatz.circuit(uccAnsatz(molecule, { type })), operator: toQubits(molecule) };
}

test.each(["lih", "h4", "h2o"])("the spec for %s ends within 1 mHa of FCI", async (name) => {
  const run = await mitflow(["run", `examples/vqe/${name}.yaml`, "--json"]);
  const { vqe: found, fci: exact } = outputsOf(run);
  expect([found.converged, run.stderr]).toEqual([true, ""]);
  expect(found.value - exact.value).toBeGreaterThan(0);
  expect(found.value - exact.value).toBeLessThan(1e-3);
});

test("the simulator confirms the adjoint energy of LiH, term by term", async () => {
  const { circuit, operator } = problemOf("lih", "chemically-aware-uccsd");
  const { parameters, estimate } = await vqe(ideal, { circuit, operator, shots: "exact" });
  const measured = await expectation(ideal, { circuit: bindCircuit(circuit, parameters), operator, shots: "exact" });
  const means = new Map(estimate.terms.map(({ pauli, value }) => [pauli, value]));
  expect(estimate.value).toBeCloseTo(measured.value, 10);
  for (const { pauli, value } of measured.terms) expect(means.get(pauli)).toBeCloseTo(value, 10);
});

test("the library tutorial prints the known energies", async () => {
  const { stdout } = await node(["--import", "tsx", "examples/tutorial/h2.ts"]);
  expect(stdout).toMatch(/^symbols d0, [1-4] CX\nexact +-0\.58764636.*^minimum +-1\.13684657/ms);
});

test("over 200 seeds, the final energy misses the true one at its parameters by its error bar", async () => {
  const problem = problemOf("h2", "chemically-aware-uccsd");
  const truth = energyGradient(problem.circuit, problem.operator);
  const graph = mitEx(readout(mitRes(noisy({ readout: [{ qubit: "any", p0: 0.02, p1: 0.06 }] }))), {
    grouping: "commuting",
  });
  const scores = [];
  for (let seed = 0; seed < 200; seed++) {
    const run = vqeTask(graph, { shots: 2000, maxIterations: 2 }).run({ problems: [problem] }, { seed });
    // A subscriber keeps the warnings of so short a search off the terminal.
    run.events.subscribe();
    const [{ value, stderr, parameters }] = (await run.outputs).results;
    scores.push((value - truth(parameters).value) / stderr);
  }
  const mean = (select) => scores.reduce((sum, score) => sum + select(score), 0) / scores.length;
  expect(Math.abs(mean((score) => score))).toBeLessThan(4 / Math.sqrt(200));
  expect(Math.abs(Math.sqrt(mean((score) => score ** 2)) - 1)).toBeLessThan(0.15);
});

test.each(["spsa", "parameter-shift"])("%s finds H2's parameter to 1 mHa on every seed", async (optimizer) => {
  const problem = problemOf("h2", "chemically-aware-uccsd");
  const truth = energyGradient(problem.circuit, problem.operator);
  for (let seed = 0; seed < 3; seed++) {
    const { parameters } = await vqe(
      ideal,
      { ...problem, shots: 2000, initial: { d0: seed / 1.5 }, optimizer },
      { seed },
    );
    expect(truth(parameters).value - fci(readCase("h2")).energy).toBeLessThan(1e-3);
  }
});

test.each(["jordan-wigner", "bravyi-kitaev", "parity"])("both UCCSDs reach FCI for H4 under %s", async (mapping) => {
  const h4 = readCase("h4");
  const operator = toQubits(h4, { mapping });
  for (const type of ["uccsd", "chemically-aware-uccsd"]) {
    const found = await vqe(
      ideal,
      { circuit: uccAnsatz(h4, { type, mapping }), operator, shots: "exact" },
      { seed: 1 },
    );
    expect(found.value - fci(h4).energy).toBeGreaterThan(0);
    expect(found.value - fci(h4).energy).toBeLessThan(1e-3);
    expect([found.converged, found.estimate.details]).toEqual([true, [{ stage: "adjoint" }]]);
  }
});

test("the tutorial has its known energy, and PMSV improves the noisy one", async () => {
  const outputs = outputsOf(await mitflow(["run", "examples/tutorial/spec.yaml", "--json"]));
  const { ansatz, exact, sampled, noisy: raw, pmsv, minimum } = outputs;
  expect(ansatz.symbols).toEqual(["d0"]);
  expect(ansatz.twoQubitGates).toBeLessThanOrEqual(4);
  expect(exact.value).toBeCloseTo(-0.5876463677, 9);
  expect(Math.abs(sampled.value - exact.value)).toBeLessThan(4 * sampled.stderr);
  const gain = Math.abs(raw.value - exact.value) - Math.abs(pmsv.value - exact.value);
  expect(gain).toBeGreaterThan(4 * Math.hypot(raw.stderr, pmsv.stderr));
  expect(minimum.value).toBeCloseTo(-1.1368465755, 9);
  expect(minimum.parameters.d0).toBeCloseTo(-0.1072335, 6);
});
