import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildCircuit, type Circuit, parseQasm, Random, readQasm } from "mitflow";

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

/** Layers of a random one-qubit gate on every qubit, then cx on a random pairing of all the qubits. */
export function randomLayers(qubits: number, layers: number): Circuit {
  const random = new Random(qubits);
  const angle = (): number => 2 * Math.PI * random.next();
  return buildCircuit(qubits, (builder) => {
    for (let layer = 0; layer < layers; layer++) {
      const left = [...Array(qubits).keys()];
      for (const q of left) builder.u3(Math.acos(2 * random.next() - 1), angle(), angle(), q);
      const take = (): number => left.splice(random.integer(left.length), 1)[0];
      while (left.length > 1) builder.cx(take(), take());
    }
    for (let q = 0; q < qubits; q++) builder.measure(q, q);
  });
}

/** A circuit of QASMBench, by Ang Li and colleagues at PNNL. The files are not part of this project. */
export function qasmBench(name: string): Circuit {
  const file = join(process.env.QASMBENCH ?? "../shared/cases/qasmbench", `${name}.qasm`);
  if (!existsSync(file)) throw new Error(`there is no ${file}; set QASMBENCH to a folder that holds ${name}.qasm`);
  return readQasm(file);
}

export function h2Ansatz(): Circuit {
  return parseQasm(`${readFileSync("examples/h2/ansatz.qasm", "utf8")} bit[4] c; c = measure q;`);
}
