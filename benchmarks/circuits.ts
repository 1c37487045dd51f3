import { buildCircuit, type Circuit } from "mitflow";

/** Trotter steps of a transverse-field Ising chain, written in cx, rz and rx. */
export function isingChain(qubits: number, steps: number, field = 0.35): Circuit {
  return buildCircuit(qubits, (builder) => {
    for (let step = 0; step < steps; step++) {
      for (const first of [0, 1]) {
        for (let q = first; q + 1 < qubits; q += 2) {
          builder.cx(q, q + 1);
          builder.rz(0.4, q + 1);
          builder.cx(q, q + 1);
        }
      }
      for (let q = 0; q < qubits; q++) builder.rx(field, q);
    }
    for (let q = 0; q < qubits; q++) builder.measure(q, q);
  });
}
