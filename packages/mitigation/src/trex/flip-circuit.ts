import type { Circuit, Measurement, Operation } from "@mitflow/core";
import { measuredQubits } from "../readout/measured-qubits.ts";
import { framePaulis } from "../technique/device-gates.ts";

export interface Flippable {
  /** The bits whose readings can be flipped, and flipped back afterwards. */
  readonly bits: readonly number[];
  /** The circuit with an X before the measurement of each bit for which `mask` has a 1. */
  flipped(mask: string): Circuit;
}

interface Site {
  readonly bit: number;
  readonly qubit: number;
  /** The stretch of measurements that it is in, which may disturb each other and so are all flipped first. */
  readonly stretch: { readonly start: number; end: number };
  /** Whether the qubit is used again, and must be flipped back. */
  readonly reused: boolean;
}

function sitesOf(circuit: Circuit): Site[] {
  const { operations } = circuit;
  const { qubits } = measuredQubits(circuit);
  const [lastUse, lastWrite] = [new Map<number, number>(), new Map<number, number>()];
  operations.forEach((step, i) => {
    if (step.kind !== "barrier") for (const qubit of step.qubits) lastUse.set(qubit, i);
    if (step.kind === "measure") lastWrite.set(step.bit, i);
  });
  const sites: Site[] = [];
  let [stretch, busy] = [{ start: 0, end: 0 }, new Set<number>()];
  operations.forEach((step, i) => {
    if (step.kind !== "measure") return;
    const {
      bit,
      qubits: [qubit],
    }: Measurement = step;
    if (stretch.end !== i || busy.has(qubit)) [stretch, busy] = [{ start: i, end: i }, new Set()];
    stretch.end++;
    busy.add(qubit);
    if (lastWrite.get(bit) === i && qubits[bit] !== undefined)
      sites.push({ bit, qubit, stretch, reused: lastUse.get(qubit) !== i });
  });
  return sites;
}

export function flippable(circuit: Circuit): Flippable {
  const sites = sitesOf(circuit);
  return {
    bits: sites.map(({ bit }) => bit),
    flipped(mask) {
      const before = new Map<number, Operation[]>();
      const insert = (position: number, qubit: number): void => {
        before.set(position, (before.get(position) ?? []).concat(framePaulis("X", [qubit])));
      };
      for (const { bit, qubit, stretch, reused } of sites) {
        if (mask[bit] !== "1") continue;
        insert(stretch.start, qubit);
        if (reused) insert(stretch.end, qubit);
      }
      const operations: Operation[] = [];
      circuit.operations.forEach((step, i) => {
        for (const gate of before.get(i) ?? []) operations.push(gate);
        operations.push(step);
      });
      return { ...circuit, operations };
    },
  };
}
