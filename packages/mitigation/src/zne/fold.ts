import {
  type Barrier,
  type Circuit,
  expandGates,
  type Gate,
  InputError,
  isGate,
  LIMITS,
  markUndoing,
  type Operation,
  tooManyOperations,
} from "@mitflow/core";

export interface FoldedCircuit {
  readonly circuit: Circuit;
  /** The factor by which the number of gates really grew, which is the nearest possible to the one asked for. */
  readonly scale: number;
}

type Stretch = readonly (Gate | Barrier)[];

/** G†G, fenced by barriers so that no compiler cancels it. */
function thereAndBack(gates: Stretch): Stretch {
  if (!gates.some(isGate)) return [];
  const fence: Barrier = { kind: "barrier", qubits: [...new Set(gates.flatMap(({ qubits }) => qubits))] };
  return [fence, ...markUndoing(gates), fence, ...gates];
}

/** G(G†G)^folds, and then the last `tail` operations folded once more. */
export function foldGates(gates: Stretch, folds: number, tail = 0): Stretch {
  const whole = folds > 0 ? thereAndBack(gates) : [];
  const repeats = whole.length ? Array<Stretch>(folds).fill(whole) : [];
  return [gates, ...repeats, thereAndBack(gates.slice(gates.length - tail))].flat();
}

export function checkScale(scale: number): void {
  if (!(scale >= 1 && Number.isFinite(scale)))
    throw new InputError(`a noise scale is ${scale}; folding needs 1 or more`);
}

/**
 * Amplifies a circuit's noise by running it forward, backward and forward again. A scale between odd numbers also
 * folds the last gates. Each stretch between measurements and resets is folded on its own, and final measurements
 * stay as they are.
 */
export function foldWhole(circuit: Circuit, scale: number): FoldedCircuit {
  const { operations } = circuit;
  const sizes = operations.map((operation) => {
    if (operation.kind !== "defined") return Number(isGate(operation));
    return expandGates({ ...circuit, operations: [operation] }, ({ kind }) => kind === "defined").filter(isGate).length;
  });
  const total = sizes.reduce((a, b) => a + b, 0);
  if (total === 0) return { circuit, scale };
  if (total * scale > LIMITS.operations) throw tooManyOperations();

  const folds = Math.floor((scale - 1) / 2);
  const wanted = ((scale - 1) / 2 - folds) * total;
  let [tailStart, tailSize] = [operations.length, 0];
  while (tailStart > 0 && tailSize + sizes[tailStart - 1] / 2 < wanted) tailSize += sizes[--tailStart];

  const folded: (readonly Operation[])[] = [];
  for (let start = 0, end = 0; end <= operations.length; end++) {
    if (operations[end] && operations[end].kind !== "measure" && operations[end].kind !== "reset") continue;
    const tail = Math.max(0, end - Math.max(start, tailStart));
    folded.push(foldGates(operations.slice(start, end) as Stretch, folds, tail), operations.slice(end, end + 1));
    start = end + 1;
  }
  return { circuit: { ...circuit, operations: folded.flat() }, scale: 1 + 2 * folds + (2 * tailSize) / total };
}
