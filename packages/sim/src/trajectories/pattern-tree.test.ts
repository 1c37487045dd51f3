import { buildCircuit, NoiseModel, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { followTree } from "../branching/follow.ts";
import { Offers } from "../planning/choose.ts";
import { lowerCircuit } from "../program/lower.ts";
import { Recorder } from "../results/recorder.ts";
import { histogramToRecord, largestDeviation } from "../testing/compare.ts";
import { randomLadders } from "../testing/ladders.ts";
import { FrameTrack } from "./frames.ts";
import { patternTree } from "./pattern-tree.ts";
import { VectorTrack } from "./vector-track.ts";

const pauliNoise = (strength) =>
  NoiseModel.create({
    validate: false,
    rules: [
      { gate: "any", qubits: 1, channel: { type: "pauli", probabilities: { Y: strength / 3, Z: strength / 5 } } },
      { gate: "any", qubits: 2, channel: { type: "pauli", probabilities: { XI: strength, ZY: strength / 2 } } },
    ],
  });

function follow(part, shots) {
  const recorder = new Recorder(part, "sample");
  const tree = patternTree(part, new FrameTrack(part), recorder, shots, new Random(1));
  let patterns = 0;
  const track = new VectorTrack(part);
  const finish = (...args) => ++patterns && tree.finish(...args);
  followTree(track, { ...tree, finish }, { copies: track.bind({}), onProgress() {} });
  return { counts: histogramToRecord(recorder.histogram), patterns };
}

function run(part, engine, shots, random) {
  const request = { values: {}, shots, random, onProgress() {}, onFidelity() {} };
  return new Offers(part).methods(engine).map((method) => histogramToRecord(method.run(request)));
}

test("each pattern of signs is simulated once, however many errors lead to it", () => {
  const circuit = buildCircuit(5, (c) => {
    for (let layer = 0; layer < 3; layer++) {
      for (let q = 0; q < 5; q++) c.h(q).cx(q, (q + 1) % 5);
      c.ry(0.4 + layer, layer);
    }
    for (let q = 0; q < 5; q++) c.measure(q, q);
  });
  const [part] = lowerCircuit(circuit, pauliNoise(0.03)).program.parts;
  const { counts, patterns } = follow(part, 20_000);
  expect(patterns).toBe(2 ** 3);
  expect(largestDeviation(counts, run(part, "density-matrix")[0])).toBeLessThan(4.5);
});

test.each([7, 8, 11])("errors inside absorbed gates give the density matrix's answer on %i qubits", (width) => {
  for (let seed = 0; seed < (width > 10 ? 1 : 6); seed++) {
    const random = new Random(`${width} ${seed}`);
    const circuit = randomLadders(random, width, width > 10 ? 8 : 4);
    for (const whole of lowerCircuit(circuit, pauliNoise(0.006)).program.parts) {
      // With few bits read, each outcome is frequent enough for a wrong error to show.
      const part = { ...whole, finals: whole.finals.slice(-4) };
      const [truth] = run(part, "density-matrix");
      for (const counts of run(part, "statevector", 4000, random)) {
        expect(largestDeviation(counts, truth)).toBeLessThan(5);
      }
    }
  }
});

test("a state too large to copy replays its patterns from the start", () => {
  // Each Z reverses the turns after it.
  const flips = [{ gate: "id", qubits: 1, channel: { type: "pauli", probabilities: { Z: 0.3 } } }];
  const circuit = buildCircuit(23, (c) => {
    c.ry(1, 0).id(0).ry(0.7, 0).id(0).ry(0.2, 0);
    for (let q = 1; q < 23; q++) c.cx(q - 1, q);
    c.measure(22, 0);
  });
  const [part] = lowerCircuit(circuit, NoiseModel.create({ validate: false, rules: flips })).program.parts;
  const { counts, patterns } = follow(part, 100_000);
  const sines = [1.9, 1.5, 0.1, 0.5].map((angle) => Math.sin(angle / 2) ** 2);
  const ones = [0.49, 0.21, 0.21, 0.09].reduce((sum, chance, i) => sum + chance * sines[i], 0);
  expect(patterns).toBe(4);
  expect(largestDeviation(counts, { 0: 1 - ones, 1: ones })).toBeLessThan(4.5);
});
