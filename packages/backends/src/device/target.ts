import { type Gate, type GateName, InputError, schema } from "@mitflow/core";
import { Device } from "./device.ts";
import { ENTANGLERS, firstOf } from "./native-sets.ts";

/** The distance between qubits that no path joins. */
export const FAR = 0xffff;

/** A checked device, with the tables that compilation looks things up in. */
export class Target {
  readonly qubits: number;
  readonly gates: readonly GateName[];
  readonly entangler: (typeof ENTANGLERS)[number];
  /** In either direction. */
  readonly neighbours: readonly (readonly number[])[];
  readonly #links = new Set<number>();
  readonly #distances: Uint16Array[] = [];

  constructor(device: Device) {
    if (!schema.isMapping(device)) {
      throw new InputError("compilation needs a device; make one with Device.create, Device.read or Device.line");
    }
    const { qubits, coupling, directed, gates } = Device.create(device);
    this.qubits = qubits;
    this.gates = gates;
    this.entangler = firstOf(ENTANGLERS, gates) ?? "cx";
    const neighbours = Array.from({ length: qubits }, () => new Set<number>());
    for (const [a, b] of coupling) {
      neighbours[a].add(b);
      neighbours[b].add(a);
      this.#links.add(a * qubits + b);
      if (!directed) this.#links.add(b * qubits + a);
    }
    this.neighbours = neighbours.map((own) => [...own].sort((a, b) => a - b));
  }

  /** Whether a gate can take these qubits in this order. */
  links(a: number, b: number): boolean {
    return this.#links.has(a * this.qubits + b);
  }

  /** Whether the device has this gate, on some qubits. */
  has(gate: Gate): boolean {
    return gate.kind === "standard" && !gate.adjoint && (gate.name === "u0" || this.gates.includes(gate.name));
  }

  /** Whether the device runs this gate as it stands. */
  runs(gate: Gate): boolean {
    const { qubits } = gate;
    if (!this.has(gate) || qubits.some((qubit) => qubit >= this.qubits)) return false;
    return qubits.length === 1 || this.links(qubits[0], qubits[1]);
  }

  distancesFrom(start: number): Uint16Array {
    let row = this.#distances[start];
    if (row) return row;
    row = new Uint16Array(this.qubits).fill(FAR);
    row[start] = 0;
    const queue = [start];
    for (const qubit of queue) {
      for (const next of this.neighbours[qubit]) {
        if (row[next] !== FAR) continue;
        row[next] = row[qubit] + 1;
        queue.push(next);
      }
    }
    this.#distances[start] = row;
    return row;
  }

  /** A shortest path between two joined qubits, with both of them. */
  path(from: number, to: number): number[] {
    const left = this.distancesFrom(to);
    const path = [from];
    for (let at = from; at !== to; path.push(at))
      at = this.neighbours[at].find((next) => left[next] < left[at]) as number;
    return path;
  }

  /** The largest set of qubits that paths join. */
  mainland(): number[] {
    const seen = new Set<number>();
    let largest: number[] = [];
    for (let start = 0; start < this.qubits; start++) {
      if (seen.has(start)) continue;
      const island = new Set([start]);
      for (const qubit of island) for (const next of this.neighbours[qubit]) island.add(next);
      for (const qubit of island) seen.add(qubit);
      if (island.size > largest.length) largest = [...island];
    }
    return largest.sort((a, b) => a - b);
  }
}
