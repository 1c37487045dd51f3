import { buildCircuit, compileCircuit, Device, InputError, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { largestDifference } from "./support/library.ts";

test.each([2, 5, 12, 27, 65, 127, 433])("a heavy-hex map of %i is connected, and its junctions are apart", (qubits) => {
  const { coupling } = Device.heavyHex(qubits);
  const degree = (qubit) => coupling.filter((ends) => ends.includes(qubit)).length;
  // Each qubit is joined to an earlier one, so all are joined to qubit 0.
  expect(new Set(coupling.map((ends) => Math.max(...ends))).size).toBe(qubits - 1);
  expect(coupling.filter(([a, b]) => Math.max(degree(a), degree(b)) > 3 || degree(a) + degree(b) > 5)).toEqual([]);
  if (qubits >= 27) expect(coupling.length).toBeGreaterThan(qubits);
});

test("a vendor's list of gates and pairs is read as it stands", () => {
  const description = JSON.parse('{"coupling": [[0, 1], [1, 0], [2, 1]], "gates": ["RZ", "sx", "CX", "measure"]}');
  const device = Device.create(description);
  expect(device).toMatchObject({ qubits: 3, directed: false, gates: ["rz", "sx", "cx"] });
  expect(device.coupling.map(String)).toEqual(["0,1", "2,1"]);
});

const triangle = buildCircuit(3, (c) => c.cx(0, 1).cx(1, 2).cx(2, 0));
const line = Device.line(4);
const islands = Device.create({ coupling: JSON.parse("[[0, 1], [2, 3]]") });

test.each([
  ["a heavy-hex map needs a size", () => Device.create({ coupling: "heavy-hex" })],
  ["from 1 to 10,000", () => Device.line(1e9)],
  ["coupled to itself", () => Device.create({ coupling: [[1, 1]] })],
  ["beyond the device's 2 qubits", () => Device.create({ qubits: 2, coupling: [[0, 2]] })],
  ['no gate "cnott"', () => Device.line(2, { gates: ["u", "cnott"] })],
  ["every one-qubit gate", () => Device.line(2, { gates: ["h", "t", "cx"] })],
  ["every two-qubit gate", () => Device.line(2, { gates: ["u", "swap"] })],
  ["more than a pair", () => Device.line(3, { gates: ["u", "cx", "ccx"] })],
  ["directed", () => Device.ring(3, { directd: true })],
  ["has 3 qubits, but the device has 2", () => compileCircuit(triangle, Device.line(2))],
  ["joins at most 2", () => compileCircuit(triangle, islands)],
  ["no path of its coupling map", () => compileCircuit(triangle, islands, { layout: [0, 1, 2] })],
  ["must be 0, 1 or 2", () => compileCircuit(triangle, line, { level: 3 })],
  ["two qubits in one place", () => compileCircuit(triangle, line, { layout: [0, 1, 1] })],
  ["which are 0 to 3", () => compileCircuit(triangle, line, { layout: [0, 1, 4] })],
  ["places 2 qubits", () => compileCircuit(triangle, line, { layout: [0, 1] })],
  ["needs a circuit", () => compileCircuit(compileCircuit(triangle, line), line)],
  ["needs a device", () => compileCircuit(triangle)],
  ["needs a device", () => simulator({ device: "line.yaml" })],
  ['add "device"', () => simulator({ level: 2 })],
])("bad input is refused: %s", (message, action) => {
  expect(action).toThrow(InputError);
  expect(action).toThrow(message);
});

describe.concurrent("in a spec", () => {
  const spec = `backends:
  chip:
    type: simulator
    device: chip.yaml
    layout: [4, 0, 2]
    noise: { validate: false, readout: [{ qubit: any, p0: 0, p1: 0.25 }, { qubit: 0, p0: 0.1, p1: 0.5 }] }
tasks:
  source: { use: circuit, qasm: "qreg q[3]; x q[0]; cx q[0], q[2];" }
  placed: { use: compile, circuit: $source, device: chip.yaml, layout: [0, 1, 2], level: 0 }
  raw: { use: sample, circuit: $source, backend: chip, shots: exact }
  corrected: { use: sample, circuit: $source, backend: chip, shots: exact, mitigation: [readout] }
  kept: { use: sample, circuit: $placed, backend: chip, shots: exact, mitigation: [readout] }
outputs: [placed, raw, corrected, kept]
`;

  test("a device file serves a backend and a compile task", async () => {
    const files = { "chip.yaml": "\uFEFFversion: 1\r\nqubits: 5\r\ncoupling: Line\r\ngates: [RZ, SX, CZ]\r\n" };
    const { placed, raw, corrected, kept } = outputsOf(await onSpec(spec, files));
    expect(placed).toMatchObject({ qubits: 5, twoQubitGates: 4 });
    expect(placed.finalLayout).not.toEqual([0, 1, 2]);
    // Only the source's qubit 1, which rests on the device's qubit 0, can misread a 0.
    expect(raw.probabilities[111]).toBeCloseTo(0.75 * 0.1 * 0.75, 12);
    for (const { probabilities } of [corrected, kept]) {
      expect(largestDifference(probabilities, { 101: 1 })).toBeLessThan(1e-9);
    }
  });

  test("a fault in a device file is given with its place", async () => {
    const { status, stderr } = await onSpec(spec, { "chip.yaml": "coupling:\n  - [0, 1]\n  - [2, 2]\n" });
    expect(status).toBe(2);
    expect(stderr).toMatch(/chip\.yaml:3:5: qubit 2 is coupled to itself/);
  });
});
