import { adjoint, blockDiagonal, combineMatrices, diagonalMatrix, type Matrix } from "../algebra/matrix.ts";
import { binary, type Expression, negate } from "../expression/expression.ts";
import {
  controlledEuler,
  controlledPhase,
  controlledRotation,
  multiControlledX,
  type Piece,
  pauliRotation,
  pieces,
} from "./gate-decompositions.ts";
import { controlled, euler, exchange, H, I, pauliMatrix, phase, rotation, SX, X, Y, Z } from "./gate-matrices.ts";

type Angles = readonly Expression[];

export interface GateRow<Qubits extends number = number, Params extends number = number> {
  readonly qubits: Qubits;
  readonly params: Params;
  /** The first argument is the most significant bit. The Clifford action is derived from this. */
  readonly matrix: (angles: readonly number[]) => Matrix;
  /** The one gate that undoes this one, named if it is another. Absent if the table holds none. */
  readonly inverse?: (angles: Angles) => { readonly name?: string; readonly params: Angles };
  /** Simpler gates with the same effect up to a global phase. All lead to `u` and `cx`, which have none. */
  readonly decompose?: (angles: Angles) => readonly Piece[];
  /** P, for a gate that equals exp(-i·angle·P/2) up to a global phase. */
  readonly axis?: string;
}

const { PI } = Math;

/** A gate without angles. `inverse` is its inverse's name, `self`, or `none`. */
function fixed<Q extends number>(qubits: Q, matrix: Matrix, inverse: string, body?: readonly Piece[]): GateRow<Q, 0> {
  return {
    qubits,
    params: 0,
    matrix: () => matrix,
    inverse: inverse === "none" ? undefined : () => ({ name: inverse === "self" ? undefined : inverse, params: [] }),
    decompose: body && (() => body),
  };
}

/** A gate with one angle, which its inverse negates. */
function turning<Q extends number>(
  qubits: Q,
  matrix: (angle: number) => Matrix,
  body: (angle: Expression) => readonly Piece[],
  axis?: string,
): GateRow<Q, 1> {
  return {
    qubits,
    params: 1,
    matrix: ([angle]) => matrix(angle),
    inverse: ([angle]) => ({ params: [negate(angle)] }),
    decompose: ([angle]) => body(angle),
    axis,
  };
}

function aboutAxis<Q extends number>(qubits: Q, axis: string, body: (angle: Expression) => Piece[]): GateRow<Q, 1> {
  const pauli = pauliMatrix(axis);
  return turning(qubits, (angle) => rotation(pauli, angle), body, axis);
}

const asU = (...angles: Expression[]): Piece[] => [["u", [0], ...angles]];
const around = (before: string, middle: Piece, after: string): Piece[] => [...pieces(before), middle, ...pieces(after)];
const timesI = (matrix: Matrix): Matrix => combineMatrices([[[0, 1], matrix]]);
const undoEuler = ([theta, phi, lambda, ...gamma]: Angles): { params: Angles } => ({
  params: [theta, lambda, phi, ...gamma].map(negate),
});

const S = diagonalMatrix([1, [0, 1]]);
const u: GateRow<1, 3> = { qubits: 1, params: 3, matrix: ([a, b, c]) => euler(a, b, c), inverse: undoEuler };
const p = turning(1, phase, (angle) => asU(0, 0, angle), "Z");
const cp = turning(2, (angle) => controlled(phase(angle)), controlledPhase);
const cu: GateRow<2, 4> = {
  qubits: 2,
  params: 4,
  matrix: ([a, b, c, d]) => controlled(euler(a, b, c, d)),
  inverse: undoEuler,
  decompose: controlledEuler,
};

