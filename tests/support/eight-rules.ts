const depolarizing = { type: "depolarizing", p: 0.3, qubits: 2 };
const damping = { type: "amplitude-damping", gamma: 0.3, excitedPopulation: 0.1 };
const both = { type: "phase-amplitude-damping", gammaAmplitude: 0.3, gammaPhase: 0.3, excitedPopulation: 0.1 };
const dephasing = {
  type: "kraus",
  operators: [
    [
      [1, 0],
      [0, Math.sqrt(0.7)],
    ],
    [
      [0, 0],
      [0, Math.sqrt(0.3)],
    ],
  ],
};

/** The eight-rule model of Fermioniq's tutorial on noisy emulation. */
export const EIGHT_RULES = {
  rules: [
    { gate: "h", qubits: [0], channel: { type: "phase-damping", gamma: 0.3 } },
    { gate: "h", qubits: [0], channel: damping, targets: [1] },
    { gate: "cx", qubits: [0, 1], channel: depolarizing },
    { gate: "cx", qubits: [0, 1], channel: damping, targets: [0], when: "pre" },
    { gate: "cx", qubits: [1, 0], channel: depolarizing },
    { gate: "cx", qubits: [1, 0], channel: damping, targets: [1], when: "pre" },
    { gate: "h", qubits: 1, channel: both },
    { gate: "any", qubits: 2, channel: depolarizing },
    { gate: "any", qubits: "any", channel: dephasing },
  ],
  readout: [
    { qubit: 0, p0: 0.3, p1: 0.6 },
    { qubit: "any", p0: 0.1, p1: 0.2 },
  ],
};
