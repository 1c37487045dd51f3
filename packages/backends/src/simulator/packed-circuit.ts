import { type Circuit, GATE_NAMES, GATES, type Operation } from "@mitflow/core";

/** A circuit in a form that is cloned ten times faster: its plain gates are numbers in one array. */
export interface PackedCircuit {
  /** The circuit with only its other operations. */
  readonly rest: Circuit;
  /** For each operation, its row of the gate table, its qubits and its angles; or -1 for the next of the rest. */
  readonly numbers: Float64Array;
}

const ROWS = new Map(GATE_NAMES.map((name, row) => [name, row]));

/** A circuit is often sent in many jobs. */
const packs = new WeakMap<Circuit, PackedCircuit>();

export function packCircuit(circuit: Circuit): PackedCircuit {
  const known = packs.get(circuit);
  if (known) return known;
  const numbers: number[] = [];
  const operations: Operation[] = [];
  for (const step of circuit.operations) {
    const unmarked = step.kind === "standard" && !(step.condition || step.noiseless || step.adjoint || step.undoes);
    const row = unmarked ? ROWS.get(step.name) : undefined;
    if (unmarked && row !== undefined && step.params.every((angle) => typeof angle === "number")) {
      numbers.push(row);
      for (const qubit of step.qubits) numbers.push(qubit);
      for (const angle of step.params) numbers.push(angle);
    } else {
      numbers.push(-1);
      operations.push(step);
    }
  }
  const packed = { rest: { ...circuit, operations }, numbers: new Float64Array(numbers) };
  packs.set(circuit, packed);
  return packed;
}

export function unpackCircuit({ rest, numbers }: PackedCircuit): Circuit {
  const operations: Operation[] = [];
  for (let at = 0, next = 0; at < numbers.length; ) {
    const name = GATE_NAMES[numbers[at++] | 0];
    if (name === undefined) {
      operations.push(rest.operations[next++]);
      continue;
    }
    const [qubits, params]: number[][] = [[], []];
    while (qubits.length < GATES[name].qubits) qubits.push(numbers[at++] | 0);
    while (params.length < GATES[name].params) params.push(numbers[at++]);
    operations.push({ kind: "standard", name, qubits, params });
  }
  return { ...rest, operations };
}
