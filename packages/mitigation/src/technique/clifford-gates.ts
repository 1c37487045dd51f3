import { type CliffordAction, cliffordAction, type Gate, invertGate, type PrimitiveGate } from "@mitflow/core";

/** The matrix of a wider gate is too dear to test. */
const WIDEST = 3;
const MOST_REMEMBERED = 4096;
const known = new Map<string, CliffordAction | undefined>();

/** The action of a bound gate, if it is a narrow Clifford one. */
export function actionOf(gate: Gate): CliffordAction | undefined {
  if (gate.kind === "defined" || gate.qubits.length > WIDEST) return undefined;
  if (gate.kind !== "standard" || gate.params.length === 0) return cliffordAction(gate);
  const key = `${gate.name} ${gate.adjoint} ${gate.params}`;
  if (known.size > MOST_REMEMBERED) known.clear();
  if (!known.has(key)) known.set(key, cliffordAction(gate));
  return known.get(key);
}

/** P → G†·P·G, which takes an observable back through the gate. */
export const backwardActionOf = (gate: PrimitiveGate): CliffordAction | undefined => actionOf(invertGate(gate));

/** Letter `i` of the string with this index on `width` qubits: 0 to 3 for I, X, Y and Z. */
export const letterOf = (index: number, i: number, width: number): number => (index >> (2 * (width - 1 - i))) & 3;
