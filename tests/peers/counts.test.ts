import {
  correctCounts,
  Distribution,
  NoiseModel,
  parseCounts,
  parseQasm,
  ReadoutCalibration,
  Uncertain,
} from "mitflow";
import { expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";

test("Qiskit's counts of a lopsided state, over two registers, are corrected to its own state vector", async () => {
  const qasm = `OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; creg a[2]; creg b[1];
    x q[3]; ry(0.6) q[0]; ry(1.7) q[2];
    measure q[3] -> a[0]; measure q[0] -> a[1]; measure q[2] -> b[0];`;
  const qubits = [3, 0, 2];
  const readout = [
    { qubit: 0, p0: 0.15, p1: 0.02 },
    { qubit: 2, p0: 0.03, p1: 0.25 },
    { qubit: 3, p0: 0.06, p1: 0.12 },
  ];
  const prepared = ["000", "001", "010", "011", "100", "101", "110", "111"];
  const answer = askPeer("qiskit", "qiskit_counts.py", { qasm, qubits, readout, prepared, shots: 20_000 });
  const order = "qiskit";
  expect(Object.keys(answer.spaced)).toContain("1 01");
  const counts = parseCounts(JSON.stringify(answer.spaced), { order });
  expect(parseCounts(JSON.stringify(answer.hexadecimal), { order, bits: 3 })).toEqual(counts);
  expect(parseCounts(JSON.stringify(answer.whole), { order })).toEqual(counts);

  const deviations = (distribution: Distribution): number[] =>
    answer.ones.map((p: number, bit: number) => {
      const z = Distribution.parity(distribution, [bit]);
      return Math.abs(z.value - (1 - 2 * p)) / Uncertain.stderr(z);
    });
  expect(Math.min(...deviations(Distribution.fromCounts(counts)))).toBeGreaterThan(20);
  for (const calibration of [
    ReadoutCalibration.fromNoise(NoiseModel.create({ readout })),
    ReadoutCalibration.fromCounts(answer.calibration, { order, qubits, prepared }),
    ReadoutCalibration.fromCounts(answer.calibration, { order, qubits, prepared, groups: [[2, 3]] }),
  ]) {
    const corrected = await correctCounts(counts, { calibration, circuit: parseQasm(qasm) });
    expect(Math.max(...deviations(corrected))).toBeLessThan(4);
  }
});
