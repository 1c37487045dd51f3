import { NoiseModel } from "@mitflow/core";

const readout = [
  { qubit: "any", p0: 0.03, p1: 0.08 },
  { qubit: 1, p0: 0.2, p1: 0 },
] as const;

/** Lopsided on purpose, so that a wrong order of qubits or letters shows. */
export const TEST_MODELS = {
  noiseless: undefined,
  readout: NoiseModel.create({ validate: false, readout }),
  pauli: NoiseModel.create({
    validate: false,
    rules: [
      { gate: "any", qubits: 1, channel: { type: "depolarizing", p: 0.01 } },
      { gate: "any", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.02, ZY: 0.01, IZ: 0.005 } } },
      { gate: "h", qubits: 1, when: "pre", targets: [0], channel: { type: "phase-damping", gamma: 0.1 } },
      { gate: "cz", qubits: 2, channel: { type: "depolarizing", p: 0.9 } },
      { gate: "ccx", qubits: 3, channel: { type: "depolarizing", p: 0.1 } },
    ],
    readout,
  }),
  kraus: NoiseModel.create({
    validate: false,
    rules: [
      { gate: "any", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.03 } },
      { gate: "any", qubits: 2, channel: { type: "thermal-relaxation", t1: 50, t2: 70, time: 1 } },
      { gate: "any", qubits: 2, when: "pre", channel: { type: "depolarizing", p: 0.01 } },
      { gate: "x", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.4, excitedPopulation: 0.3 } },
      { gate: "s", qubits: 1, channel: { type: "bit-flip", p0: 0.1, p1: 0.2 } },
      // A coherent error: one unitary, and so no choice to make.
      {
        gate: "cz",
        qubits: 2,
        channel: {
          type: "kraus",
          operators: [
            [
              [1, 0],
              [0, [0, 1]],
            ],
          ],
        },
      },
      { gate: "reset", qubits: 1, channel: { type: "bit-flip", p0: 0.1, p1: 0 } },
      {
        gate: "h",
        qubits: 1,
        // Damping toward (|0⟩ + i|1⟩)/√2, whose K†K are not diagonal.
        channel: {
          type: "kraus",
          operators: [
            [
              [0.9, [0, -0.1]],
              [[0, 0.1], 0.9],
            ],
            [
              [0.3, [0, 0.3]],
              [[0, 0.3], -0.3],
            ],
          ],
        },
      },
    ],
    readout,
  }),
} as const;
