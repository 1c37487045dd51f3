import {
  type Gate,
  type GateName,
  InputError,
  identityMatrix,
  isGate,
  LIMITS,
  multiplyMatrices,
  type Operation,
  standardGate,
  tooManyOperations,
} from "@mitflow/core";
import { FAR, type Target } from "../device/target.ts";
import { lowerGate } from "./lower.ts";
import type { OneQubitBasis } from "./one-qubit.ts";
import { isNamed, isPair, localGate, matrixOf, standingFor } from "./steps.ts";

type Words = readonly [control: string, target: string];

/** cx, as each entangler with one-qubit gates before and after it. Rotations turn by π/2. */
const CX_FORMS: Readonly<Record<Target["entangler"], readonly [before: Words, after: Words]>> = {
  cx: [
    ["", ""],
    ["", ""],
  ],
  cz: [
    ["", "h"],
    ["", "h"],
  ],
  ecr: [
    ["sdg", "sxdg"],
    ["x", ""],
  ],
  rzz: [
    ["", "h"],
    ["sdg", "sdg h"],
  ],
  rxx: [
    ["h", ""],
    ["h sdg", "sxdg"],
  ],
};

const SYMMETRIC = new Set(["cz", "swap", "cp", "cu1", "rxx", "ryy", "rzz"]);

/** The Pauli that turns each of these into its inverse. */
const REVERSERS: Readonly<Partial<Record<GateName, GateName>>> = {
  sx: "z",
  sxdg: "z",
  s: "x",
  sdg: "x",
  t: "x",
  tdg: "x",
};

function wordOn(word: string, qubit: number): Gate[] {
  const gates = word.split(" ").flatMap((name) => (name ? [standardGate(name as GateName, [qubit])] : []));
  const matrix = gates.reduce((sofar, gate) => multiplyMatrices(matrixOf(gate), sofar), identityMatrix(2));
  return gates.length > 1 ? [localGate(matrix, qubit)] : gates;
}

/** A cx between neighbours, in the device's entangler and direction. Between h gates, a cx points the other way. */
function entangle([control, other]: readonly number[], target: Target): Gate[] {
  const { entangler } = target;
  const qubits = target.links(control, other) ? [control, other] : [other, control];
  const turned = qubits[0] !== control && !SYMMETRIC.has(entangler);
  const [h, roles] = turned ? ["h", qubits] : ["", [control, other]];
  const [before, after] = CX_FORMS[entangler];
  return [
    ...roles.flatMap((qubit, i) => wordOn(`${h} ${before[i]}`, qubit)),
    standardGate(entangler, qubits, ...(entangler.startsWith("r") ? [Math.PI / 2] : [])),
    ...roles.flatMap((qubit, i) => wordOn(`${after[i]} ${h}`, qubit)),
  ];
}

/** Three cx gates, of which the first and the last have these arguments. */
export const swapGates = (a: number, b: number): Gate[] =>
  [
    [a, b],
    [b, a],
    [a, b],
  ].map((qubits) => standardGate("cx", qubits));

/** A swap, turned so that it needs the fewest changes of direction. */
export function swapOn(a: number, b: number, target: Target): Gate[] {
  const [first, second] = target.links(a, b) ? [a, b] : [b, a];
  return target.gates.includes("swap") ? [standardGate("swap", [first, second])] : swapGates(first, second);
}

export function unreachable(a: number, b: number): InputError {
  return new InputError(
    `a gate joins the device's qubits ${a} and ${b}, but no path of its coupling map does; use another layout`,
  );
}

function nativePair(gate: Gate, target: Target): readonly Gate[] {
  if (!isPair(gate) || target.runs(gate)) return [gate];
  const [a, b] = gate.qubits;
  const distance = target.distancesFrom(b)[a];
  if (distance === FAR) throw unreachable(a, b);
  let parts: readonly Gate[];
  if (distance > 1) {
    // Every qubit goes back to its place, which later gates and calibrations count on.
    const path = target.path(a, b);
    const swaps = path.slice(1, -1).flatMap((next, i) => swapOn(path[i], next, target));
    parts = [...swaps, { ...gate, qubits: path.slice(-2) }, ...swaps.toReversed()];
  } else if (target.has(gate) && SYMMETRIC.has(gate.name)) return [{ ...gate, qubits: [b, a] }];
  else parts = isNamed(gate, "cx") ? entangle(gate.qubits, target) : lowerGate(gate);
  return standingFor(gate, parts).flatMap((part) => nativePair(part, target));
}

function replaceGates(steps: readonly Operation[], replace: (gate: Gate) => readonly Gate[]): Operation[] {
  const result: Operation[] = [];
  for (const step of steps) {
    if (isGate(step)) for (const gate of replace(step)) result.push(gate);
    else result.push(step);
    if (result.length > LIMITS.operations) throw tooManyOperations();
  }
  return result;
}

/** Makes every two-qubit gate one that the device runs. It may add one-qubit gates that it does not. */
export const rebasePairs = (steps: readonly Operation[], target: Target): Operation[] =>
  replaceGates(steps, (gate) => nativePair(gate, target));

/**
 * Writes each one-qubit gate in native ones. The gate that a fold made to undo a native one becomes that one, in a
 * noiseless frame, so that the fold has as much noise going back as going forth.
 */
export function rebaseSingles(steps: readonly Operation[], target: Target, basis: OneQubitBasis): Operation[] {
  const native = (gate: Gate): readonly Gate[] => {
    if (gate.qubits.length > 1 || target.has(gate)) return [gate];
    const undone = gate.kind === "standard" ? gate.undoes : undefined;
    const reverser = undone && undone !== gate.name && target.gates.includes(undone) && REVERSERS[undone];
    if (!reverser) return standingFor(gate, basis.rebase(gate));
    const frame = native({ ...standardGate(reverser, gate.qubits), noiseless: true });
    return standingFor(gate, [...frame, standardGate(undone, gate.qubits), ...frame]);
  };
  return replaceGates(steps, native);
}