const ROWS = {
  id: fixed(1, I, "self", asU(0, 0, 0)),
  x: fixed(1, X, "self", asU(PI, 0, PI)),
  y: fixed(1, Y, "self", asU(PI, PI / 2, PI / 2)),
  z: fixed(1, Z, "self", asU(0, 0, PI)),
  h: fixed(1, H, "self", asU(PI / 2, 0, PI)),
  s: fixed(1, S, "sdg", asU(0, 0, PI / 2)),
  sdg: fixed(1, adjoint(S), "s", asU(0, 0, -PI / 2)),
  t: fixed(1, phase(PI / 4), "tdg", asU(0, 0, PI / 4)),
  tdg: fixed(1, phase(-PI / 4), "t", asU(0, 0, -PI / 4)),
  sx: fixed(1, SX, "sxdg", [["rx", [0], PI / 2]]),
  sxdg: fixed(1, adjoint(SX), "sx", [["rx", [0], -PI / 2]]),
  rx: aboutAxis(1, "X", (angle) => asU(angle, -PI / 2, PI / 2)),
  ry: aboutAxis(1, "Y", (angle) => asU(angle, 0, 0)),
  rz: aboutAxis(1, "Z", (angle) => asU(0, 0, angle)),
  p,
  u1: p,
  u,
  u3: { ...u, decompose: (angles: Angles) => asU(...angles) },
  u2: {
    qubits: 1,
    params: 2,
    matrix: ([phi, lambda]) => euler(PI / 2, phi, lambda),
    inverse: ([phi, lambda]) => ({ params: [binary("-", -PI, lambda), binary("-", PI, phi)] }),
    decompose: (angles) => asU(PI / 2, ...angles),
  } as GateRow<1, 2>,
  // Waits for the given number of gate times.
  u0: { ...fixed(1, I, "self", asU(0, 0, 0)), params: 1 as const, inverse: (params: Angles) => ({ params }) },

  cx: fixed(2, controlled(X), "self"),
  cy: fixed(2, controlled(Y), "self", pieces("sdg 1; cx 0 1; s 1")),
  cz: fixed(2, controlled(Z), "self", pieces("h 1; cx 0 1; h 1")),
  ch: fixed(2, controlled(H), "self", pieces("s 1; h 1; t 1; cx 0 1; tdg 1; h 1; sdg 1")),
  csx: fixed(2, controlled(SX), "none", around("h 1", ["cp", [0, 1], PI / 2], "h 1")),
  swap: fixed(2, exchange(1, 0), "self", pieces("cx 0 1; cx 1 0; cx 0 1")),
  iswap: fixed(2, exchange(0, 1), "none", pieces("s 0; s 1; h 0; cx 0 1; cx 1 0; h 1")),
  ecr: fixed(
    2,
    combineMatrices([
      [Math.SQRT1_2, pauliMatrix("XI")],
      [-Math.SQRT1_2, pauliMatrix("YX")],
    ]),
    "self",
    pieces("s 0; sx 1; cx 0 1; x 0"),
  ),
  crx: turning(
    2,
    (angle) => controlled(rotation(X, angle)),
    (angle) => around("h 1", ["crz", [0, 1], angle], "h 1"),
  ),
  cry: turning(
    2,
    (angle) => controlled(rotation(Y, angle)),
    (angle) => controlledRotation("ry", angle),
  ),
  crz: turning(
    2,
    (angle) => controlled(rotation(Z, angle)),
    (angle) => controlledRotation("rz", angle),
  ),
  cp,
  cu1: cp,
  cu,
  cu3: { ...cu, params: 3 as const },
  rxx: aboutAxis(2, "XX", (angle) => pauliRotation("XX", angle)),
  ryy: aboutAxis(2, "YY", (angle) => pauliRotation("YY", angle)),
  rzz: aboutAxis(2, "ZZ", (angle) => pauliRotation("ZZ", angle)),

  ccx: fixed(
    3,
    controlled(X, 2),
    "self",
    pieces("h 2; cx 1 2; tdg 2; cx 0 2; t 2; cx 1 2; tdg 2; cx 0 2; t 1; t 2; h 2; cx 0 1; t 0; tdg 1; cx 0 1"),
  ),
  cswap: fixed(3, controlled(exchange(1, 0)), "self", pieces("cx 2 1; ccx 0 1 2; cx 2 1")),
  // Toffoli gates up to relative phases: Maslov, Phys. Rev. A 93, 022311 (2016).
  rccx: fixed(
    3,
    blockDiagonal([I, I, Z, Y]),
    "self",
    pieces("h 2; t 2; cx 1 2; tdg 2; cx 0 2; t 2; cx 1 2; tdg 2; h 2"),
  ),
  rc3x: fixed(4, blockDiagonal([I, I, I, I, I, I, timesI(Z), timesI(Y)]), "none", [
    ...pieces("h 3; t 3; cx 2 3; tdg 3; h 3"),
    ...pieces("cx 0 3; t 3; cx 1 3; tdg 3; cx 0 3; t 3; cx 1 3; tdg 3"),
    ...pieces("h 3; t 3; cx 2 3; tdg 3; h 3"),
  ]),
  c3x: fixed(4, controlled(X, 3), "self", multiControlledX(4, PI)),
  c3sqrtx: fixed(4, controlled(SX, 3), "none", multiControlledX(4, PI / 2)),
  c4x: fixed(5, controlled(X, 4), "self", multiControlledX(5, PI)),
};

export type GateName = keyof typeof ROWS;

/** Each gate's arity as literal types, from which the circuit builder gets its signatures. */
export type GateArities = { [Name in GateName]: Pick<(typeof ROWS)[Name], "qubits" | "params"> };

export const GATES: Readonly<Record<GateName, GateRow>> = ROWS;

export const GATE_NAMES = Object.keys(GATES) as readonly GateName[];

/** Other names that OpenQASM's own libraries give to these gates. */
export const GATE_ALIASES: ReadonlyMap<string, GateName> = new Map([
  ["U", "u"],
  ["CX", "cx"],
  ["phase", "p"],
  ["cphase", "cp"],
]);

export const isGateName = (name: string): name is GateName => Object.hasOwn(GATES, name);
