import { buildCircuit, GATE_NAMES, GATES, invertCircuit } from "@mitflow/core";
import { expect, test } from "vitest";
import { packCircuit, unpackCircuit } from "./packed-circuit.ts";

test("every kind of operation comes back from another thread as it was", () => {
  const table = buildCircuit(5, (c) => {
    for (const name of GATE_NAMES) {
      c[name](...[0.1, -2, 1e-30, 4].slice(0, GATES[name].params), ...[4, 0, 3, 1, 2].slice(0, GATES[name].qubits));
    }
  });
  const others = buildCircuit(5, (c) => {
    c.ry("t", 0).pauliExp("XY", 1, [0, 1]).barrier().measure(0, 0).reset(1).x(1);
    c.when({ bits: [0], value: "1" }, () => c.h(2));
  });
  const marked = [{ noiseless: true }, { undoes: "s" }].map((mark) => ({ ...table.operations[1], ...mark }));
  const operations = [...table.operations, ...others.operations, ...invertCircuit(table).operations, ...marked];
  const circuit = { ...others, operations };
  expect(unpackCircuit(structuredClone(packCircuit(circuit)))).toEqual(circuit);
});
