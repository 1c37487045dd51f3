import { buildCircuit, mitRes, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { largestDifference, noisy, withWarnings } from "./support/library.ts";

const layers = (width, depth) =>
  buildCircuit(width, (c) => {
    for (let layer = 0; layer < depth; layer++) {
      for (let q = 0; q < width; q++) c.ry(0.3, q);
      for (let q = layer % 2; q + 1 < width; q += 2) c.rzz(0.5, q, q + 1);
    }
  });

async function run(backend, circuit, shots = 100) {
  const { distributions, warnings } = await withWarnings(mitRes(backend), { circuit, shots });
  return { ...distributions[0], details: distributions[0].details[0], warnings };
}

describe("the library", () => {
  test("reports the fidelity of a truncated state, and warns", async () => {
    const { details, warnings } = await run(simulator({ engine: "mps", bondDimension: 2 }), layers(12, 12));
    expect(details).toMatchObject({ engines: ["mps"], bondDimension: 2 });
    expect(details.fidelity).toBeGreaterThan(0.5);
    expect(details.fidelity).toBeLessThan(0.999);
    expect(warnings).toEqual([expect.stringMatching(/truncated to bond dimension 2.*raise "bondDimension"/)]);
  });

  test("weighs the fidelity by the shots that lose it", async () => {
    const circuit = buildCircuit(3, (c) => {
      c.ry(Math.PI / 3, 0).measure(0, 0);
      c.when({ bits: [0], value: "1" }, () => c.rxx(1, 1, 2))
        .measure(1, 1)
        .measure(2, 2);
    });
    const backend = simulator({ engine: "mps", bondDimension: 1 });
    expect((await run(backend, circuit, "exact")).details.fidelity).toBeCloseTo(1 - Math.sin(0.5) ** 2 / 4, 12);
  });

  test("neither warns nor differs from the state vector when the cap is not met", async () => {
    const ours = await run(simulator({ engine: "mps", bondDimension: 16 }), layers(8, 12), "exact");
    const truth = await run(simulator({ engine: "statevector" }), layers(8, 12), "exact");
    expect(ours).toMatchObject({ details: { fidelity: 1, bondDimension: 16 }, warnings: [] });
    expect(largestDifference(ours.probabilities, truth.probabilities)).toBeLessThan(1e-12);
  });

  test("auto takes it for a wide, shallow circuit, with noise too", async () => {
    const rules = [{ gate: "rzz", qubits: 2, channel: { type: "amplitude-damping", gamma: 0.001 } }];
    for (const backend of [simulator(), noisy({ rules })]) {
      const { details, warnings } = await run(backend, layers(80, 4));
      expect({ details, warnings }).toMatchObject({ details: { engines: ["mps"], fidelity: 1 }, warnings: [] });
    }
  });

  test("auto approximates only when it is allowed to and nothing exact fits", async () => {
    await expect(run(simulator(), layers(60, 40))).rejects.toThrow(/too large for memory.*set "bondDimension"/);
    await expect(run(simulator({ engine: "mps" }), layers(60, 40))).rejects.toThrow(
      /needs [\d.]+ .iB.*"bondDimension"/,
    );
    const wide = await run(simulator({ bondDimension: 4 }), layers(60, 40));
    expect(wide.details.engines).toEqual(["mps"]);
    expect(wide.warnings).toHaveLength(1);
    const narrow = await run(simulator({ bondDimension: 4 }), layers(10, 40));
    expect(narrow.details.engines).not.toContain("mps");
    expect(narrow.warnings).toEqual([]);
  });

  test.each([0, -1, 2.5, Number.NaN, Number.POSITIVE_INFINITY, "8"])(
    "refuses a bond dimension of %s",
    (bondDimension) => {
      expect(() => simulator({ engine: "mps", bondDimension })).toThrow(/"bondDimension".*whole number, at least 1/);
    },
  );

  test("refuses a bond dimension for another engine", () => {
    expect(() => simulator({ engine: "statevector", bondDimension: 4 })).toThrow(/set "engine" to mps or auto/);
  });
});

describe.concurrent("a spec", () => {
  const ladder = Array.from({ length: 59 }, (_, q) => `cx q[${q}], q[${q + 1}];`).join(" ");
  const spec = (options) => `backends: { sim: { type: simulator, ${options} } }
tasks:
  c: { use: circuit, qasm: "qreg q[60]; ry(1) q[0]; ${ladder}" }
  s: { use: sample, circuit: $c, backend: sim, shots: exact }
outputs: [s]`;

  test("runs 60 qubits exactly, without a warning", async () => {
    const result = await onSpec(spec("engine: mps, bondDimension: 2"));
    const truth = { ["0".repeat(60)]: Math.cos(0.5) ** 2, ["1".repeat(60)]: Math.sin(0.5) ** 2 };
    expect(largestDifference(outputsOf(result).s.probabilities, truth)).toBeLessThan(1e-12);
    expect(result.stderr).not.toMatch(/truncated/);
  });

  test("warns of a truncation, with the fidelity", async () => {
    const result = await onSpec(spec("bondDimension: 1"));
    expect(Object.keys(outputsOf(result).s.probabilities)).toEqual(["0".repeat(60)]);
    expect(result.stderr).toMatch(/truncated to bond dimension 1, with an estimated fidelity of 0\.77/);
  });

  test("points at a bad bond dimension", async () => {
    const { status, stderr } = await onSpec(spec("engine: mps, bondDimension: 0"));
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/spec.yaml:1:\d+: .*bondDimension/);
  });
});
