import {
  basicPorts,
  bindCircuit,
  type Circuit,
  type DataNode,
  InputError,
  MitTask,
  Operator,
  parseFactors,
  parseQasm,
  port,
  readOperator,
  readQasm,
  type SymbolValues,
  schema,
  type Term,
} from "@mitflow/core";
import { constantTask, eitherKey, resolvePath, type TaskKind, taskKind } from "../task-kind.ts";

/** Moves a place inside inline QASM to where that text stands in the spec. */
function parseInlineQasm(node: DataNode): Circuit {
  try {
    return parseQasm(String(node.value));
  } catch (error) {
    if (error instanceof InputError && error.place) throw node.error(error.reason, node.placeWithin(error.place));
    throw error;
  }
}

const circuit = taskKind(
  [],
  () => ({ file: schema.text().optional(), qasm: schema.text().optional() }),
  ({ file = "" }, node, scope) => {
    const key = eitherKey(node, "file", "qasm");
    const source = node.child(key);
    const value = source.guard(() => (key === "file" ? readQasm(resolvePath(file, scope)) : parseInlineQasm(source)));
    return constantTask("circuit", basicPorts.circuit, value);
  },
);

function readTerms(node: DataNode): Operator {
  const terms = node.entries().map(([pauli, coefficient]): Term => {
    coefficient.guard(() => parseFactors(pauli), coefficient.keyPlace);
    return [pauli, coefficient.parse(schema.finiteNumber())];
  });
  if (terms.length === 0) throw node.error('the operator has no terms; list some, as in { "Z0 Z1": 0.5 }');
  return Operator.from(terms);
}

const operator = taskKind(
  [],
  () => ({ file: schema.text().optional(), terms: schema.anything() }),
  ({ file = "" }, node, scope) => {
    const key = eitherKey(node, "file", "terms");
    const source = node.child(key);
    const value = source.guard(() => (key === "file" ? readOperator(resolvePath(file, scope)) : readTerms(source)));
    return constantTask("operator", basicPorts.operator, value);
  },
);

export const valuesPort = port<SymbolValues>(
  "mapping from symbols to numbers",
  (value) => schema.isMapping(value) && Object.values(value).every(Number.isFinite),
);

const bind = taskKind(
  ["circuit", "values"],
  () => ({}),
  () =>
    new MitTask({
      name: "bind",
      inputs: { circuit: basicPorts.circuit, values: valuesPort },
      outputs: { circuit: basicPorts.circuit },
      run: (inputs) => ({ circuit: bindCircuit(inputs.circuit, inputs.values) }),
    }),
);

export const VALUE_KINDS: Readonly<Record<string, TaskKind>> = { circuit, operator, bind };
