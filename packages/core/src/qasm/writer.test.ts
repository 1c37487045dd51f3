import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matrixToRows } from "../algebra/matrix.ts";
import { buildCircuit } from "../circuit/builder.ts";
import { type BitTest, type Circuit, type Gate, type Operation, standardGate } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { invertGate } from "../circuit/gate.ts";
import { GATE_NAMES, GATES } from "../circuit/gate-table.ts";
import { invertCircuit } from "../circuit/transform.ts";
import { distanceUpToPhase, happening, scrambler } from "./fixtures.ts";
import { formatQasm, parseQasm } from "./index.ts";

const conditional = (...tests: BitTest[]): Circuit => ({
  ...buildCircuit({ qubits: 1, bits: 2 }),
  operations: [{ ...standardGate("x", [0]), condition: tests }],
});

test("both versions look as people write them", () => {
  const circuit = buildCircuit(2, (b) =>
    b
      .rz(-Math.PI / 4, 0)
      .cx(0, 1)
      .measure(1, 0)
      .measure(0, 1)
      .when({ bits: [0, 1], value: "01" }, () => b.reset(0)),
  );
  expect(formatQasm(circuit).replaceAll("\n", " ")).toBe(
    'OPENQASM 3.0; include "stdgates.inc"; qubit[2] q; bit[2] c; rz(-pi/4) q[0]; cx q[0], q[1]; ' +
      "c[0] = measure q[1]; c[1] = measure q[0]; if (c == 2) { reset q[0]; } ",
  );
  expect(formatQasm(circuit, { version: 2 }).replaceAll("\n", " ")).toBe(
    'OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; creg c[2]; rz(-pi/4) q[0]; cx q[0], q[1]; ' +
      "measure q[1] -> c[0]; measure q[0] -> c[1]; if (c == 2) reset q[0]; ",
  );
});

