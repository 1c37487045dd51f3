import { combineMatrices, multiplyMatrices, Operator, Pauli, pauliMatrix } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { stateDistance } from "../ansatz/fixtures.ts";
import { anglesFor, systemOf } from "../families/fixtures.ts";
import { trotterAnsatz } from "../families/trotter.ts";
import { uccAnsatz } from "../families/ucc.ts";
import { MAPPINGS, mapOccupation } from "../mapping/encoding.ts";
import { Taper } from "./taper.ts";

const matrixOf = ({ terms }, qubits) =>
  combineMatrices(
    [["I", 0], ...Object.entries(terms)].map(([key, c]) => [
      c,
      pauliMatrix(Pauli.formatDense(Pauli.parse(key), qubits)),
    ]),
  );

/** The sums of the powers of the eigenvalues on these basis states. As many as there are states fix the spectrum. */
function moments(matrix, states) {
  let power = matrix;
  return states.map(() => {
    const trace = states.reduce((sum, i) => sum + power.re[i * (matrix.size + 1)], 0);
    power = multiplyMatrices(power, matrix);
    return trace;
  });
}

const ofFour = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
const terms = fc.array(fc.tuple(ofFour(fc.constantFrom(..."IXYZ")), fc.integer({ min: 1, max: 9 })), {
  minLength: 1,
  maxLength: 5,
});

test("a tapered operator has the spectrum of the reference's sector", () => {
  const property = fc.property(terms, ofFour(fc.constantFrom(0, 1)), (list, reference) => {
    const operator = Operator.from(list.map(([letters, weight]) => [letters.join(""), weight / 20]));
    const taper = Taper.find(operator, reference);
    // The sector is whatever the terms can reach from the reference.
    const reached = new Set([Number.parseInt(reference.join(""), 2)]);
    for (const state of reached) {
      for (const [letters] of list)
        reached.add(state ^ Number.parseInt(letters.map((l) => Number("XY".includes(l))).join(""), 2));
    }
    fc.pre(reached.size > 1);
    const left = 4 - taper.removed.length;
    expect(2 ** left).toBe(reached.size);
    const tapered = moments(matrixOf(Taper.operator(taper, operator), left), [...Array(2 ** left).keys()]);
    expect(tapered).toEqual(moments(matrixOf(operator, 4), [...reached]).map((sum) => expect.closeTo(sum, 10)));
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test.each(MAPPINGS)("a tapered ansatz gives the tapered state under %s", (mapping) => {
  const system = systemOf([0, 1, 0, 1], "11110000");
  for (const type of ["uccsd", "chemically-aware-uccsd"]) {
    const ansatz = uccAnsatz(system, { type, mapping });
    const taper = Taper.find(
      Operator.add(...ansatz.exponents.map(({ generator }) => generator)),
      mapOccupation(system.reference, { mapping }),
    );
    const tapered = Taper.ansatz(taper, ansatz);
    const values = anglesFor(ansatz);
    expect(tapered.body).toMatchObject({ qubits: 5, symbols: ansatz.body.symbols });
    expect(tapered.body.operations.some(({ name }) => name === "cx")).toBe(type !== "uccsd");
    expect(stateDistance(Ansatz.state(tapered, values), Taper.state(taper, Ansatz.state(ansatz, values)))).toBeLessThan(
      1e-12,
    );
  }
});

const taper = Taper.from(["Z0 Z1", "Z1 Z2", "Z0 Z2"], [1, 0, 0]);

test("the three checks refuse, keep and drop an exponent that breaks a symmetry", () => {
  const exponent = (angle, pauli) => ({ angle, generator: Operator.from({ [pauli]: [0, 1] }) });
  const ansatz = trotterAnsatz([exponent("a", "YXX"), exponent("b", "YII")], [1, 0, 0]);
  expect(taper).toEqual({ qubits: 3, symmetries: ["Z0 Z1", "Z0 Z2"], sector: [-1, -1], removed: [1, 2] });
  expect(() => Taper.ansatz(taper, ansatz)).toThrow("the exponent of b breaks the symmetry Z0 Z1");
  expect(Taper.ansatz(taper, ansatz, { check: "skip" }).body.symbols).toEqual(["a", "b"]);
  expect(Taper.ansatz(taper, ansatz, { check: "discard" }).body.symbols).toEqual(["a"]);
});

test("rounding noise breaks no symmetry, and one qubit always stays", () => {
  const noisy = Operator.from({ Z1: 2, X0: 1e-13 });
  const found = Taper.find(noisy, [0, 1]);
  expect(Taper.operator(found, noisy).terms).toEqual({ Z0: 2 });
  expect(Taper.ansatz(found, trotterAnsatz("a [(1j, Z1), (1e-13j, X0)]", [0, 1])).body.operations).toHaveLength(1);
  expect(Taper.occupation(found, [0, 1])).toEqual([1]);
});

test.each([
  [() => Taper.operator(taper, Operator.from({ X1: 1 })), "the term X1 breaks"],
  [() => Taper.operator(taper, Operator.from({ Z3: 1 })), "acts on qubit 3"],
  [() => Taper.state(taper, { "110": 1 }), "outside the sector, where Z0 Z1 is -1"],
  [() => Taper.state(taper, { "1 0": 1 }), 'the key "1 0"'],
  [() => Taper.state(taper, [1, 0, 0]), "this is not a state"],
  [() => Taper.operator(Operator.from({ Z0: 1 }), Operator.from({ Z0: 1 })), "not a taper"],
  [() => Taper.occupation([1, 0, 0], taper), "not a taper"],
  [() => Taper.occupation(taper, [1, 0]), "the taper's 3"],
  [() => Taper.from(["X0 X1"], [0, 0]), "strings of Z alone"],
  [() => Taper.operator(taper, Operator.from({}), { check: "drop" }), "unknown tapering check"],
])("bad input %# is refused", (make, message) => expect(make).toThrow(message));
