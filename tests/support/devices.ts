import { buildCircuit, Device } from "mitflow";
import { uniform } from "./circuits.ts";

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

const isGate = ({ kind }) => !["measure", "reset", "barrier"].includes(kind);

export const pairCount = (circuit) =>
  circuit.operations.filter((step) => isGate(step) && step.qubits.length > 1).length;

/** The gates that a device could not run. */
export function illegalGates(circuit, { gates, coupling, directed }) {
  const links = new Set(coupling.flatMap(([a, b]) => (directed ? [`${a},${b}`] : [`${a},${b}`, `${b},${a}`])));
  return circuit.operations.filter(
    (step) =>
      isGate(step) &&
      (step.kind !== "standard" ||
        step.adjoint ||
        ![...gates, "u0"].includes(step.name) ||
        (step.qubits.length > 1 && !links.has(String(step.qubits)))),
  );
}

/** The circuit after a different entangled state for each seed, on the qubits that `places` gives for its source's. */
export function afterProbe(circuit, places: readonly number[], seed: number) {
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
export function beforeProbe(circuit, places: readonly number[], seed: number) {
  const next = uniform(seed + 2000);
  const probe = buildCircuit(circuit.qubits, (builder) => {
    for (const place of places) builder.u(3 * next(), 6 * next(), 6 * next(), place);
    for (const [i, place] of places.entries()) builder.measure(place, circuit.bits + i);
  });
  const classicalRegisters = [{ name: "c", size: probe.bits }];
  return { ...circuit, bits: probe.bits, classicalRegisters, operations: [...circuit.operations, ...probe.operations] };
}
