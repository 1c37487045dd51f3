import {
  buildCircuit,
  type Circuit,
  complex,
  GATE_NAMES,
  GATES,
  imaginaryPart,
  type Random,
  realPart,
} from "@mitflow/core";
import type { State } from "../fermions/state.ts";

/** The largest difference between two states' amplitudes. The global phase counts. */
export function stateDistance(a: State, b: State): number {
  return Object.keys({ ...a, ...b }).reduce((most, key) => {
    const [x, y] = [a[key] ?? 0, b[key] ?? 0];
    return Math.max(most, Math.hypot(realPart(x) - realPart(y), imaginaryPart(x) - imaginaryPart(y)));
  }, 0);
}

export function shuffled(count: number, random: Random): number[] {
  const order: number[] = [];
  for (let i = 0; i < count; i++) order.splice(random.integer(i + 1), 0, i);
  return order;
}

/** Gates from the whole table, and Pauli exponentials, on five qubits. */
export function randomCircuit(random: Random, gates: number, angle: () => number | string): Circuit {
  return buildCircuit(5, (c) => {
    for (let qubit = 0; qubit < 5; qubit++) c.u(random.next() * 3, random.next(), random.next(), qubit);
    for (let i = 0; i < gates; i++) {
      const qubits = shuffled(5, random);
      const name = GATE_NAMES[random.integer(GATE_NAMES.length)];
      const add = c[name] as (...args: (number | string)[]) => unknown;
      add(...Array.from({ length: GATES[name].params }, angle), ...qubits.slice(0, GATES[name].qubits));
      if (i % 4 === 0) c.pauliExp(qubits.map(() => "IXYZ"[random.integer(4)]).join(""), angle(), qubits);
    }
  });
}

/** Distinct bitstrings, with this many 1s each if `particles` is given. */
export function randomConfigurations(random: Random, qubits: number, tries: number, particles?: number): string[] {
  const draw = (): string =>
    shuffled(qubits, random)
      .map((rank) => (particles === undefined ? random.integer(2) : Number(rank < particles)))
      .join("");
  return [...new Set(Array.from({ length: tries }, draw))];
}

export function randomState(random: Random, configurations: readonly string[], real: boolean): State {
  const parts = configurations.map(() => [random.next() - 0.5, real ? 0 : random.next() - 0.5]);
  const norm = Math.hypot(...parts.flat());
  return Object.fromEntries(configurations.map((key, i) => [key, complex(parts[i][0] / norm, parts[i][1] / norm)]));
}

/** A product of reflections, so its determinant is (-1)^reflections. */
export function randomOrthogonal(random: Random, n: number, reflections: number): number[][] {
  let rows = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Number(i === j)));
  for (let k = 0; k < reflections; k++) {
    const normal = rows.map(() => random.next() - 0.5);
    const along = (row: number[]): number => row.reduce((sum, entry, j) => sum + entry * normal[j], 0);
    rows = rows.map((row) => row.map((entry, j) => entry - (2 * along(row) * normal[j]) / along(normal)));
  }
  return rows;
}
