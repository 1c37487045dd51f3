import { buildCircuit, compileCircuit, Device, mitRes, sample, simulator } from "mitflow";
import { expect } from "vitest";
import { GATES, uniform } from "./circuits.ts";
import { illegalGates } from "./compiled.ts";
import { largestDifference } from "./library.ts";

export const GATE_SETS = [
  ["rz", "sx", "x", "cx"],
  ["rz", "sx", "x", "ecr"],
  ["rz", "sx", "cz"],
  ["u", "cx"],
  ["u3", "ecr"],
  ["rz", "rx", "cz"],
  ["p", "ry", "rzz"],
  ["u1", "h", "rxx"],
  ["u", "rz", "h", "t", "cx", "cz", "swap", "crz"],
];

export const MAPS = {
  line: (options) => Device.line(6, options),
  ring: (options) => Device.ring(7, options),
  "heavy-hex": (options) => Device.heavyHex(14, options),
};

/** The circuit after a different entangled state for each seed, on the qubits that `places` gives for its source's. */
function afterProbe(circuit, places: readonly number[], seed: number) {
  const next = uniform(seed + 1000);
  const probe = buildCircuit(circuit.qubits, (builder) => {
    for (const [i, place] of [...places, ...places].entries()) {
      builder.u(3 * next(), 6 * next(), 6 * next(), place);
      if (places.length > 1) builder.cx(place, places[(i + 1) % places.length]);
    }
  });
  return { ...circuit, operations: [...probe.operations, ...circuit.operations] };
}

/** The circuit, and then a measurement of `places` in a different basis for each seed. */
function beforeProbe(circuit, places: readonly number[], seed: number) {
  const next = uniform(seed + 2000);
  const probe = buildCircuit(circuit.qubits, (builder) => {
    for (const place of places) builder.u(3 * next(), 6 * next(), 6 * next(), place);
    for (const [i, place] of places.entries()) builder.measure(place, circuit.bits + i);
  });
  const classicalRegisters = [{ name: "c", size: probe.bits }];
  return { ...circuit, bits: probe.bits, classicalRegisters, operations: [...circuit.operations, ...probe.operations] };
}

/** The symbols of `dynamicCircuit`, with values. */
export const VALUES = { a: 0.83, b: -2.1 };

/** Gates with symbols, among measurements into shuffled bits, resets, barriers and conditions of every kind. */
export function dynamicCircuit(seed: number, width: number, length: number) {
  const next = uniform(seed + 3000);
  const pick = (items) => items[Math.floor(next() * items.length)];
  const [gates, bits] = [GATES.filter(({ qubits }) => qubits <= 3), [0, 1, 2]];
  return buildCircuit({ qubits: width, bits: bits.length }, (c) => {
    const gate = (): void => {
      const { name, qubits, params } = next() < 0.3 ? { name: "cx", qubits: 2, params: 0 } : pick(gates);
      const left = [...Array(width).keys()];
      const targets = Array.from({ length: qubits }, () => left.splice(Math.floor(next() * left.length), 1)[0]);
      const angle = () => (name === "u0" ? 1 : pick(["a", "2*b - a", "sin(b)", 7 * next() - 3.5]));
      c[name](...Array.from({ length: params }, angle), ...targets);
    };
    const qubit = (): number => Math.floor(next() * width);
    const measure = () => c.measure(qubit(), pick(bits));
    const reset = () => c.reset(qubit());
    const tests = [
      { bits: [pick(bits)], value: "1" },
      { bits: [2, 0], value: "01", negated: true },
    ];
    const conditioned = () => c.when(pick(tests), pick([gate, gate, gate, measure, reset]));
    c.ry("a", qubit()).rx("b", qubit());
    for (let i = 0; i < length; i++) {
      pick([
        gate,
        gate,
        gate,
        gate,
        gate,
        measure,
        measure,
        conditioned,
        conditioned,
        reset,
        () => c.barrier(qubit()),
      ])();
    }
  });
}

export const exactly = async (circuit, values = {}) =>
  (await sample(mitRes(simulator()), { circuit, values, shots: "exact" })).probabilities;

/** Compiles, and checks that the result is native and does what its source does, from any state where that is promised. */
export async function checked(source, device, options, seed = 1, values = {}) {
  const compiled = compileCircuit(source, device, options);
  expect(illegalGates(compiled.circuit, device)).toEqual([]);
  const anyState = options.level !== 2 || options.fromZero === false;
  const probed = (circuit, start, end) => beforeProbe(anyState ? afterProbe(circuit, start, seed) : circuit, end, seed);
  const own = [...Array(source.qubits).keys()];
  const wanted = await exactly(probed(source, own, own), values);
  const found = await exactly(probed(compiled.circuit, compiled.initialLayout, compiled.finalLayout), values);
  expect(largestDifference(found, wanted)).toBeLessThan(1e-9);
  return compiled;
}
