import {
  bindCircuit,
  buildCircuit,
  type Circuit,
  circuitMatrix,
  GATE_NAMES,
  GATES,
  gateMatrix,
  invertCircuit,
  matrixToRows,
  Operator,
  Pauli,
  parseQasm,
  pauliMatrix,
  type Random,
  realTerms,
  type SymbolValues,
  standardGate,
} from "@mitflow/core";
import { joinCircuits } from "../ansatz/join.ts";

const FORMULAS = ["a", "-b", "2*a", "c/3", "a*b", "a+0.3", "sin(c)-a", "b^2", "exp(a)/(2+b)", "2^c", 0.7, Math.PI / 2];

export const VALUES = { a: 0.4, b: -0.9, c: 1.3 };

/** Nested definitions, whose parameters reach several gates. */
export const DEFINED = parseQasm(`OPENQASM 3.0; include "stdgates.inc";
  input float a; input float b; input float c; qubit[5] q;
  gate inner(s) x, y { h x; cry(s) x, y; rz(2*s) y; rx(0.3) x; }
  gate outer(s, t) x, y { inner(s*t) y, x; u3(s, t, 0.2) x; inner(0.5) x, y; }
  outer(a, b) q[0], q[3]; inv @ outer(c, 0.8) q[3], q[1]; inner(a) q[4], q[2];`);

/** Any gates of the table, Pauli exponentials and custom unitaries on five qubits, and then the inverse of some more. */
export function randomAnsatz(random: Random, length: number): Circuit {
  const pick = <T>(list: readonly T[]): T => list[random.integer(list.length)];
  const qubits = (count: number): number[] => {
    const left = [0, 1, 2, 3, 4];
    return Array.from({ length: count }, () => left.splice(random.integer(left.length), 1)[0]);
  };
  const custom = matrixToRows(gateMatrix(standardGate("cu", [0, 1], 0.3, 1.1, -0.4, 0.8)));
  const half = (): Circuit =>
    buildCircuit(5, (c) => {
      for (let i = 0; i < length / 2; i++) {
        const [roll, name] = [random.next(), pick(GATE_NAMES)];
        if (roll < 0.25) c.pauliExp([0, 1, 2].map(() => pick([..."IXYZ"])).join(""), pick(FORMULAS), qubits(3));
        else if (roll < 0.3) c.unitary("custom", custom, qubits(2));
        else {
          const angles = Array.from({ length: GATES[name].params }, () => pick(FORMULAS));
          (c[name] as (...args: unknown[]) => void)(...angles, ...qubits(GATES[name].qubits));
        }
      }
    });
  return { ...joinCircuits([half(), invertCircuit(half())]), symbols: Object.keys(VALUES) };
}

export function randomOperator(random: Random): Operator {
  const string = (): string => Array.from({ length: 5 }, () => "IIXYZZ"[random.integer(6)]).join("");
  return Operator.from(Array.from({ length: 24 }, () => [string(), random.next() - 0.5] as const));
}

/** The slow twin: dense matrices. */
export function slowEnergy(circuit: Circuit, operator: Operator, values: SymbolValues): number {
  const { size, re, im } = circuitMatrix(bindCircuit(circuit, values));
  let sum = 0;
  for (const [key, coefficient] of realTerms(operator)) {
    const pauli = pauliMatrix(Pauli.formatDense(Pauli.parse(key), circuit.qubits));
    for (let at = 0; at < size * size; at++) {
      const [row, column] = [at - (at % size), (at % size) * size];
      const [real, imaginary] = [
        re[row] * re[column] + im[row] * im[column],
        re[row] * im[column] - im[row] * re[column],
      ];
      sum += coefficient * (pauli.re[at] * real - pauli.im[at] * imaginary);
    }
  }
  return sum;
}

export const slowSlopes = (energy: (values: SymbolValues) => number, values: SymbolValues): number[] =>
  Object.entries(values).map(
    ([name, x]) => (energy({ ...values, [name]: x + 1e-6 }) - energy({ ...values, [name]: x - 1e-6 })) / 2e-6,
  );

export const closeTo = (a: readonly number[], b: readonly number[], tolerance: number): boolean =>
  a.length === b.length && a.every((x, i) => Math.abs(x - b[i]) < tolerance);
