import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Device } from "@mitflow/backends";
import {
  formatMolecule,
  readBasis,
  readEcp,
  readFcidump,
  readFermionOperator,
  readGeometry,
  readMolecule,
} from "@mitflow/chemistry";
import { NoiseModel, readOperator, readQasm } from "@mitflow/core";
import { ReadoutCalibration, readCounts } from "@mitflow/mitigation";
import { readDevices } from "@mitflow/service";
import { readSpec } from "../spec/read-spec.ts";

/** One of our readers, with a small file that it reads. */
export interface Reader {
  readonly file: string;
  readonly text: string;
  readonly read: (file: string) => unknown;
  /** What starts a comment, if the format has any. */
  readonly comment?: string;
  /** Whether the file reads the same in capitals. */
  readonly anyCase?: boolean;
}

const json = (value: unknown): string => `${JSON.stringify(value, null, 1)}\n`;
const H2 = fileURLToPath(new URL("../../../../examples/molecules/h2.fcidump", import.meta.url));

const NOISE = `validate: false
rules:
  - { gate: h, qubits: [0], when: pre, targets: [1], channel: { type: amplitude-damping, gamma: 5.0e-2 } }
  - gate: cx
    qubits: 2
    channel: &error { type: pauli, probabilities: { XI: 0.01, ZZ: 0.02 } }
  - { gate: cz, qubits: any, channel: *error }
  - { gate: x, qubits: 1, channel: { type: kraus, operators: [[[0, [0, -1]], [[0, 1], 0]]] } }
readout:
  - { qubit: any, p0: 0.01, p1: 0.03 }
`;

const PAULI_NOISE = NoiseModel.create({
  qubits: 2,
  rules: [{ gate: "cz", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.01, ZZ: 0.02 } } }],
});

const measured = (name: string, value: number, unit = "") => ({ name, unit, value });
const IBM = {
  backend_name: "toy",
  qubits: [[measured("T1", 100, "us"), measured("T2", 80, "us"), measured("readout_error", 0.02)]],
  gates: [{ gate: "sx", qubits: [0], parameters: [measured("gate_error", 0.001), measured("gate_length", 35, "ns")] }],
};

const SPEC = `version: 1
seed: 7
backends:
  device:
    type: simulator
    noise: { validate: false, readout: [{ qubit: any, p0: 1.0e-2, p1: 0.03 }] }
tasks:
  ansatz:
    use: circuit
    qasm: |
      input float t; qubit[2] q;
      ry(t) q[0]; cx q[0], q[1];
  state: { use: bind, circuit: $ansatz, values: { t: -0.5 } }
  h: { use: operator, terms: { Z0: 0.5, X0 X1: -1 } }
  energy: { use: expectation, circuit: $state, operator: $h, backend: device, shots: exact, mitigation: [readout] }
outputs: [energy]
`;

const QASM_2 = `OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
creg c[3];
gate turn(a) u, v { rx(-a/2) u; cx u, v; }
rz(-2.5e-1) q[0];
u3(pi/2, 0, -3*pi/4) q[2];
turn(pi) q[0], q[1];
barrier q;
measure q -> c;
if (c == 5) x q[1];
`;

const QASM_3 = `OPENQASM 3.0;
input float[64] t;
const int n = 3;
qubit[n] q;
bit[2] c;
gate g(a) u, v { for int i in [0:1] { ry(a * i) u; } gphase(a); cx u, v; }
let r = q[0:1] ++ q[{2}];
ctrl @ pow(2) @ g(-t ** 2) q[0], q[1], r[2];
c = measure q[0:1];
if (c[0] && !c[1]) { reset q; } else barrier q;
for int i in [0:2] { if (i > 0) sx q[i]; }
switch (c) { case 0, 1 { x q; } default { } }
`;

const hashed = { comment: "#", anyCase: true };

