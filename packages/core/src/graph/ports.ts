import { type Circuit, isCircuit } from "../circuit/circuit.ts";
import { isOperator, type Operator } from "../pauli/operator.ts";
import { listPort, port } from "./port.ts";

/** Ports for the basic values. */
export const basicPorts = {
  any: port<unknown>("any"),
  number: port<number>("number", (value) => typeof value === "number"),
  text: port<string>("text", (value) => typeof value === "string"),
  circuit: port<Circuit>("circuit", isCircuit),
  operator: port<Operator>("operator", isOperator),
  list: listPort,
};
