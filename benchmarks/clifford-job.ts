import { buildCircuit, type Circuit, Random } from "mitflow";
import { depolarizing, type SimulationJob } from "./jobs.ts";

const INVERSES = { h: "h", s: "sdg", sdg: "s", sx: "sxdg", sxdg: "sx" } as const;
const NAMES = Object.keys(INVERSES) as (keyof typeof INVERSES)[];

/**
 * Layers that alternate between a random one-qubit Clifford gate on every qubit and cx on neighbours, then the same
 * undone. Without noise every bit is 0, so each bit's error rate tells whether errors spread as they should.
 */
export function mirroredClifford(qubits: number, depth: number): Circuit {
  const random = new Random(qubits);
  const rounds = Array.from({ length: depth / 4 }, () =>
    Array.from({ length: qubits }, () => NAMES[random.integer(NAMES.length)]),
  );
  return buildCircuit(qubits, (builder) => {
    const entangle = (round: number): void => {
      for (let q = round % 2; q < qubits; q += 2) builder.cx(q, (q + 1) % qubits);
    };
    for (const [round, names] of rounds.entries()) {
      for (const [q, name] of names.entries()) builder[name](q);
      entangle(round);
    }
    for (const [round, names] of [...rounds.entries()].reverse()) {
      entangle(round);
      for (const [q, name] of names.entries()) builder[INVERSES[name]](q);
    }
    for (let q = 0; q < qubits; q++) builder.measure(q, q);
  });
}

export const cliffordJob = (): SimulationJob => ({
  title: "200-qubit Clifford circuit of depth 100, depolarizing and readout noise, 100,000 shots",
  circuit: mirroredClifford(200, 100),
  noise: { oneQubit: depolarizing(0.001), twoQubit: depolarizing(0.001), readout: { p0: 0.01, p1: 0.01 } },
  shots: 100_000,
});
