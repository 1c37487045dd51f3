import {
  adjoint,
  combineMatrices,
  diagonalMatrix,
  embedMatrix,
  type Gate,
  type GateName,
  identityMatrix,
  kronecker,
  type Matrix,
  matrixFromRows,
  multiplyMatrices,
  pauliMatrix,
  polar,
  standardGate,
} from "@mitflow/core";
import { eigenvectorsInPlace, product, special, splitProduct, transpose } from "./algebra.ts";
import { equalUpToPhase, localGate, matrixOf } from "./steps.ts";

const { PI } = Math;
/** How far a synthesis may be from its matrix, and a coordinate from a value that saves a gate. */
const [ACCURACY, SNAP] = [1e-9, 1e-11];

const on = (name: GateName, qubit: number, ...params: number[]): Gate => standardGate(name, [qubit], ...params);
const both = (name: GateName, ...params: number[]): Gate[] => [on(name, 0, ...params), on(name, 1, ...params)];
const cx = (control = 0): Gate => standardGate("cx", [control, 1 - control]);
const cz = (): Gate[] => [on("h", 1), cx(), on("h", 1)];
const locals = (pair: readonly Matrix[]): Gate[] => pair.map(localGate);

/** The matrix of gates on qubits 0 and 1. */
export function pairMatrix(gates: readonly Gate[]): Matrix {
  const one = identityMatrix(2);
  return gates.reduce((sofar, gate) => {
    const [own, [first]] = [matrixOf(gate), gate.qubits];
    if (own.size === 2) return multiplyMatrices(first ? kronecker(one, own) : kronecker(own, one), sofar);
    return multiplyMatrices(first ? embedMatrix(own, gate.qubits, 2) : own, sofar);
  }, identityMatrix(4));
}

let cosets: (readonly [gates: Gate[], inverse: Matrix])[] | undefined;

/** Every two-qubit Clifford is one of twenty circuits, and then one-qubit gates. This form keeps it in Clifford gates. */
function asClifford(matrix: Matrix): Gate[] | undefined {
  const cycles = (qubit: number): Gate[][] => [
    [],
    [on("h", qubit), on("s", qubit)],
    [on("sdg", qubit), on("h", qubit)],
  ];
  cosets ??= [
    [],
    ...[[cx()], [cx(), cx(1)]].flatMap((core) => cycles(0).flatMap((a) => cycles(1).map((b) => [...a, ...b, ...core]))),
    [cx(), cx(1), cx()],
  ].map((gates) => [gates, adjoint(pairMatrix(gates))]);
  // A Clifford's entries have the squared sizes 0, 1/4, 1/2 and 1.
  const quarters = matrix.re.map((re, i) => 4 * (re ** 2 + matrix.im[i] ** 2));
  if (quarters.some((size) => Math.abs(size - Math.round(size)) > ACCURACY)) return undefined;
  for (const [gates, inverse] of cosets) {
    const rest = splitProduct(multiplyMatrices(matrix, inverse));
    if (rest) return [...gates, ...locals(rest)];
  }
  return undefined;
}

/** exp(i(a·XX + b·YY + c·ZZ)) in the fewest cx gates, for coordinates in (-π/4, π/4]. */
function interaction([a, b, c]: readonly number[]): Gate[] {
  const withXAsY = (gates: Gate[]): Gate[] => [...both("sdg"), ...gates, ...both("s")];
  const withYAsZ = (gates: Gate[]): Gate[] => [...both("sx"), ...gates, ...both("sxdg")];
  const used = [a, b, c].filter((value) => value !== 0);
  if (used.length === 0) return [];
  if (used.length === 1 && used[0] === PI / 4) {
    const aboutZ = [...cz(), ...both("sdg")];
    return c ? aboutZ : b ? withYAsZ(aboutZ) : [...both("h"), ...aboutZ, ...both("h")];
  }
  // Between two cx gates, XI acts as XX, IZ as ZZ, and XZ as -YY.
  const closing = [on("rx", 0, -2 * a), on("rz", 1, -2 * c), cx()];
  if (b === 0) return [cx(), ...closing];
  if (a === 0) return withXAsY(interaction([b, 0, c]));
  if (c === 0) return withYAsZ(interaction([a, 0, b]));
  // cz·cx is a controlled iY, which takes one cx.
  return [on("sdg", 1), cx(), ...both("s"), on("rx", 0, 2 * b), ...cz(), ...closing];
}

/** In this basis, products of one-qubit gates are real rotations, and XX, YY and ZZ are diagonal. */
const magicBasis = (): Matrix =>
  combineMatrices([
    [
      Math.SQRT1_2,
      matrixFromRows([
        [1, [0, 1], 0, 0],
        [0, 0, [0, 1], 1],
        [0, 0, [0, 1], -1],
        [1, [0, -1], 0, 0],
      ]),
    ],
  ]);

/**
 * Cartan's decomposition: Kraus and Cirac, Phys. Rev. A 63, 062309 (2001). In the magic basis U = L·D·Rᵀ, where the
 * rotation R diagonalizes UᵀU. Its real and imaginary parts commute, so all but a few `blend`s of them give R.
 */
function cartan(matrix: Matrix, blend: number): Gate[] | undefined {
  const magic = magicBasis();
  const unmagic = adjoint(magic);
  const turned = product(unmagic, special(matrix), magic);
  const square = product(transpose(turned), turned);
  const blended = square.re.map((re, i) => Math.cos(blend) * re + Math.sin(blend) * square.im[i]);
  const right = eigenvectorsInPlace(blended, 4);
  const { re, im } = product(transpose(right), square, right);
  const phases = [0, 5, 10].map((i) => Math.atan2(im[i], re[i]) / 2);
  phases.push(-phases[0] - phases[1] - phases[2]);
  const left = product(turned, right, diagonalMatrix(phases.map((phase) => polar(-phase))));
  const [before, after] = [transpose(right), left].map((each) => splitProduct(product(magic, each, unmagic), ACCURACY));
  if (!before || !after) return undefined;

  const flips: Gate[] = [];
  const coordinates = (["x", "y", "z"] as const).map((name) => {
    const signs = product(unmagic, pauliMatrix(name.toUpperCase().repeat(2)), magic).re;
    const whole = phases.reduce((sum, phase, k) => sum + (phase * signs[5 * k]) / 4, 0);
    // exp(iπ/2·PP) is PP.
    const turns = Math.ceil((whole - PI / 4 - SNAP) / (PI / 2));
    if (turns % 2) flips.push(...both(name));
    const rest = whole - (turns * PI) / 2;
    return [0, PI / 4].find((value) => Math.abs(rest - value) <= SNAP) ?? rest;
  });
  const gates = [...locals(before), ...interaction(coordinates), ...flips, ...locals(after)];
  return equalUpToPhase(matrix, pairMatrix(gates), ACCURACY) ? gates : undefined;
}

/** Gates on qubits 0 and 1 that equal a unitary up to a phase, with the fewest cx. Undefined if rounding defeats it. */
export function synthesisePair(matrix: Matrix): Gate[] | undefined {
  let gates = asClifford(matrix);
  for (let attempt = 1; !gates && attempt <= 8; attempt++) gates = cartan(matrix, attempt * 0.7);
  return gates;
}
