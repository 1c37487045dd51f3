import { buildCircuit } from "mitflow";

export const ghz = (qubits: number) =>
  buildCircuit(qubits, (c) => {
    c.h(0);
    for (let qubit = 1; qubit < qubits; qubit++) c.cx(qubit - 1, qubit);
  });

/** Reading qubit 0 flips qubits 0 and 1 together, on top of each qubit's own lopsided errors. */
export const CORRELATED = {
  rules: [
    {
      gate: "measure",
      qubits: [0],
      when: "pre",
      targets: [0, 1],
      channel: { type: "pauli", probabilities: { XX: 0.1 } },
    },
  ],
  readout: [
    { qubit: "any", p0: 0.03, p1: 0.09 },
    { qubit: 2, p0: 0.15, p1: 0.02 },
  ],
};

/** Errors of 0.5% to 3% that differ from qubit to qubit. */
export const unevenReadout = (qubits: number) =>
  Array.from({ length: qubits }, (_, qubit) => ({
    qubit,
    p0: 0.005 + 0.002 * (qubit % 6),
    p1: 0.01 + 0.005 * (qubit % 5),
  }));

/** The text of a calibration that knows these errors exactly. */
export const calibrationText = (errors: readonly { qubit: number; p0: number; p1: number }[]) =>
  JSON.stringify({
    version: 1,
    groups: errors.map(({ qubit, p0, p1 }) => ({
      qubits: [qubit],
      matrix: [
        [1 - p0, p1],
        [p0, 1 - p1],
      ],
      shots: ["exact", "exact"],
    })),
  });

/** A backend that gives these counts, whatever it is asked. */
export const replaying = (counts: Readonly<Record<string, number>>) => ({
  name: "replay",
  run: async (experiments: readonly unknown[]) => experiments.map(() => ({ counts })),
});
