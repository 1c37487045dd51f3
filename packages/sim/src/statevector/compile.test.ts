import { buildCircuit, diagonalMatrix, gateMatrix, isGate, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { randomCircuit } from "../testing/random-circuit.ts";
import { slowStateProbabilities } from "../testing/slow-twin.ts";
import { allocateStates } from "../trajectories/snapshots.ts";
import { compileFused, compileUnfused } from "./compile.ts";
import { listProbabilities, resetState } from "./measure.ts";
import { gateOperation } from "./operation.ts";

/** Turns every qubit before and after, so that phases show in the probabilities. */
function expectSameState(width, gates, compile, damping = 0) {
  const turns = (angle) =>
    buildCircuit(width, (c) => {
      for (let q = 0; q < width; q++) c.u(angle + 0.2 * q, q, angle, q);
    }).operations;
  const noJump = diagonalMatrix([1, Math.sqrt(1 - damping)]);
  const pairs = [...turns(0.7), ...gates, ...turns(1.2)].flatMap((gate) => [
    [gateOperation(gate, gate.qubits, {}), { qubits: gate.qubits, matrix: gateMatrix(gate) }],
    ...(damping ? gate.qubits : []).map((qubit) => Array(2).fill({ kind: "matrix", qubits: [qubit], matrix: noJump })),
  ]);
  const [state] = allocateStates(width, false);
  resetState(state);
  state.machine.run(
    compile(
      pairs.map(([fast]) => fast),
      width,
    ),
    state.address,
  );
  const difference = slowStateProbabilities(
    width,
    pairs.map(([, slow]) => slow),
  );
  listProbabilities(state, 1, (basisState, p) => {
    difference[basisState] -= p;
  });
  expect(difference.reduce((sum, value) => sum + Math.abs(value), 0)).toBeLessThan(1e-11);
}

const GATE_SETS = [undefined, ["cx", "rz", "h", "x"], ["cz", "u", "rx", "ry", "cp", "rzz"], ["cx", "t", "swap", "ccx"]];

test.each([compileFused, compileUnfused])("%o gives the slow twin's state", (compile) => {
  for (let seed = 0; seed < 200; seed++) {
    const qubits = 1 + (seed % 9);
    const circuit = randomCircuit(new Random(seed), { qubits, length: 60, gates: GATE_SETS[seed % 4] });
    expectSameState(qubits, circuit.operations.filter(isGate), compile, seed % 5 ? 0 : 0.05);
  }
});

test.each([0, 1, 2, 3])("a state of several tiles is right, with gate set %i", (set) => {
  const circuit = randomCircuit(new Random(set), { qubits: 18, length: 70, gates: GATE_SETS[set] });
  expectSameState(18, circuit.operations.filter(isGate), compileFused);
});

test.each([0, 1, 2, 3])("a fresh state grows only as gates reach its qubits, with gate set %i", (set) => {
  const gates = randomCircuit(new Random(set), { qubits: 17, length: 45, gates: GATE_SETS[set] }).operations.filter(
    isGate,
  );
  const routine = compileFused(
    gates.map((gate) => gateOperation(gate, gate.qubits, {})),
    17,
    { fresh: true },
  );
  const [state] = allocateStates(17, false);
  resetState(state);
  state.machine.run(routine, state.address);
  const difference = slowStateProbabilities(
    17,
    gates.map((gate) => ({ qubits: gate.qubits, matrix: gateMatrix(gate) })),
  );
  listProbabilities(state, 1, (basisState, p) => {
    difference[basisState] -= p;
  });
  expect(difference.reduce((sum, value) => sum + Math.abs(value), 0)).toBeLessThan(1e-11);
  expect(routine.sweeps[0].others).toBe(0);
});

test("steep rotations do not overflow", () => {
  const { operations } = buildCircuit(6, (c) => {
    for (let layer = 0; layer < 400; layer++) for (let q = 0; q < 6; q++) c.ry(Math.PI - 0.0021, q).cz(q, (q + 1) % 6);
  });
  expectSameState(6, operations, compileFused);
});
