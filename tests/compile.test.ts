import { buildCircuit, compileCircuit, Device, formatQasm, mitRes, parseQasm, sample, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { randomCircuit, rowsOf, scrambler } from "./support/circuits.ts";
import { pairCount } from "./support/compiled.ts";
import { checked, exactly } from "./support/devices.ts";
import { deepFreeze, largestDifference } from "./support/library.ts";

const pair = Device.line(2, { gates: ["u", "cx"] });
const namesOf = ({ circuit }) => circuit.operations.map(({ kind, name }) => name ?? kind).join(" ");
const atLevels = (build, options = {}) =>
  Promise.all([0, 1, 2].map((level) => checked(buildCircuit(2, build), pair, { level, ...options })));

describe("levels", () => {
  test("1 and 2 squash XZZX and cancel across gates that commute, and 0 does neither", async () => {
    const squashed = await atLevels((c) => c.x(0).z(0).z(0).x(0));
    expect(squashed.map(namesOf)).toEqual(["u u u u", "", ""]);
    const cancelled = await atLevels((c) => c.cx(0, 1).t(0).sx(1).cx(0, 1), { fromZero: false });
    expect(cancelled.map(({ circuit }) => pairCount(circuit))).toEqual([2, 0, 0]);
  });

  test("nothing cancels across a barrier, or a measurement", async () => {
    for (const fence of [(c) => c.barrier(), (c) => c.measure(1, 0)]) {
      const compiled = await atLevels((c) => fence(c.h(0).cx(0, 1)).cx(0, 1));
      expect(compiled.map(({ circuit }) => pairCount(circuit))).toEqual([2, 2, 2]);
    }
  });

  test.each([
    [0, (c) => c.rzz(0.3, 0, 1).x(0).rzz(0.3, 0, 1)],
    [1, (c) => c.crz(1, 0, 1).crz(Math.PI - 1, 0, 1)],
    [2, (c) => c.rxx(0.3, 0, 1).ryy(0.5, 0, 1)],
    [2, (c) => c.cx(0, 1).swap(0, 1).h(0).cz(0, 1).cz(1, 0)],
    [3, (c) => c.rxx(0.3, 0, 1).ryy(0.5, 0, 1).rzz(1e-6, 0, 1)],
    [3, (c) => c.unitary("w", scrambler(2), [1, 0]).unitary("w", scrambler(2), [0, 1])],
  ])("2 writes a block in the %i cx gates that its Cartan coordinates need", async (count, build) => {
    const { circuit } = await checked(buildCircuit(2, build), pair, { level: 2, fromZero: false });
    expect(pairCount(circuit)).toBe(count);
  });

  test("2 needs at most three cx gates for any circuit on two qubits", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const source = buildCircuit(2, (c) => c.unitary("w", rowsOf(randomCircuit(seed, 2, 1 + (seed % 9))), [0, 1]));
      expect(pairCount((await checked(source, pair, { level: 2, fromZero: false })).circuit)).toBeLessThan(4);
    }
  });

  test("only 2 counts on |0⟩, and only if it may", async () => {
    const build = (c) => c.z(0).x(1).cx(1, 0);
    expect((await atLevels(build)).map(({ circuit }) => pairCount(circuit))).toEqual([1, 1, 0]);
    expect(pairCount((await atLevels(build, { fromZero: false }))[2].circuit)).toBe(1);
  });
});

test("a cx against the device's direction is turned, with no second one", async () => {
  const device = Device.create({ coupling: [[1, 0]], directed: true });
  const source = buildCircuit(2, (c) => c.cx(0, 1));
  const { circuit } = await checked(source, device, { layout: [0, 1] });
  expect(circuit.operations.filter(({ name }) => name === "cx").map(({ qubits }) => qubits)).toEqual([[1, 0]]);
});

test("a shuffled chain is placed without a swap, and wide Clifford circuits stay Clifford", async () => {
  const order = Array.from({ length: 60 }, (_, i) => (7 * i) % 60);
  const ghz = (c) => order.slice(1).reduce((_, qubit, i) => c.cx(order[i], qubit), c.h(0));
  const device = Device.heavyHex(127, { directed: true, gates: ["rz", "sx", "x", "ecr"] });
  expect(pairCount(compileCircuit(buildCircuit(60, ghz), device).circuit)).toBe(59);
  const routed = buildCircuit(60, (c) => ghz(c).cx(0, 30).cx(5, 41));
  const backend = simulator({ device, level: 2, engine: "stabilizer" });
  const { counts } = await sample(mitRes(backend), { circuit: routed, shots: 50 }, { seed: 1 });
  const ones = Array.from({ length: 60 }, (_, qubit) => (qubit === 30 || qubit === 41 ? 0 : 1)).join("");
  expect(Object.keys(counts).sort()).toEqual(["0".repeat(60), ones]);
});

test("registers and defined gates keep their meaning, also through OpenQASM, and the source is untouched", async () => {
  const source = deepFreeze(
    parseQasm(`qreg a[2]; qreg b[3]; creg q[2]; creg r[3];
      gate fan x, y, z { cx x, y; cx x, z; cx y, z; }
      x a[0]; fan a[0], b[2], b[0]; cx b[2], a[1];
      measure a[1] -> r[2]; measure b[0] -> q[1]; measure b[2] -> q[0]; measure b[1] -> r[0];`),
  );
  const compiled = compileCircuit(source, Device.line(6));
  expect(compiled.circuit.classicalRegisters).toEqual(source.classicalRegisters);
  expect(compileCircuit(source, Device.line(6))).toEqual(compiled);
  for (const circuit of [compiled.circuit, parseQasm(formatQasm(compiled.circuit))]) {
    expect(largestDifference(await exactly(circuit), { 10001: 1 })).toBeLessThan(1e-12);
  }
});

test("a circuit compiled twice still reads out under its first labels", async () => {
  const source = buildCircuit(3, (c) => c.x(0).cx(0, 2).ry(1, 1).cx(2, 1));
  const first = compileCircuit(source, Device.line(4), { layout: [3, 2, 0] }).circuit;
  const second = compileCircuit(first, Device.ring(6), { layout: [5, 1, 3, 0] }).circuit;
  expect(largestDifference(await exactly(second), await exactly(source))).toBeLessThan(1e-12);
});
