import { type Circuit, type Gate, isGate, type Operation } from "@mitflow/core";
import { framePaulis } from "../technique/device-gates.ts";
import type { NativeGates } from "../technique/native-gates.ts";
import { withAncillas } from "./ancillas.ts";
import { carry, isRegion, type Region } from "./regions.ts";

/** A region that is to be checked, as a sampler sees it. Letters are indices: I, X, Y and Z are 0 to 3. */
export interface Site {
  readonly region: Region;
  readonly ancillas: readonly number[];
  /** The gates for one letter of a check. Undefined if the device cannot run them. */
  link(ancilla: number, qubit: number, letter: number): readonly Gate[] | undefined;
  /** Whether the qubit comes into the region in |0⟩, where a controlled Z does nothing and is left out. */
  isFresh(qubit: number): boolean;
  /** The letters on a qubit whose values matter once the region is over. */
  seenAfter(qubit: number): readonly number[];
}

/** For each of the site's ancillas in turn, the letters that go in on the region's qubits, or no check. */
export type Sampler = (site: Site) => readonly (ArrayLike<number> | undefined)[];

export interface Layout {
  readonly circuit: Circuit;
  readonly pieces: readonly (Region | Operation)[];
  readonly ancillas: readonly number[];
  readonly native: NativeGates;
}

export interface Checked {
  /** It has a flag for each of the layout's ancillas that it uses. */
  readonly circuit: Circuit;
  readonly regions: number;
  readonly checks: number;
  /** Checks that were left out because the device cannot run them. */
  readonly impossible: number;
  readonly escapesNoise: boolean;
}

const LETTERS = ["X", "Y", "Z"] as const;

const entangles = ({ operations }: Region): boolean =>
  operations.some((step) => isGate(step) && step.qubits.length > 1);

/** Checks cost two-qubit gates, so regions that have none are checked only in a circuit that has no others. */
export function worthChecking(pieces: readonly (Region | Operation)[]): Set<Region> {
  const regions = pieces
    .filter(isRegion)
    .filter(({ operations }) => operations.some((step) => isGate(step) && !step.noiseless));
  return new Set(regions.some(entangles) ? regions.filter(entangles) : regions);
}

/** For each qubit, the first piece that acts on it, the last that acts on it other than to measure, and the last of all. */
function lifetimes(pieces: Layout["pieces"]): Record<"first" | "lastChange" | "last", number[]> {
  const [first, lastChange, last]: number[][] = [[], [], []];
  pieces.forEach((piece, position) => {
    for (const qubit of piece.qubits) {
      first[qubit] ??= position;
      last[qubit] = position;
      if (isRegion(piece) || piece.kind !== "measure") lastChange[qubit] = position;
    }
  });
  return { first, lastChange, last };
}

/**
 * Puts P before each region U and U·P·U† after it, both controlled by an ancilla in |+⟩. An error between them that
 * anticommutes with the check turns the ancilla to |−⟩. Regions take the ancillas in turn, and each is read once, at the
 * end, so one that serves twice gives the parity of its checks.
 */
export function addChecks({ circuit, pieces, ancillas, native }: Layout, perRegion: number, sampler: Sampler): Checked {
  const wanted = worthChecking(pieces);
  const { first, lastChange, last } = lifetimes(pieces);
  const chunks: (readonly Operation[])[] = [];
  /** Where each ancilla's latest check ends. */
  const ends = new Map<number, Operation[]>();
  const added: Gate[] = [];
  let [turn, regions, checks, impossible] = [0, 0, 0, 0];

  pieces.forEach((region, position) => {
    if (!isRegion(region) || !wanted.has(region)) {
      chunks.push(isRegion(region) ? region.operations : [region]);
      return;
    }
    const site: Site = {
      region,
      ancillas: Array.from(
        { length: Math.min(perRegion, ancillas.length) },
        (_, k) => ancillas[(turn + k) % ancillas.length],
      ),
      link: (ancilla, qubit, letter) => (letter ? native.controlled(LETTERS[letter - 1], ancilla, qubit) : []),
      isFresh: (qubit) => first[qubit] === position,
      seenAfter: (qubit) => (lastChange[qubit] > position ? [1, 3] : last[qubit] > position ? [3] : []),
    };
    const [before, after]: Operation[][][] = [[], []];
    const zeros = new Set(region.qubits.filter(site.isFresh));
    sampler(site).forEach((given, k) => {
      if (!given) return;
      const ancilla = site.ancillas[k];
      const letters = new Uint8Array(circuit.qubits);
      for (const [i, qubit] of region.qubits.entries()) letters[qubit] = given[i];
      const going = region.qubits.map((qubit, i) =>
        given[i] === 3 && zeros.has(qubit) ? [] : site.link(ancilla, qubit, given[i]),
      );
      const negated = carry(letters, region.moves.flat());
      const coming = region.qubits.map((qubit) => site.link(ancilla, qubit, letters[qubit]));
      if (going.includes(undefined) || coming.includes(undefined)) {
        impossible++;
        return;
      }
      for (const [i, qubit] of region.qubits.entries()) if (given[i] % 3) zeros.delete(qubit);
      const [left, right] = [going.flat(), coming.flat()] as Gate[][];
      // The barrier holds back the ancilla's preparation until it is needed.
      const [partner] =
        [...left, ...right].find(({ qubits }) => qubits.length > 1)?.qubits.filter((qubit) => qubit !== ancilla) ?? [];
      const fence: Operation = { kind: "barrier", qubits: [ancilla, partner] };
      const opening = ends.has(ancilla) ? [] : [fence, ...(native.local("h", ancilla) as Gate[])];
      before.push(left.length ? [...opening, ...left] : []);
      after.unshift([...(left.length ? [] : opening), ...right, ...framePaulis(negated ? "Z" : "I", [ancilla])]);
      ends.set(ancilla, after[0]);
      for (const gates of [left, right]) for (const gate of gates) added.push(gate);
    });
    chunks.push(...before, region.operations, ...after);
    [turn, regions, checks] = [turn + after.length, regions + Number(after.length > 0), checks + after.length];
  });

  for (const [ancilla, end] of ends) end.push(...(native.local("h", ancilla) as Gate[]));
  const readings = [...ends.keys()].map(
    (ancilla, k): Operation => ({ kind: "measure", qubits: [ancilla], bit: circuit.bits + k }),
  );
  const operations = [...chunks, readings].flat();
  return {
    circuit: withAncillas(circuit, operations, ends.size),
    regions,
    checks,
    impossible,
    escapesNoise: native.escapesNoise([...new Set(added)]),
  };
}
