import fc from "fast-check";
import {
  adjoint,
  type Complex,
  combineMatrices,
  kronecker,
  type Matrix,
  matrixFromRows,
  matrixToRows,
  multiplyMatrices,
} from "../../algebra/matrix.ts";
import { buildCircuit } from "../../circuit/builder.ts";
import { isGate, type Operation, standardGate } from "../../circuit/circuit.ts";
import { embedMatrix } from "../../circuit/circuit-matrix.ts";
import { gateMatrix, type PrimitiveGate } from "../../circuit/gate.ts";
import { GATES, type GateName } from "../../circuit/gate-table.ts";
import { attachNoise } from "../attach.ts";
import { type Channel, krausOperators } from "../channel.ts";
import type { AppliedChannel, NoiseModel, NoiseRule } from "../model.ts";

/* What the tests of the formats share: random models on three qubits, and a way to compare what two models do. */

export const SEEDED = { seed: 7, numRuns: 60 };

const WIDTH = 3;
const ANGLES = [1.1, -0.6, 2.9, 0.2];

export const gate = (name: GateName, ...qubits: number[]): Operation =>
  standardGate(name, qubits, ...ANGLES.slice(0, GATES[name].params));

/** A matrix with no structure. Two linear maps that agree on it are all but surely equal. */
const PROBE = matrixFromRows(
  Array.from({ length: 8 }, (_, r) =>
    Array.from({ length: 8 }, (_, c): Complex => [Math.sin(1 + r * r + 7 * c), Math.cos(3 * r + c * c * c)]),
  ),
);

function applyKraus(state: Matrix, operators: readonly Matrix[], qubits: readonly number[]): Matrix {
  const embedded = operators.map((operator) => embedMatrix(operator, qubits, WIDTH));
  return combineMatrices(embedded.map((k) => [1, multiplyMatrices(multiplyMatrices(k, state), adjoint(k))]));
}

const applyNoise = (state: Matrix, channels: readonly AppliedChannel[]): Matrix =>
  channels.reduce((rho, { channel, qubits }) => applyKraus(rho, krausOperators(channel, qubits.length), qubits), state);

/** A measurement counts as the loss of coherence that it causes. */
function operatorsOf(operation: Operation): Matrix[] {
  if (isGate(operation)) return [gateMatrix(operation as PrimitiveGate)];
  return krausOperators({ type: operation.kind === "reset" ? "amplitude-damping" : "phase-damping", gamma: 1 }, 1);
}

function effectOf(model: NoiseModel, operation: Operation): number[] {
  const steps = attachNoise({ ...buildCircuit(WIDTH), operations: [operation] }, model);
  const { re, im } = steps.reduce(
    (state, { operation, noise }) =>
      applyNoise(applyKraus(applyNoise(state, noise.pre), operatorsOf(operation), operation.qubits), noise.post),
    PROBE,
  );
  return [...re, ...im, steps[0].readout?.p0 ?? 0, steps[0].readout?.p1 ?? 0];
}

/** How far apart two models are on these operations, noise and readout included. */
export function distance(a: NoiseModel, b: NoiseModel, operations: readonly Operation[]): number {
  return Math.max(
    ...operations.flatMap((operation) => {
      const other = effectOf(b, operation);
      return effectOf(a, operation).map((value, i) => Math.abs(value - other[i]));
    }),
  );
}

export const chance = fc.integer({ min: 0, max: 997 }).map((n) => n / 997);

export function pauliChannels(width: number): fc.Arbitrary<Channel> {
  const letters = fc.array(fc.constantFrom(..."IXYZ"), { minLength: width, maxLength: width }).map((s) => s.join(""));
  const errors = fc.dictionary(
    letters.filter((key) => /[XYZ]/.test(key)),
    chance.map((p) => p / 3),
    { maxKeys: 3, noNullPrototype: true },
  );
  const narrow = [
    chance.map((gamma): Channel => ({ type: "phase-damping", gamma })),
    chance.map((p): Channel => ({ type: "bit-flip", p0: p, p1: p })),
    chance.map((p): Channel => ({ type: "depolarizing", p, qubits: 1 })),
  ];
  return fc.oneof(
    chance.map((p): Channel => ({ type: "depolarizing", p })),
    errors.map((probabilities): Channel => ({ type: "pauli", probabilities })),
    ...narrow,
  );
}

function krausChannel(width: number, weight: number): Channel {
  const [a, b] = [GATES.u.matrix(ANGLES), GATES.sx.matrix([])];
  const unitaries = width === 1 ? [a, b] : [GATES.cu.matrix(ANGLES), kronecker(a, b)];
  const operators = unitaries.map((u, i) => combineMatrices([[Math.sqrt(i ? weight : 1 - weight), u]]));
  return { type: "kraus", operators: operators.map(matrixToRows) };
}

function channels(width: number): fc.Arbitrary<Channel> {
  const others = fc
    .tuple(chance, chance, chance)
    .chain(([a, b, excitedPopulation]) =>
      fc.constantFrom<Channel>(
        { type: "bit-flip", p0: a, p1: b },
        { type: "amplitude-damping", gamma: a },
        { type: "phase-amplitude-damping", gammaAmplitude: a, gammaPhase: (1 - a) * b, excitedPopulation },
        { type: "thermal-relaxation", t1: 1, t2: 2 - a, time: 3 * b, excitedPopulation },
        krausChannel(width, a),
      ),
    );
  return fc.oneof(pauliChannels(width), others);
}

const qubitList = (size: number): fc.Arbitrary<number[]> =>
  fc.shuffledSubarray([0, 1, 2], { minLength: size, maxLength: size });

const TRIGGERS = Object.entries({ 1: ["any", "h", "rx", "reset"], 2: ["any", "cx", "ecr"] }).flatMap(([size, gates]) =>
  gates.map((name) => ({ name, size: Number(size) })),
);

const rule = fc.tuple(fc.constantFrom(...TRIGGERS), fc.constantFrom(0, 0, 1, 2)).chain(([{ name, size }, targets]) => {
  const fitsEverySize = name !== "any" || (targets || size) === 1;
  return fc.record({
    gate: fc.constant(name),
    qubits: fc.oneof(fc.constantFrom<NoiseRule["qubits"]>(size, fitsEverySize ? "any" : size), qubitList(size)),
    when: fc.constantFrom("pre" as const, "post" as const, undefined),
    targets: targets ? qubitList(targets) : fc.constant(undefined),
    channel: channels(targets || size),
  });
});

/** Every kind of trigger and channel. */
export const models: fc.Arbitrary<Partial<NoiseModel>> = fc.record({
  qubits: fc.constant(WIDTH),
  validate: fc.boolean(),
  rules: fc.array(rule, { maxLength: 8, size: "max" }),
  readout: fc.array(fc.record({ qubit: fc.constantFrom("any" as const, 0, 2), p0: chance, p1: chance })),
});

export const measure = (qubit: number): Operation => ({ kind: "measure", qubits: [qubit], bit: 0 });
export const reset = (qubit: number): Operation => ({ kind: "reset", qubits: [qubit] });

/** The place of a piece of a text, as an error message starts with it. */
export function placeOf(text: string, piece: string): string {
  const lines = text.slice(0, text.indexOf(piece)).split("\n");
  return `${lines.length}:${lines[lines.length - 1].length + 1}: `;
}