export const READERS: readonly Reader[] = [
  {
    file: "spec.yaml",
    text: SPEC,
    read: async (file) => (await readSpec(file)).graph.run({}, { seed: 1 }).outputs,
    comment: "#",
  },
  { file: "noise.yaml", text: NOISE, read: NoiseModel.read, ...hashed },
  { file: "qermit.json", text: json(NoiseModel.toQermit(PAULI_NOISE)), read: NoiseModel.read },
  { file: "fermioniq.json", text: json(NoiseModel.toFermioniq(PAULI_NOISE)), read: NoiseModel.read },
  { file: "ibm.json", text: json(IBM), read: NoiseModel.read },
  { file: "two.qasm", text: QASM_2, read: readQasm, comment: "//" },
  { file: "three.qasm", text: QASM_3, read: readQasm, comment: "//" },
  { file: "operator.txt", text: "-0.25 I\n1.5e-2 Z0\n-0.125 X0 Y1\n", read: readOperator, ...hashed },
  { file: "openfermion.txt", text: "-0.25 [] +\n(1.5e-2+0j) [Z0] +\n0.5 [X0 Y1]\n", read: readOperator, ...hashed },
  { file: "fermions.txt", text: "-1.25e-1 [0^ 0] +\n(0.5-2j) [1^ 0^ 1 0]\n", read: readFermionOperator, ...hashed },
  { file: "h2.fcidump", text: readFileSync(H2, "utf8"), read: readFcidump, comment: "!", anyCase: true },
  {
    file: "water.xyz",
    text: "3\nwater\nO 0.0 0.0 1.173e-1\nH 0.0 0.7572 -0.4692\nH 0.0 -0.7572 -0.4692\n",
    read: readGeometry,
    ...hashed,
  },
  {
    file: "peroxide.zmat",
    text: "H\nO 1 r\nO 2 1.475 1 94.8\nH 3 r 2 94.8 1 -111.5\nr = 9.5e-1\n",
    read: readGeometry,
    ...hashed,
  },
  {
    file: "basis.nw",
    text: 'BASIS "ao basis" PRINT\nLi S\n 16.1 1.5e-1\n 2.9 0.53\nLi SP\n 0.63 -0.09 0.15\n 0.14 0.39 0.6\nEND\n',
    read: readBasis,
    ...hashed,
  },
  {
    file: "basis.gbs",
    text: "****\nH 0\nS 2 1.00\n 3.42 1.5e-1\n 0.62 -0.53\n****\n",
    read: readBasis,
    comment: "!",
    anyCase: true,
  },
  {
    file: "core.ecp",
    text: "ECP\nNa nelec 10\nNa ul\n1 1.75e+2 -10.0\nNa S\n0 243.4 3.0\nEND\n",
    read: readEcp,
    ...hashed,
  },
  {
    file: "device.yaml",
    text: "qubits: 3\ncoupling: [[0, 1], [1, 2]]\ndirected: true\ngates: [rz, sx, ecr]\n",
    read: Device.read,
    ...hashed,
  },
  {
    file: "devices.yaml",
    text: "version: 1\ndevices:\n  - { id: ring, type: hardware, device: { qubits: 3, coupling: ring } }\n",
    read: (file) => [...readDevices(file).values()].at(-1),
    comment: "#",
  },
  {
    file: "calibration.json",
    text: '{"version": 1, "groups": [\n{"qubits": [0], "matrix": [[0.99, 3.0e-2], [0.01, 0.97]], "shots": [50, "exact"]}]}\n',
    read: ReadoutCalibration.read,
    ...hashed,
  },
  { file: "molecule.json", text: formatMolecule(readFcidump(H2)), read: readMolecule },
  {
    file: "result.json",
    text: json({ results: [{ header: { memory_slots: 4 }, data: { counts: { "0x1": 70, "0xc": 30 } } }] }),
    read: (file) => readCounts(file, { order: "qiskit" }),
    anyCase: true,
  },
  {
    file: "prepared.yaml",
    text: "00: { 00: 95, 01: 3, 10: 2 }\n11: { 11: 90, 01: 4, 10: 6 }\n",
    read: (file) => ReadoutCalibration.readCounts(file, { order: "qiskit" }),
    ...hashed,
  },
];
