import { buildCircuit, Distribution, formatQasm, mitRes, NoiseModel, simulator } from "mitflow";
import { expect, test } from "vitest";
import { randomCircuit, scrambler } from "../support/circuits.ts";
import { EIGHT_RULES } from "../support/eight-rules.ts";
import { askPeer } from "./ask-peer.ts";

const TO_Z = { X: ["h"], Y: ["sdg", "h"], Z: [] };

/** The probabilities in all 3^n bases fix the whole density matrix. */
async function largestGap(circuits, model): Promise<number> {
  const cases = circuits.map((circuit) => ({
    qubits: circuit.qubits,
    model,
    gates: circuit.operations.map((gate) => ({
      name: gate.name,
      qubits: gate.qubits,
      qasm: formatQasm({ ...circuit, operations: [gate] }, { version: 2 }),
    })),
  }));
  const answers = askPeer("qiskit", "aer_tomography.py", cases);
  const device = mitRes(simulator({ noise: NoiseModel.create(model) }));
  let largest = 0;
  for (const [i, circuit] of circuits.entries()) {
    const bases = Object.keys(answers[i]);
    expect(bases).toHaveLength(3 ** circuit.qubits);
    const experiments = bases.map((basis) => {
      const turns = [...basis].flatMap((letter, qubit) =>
        TO_Z[letter].map((name) => ({ kind: "standard", name, qubits: [qubit], params: [], noiseless: true })),
      );
      return { circuit: { ...circuit, operations: [...circuit.operations, ...turns] }, shots: "exact" };
    });
    const { distributions } = await device.run({ experiments }).outputs;
    bases.forEach((basis, b) => {
      const ours = Distribution.quasiProbabilities(distributions[b]);
      answers[i][basis].forEach((theirs, outcome) => {
        const key = outcome.toString(2).padStart(circuit.qubits, "0");
        largest = Math.max(largest, Math.abs((ours[key] ?? 0) - theirs));
      });
    });
  }
  return largest;
}

const readout = [
  { qubit: "any", p0: 0.01, p1: 0.03 },
  { qubit: 2, p0: 0.08, p1: 0.02 },
];
const circuits = (first, count) =>
  Array.from({ length: count }, (_, i) => randomCircuit(first + i, 3 + (i % 2), 30, 2));

/** Blocks of the first columns of a unitary make a complete set, with no structure at all. */
const krausOn = (width) => {
  const [rows, size] = [scrambler(width + 1), 2 ** width];
  return [0, size].map((top) => rows.slice(top, top + size).map((row) => row.slice(0, size)));
};

const CHANNELS = [
  [{ type: "depolarizing", p: 0.02 }],
  [
    { type: "pauli", probabilities: { X: 0.02, Y: 0.005, Z: 0.01 } },
    { type: "pauli", probabilities: { XI: 0.03, ZY: 0.02, IZ: 0.01 } },
  ],
  [{ type: "bit-flip", p0: 0.01, p1: 0.04 }],
  [{ type: "phase-damping", gamma: 0.05 }],
  [{ type: "amplitude-damping", gamma: 0.04, excitedPopulation: 0.2 }],
  [{ type: "phase-amplitude-damping", gammaAmplitude: 0.03, gammaPhase: 0.02, excitedPopulation: 0.1 }],
  [
    { type: "thermal-relaxation", t1: 50, t2: 30, time: 1 },
    { type: "thermal-relaxation", t1: 50, t2: 85, time: 2, excitedPopulation: 0.1 },
  ],
  [
    { type: "kraus", operators: krausOn(1) },
    { type: "kraus", operators: krausOn(2) },
  ],
].map(([single, pair = single], index) => ({ type: single.type, single, pair, index }));

test.each(CHANNELS)("random circuits under $type noise match Aer's density matrix", async ({ single, pair, index }) => {
  const rules = [
    { gate: "any", qubits: 1, channel: single },
    { gate: "any", qubits: 2, channel: pair },
    { gate: "any", qubits: [1, 0], when: "pre", targets: [2, 0], channel: pair },
  ];
  expect(await largestGap(circuits(10 * index, 6), { rules, readout })).toBeLessThan(1e-9);
});

test("a model with rules at all four levels matches Aer's density matrix", async () => {
  const everyRule = buildCircuit(3, (c) => c.h(0).x(1).cx(0, 1).h(1).cx(1, 0).h(2).cx(1, 2).ry(0.4, 0).cz(2, 0));
  expect(await largestGap([everyRule, ...circuits(100, 4)], EIGHT_RULES)).toBeLessThan(1e-9);
});
