import { buildCircuit, Operator } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { stateDistance } from "../ansatz/fixtures.ts";
import { anglesFor } from "../families/fixtures.ts";
import { trotterAnsatz } from "../families/trotter.ts";
import { composedAnsatz } from "../states/composed.ts";
import { compactAnsatz } from "./compact.ts";

const letters = fc
  .array(fc.constantFrom(..."IXYZ"), { minLength: 4, maxLength: 4 })
  .filter((list) => list.some((letter) => letter === "X" || letter === "Y"));
const generators = fc.array(fc.tuple(letters, fc.integer({ min: -2, max: 2 })), { minLength: 1, maxLength: 4 });
const references = fc.array(fc.constantFrom(0, 1), { minLength: 4, maxLength: 4 });

test("any product of Pauli exponentials keeps its amplitudes, in cx and one-qubit gates", () => {
  const property = fc.property(fc.array(generators, { maxLength: 8 }), references, (lists, reference) => {
    const exponents = lists.map((terms, i) => ({
      angle: `t${i}`,
      generator: Operator.from(terms.map(([pauli, weight]) => [pauli.join(""), [0, weight]])),
    }));
    const ansatz = trotterAnsatz(exponents, reference);
    const compact = compactAnsatz(ansatz);
    const values = anglesFor(ansatz);
    expect(stateDistance(Ansatz.state(compact, values), Ansatz.state(ansatz, values))).toBeLessThan(1e-12);
    expect(compact.body.operations.filter(({ name, qubits }) => qubits.length > 1 && name !== "cx")).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("only a product of exponentials on a basis state can be compacted", () => {
  const ansatz = trotterAnsatz(
    [],
    buildCircuit(1, (c) => c.h(0)),
  );
  expect(() => compactAnsatz(ansatz)).toThrow("start from a basis state");
  expect(() => compactAnsatz({ ...ansatz, exponents: undefined })).toThrow("not a product of exponentials");
});

test("a compact ansatz stays right after another reference, and after another ansatz", () => {
  const plain = trotterAnsatz("a [(1j, Y0 X1 Z2)], b [(1j, Z0 X1 Y2)]", [1, 0, 0]);
  const first = trotterAnsatz("c [(1j, Y2)]", [1, 0, 0]);
  const values = { a: 0.3, b: 0.7 };
  for (const use of [
    (each) => Ansatz.withReference(each, [0, 0, 1]),
    (each) => composedAnsatz([Ansatz.substitute(first, { c: 1 }), each]),
  ]) {
    expect(
      stateDistance(Ansatz.state(use(compactAnsatz(plain)), values), Ansatz.state(use(plain), values)),
    ).toBeLessThan(1e-14);
  }
});
