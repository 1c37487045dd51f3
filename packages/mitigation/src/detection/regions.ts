import {
  type Circuit,
  type CliffordAction,
  cliffordAction,
  expandGates,
  finalMeasurements,
  type Gate,
  isGate,
  isWait,
  type Operation,
  type PrimitiveGate,
} from "@mitflow/core";

/** A Clifford gate, or a piece of one, on the circuit's qubits. */
export interface Move {
  readonly qubits: readonly number[];
  readonly action: CliffordAction;
}

/** Connected Clifford gates that can run with nothing in between. */
export interface Region {
  /** Gates and barriers. */
  readonly operations: readonly Operation[];
  /** For each operation. */
  readonly moves: readonly (readonly Move[])[];
  readonly qubits: readonly number[];
}

export const isRegion = (piece: Region | Operation): piece is Region => "moves" in piece;

/** An action lists all 4^n Paulis. */
const WIDEST_UNITARY = 4;

/** Finds the moves of a gate, or undefined if it is not made of Clifford gates. */
function moveFinder(circuit: Circuit): (gate: Gate) => Move[] | undefined {
  const known = new Map<unknown, CliffordAction | undefined>();
  const actionOf = (gate: PrimitiveGate): CliffordAction | undefined => {
    if (gate.qubits.length > WIDEST_UNITARY || gate.params.some((param) => typeof param !== "number")) return undefined;
    const key =
      gate.kind === "unitary"
        ? gate.matrix
        : `${gate.name} ${gate.kind === "standard" ? gate.adjoint : gate.pauli} ${gate.params}`;
    if (!known.has(key)) known.set(key, cliffordAction(gate));
    return known.get(key);
  };
  return (gate) => {
    if (gate.condition?.length) return undefined;
    if (isWait(gate)) return [];
    const pieces = expandGates(
      { ...circuit, operations: [gate] },
      ({ kind, qubits }) => kind === "defined" || qubits.length > 2,
    );
    const moves = pieces
      .filter(isGate)
      .map((piece) => ({ qubits: piece.qubits, action: actionOf(piece as PrimitiveGate) }));
    return moves.every((move): move is Move => move.action !== undefined) ? moves : undefined;
  };
}

interface Placed {
  readonly operation: Operation;
  readonly moves: readonly Move[] | undefined;
}

/** Splits Clifford operations into groups that share no qubit. */
function connectedRegions(layer: readonly Placed[]): Region[] {
  const parents = new Map<number, number>();
  const rootOf = (qubit: number): number => {
    let root = qubit;
    while (parents.has(root)) root = parents.get(root) as number;
    if (root !== qubit) parents.set(qubit, root);
    return root;
  };
  for (const { operation } of layer) {
    const root = rootOf(operation.qubits[0]);
    for (const qubit of operation.qubits) if (rootOf(qubit) !== root) parents.set(rootOf(qubit), root);
  }
  const groups = new Map<number, Placed[]>();
  for (const placed of layer) {
    const root = rootOf(placed.operation.qubits[0]);
    if (!groups.get(root)?.push(placed)) groups.set(root, [placed]);
  }
  return [...groups.values()].map((group) => {
    const operations = group.map(({ operation }) => operation);
    const qubits = [...new Set(operations.filter(isGate).flatMap((gate) => gate.qubits))].sort((a, b) => a - b);
    return { operations, moves: group.map(({ moves = [] }) => moves), qubits };
  });
}

/**
 * The same operations as regions and the rest, in an order that keeps that on every qubit and bit. Each goes to the
 * earliest layer that it can, where even layers are Clifford and odd ones are not.
 */
export function findRegions(circuit: Circuit): (Region | Operation)[] {
  const movesOf = moveFinder(circuit);
  const final = finalMeasurements(circuit.operations);
  const lastWrite = new Map(
    circuit.operations.flatMap((step, i) => (step.kind === "measure" && !final.has(i) ? [[step.bit, i]] : [])),
  );
  const [qubitLayers, bitLayers] = [new Int32Array(circuit.qubits), new Int32Array(circuit.bits)];
  const layers: Placed[][] = [];
  const closing: Operation[] = [];
  circuit.operations.forEach((operation, position) => {
    const { qubits, condition = [] } = operation;
    const written = operation.kind === "measure" ? [operation.bit] : [];
    if (final.has(position) && !operation.condition && position > (lastWrite.get(written[0]) ?? -1)) {
      closing.push(operation);
      return;
    }
    const moves = isGate(operation) ? movesOf(operation) : operation.kind === "barrier" ? [] : undefined;
    const bits = [...written, ...condition.flatMap((test) => test.bits)];
    let layer = qubits.reduce((latest, qubit) => Math.max(latest, qubitLayers[qubit]), 0);
    layer = bits.reduce((latest, bit) => Math.max(latest, bitLayers[bit]), layer);
    if (layer % 2 !== (moves ? 0 : 1)) layer++;
    for (const qubit of qubits) qubitLayers[qubit] = layer;
    for (const bit of bits) bitLayers[bit] = layer;
    layers[layer] ??= [];
    layers[layer].push({ operation, moves });
  });
  const pieces = layers.flatMap((layer, k): (Region | Operation)[] =>
    k % 2 ? layer.map(({ operation }) => operation) : connectedRegions(layer),
  );
  return [...pieces, ...closing];
}

/** Conjugates a Pauli, held as a letter's index for each qubit, in place. Gives 1 if its sign changed. */
export function carry(letters: Uint8Array, moves: readonly Move[]): number {
  let negated = 0;
  for (const { qubits, action } of moves) {
    let index = 0;
    for (const qubit of qubits) index = 4 * index + letters[qubit];
    negated ^= action.negated[index];
    for (let i = qubits.length - 1, image = action.images[index]; i >= 0; i--, image >>= 2)
      letters[qubits[i]] = image & 3;
  }
  return negated;
}
