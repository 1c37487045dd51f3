import { buildCircuit, Distribution, Operator } from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { MeasurementCircuit } from "./measurement-circuit.ts";
import { ObservableTracker } from "./observable-tracker.ts";
import { SymbolsDict } from "./symbols-dict.ts";

const symbolic = buildCircuit(2, (c) => c.rx("b", 0).ry("2*a", 1).measure(0, 0).measure(1, 1));

describe("SymbolsDict", () => {
  const dict = SymbolsDict.fromCircuit(symbolic);

  test("is made from a circuit, a list or a record, in order", () => {
    expect(dict).toEqual({ symbols: ["b", "a"], values: {} });
    expect(SymbolsDict.fromList(["b", "a", "b"])).toEqual(dict);
    expect(SymbolsDict.fromRecord({ b: null, a: 0 })).toEqual({ symbols: ["b", "a"], values: { a: 0 } });
    expect(SymbolsDict.addSymbol(SymbolsDict.empty, "c").symbols).toEqual(["c"]);
  });

  test("takes values one by one or in order, and is not changed by that", () => {
    expect(SymbolsDict.format(SymbolsDict.addSymbol(SymbolsDict.addValue(dict, "a", 2), "a"))).toBe("{b: unset, a: 2}");
    expect(SymbolsDict.setValues(dict, Float64Array.of(1, 2)).values).toEqual({ b: 1, a: 2 });
    expect(SymbolsDict.symbolicMap(dict, [3, 4])).toEqual({ b: 3, a: 4 });
    expect(dict.values).toEqual({});
  });

  test("refuses unknown symbols, the wrong number of values, and NaN", () => {
    expect(() => SymbolsDict.addValue(dict, "c", 1)).toThrow(/no symbol "c"/);
    expect(() => SymbolsDict.setValues(dict, [1])).toThrow(/2 symbols got 1 value/);
    expect(() => SymbolsDict.symbolicMap(dict, [1, Number.NaN])).toThrow(/finite/);
    expect(() => SymbolsDict.fromList([3])).toThrow(/not a name/);
  });
});

test("a MeasurementCircuit binds a copy of its circuit", () => {
  const measurement = MeasurementCircuit.create(symbolic, SymbolsDict.fromRecord({ a: 1, b: 3, other: 5 }));
  expect(
    MeasurementCircuit.bind(measurement)
      .operations.slice(0, 2)
      .map(({ params }) => params),
  ).toEqual([[3], [2]]);
  expect(measurement.circuit.symbols).toEqual(["b", "a"]);
  expect(() => MeasurementCircuit.bind(MeasurementCircuit.create(symbolic))).toThrow(/b, a have no value/);
});

describe("ObservableTracker", () => {
  const circuit = MeasurementCircuit.create(symbolic);
  const empty = ObservableTracker.create(Operator.from({ I: 2, Z0: 0.5, "Z0 Z1": 3 }));
  const tracker = ObservableTracker.addMeasurementCircuit(empty, circuit, [
    { pauli: "ZI", bits: [0] },
    { pauli: "Z1 Z0", bits: [0, 1], invert: true },
  ]);
  const result = Distribution.fromCounts({ "00": 50, "01": 25, 11: 25 });

  test("knows which strings are measured, and by what", () => {
    expect(ObservableTracker.emptyStrings(empty)).toEqual(["Z0", "Z0 Z1"]);
    expect(ObservableTracker.emptyStrings(tracker)).toEqual([]);
    expect([empty, tracker].map((each) => ObservableTracker.isMeasured(each, "ZZ"))).toEqual([false, true]);
    expect(ObservableTracker.circuitsFor(tracker, "Z0")).toEqual([circuit]);
    expect(ObservableTracker.circuits(tracker)).toEqual([circuit]);
    expect(ObservableTracker.clear(tracker)).toEqual(empty);
    expect(ObservableTracker.format(structuredClone(tracker))).toBe("3 terms in 1 measurement circuit");
  });

  test("gives coefficient × mean parity for each term", () => {
    expect(ObservableTracker.expectations(tracker, [result]).terms).toEqual({ I: 2, Z0: 0.25, "Z0 Z1": -1.5 });
  });

  test("averages two readings of a string by their shots, and does not add them", () => {
    const twice = ObservableTracker.addMeasurementCircuit(tracker, circuit, [{ pauli: "Z0", bits: [1] }]);
    const { terms } = ObservableTracker.expectations(twice, [result, Distribution.fromCounts({ "00": 300 })]);
    expect(terms.Z0).toBeCloseTo(0.5 * (0.25 * 0.5 + 0.75), 14);
  });

  test("new terms can be measured at once, and terms can be changed and removed", () => {
    const extended = ObservableTracker.extendOperator(tracker, Operator.from({ Z1: 1, Z0: 1 }));
    expect(() => ObservableTracker.expectations(extended, [result])).toThrow(/no circuit measures Z1/);
    const measured = ObservableTracker.addMeasurementCircuit(extended, circuit, [{ pauli: "Z1", bits: [1] }]);
    const changed = ObservableTracker.removeStrings(ObservableTracker.modifyCoefficients(measured, { I: -1 }), ["ZZ"]);
    expect(ObservableTracker.expectations(changed, [result, result]).terms).toEqual({ I: -1, Z0: 0.75, Z1: 0 });
    expect(ObservableTracker.isMeasured(changed, "ZZ")).toBe(false);
    expect(tracker.operator).toEqual(empty.operator);
  });

  test("refuses what does not fit", () => {
    expect(() => ObservableTracker.modifyCoefficients(tracker, { X0: 1 })).toThrow(/no term X0/);
    expect(() => ObservableTracker.addMeasurementCircuit(empty, circuit, [{ pauli: "Z0", bits: [2] }])).toThrow(
      /reads bit 2/,
    );
    expect(() => ObservableTracker.expectations(tracker, [])).toThrow(/1 measurement circuit got 0 results/);
  });
});
