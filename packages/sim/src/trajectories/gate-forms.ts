import {
  adjoint,
  type CliffordAction,
  type Expression,
  type GateName,
  gateMatrix,
  matrixCliffordAction,
  type PrimitiveGate,
  transferMatrix,
} from "@mitflow/core";

/** exp(-i·angle·P/2) up to a phase, where letter i of `pauli` acts on the gate's qubit i. */
export interface Rotation {
  readonly pauli: string;
  readonly angle: Expression;
}

const AXES: Partial<Record<GateName, string>> = {
  rx: "X",
  ry: "Y",
  rz: "Z",
  p: "Z",
  u1: "Z",
  rxx: "XX",
  ryy: "YY",
  rzz: "ZZ",
};
const EIGHTH_TURNS: Partial<Record<GateName, number>> = { t: Math.PI / 4, tdg: -Math.PI / 4 };

export function asRotation(gate: PrimitiveGate): Rotation | undefined {
  if (gate.kind === "pauli-exponential") return { pauli: gate.pauli, angle: gate.params[0] };
  if (gate.kind !== "standard" || gate.adjoint) return undefined;
  const [pauli, eighth] = [AXES[gate.name], EIGHTH_TURNS[gate.name]];
  return eighth ? { pauli: "Z", angle: eighth } : pauli ? { pauli, angle: gate.params[0] } : undefined;
}

/** Taking a gate for a Clifford one changes it by about this much. */
const TOLERANCE = 1e-14;
const QUARTER = Math.PI / 2;

const isQuarterTurn = (angle: Expression): boolean =>
  typeof angle === "number" && Math.abs(angle - QUARTER * Math.round(angle / QUARTER)) < TOLERANCE;

/** Gates that are the same whatever the circuit. Quarter turns repeat after 8, so there are few such keys. */
function keyOf(gate: PrimitiveGate): string | undefined {
  if (gate.kind === "unitary" || !gate.params.every(isQuarterTurn)) return undefined;
  const name = gate.kind === "standard" ? gate.name + (gate.adjoint ? "†" : "") : gate.pauli;
  return gate.params.length ? `${name} ${gate.params.map((angle) => Math.round(Number(angle) / QUARTER) & 7)}` : name;
}

const actions = new Map<string, CliffordAction | undefined>();

/** The action G†·P·G of a Clifford gate on one or two qubits. Custom unitaries are not examined. */
export function backwardAction(gate: PrimitiveGate): CliffordAction | undefined {
  const key = gate.qubits.length <= 2 ? keyOf(gate) : undefined;
  if (key === undefined) return undefined;
  if (!actions.has(key)) actions.set(key, matrixCliffordAction(adjoint(gateMatrix(gate))));
  return actions.get(key);
}

/** What each Pauli string on a gate's qubits is after the gate, up to its sign, by index. -1 if it is no Pauli string. */
export type Passage = Int8Array;

const passages = new Map<string, Passage>();

/** These keep every string of I and Z, whatever their angles. */
const DIAGONAL: ReadonlySet<string> = new Set(["crz", "cp", "cu1"]);
const DIAGONAL_PASSAGE = Int8Array.from({ length: 16 }, (_, index) => ([0, 3, 12, 15].includes(index) ? index : -1));

/** Undefined where only the identity is known to pass. */
export function passageOf(gate: PrimitiveGate): Passage | undefined {
  const key = gate.qubits.length <= 3 ? keyOf(gate) : undefined;
  if (key === undefined) return gate.kind === "standard" && DIAGONAL.has(gate.name) ? DIAGONAL_PASSAGE : undefined;
  const known = passages.get(key);
  if (known) return known;
  const count = 4 ** gate.qubits.length;
  const passage = new Int8Array(count).fill(-1);
  transferMatrix([gateMatrix(gate)]).forEach((value, i) => {
    if (Math.abs(value) > 1 - 1e-9) passage[i % count] = Math.floor(i / count);
  });
  passages.set(key, passage);
  return passage;
}
