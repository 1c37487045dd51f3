import { expect, test } from "vitest";
import { multiplyMatrices } from "../algebra/matrix.ts";
import { buildCircuit } from "../circuit/builder.ts";
import type { Circuit } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import type { NoiseRule } from "../noise/model.ts";
import { NoiseModel } from "../noise/noise-model.ts";
import { PauliErrorSampler } from "../noise/pauli-sampler.ts";
import { Pauli, type PauliLetter } from "../pauli/pauli.ts";
import { pauliLetters } from "../pauli/transfer-matrix.ts";
import { parseQasm } from "../qasm/index.ts";
import { Random } from "../random/random.ts";
import { ErrorDistribution } from "./error-distribution.ts";
import { denseMatrix, distance, randomClifford, randomLetters } from "./fixtures.ts";
import { LogicalErrorDistribution } from "./logical-error-distribution.ts";
import type { Direction } from "./pauli-frames.ts";
import { countLogicalErrors, sampleLogicalError } from "./propagate-errors.ts";
import { propagatePauli } from "./propagate-pauli.ts";

const DIRECTIONS = ["forward", "backward"] as const;

const rule = (gate: string, errors: Record<string, number>, more: Partial<NoiseRule> = {}): NoiseRule => ({
  gate,
  qubits: "any",
  channel: ErrorDistribution.from(errors),
  ...more,
});

const modelOf = (...rules: NoiseRule[]): NoiseModel => NoiseModel.create({ validate: false, rules });

/** The chance of each signed error, by multiplying out every site's errors one at a time. */
function exactChances(circuit: Circuit, model: NoiseModel, direction: Direction): Map<string, number> {
  const { sites, operations } = new PauliErrorSampler(circuit, model);
  let chances = new Map([["I", 1]]);
  for (const { position, qubits, probabilities } of sites) {
    const crossed = direction === "forward" ? operations.slice(position) : operations.slice(0, position);
    const next = new Map<string, number>();
    probabilities.forEach((p, index) => {
      if (p === 0) return;
      const letters = pauliLetters(index, qubits.length);
      const error = Pauli.fromFactors(qubits.map((qubit, i) => [qubit, letters[i] as PauliLetter]));
      const moved = propagatePauli(error, { ...circuit, operations: crossed }, { direction });
      for (const [earlier, chance] of chances) {
        const key = Pauli.format(Pauli.multiply(moved, Pauli.parse(earlier)));
        next.set(key, (next.get(key) ?? 0) + p * chance);
      }
    });
    chances = next;
  }
  return new Map([...chances].filter(([key]) => !key.endsWith("I")));
}

test("with certain errors, the noisy circuit's matrix is C·E backward and E·C forward, phase included", () => {
  const random = new Random(1);
  for (let seed = 0; seed < 40; seed++) {
    const circuit = randomClifford(random, 4, 12);
    const certain = (width: number) => ({ [randomLetters(random, width)]: 1 });
    const model = modelOf(
      rule("any", certain(1), { qubits: 1 }),
      rule("any", certain(1), { qubits: 1, when: "pre" }),
      rule("any", certain(2), { qubits: 2 }),
      rule("any", certain(3), { qubits: 2, targets: [3, 9, 0] }),
      rule("any", certain(1), { qubits: 2, when: "pre" }),
      rule("unitary", certain(1)),
    );
    const sampler = new PauliErrorSampler(circuit, model);
    const noisy = circuitMatrix(sampler.withErrors(sampler.draw(random)));
    const clean = circuitMatrix(sampler.withErrors([]));
    for (const direction of DIRECTIONS) {
      const error = sampleLogicalError(circuit, model, { seed, direction });
      const matrix = denseMatrix(error, 4);
      const product = direction === "forward" ? multiplyMatrices(matrix, clean) : multiplyMatrices(clean, matrix);
      expect(distance(product, noisy)).toBeLessThan(1e-12);
      const { counts } = countLogicalErrors(circuit, model, { seed, direction, trials: 70 });
      expect(counts).toEqual(error.x | error.z ? { [Pauli.format(error)]: 70 } : {});
    }
  }
});

test.each(DIRECTIONS)("%s counts match the exact chance of each signed error", (direction) => {
  const circuit = buildCircuit(3, (c) => c.h(0).cx(0, 1).s(1).cz(1, 2).sx(2).cx(2, 0).h(1));
  const model = modelOf(
    rule("cx", { XI: 0.1, YZ: 0.05 }),
    rule("cx", { Z: 0.07 }, { when: "pre", targets: [2] }),
    { gate: "cz", qubits: 2, channel: { type: "depolarizing", p: 0.2 } },
    rule("h", { Y: 0.1 }, { qubits: [0] }),
    rule("sx", { X: 0 }),
  );
  const trials = 200_000;
  const exact = exactChances(circuit, model, direction);
  const { counts } = countLogicalErrors(circuit, model, { seed: 2, direction, trials });
  expect(Object.keys(counts).filter((key) => !exact.has(key))).toEqual([]);
  for (const [key, p] of exact) {
    // Bernstein's bound, for a chance of 1e-6 on each key.
    expect(Math.abs((counts[key] ?? 0) - trials * p)).toBeLessThan(Math.sqrt(29 * trials * p * (1 - p)) + 10);
  }
});

