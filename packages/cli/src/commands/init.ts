import { existsSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, parseData } from "@mitflow/core";
import { writeFailure } from "../output/output-file.ts";
import { printable } from "../output/table.ts";

const STARTER = `version: 1
seed: 7 # Equal seeds give equal results. Without one, each run draws its own.

backends:
  perfect: { type: simulator }
  device:
    type: simulator
    noise: # Or the path of a noise file.
      rules:
        - { gate: any, qubits: 1, channel: { type: depolarizing, p: 0.001 } }
        - { gate: any, qubits: 2, channel: { type: depolarizing, p: 0.02 } }
      readout:
        - { qubit: any, p0: 0.01, p1: 0.03 }

tasks:
  bell:
    use: circuit
    # Or file: circuit.qasm
    qasm: |
      qubit[2] q;
      h q[0];
      cx q[0], q[1];
  observable: { use: operator, terms: { Z0 Z1: 0.5, X0 X1: 0.5 } }

  # $name wires in another task's output.
  ideal: { use: expectation, circuit: $bell, operator: $observable, backend: perfect, shots: exact }
  raw: { use: expectation, circuit: $bell, operator: $observable, backend: device, shots: 100000 }
  mitigated:
    use: expectation
    circuit: $bell
    operator: $observable
    backend: device
    shots: 100000
    mitigation: # Outermost first.
      - zne: { scales: [1, 3, 5], fit: linear }
      - readout

outputs: [ideal, raw, mitigated]
`;

const INSTALLED = "node_modules/mitflow/dist/spec.schema.json";

/** A project's own copy is named by a relative path, which holds in every checkout of that project. */
function schemaSeenFrom(folder: string, way = ""): string {
  if (existsSync(join(folder, INSTALLED))) return `${way || "./"}${INSTALLED}`;
  if (dirname(folder) === folder) return new URL("spec.schema.json", import.meta.url).href;
  return schemaSeenFrom(dirname(folder), `../${way}`);
}

export function initCommand(file: string): string {
  if (!/\.(ya?ml|json)$/i.test(file)) {
    throw new InputError(`"${file}" is not the name of a spec; end it in .yaml or .json, as in mitflow init spec.yaml`);
  }
  const $schema = schemaSeenFrom(dirname(resolve(file)));
  const text = /\.json$/i.test(file)
    ? `${JSON.stringify({ $schema, ...(parseData(STARTER).value as object) }, null, 2)}\n`
    : `# yaml-language-server: $schema=${$schema}\n${STARTER}`;
  try {
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new InputError(writeFailure({ noun: "spec" }, file, exists ? "it exists; choose another name" : error));
  }
  // Quoted for a shell, if it must be.
  const typed = /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
  return printable(`Wrote ${file}. Check its cost, and run it:\n\n  mitflow plan ${typed}\n  mitflow run ${typed}`);
}
