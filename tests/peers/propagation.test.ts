import {
  buildCircuit,
  type Circuit,
  type CircuitBuilder,
  countLogicalErrors,
  type Direction,
  ErrorDistribution,
  LogicalErrorDistribution,
  NoiseModel,
  Pauli,
  propagatePauli,
} from "mitflow";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { beforeAll, expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";

type Table = Record<string, number>;
type Noise = Record<string, Table>;

const generator = xoroshiro128plus(1);
const below = (bound: number): number => uniformInt(generator, 0, bound - 1);
const letters = (width: number): string => Array.from({ length: width }, () => "IXYZ"[below(4)]).join("");

function addGate(c: CircuitBuilder, width: number): void {
  const a = below(width);
  const b = (a + 1 + below(width - 1)) % width;
  const angle = ((below(8) - 4) * Math.PI) / 2;
  const kind = below(13);
  if (kind < 6) c[(["x", "y", "z", "h", "s", "sdg"] as const)[kind]](a);
  else if (kind < 10) c[(["cx", "cy", "cz", "swap"] as const)[kind - 6]](a, b);
  else if (kind < 12) c[(["rx", "rz"] as const)[kind - 10]](angle, a);
  else c.rzz(angle, a, b);
}

const randomCircuit = (width: number, length: number): Circuit =>
  buildCircuit(width, (c) => {
    for (let i = 0; i < length; i++) addGate(c, width);
  });

const modelOf = (noise: Noise): NoiseModel =>
  NoiseModel.create({
    validate: false,
    rules: Object.entries(noise).map(([gate, errors]) => ({
      gate,
      qubits: "any",
      channel: ErrorDistribution.from(errors),
    })),
  });

const near = (table: Table) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, expect.closeTo(value, 12)]));

const paulis = Array.from({ length: 60 }, (_, i) => {
  const width = i % 10 ? 2 + below(5) : 70;
  return { circuit: randomCircuit(width, 8 * width), letters: letters(width), phase: below(4), chosen: [below(width)] };
});

// Every rate that these give is above 1e-6, below which Qermit discards it.
const channels = [
  { errors: { X: 0.1 }, other: { Z: 0.2 }, factor: 0.5 },
  { errors: { X: 0.1, Y: 0.05, Z: 0.08 }, other: { Z: 0.2 }, factor: 1.7 },
  { errors: { XI: 0.1, ZI: 0.01 }, other: { XI: 0.3, YY: 0.1 }, factor: 2 },
  { errors: { XY: 0.2, ZX: 0.3 }, other: { IZ: 0.1 }, factor: 3 },
  { errors: { XY: 0.2, ZX: 0.3 }, other: { IZ: 0.1 }, factor: 0 },
  { errors: { XIZ: 0.04, IYY: 0.6, ZZI: 0.1 }, other: { IIX: 0.1 }, factor: 4 },
];

const DIRECTIONS: readonly Direction[] = ["forward", "backward"];

const certain = Array.from({ length: 20 }, (_, i) => ({
  circuit: randomCircuit(5, 40),
  noise: { h: { Y: 1 }, s: { X: 1 }, cx: { XZ: 1 }, cz: { YI: 1 }, swap: { ZY: 1 } },
  direction: DIRECTIONS[i % 2],
  trials: 2,
  seed: i,
}));

const chancy = DIRECTIONS.map((direction) => ({
  circuit: buildCircuit(3, (c) => c.h(0).cx(0, 1).s(1).cz(1, 2).h(2).cx(2, 0)),
  noise: { h: { Y: 0.1 }, cx: { XI: 0.1, YZ: 0.15 }, cz: { ZX: 0.2 } },
  direction,
  trials: 10_000,
  seed: 1,
  ancillas: [2],
}));

let qermit: {
  propagate: object[];
  transform: { matrix: number[][]; scaled: Table; mixed: Table; identityRate: number }[];
  count: { counts: Table; keptTrials: number; kept: Table }[];
};

beforeAll(() => {
  const request = { propagate: paulis, transform: channels, count: [...chancy, ...certain] };
  qermit = askPeer("qermit", "qermit_propagation.py", request);
});

test("Paulis cross Clifford circuits with Qermit's signs, in both directions", () => {
  const ours = paulis.map(({ circuit, letters, phase, chosen }) => {
    const pauli = { ...Pauli.parse(letters), phase };
    const after = propagatePauli(pauli, circuit);
    return {
      forward: Pauli.format(after),
      backward: Pauli.format(propagatePauli(pauli, circuit, { direction: "backward" })),
      adjoint: Pauli.format(Pauli.adjoint(after)),
      measurable: Pauli.isMeasurable(after, chosen),
      dropped: Pauli.format(Pauli.dropQubits(after, chosen)),
    };
  });
  expect(ours).toEqual(qermit.propagate);
});

test("transfer matrices, scaling and mixtures are Qermit's", () => {
  channels.forEach(({ errors, other, factor }, i) => {
    const { matrix, scaled, mixed, identityRate } = qermit.transform[i];
    const ours = ErrorDistribution.from(errors);
    expect(ErrorDistribution.toTransferMatrix(ours)).toEqual(
      matrix.map((row) => row.map((f) => expect.closeTo(f, 12))),
    );
    expect(ErrorDistribution.fromTransferMatrix(matrix).probabilities).toEqual(near(errors));
    expect(ErrorDistribution.scale(ours, factor).probabilities).toEqual(near(scaled));
    expect(ErrorDistribution.mixture([ours, ErrorDistribution.from(other)]).probabilities).toEqual(near(mixed));
    expect(ErrorDistribution.identityRate(ours)).toBeCloseTo(identityRate, 12);
  });
});

test("errors that always strike multiply to Qermit's Pauli, phase included", () => {
  const ours = certain.map(({ circuit, noise, ...options }) => countLogicalErrors(circuit, modelOf(noise), options));
  expect(ours.map(({ counts }) => counts)).toEqual(qermit.count.slice(chancy.length).map(({ counts }) => counts));
});

test.each(DIRECTIONS)("%s counts agree with Qermit's within their variance, and post-select alike", (direction) => {
  const at = DIRECTIONS.indexOf(direction);
  const { circuit, noise, trials, ancillas } = chancy[at];
  const theirs = qermit.count[at];
  // A thousand times the trials make our shares as good as exact.
  const ours = countLogicalErrors(circuit, modelOf(noise), { seed: 1, direction, trials: 1000 * trials });
  expect(Object.keys(theirs.counts).filter((key) => !(key in ours.counts))).toEqual([]);
  for (const [key, count] of Object.entries(ours.counts)) {
    const expected = count / 1000;
    // Bernstein's bound, for a chance of 1e-4 on each key.
    expect(Math.abs((theirs.counts[key] ?? 0) - expected)).toBeLessThan(Math.sqrt(20 * expected) + 7);
  }

  const same = LogicalErrorDistribution.from(theirs.counts, { qubits: circuit.qubits, trials });
  const kept = LogicalErrorDistribution.postselect(same, ancillas);
  expect(kept.trials).toBe(theirs.keptTrials);
  // Qermit lists the identity once post-selection has made it.
  const { I: _identity, ...errors } = theirs.kept;
  expect(LogicalErrorDistribution.probabilities(kept)).toEqual(near(errors));
});
