// What the tests of this folder share.

import { combineMatrices, type Matrix, matrixToRows, polar } from "../algebra/matrix.ts";
import { buildCircuit, type CircuitBuilder } from "../circuit/builder.ts";
import type { Circuit } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { pauliMatrix } from "../circuit/gate-matrices.ts";
import { GATES, type GateName } from "../circuit/gate-table.ts";
import { Pauli, type PauliLetter } from "../pauli/pauli.ts";
import type { Random } from "../random/random.ts";

const CLIFFORD = "id x y z h s sdg sx sxdg rx ry rz p u u2 cx cy cz swap iswap ecr rxx ryy rzz".split(
  " ",
) as GateName[];

const randomLetter = (random: Random): PauliLetter => "IXYZ"[random.integer(4)] as PauliLetter;

export const randomLetters = (random: Random, width: number): string =>
  Array.from({ length: width }, () => randomLetter(random)).join("");

export const randomPauli = (random: Random, width: number): Pauli => ({
  ...Pauli.parse(randomLetters(random, width)),
  phase: random.integer(4),
});

function pickQubits(random: Random, width: number, count: number): number[] {
  const picked = new Set<number>();
  while (picked.size < count) picked.add(random.integer(width));
  return [...picked];
}

function addGate(builder: CircuitBuilder, random: Random, width: number, exotic: boolean): void {
  const angle = (): number => ((random.integer(16) - 8) * Math.PI) / 2;
  const roll = exotic ? random.next() : 1;
  if (roll < 0.2) {
    const qubits = pickQubits(random, width, 2 + random.integer(Math.min(width, 4) - 1));
    if (roll < 0.1) builder.pauliExp(randomLetters(random, qubits.length), angle(), qubits);
    else {
      const matrix = circuitMatrix(randomClifford(random, qubits.length, 12, false));
      builder.unitary("mixed", matrixToRows(combineMatrices([[polar(random.next()), matrix]])), qubits);
    }
    return;
  }
  const name = CLIFFORD[random.integer(CLIFFORD.length)];
  const { params, qubits } = GATES[name];
  const add = builder[name] as (...args: number[]) => void;
  add(...Array.from({ length: params }, angle), ...pickQubits(random, width, qubits));
}

/** On two qubits or more. `exotic` adds Pauli exponentials and custom unitaries. */
export function randomClifford(random: Random, width: number, length: number, exotic = true): Circuit {
  return buildCircuit(width, (builder) => {
    for (let i = 0; i < length; i++) addGate(builder, random, width, exotic);
  });
}

export const denseMatrix = (pauli: Pauli, width: number): Matrix =>
  combineMatrices([
    [polar((pauli.phase * Math.PI) / 2), pauliMatrix(Pauli.formatDense({ ...pauli, phase: 0 }, width))],
  ]);

export const distance = (a: Matrix, b: Matrix): number =>
  a.re.reduce((most, re, i) => Math.max(most, Math.hypot(re - b.re[i], a.im[i] - b.im[i])), 0);