test("single draws have the right rate, and a seed fixes the answer", () => {
  const circuit = buildCircuit(2, (c) => c.h(0).cz(0, 1));
  const model = modelOf(rule("cz", { XI: 0.3 }));
  const draws = Array.from({ length: 500 }, (_, seed) => Pauli.format(sampleLogicalError(circuit, model, { seed })));
  expect(new Set(draws)).toEqual(new Set(["I", "Z0 Z1"]));
  expect(Math.abs(draws.filter((draw) => draw !== "I").length - 150)).toBeLessThan(5 * Math.sqrt(500 * 0.21));
  const count = (seed: number) => countLogicalErrors(circuit, model, { seed });
  expect(count(1)).toMatchObject({ qubits: 2, direction: "backward", trials: 1000, warnings: [] });
  expect(structuredClone(count(1))).toEqual(count(1));
  expect(count(2)).not.toEqual(count(1));
});

test("clean trials cost nothing", () => {
  const circuit = buildCircuit(1, (c) => c.h(0));
  const { counts } = countLogicalErrors(circuit, modelOf(rule("h", { X: 1e-8 })), { seed: 1, trials: 1e12 });
  expect(Math.abs(counts.Z0 - 1e4)).toBeLessThan(5 * 100);
  expect(countLogicalErrors(circuit, modelOf(), { seed: 1 }).counts).toEqual({});
});

test("1,000 qubits: the end of a ladder flips when an odd number of its links do", () => {
  const ladder = buildCircuit(1000, (c) => {
    for (let qubit = 1; qubit < 1000; qubit++) c.cx(qubit - 1, qubit);
  });
  const trials = 5000;
  const errors = countLogicalErrors(ladder, modelOf(rule("cx", { IX: 5e-4 })), {
    seed: 3,
    trials,
    direction: "forward",
  });
  const even = (1 + (1 - 1e-3) ** 999) / 2;
  const kept = LogicalErrorDistribution.postselect(errors, [999]).trials;
  expect(Math.abs(kept - trials * even)).toBeLessThan(5 * Math.sqrt(trials * even * (1 - even)));
});

test("noise before a measurement counts, and what is left out is said", () => {
  const options = { seed: 1, trials: 10, direction: "forward" } as const;
  const measured = buildCircuit(2, (c) => c.measure(0, 0).measure(1, 1));
  const model = NoiseModel.create({
    rules: [
      rule("measure", { Z: 1 }, { when: "pre", qubits: [0] }),
      rule("measure", { XX: 1 }, { qubits: [0], targets: [0, 1] }),
    ],
    readout: [{ qubit: "any", p0: 0.1, p1: 0 }],
  });
  expect(countLogicalErrors(measured, model, options)).toMatchObject({
    counts: { "Z0 X1": 10 },
    warnings: [expect.stringContaining("readout errors"), expect.stringContaining("after its final measurement")],
  });
  const reused = buildCircuit(1, (c) => c.x(0).measure(0, 0).h(0));
  expect(countLogicalErrors(reused, modelOf(rule("x", { X: 1 })), options)).toMatchObject({
    counts: { Z0: 10 },
    warnings: [expect.stringContaining("mid-circuit")],
  });
  expect(countLogicalErrors(reused, modelOf(rule("cz", { XI: 1 })), options).warnings[0]).toMatch("no noise rule");
});

test("a gate that is Clifford only as a whole needs a rule of its own", () => {
  const circuit = parseQasm("gate tt a { t a; t a; } qubit q; tt q;");
  const options = { seed: 1, trials: 3 };
  expect(() => countLogicalErrors(circuit, modelOf(), options)).toThrow(/^t on qubit 0 .* keep it whole/);
  const named = NoiseModel.create({ customGates: { tt: 1 }, rules: [rule("tt", { X: 1 })] });
  expect(countLogicalErrors(circuit, named, options).counts).toEqual({ "-Y0": 3 });
});

test("refusals name their cause", () => {
  const circuit = buildCircuit(3, (c) => c.h(0));
  const damping = modelOf({ gate: "h", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.1 } });
  expect(() => countLogicalErrors(circuit, damping, { seed: 1 })).toThrow("twirl the model first");
  expect(() => countLogicalErrors(circuit, NoiseModel.create(), { seed: 1 })).toThrow("no noise rule covers h");
  const toffoli = buildCircuit(3, (c) => c.ccx(0, 1, 2));
  expect(() => countLogicalErrors(toffoli, modelOf(), { seed: 1 })).toThrow("ccx on qubits 0, 1, 2 is not");
  expect(() => countLogicalErrors(circuit, modelOf(), { seed: 1, trials: 0 })).toThrow('"trials" is 0');
  expect(() => countLogicalErrors(circuit, modelOf(), undefined as never)).toThrow("the seed is undefined");
  expect(() => sampleLogicalError(circuit, modelOf(), { seed: 1, trials: 2 } as never)).toThrow('no option "trials"');
  expect(() => sampleLogicalError(circuit, {} as never, { seed: 1 })).toThrow("not a noise model");
});
