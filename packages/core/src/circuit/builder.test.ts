import { expect, test } from "vitest";
import { identityMatrix } from "../algebra/matrix.ts";
import { buildCircuit } from "./builder.ts";
import { circuitMatrix } from "./circuit-matrix.ts";
import { circuitStats } from "./stats.ts";
import { bindCircuit, ensureMeasured, invertCircuit, removeFinalMeasurements } from "./transform.ts";

const symbolic = buildCircuit(3, (c) =>
  c.h(0).rz("2*b + a", 1).cx(0, 1).barrier().iswap(1, 2).pauliExp("XZ", "a", [2, 0]),
);

test("counts gates, and lists symbols in order of use", () => {
  expect(circuitStats(symbolic)).toEqual({ qubits: 3, gates: 5, twoQubitGates: 3, depth: 4, symbols: ["b", "a"] });
  expect(structuredClone(symbolic)).toEqual(symbolic);
});

test("binds in steps, and leaves the original alone", () => {
  const half = bindCircuit(symbolic, { a: 0.5 });
  expect(half.symbols).toEqual(["b"]);
  expect(bindCircuit(half, { b: 0.25 }).operations[1].params).toEqual([1]);
  expect(symbolic.symbols).toEqual(["b", "a"]);
  expect(() => bindCircuit(symbolic, { aa: 1 })).toThrow(/no symbol "aa"; did you mean "a"/);
  expect(() => bindCircuit(symbolic, { a: Number.NaN })).toThrow(/finite number/);
  expect(() =>
    bindCircuit(
      buildCircuit(1, (c) => c.rx("1/t", 0)),
      { t: 0 },
    ),
  ).toThrow(/1 \/ 0 is not a finite/);
});

test("a circuit followed by its inverse does nothing", () => {
  const both = { ...symbolic, operations: [...symbolic.operations, ...invertCircuit(symbolic).operations] };
  const { re } = circuitMatrix(bindCircuit(both, { a: 0.3, b: 1.1 }));
  identityMatrix(8).re.forEach((value, i) => {
    expect(re[i]).toBeCloseTo(value, 13);
  });
  expect(() => invertCircuit(buildCircuit(1, (c) => c.reset(0)))).toThrow(/reset on qubit 0 has no inverse/);
});

test("only measurements that nothing depends on are final", () => {
  const circuit = buildCircuit(3, (c) => {
    c.measure(0, 0).measure(1, 1).h(1).measure(2, 2).barrier();
    c.when({ bits: [0], value: "1" }, () => c.x(1)).measure(1, 1);
  });
  const kept = removeFinalMeasurements(circuit).operations.filter(({ kind }) => kind === "measure");
  expect(kept.map(({ qubits }) => qubits[0])).toEqual([0, 1]);
  expect(ensureMeasured(circuit)).toBe(circuit);
  expect(ensureMeasured(buildCircuit({ qubits: 2, bits: 5 })).bits).toBe(2);
});

test.each([
  [(c) => c.h(2), /no qubit 2/],
  [(c) => c.cx(1, 1), /uses a qubit twice/],
  [(c) => c.rx(0), /give it 1 angle and then 1 qubit/],
  [(c) => c.rx(Number.NaN, 0), /an angle is NaN/],
  [(c) => c.pauliExp("XQ", 1, [0, 1]), /one of I, X, Y, Z/],
  [
    (c) =>
      c.unitary(
        "m",
        [
          [1, 1],
          [0, 1],
        ],
        [0],
      ),
    /not unitary/,
  ],
  [
    (c) =>
      c.unitary(
        "m",
        [
          [0, 1],
          [1, 0],
        ],
        [0, 1],
      ),
    /give it 1 qubit/,
  ],
  [(c) => c.when({ bits: [0], value: "2" }, () => {}), /0 or 1/],
])("refuses %s", (body, message) => {
  expect(() => buildCircuit(2, body)).toThrow(message);
});
