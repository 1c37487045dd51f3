import {
  adjoint,
  type CliffordAction,
  type Expression,
  GATES,
  type GateName,
  gateMatrix,
  type Matrix,
  matrixCliffordAction,
  type PrimitiveGate,
  transferMatrix,
} from "@mitflow/core";

/** exp(-i·angle·P/2) up to a phase, where letter i of `pauli` acts on the gate's qubit i. */
export interface Rotation {
  readonly pauli: string;
  readonly angle: Expression;
}

const EIGHTH_TURNS: Partial<Record<GateName, number>> = { t: Math.PI / 4, tdg: -Math.PI / 4 };

export function asRotation(gate: PrimitiveGate): Rotation | undefined {
  if (gate.kind === "pauli-exponential") return { pauli: gate.pauli, angle: gate.params[0] };
  if (gate.kind !== "standard" || gate.adjoint) return undefined;
  const [pauli, eighth] = [GATES[gate.name].axis, EIGHTH_TURNS[gate.name]];
  return eighth ? { pauli: "Z", angle: eighth } : pauli ? { pauli, angle: gate.params[0] } : undefined;
}

/** Taking a gate for a Clifford one changes it by about this much. */
const TOLERANCE = 1e-14;
const QUARTER = Math.PI / 2;

const isQuarterTurn = (angle: Expression): boolean =>
  typeof angle === "number" && Math.abs(angle - QUARTER * Math.round(angle / QUARTER)) < TOLERANCE;

/**
 * Remembers what `derive` gives for gates that are the same in every circuit: those whose angles are quarter turns,
 * which repeat after 8. For any other gate it gives undefined.
 */
function forFixedGates<T>(derive: (unitary: Matrix) => T): (gate: PrimitiveGate) => T | undefined {
  const known = new Map<string, Map<number, T>>();
  return (gate) => {
    if (gate.kind === "unitary") return undefined;
    let code = gate.kind === "standard" && gate.adjoint ? 2 : 1;
    for (const angle of gate.params) {
      if (!isQuarterTurn(angle)) return undefined;
      code = 8 * code + (Math.round(Number(angle) / QUARTER) & 7);
    }
    const name = gate.kind === "standard" ? gate.name : gate.pauli;
    const byCode = known.get(name) ?? (known.set(name, new Map()).get(name) as Map<number, T>);
    if (!byCode.has(code)) byCode.set(code, derive(gateMatrix(gate)));
    return byCode.get(code);
  };
}

const fixedAction = forFixedGates((unitary) => matrixCliffordAction(adjoint(unitary)));

/** The action G†·P·G of a Clifford gate on one or two qubits. Custom unitaries are not examined. */
export const backwardAction = (gate: PrimitiveGate): CliffordAction | undefined =>
  gate.qubits.length <= 2 ? fixedAction(gate) : undefined;

/** What each Pauli string on a gate's qubits is after the gate, up to its sign, by index. -1 if it is no Pauli string. */
export type Passage = Int8Array;

const fixedPassage = forFixedGates((unitary): Passage => {
  const count = unitary.size ** 2;
  const passage = new Int8Array(count).fill(-1);
  transferMatrix([unitary]).forEach((value, i) => {
    if (Math.abs(value) > 1 - 1e-9) passage[i % count] = Math.floor(i / count);
  });
  return passage;
});

const DIAGONAL: ReadonlySet<string> = new Set("id z s sdg t tdg rz p u1 u0 cz crz cp cu1 rzz".split(" "));

/** Whatever its angles. */
export const isDiagonalGate = (gate: PrimitiveGate): boolean =>
  gate.kind === "pauli-exponential" ? !/[XY]/.test(gate.pauli) : gate.kind === "standard" && DIAGONAL.has(gate.name);

/** A diagonal gate keeps every string of I and Z. */
const DIAGONAL_PASSAGE = Int8Array.from({ length: 16 }, (_, index) => ([0, 3, 12, 15].includes(index) ? index : -1));

/** Undefined where only the identity is known to pass. */
export function passageOf(gate: PrimitiveGate): Passage | undefined {
  const passage = gate.qubits.length <= 3 ? fixedPassage(gate) : undefined;
  return passage ?? (gate.qubits.length <= 2 && isDiagonalGate(gate) ? DIAGONAL_PASSAGE : undefined);
}
