import { readFileSync } from "node:fs";
import { mitRes, NoiseModel, parseQasm, sample, simulator } from "mitflow";
import { beforeAll, describe, expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";

/** A circuit, and the chance of each outcome in counting order. */
interface Case {
  readonly qasm: string;
  readonly probabilities: readonly number[];
}

async function gap(noise: NoiseModel, { qasm, probabilities }: Case): Promise<number> {
  const ours = await sample(mitRes(simulator({ noise })), { circuit: parseQasm(qasm), shots: "exact" });
  const key = (index: number): string => index.toString(2).padStart(Math.log2(probabilities.length), "0");
  return Math.max(...probabilities.map((p, index) => Math.abs(p - (ours.probabilities[key(index)] ?? 0))));
}

/** The second check shows that the first could fail: the noise is plain to see. */
async function expectSame(noise: NoiseModel, peer: Case, tolerance: number): Promise<void> {
  expect(await gap(noise, peer)).toBeLessThan(tolerance);
  expect(await gap(NoiseModel.create({ validate: false }), peer)).toBeGreaterThan(1e-3);
}

describe("Qermit", () => {
  const ask = (question: string, request = {}) => askPeer("qermit", "qermit_noise.py", { ask: question, ...request });
  /** pytket's OpenQASM has other names for two of our standard gates. */
  const renamed = (peer: Case): Case => ({
    ...peer,
    qasm: peer.qasm.replace(/^iswapmax /gm, "iswap ").replace(/^yyphase\(/gm, "ryy("),
  });

  test("its files give the distributions of its own lookups and of its error pass", async () => {
    const cases: (Case & { text: string })[] = ask("written", { count: 12 });
    expect(cases).toHaveLength(12);
    for (const peer of cases) await expectSame(NoiseModel.parse(peer.text), renamed(peer), 1e-12);
  });

  test("every gate type of a fixed size is read, and written back", () => {
    const json = ask("every_type");
    expect(Object.keys(json).length).toBeGreaterThan(50);
    expect(NoiseModel.toQermit(NoiseModel.parse(JSON.stringify(json)))).toEqual(json);
  });

  test("it reads ours", async () => {
    const model = NoiseModel.parse(`
      validate: false
      rules:
        - { gate: any, qubits: 1, channel: { type: phase-damping, gamma: 0.05 } }
        - { gate: any, qubits: 2, when: pre, channel: { type: depolarizing, p: 0.01 } }
        - { gate: any, qubits: 2, channel: { type: bit-flip, p0: 0.01, p1: 0.01 } }
        - { gate: cx, when: pre, channel: { type: pauli, probabilities: { XI: 0.1, ZY: 0.05 } } }
        - { gate: cx, channel: { type: pauli, probabilities: { IY: 0.07 } } }
        - { gate: rzz, when: pre, channel: { type: pauli, probabilities: { XI: 0.04, YZ: 0.04 } } }
        - { gate: s, when: pre, channel: { type: kraus, operators: [[[0.96, 0], [0, 0.96]], [[0, 0.28], [0.28, 0]]] } }`);
    const cases: Case[] = ask("read", { model: NoiseModel.toQermit(model), count: 4 });
    expect(cases).toHaveLength(4);
    for (const peer of cases) await expectSame(model, renamed(peer), 1e-12);
  });
});

describe("Fermioniq", () => {
  const ask = (question: string, request = {}) =>
    askPeer("fermioniq", "fermioniq_noise.py", { ask: question, ...request });
  const KINDS = ["qiskit", "qiskit registers", "cirq line", "cirq grid", "strings"];
  let written: Record<string, (Case & { texts: string[] })[]>;
  beforeAll(() => {
    written = ask("written", { kinds: KINDS, count: 4 });
  });

  test.each(KINDS)("its files on %s qubits give the distributions of its own lookups", async (kind) => {
    expect(written[kind]).toHaveLength(4);
    for (const peer of written[kind]) {
      const [bare, wrapped] = peer.texts.map(NoiseModel.parse);
      await expectSame(bare, peer, 1e-12);
      expect(wrapped).toEqual(bare);
    }
  });

  test("it reads ours, on two registers", async () => {
    const own = NoiseModel.parse(`
      name: a device (2 registers)
      validate: false
      rules:
        - { gate: any, qubits: 1, when: pre, channel: { type: thermal-relaxation, t1: 50, t2: 70, time: 1 } }
        - { gate: any, qubits: [2], channel: { type: amplitude-damping, gamma: 0.05 } }
        - { gate: h, targets: [2, 0], channel: { type: depolarizing, p: 0.05 } }
        - { gate: cx, channel: { type: pauli, probabilities: { XI: 0.1, ZY: 0 } } }
        - { gate: rzz, channel: { type: pauli, probabilities: {} } }
        - { gate: measure, channel: { type: bit-flip, p0: 0.1, p1: 0.2 } }
      readout: [{ qubit: 1, p0: 0.5, p1: 0.5 }, { qubit: 1, p0: 0.02, p1: 0.07 }]`);
    const fidelities = NoiseModel.fromFidelities({ readout: [0.9, 0.95, 1], oneQubit: 0.99, twoQubit: 0.97 });
    const models = [own, fidelities, ...written.qiskit.map(({ texts }) => NoiseModel.parse(texts[0]))];
    const files = models.map((model) => NoiseModel.toFermioniq(model, { qubits: ["b_0", "a_0", "a_1"] }));
    const cases: Case[] = ask("read", { models: files, registers: { b: 1, a: 2 }, count: 2 });
    expect(cases).toHaveLength(12);
    for (const [i, peer] of cases.entries()) await expectSame(models[i >> 1], peer, 1e-12);
  });
});

describe("IBM's backend properties", () => {
  const ask = (question: string, request = {}) => askPeer("qiskit", "ibm_noise.py", { ask: question, ...request });

  /** `from_backend` sees only a qubit's mean readout error. */
  function withMeanReadout(file: string): NoiseModel {
    const json = JSON.parse(readFileSync(file, "utf8"));
    const qubits = json.qubits.map((entries) => entries.filter(({ name }) => !name.startsWith("prob_meas")));
    return NoiseModel.parse(JSON.stringify({ ...json, qubits }));
  }

  test.each([
    ["FakeManilaV2", ["first"], false],
    ["FakeRochesterV2", ["first", "broken gate"], false],
    ["FakeBrisbane", ["first", "long T2", "broken gate"], false],
    ["FakeKingston", ["first", "no T1"], true],
  ])("%s gives Aer's distributions at %j", async (backend, places, listsMeasure) => {
    const { file, dumped, measureNoise, fromProperties, fromBackend } = ask("distributions", { backend, places });
    // Where a file lists measure as a gate, from_backend_properties counts its error twice. That is left out here.
    expect(measureNoise).toEqual({ fromProperties: listsMeasure, fromBackend: false });
    const [model, mean] = [NoiseModel.read(file), withMeanReadout(file)];
    expect(NoiseModel.parse(dumped)).toEqual(model);
    for (const i of places.keys()) {
      await expectSame(model, fromProperties[i], 1e-6);
      await expectSame(mean, fromBackend[i], 1e-6);
    }
  });

  test("every snapshot loads", () => {
    const files: string[] = ask("snapshots");
    const widths = files.map((file) => Number(NoiseModel.read(file).qubits));
    expect(files.length).toBeGreaterThan(60);
    expect(Math.max(...widths)).toBe(156);
  });
});
