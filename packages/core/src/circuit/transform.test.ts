import { expect, test } from "vitest";
import { buildCircuit } from "./builder.ts";
import { finalMeasurements, removeFinalMeasurements } from "./transform.ts";

test("a measurement is not final if a later one is conditioned on its bit", () => {
  const circuit = buildCircuit(2, (c) =>
    c
      .h(0)
      .measure(0, 0)
      .when({ bits: [0], value: "1" }, (inner) => inner.measure(1, 1)),
  );
  expect([...finalMeasurements(circuit.operations)]).toEqual([2]);
  expect(removeFinalMeasurements(circuit, [1]).operations).toEqual(circuit.operations);
});