describe.each([2, 3] as const)("version %i", (version) => {
  const again = (circuit: Circuit): Circuit => parseQasm(formatQasm(circuit, { version }));
  const base = parseQasm(`qreg a[2]; creg c[2]; qreg B[3]; creg bit[1];
    gate Inner(θ, b, unused) x, y { rzz(-θ/2) x, y; barrier x; inv @ csx y, x; u2(b^2, 1) x; }
    gate h(t) x, y { inv @ Inner(t, 2*t, 0) y, x; s x; }`);
  const special = buildCircuit(5, (b) =>
    b
      .pauliExp("XIYZ", 0.3, [4, 0, 2, 1])
      .pauliExp("II", 0.1, [0, 1])
      .unitary("Oracle", matrixToRows(scrambler(2)), [3, 1])
      .unitary("x", matrixToRows(scrambler(1)), [2]),
  ).operations as Gate[];
  const templates: Gate[] = [
    ...GATE_NAMES.map((name) =>
      standardGate(name, [3, 0, 4, 1, 2].slice(0, GATES[name].qubits), ...[0.3, -1, 2, 5].slice(0, GATES[name].params)),
    ),
    ...special,
    { kind: "defined", name: "Inner", qubits: [2, 0], params: [1, 2, 3] },
    { kind: "defined", name: "h", qubits: [1, 4], params: [0.4] },
  ];
  const wrapped = { name: "wrapped", params: [], qubits: 5, body: special };
  const everything: Circuit = {
    ...base,
    definitions: [...base.definitions, wrapped],
    operations: [
      ...templates,
      ...templates.map(invertGate),
      { kind: "defined", name: "wrapped", qubits: [0, 1, 2, 3, 4], params: [], adjoint: true },
    ],
  };

  test("every gate and its inverse come back as they were", () => {
    expect(again(everything)).toEqual(everything);
  });

  test("the text means the same without its markers", () => {
    const plain = parseQasm(formatQasm(everything, { version }).replace(/\/\/.*/g, ""));
    expect(plain.operations.every(({ kind }) => kind === "standard" || kind === "defined")).toBe(true);
    expect(distanceUpToPhase(circuitMatrix(plain), circuitMatrix(everything))).toBeLessThan(1e-11);
  });

  test("random circuits come back as they were", () => {
    const angles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 4, maxLength: 4 });
    const qubits = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
    const bitTest = fc
      .tuple(fc.shuffledSubarray([0, 1, 2], { minLength: 1 }), fc.constantFrom("010", "100", "111"), fc.boolean())
      .map(([bits, value, negated]) => ({ bits, value: value.slice(0, bits.length), ...(negated && { negated }) }));
    const tests: fc.Arbitrary<BitTest[]> =
      version === 3
        ? fc.array(bitTest, { maxLength: 3 })
        : fc.constantFrom([], [{ bits: [0, 1], value: "10" }], [{ bits: [2], value: "0" }]);
    const template = fc.oneof(
      fc.constantFrom<Operation>(...templates, ...templates.map(invertGate)),
      fc.constantFrom<Operation>({ kind: "measure", qubits: [0], bit: 1 }, { kind: "reset", qubits: [0] }),
    );
    const operation = fc.tuple(template, qubits, angles, tests).map(([shape, order, values, condition]) => ({
      ...shape,
      qubits: order.slice(0, shape.qubits.length),
      ...("params" in shape && { params: values.slice(0, shape.params.length) }),
      ...(condition.length > 0 && { condition }),
    }));
    const property = fc.property(fc.array(operation), (operations) => {
      expect(again({ ...base, operations })).toEqual({ ...base, operations });
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  test("no name breaks out of its place", () => {
    const name = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("a;\nx q;", "*/", "measure", "pi", "U", "gphase", "q0", "Reset", "else", "__proto__", "x_", "x"),
    );
    const property = fc.property(name, name, name, (register, gate, param) => {
      const circuit: Circuit = {
        ...buildCircuit({ qubits: 1, bits: 1 }),
        quantumRegisters: [{ name: register, size: 1 }],
        classicalRegisters: [{ name: param, size: 1 }],
        definitions: [{ name: gate, params: [param], qubits: 1, body: [standardGate("rx", [0], { symbol: param })] }],
        operations: [{ kind: "defined", name: gate, qubits: [0], params: [0.5] }],
      };
      const copy = again(circuit);
      expect(copy.operations).toHaveLength(1);
      expect(circuitMatrix(copy)).toEqual(circuitMatrix(circuit));
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  test("a wide Pauli exponential comes back", () => {
    const circuit = buildCircuit(60, (b) => b.pauliExp("XYZ".repeat(20), 0.2, [...Array(60).keys()]));
    expect(again(invertCircuit(circuit))).toEqual(invertCircuit(circuit));
  });

  test("the marks of folding and of noise are left out", () => {
    const plain = buildCircuit(1, (b) => b.sdg(0));
    const marked = { ...standardGate("sdg", [0]), noiseless: true, undoes: "s" } as const;
    expect(again({ ...plain, operations: [marked] })).toEqual(plain);
  });
});

test("symbols keep their names and order, though some are names of gates or registers", () => {
  const circuit = buildCircuit(2, (b) => b.rx("t - q^2", 0).pauliExp("ZY", "acos(θ)*angle", [1, 0]));
  expect(formatQasm(circuit)).toContain("input float[64] t_;");
  expect(parseQasm(formatQasm(circuit))).toEqual(circuit);
});

test.each<BitTest>([
  { bits: [0, 0], value: "11" },
  { bits: [0, 0], value: "10" },
  { bits: [1, 1], value: "10", negated: true },
])("a test that repeats a bit keeps its meaning: %j", (bitTest) => {
  const counts = (circuit: Circuit): number[] => [0, 1, 2, 3].map((state) => happening(circuit, state).length);
  expect(counts(parseQasm(formatQasm(conditional(bitTest))))).toEqual(counts(conditional(bitTest)));
});

test("version 2 joins tests that cover a register between them", () => {
  const circuit = conditional({ bits: [1], value: "0", negated: true }, { bits: [0], value: "0" });
  expect(formatQasm(circuit, { version: 2 })).toContain("if (c == 2) x q[0];");
});

test.each([
  [buildCircuit(1, (b) => b.rx("t", 0)), /free symbols \(t\); bind them first/],
  [conditional({ bits: [1], value: "1" }), /x on qubit 0 .* write version 3/],
  [conditional({ bits: [0, 1], value: "11", negated: true }), /write version 3/],
  [parseQasm("gate g(t) a { rx(arcsin(t)) a; }"), /no function asin; write version 3/],
])("version 2 refuses what it cannot hold (%#)", (circuit, message) => {
  expect(() => formatQasm(circuit, { version: 2 })).toThrow(message);
});

test("wrong arguments are refused", () => {
  expect(() => formatQasm(buildCircuit(1), { verison: 2 } as never)).toThrow(/did you mean "version"/);
  expect(() => formatQasm(buildCircuit(1), { version: 1 } as never)).toThrow(/use the number 2 or 3/);
  expect(() => formatQasm("h q;" as never)).toThrow(/needs a circuit/);
});
