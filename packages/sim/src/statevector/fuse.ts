import { GATES, identityMatrix, kronecker, type Matrix, multiplyMatrices } from "@mitflow/core";
import { type MatrixOperation, qubitsOf, type StateOperation, touchedMask } from "./operation.ts";
import { PairProduct } from "./pair-product.ts";
import { exchangedPair, isDiagonal, specialize } from "./specialize.ts";

const IDENTITY = identityMatrix(2);
const HADAMARD = GATES.h.matrix([]);
const CZ = GATES.cz.matrix([]);

/** A run with this many two-qubit gates costs more than one dense 4×4 pass, which also takes in its neighbours. */
const DENSE_FROM = 3;
/** How far to look for gates whose product is diagonal, such as cx, rz, cx with their noise. */
const LONGEST_DIAGONAL_RUN = 8;

const matrixOn = (qubits: readonly number[], matrix: Matrix): MatrixOperation => ({ kind: "matrix", qubits, matrix });

const product = new PairProduct();

/** Consecutive operations within two qubits, from a two-qubit gate to a two-qubit gate. */
interface Block {
  readonly pair: readonly number[];
  readonly members: MatrixOperation[];
}

/** The block with each stretch whose product is diagonal replaced by it. Undefined if one dense pass is cheaper. */
function cheapForm({ pair, members }: Block): MatrixOperation[] | undefined {
  let entanglers = 0;
  const merged: MatrixOperation[] = [];
  for (let i = 0; i < members.length; i++) {
    let best = members[i];
    if (best.qubits.length === 2) {
      const end = Math.min(members.length, i + LONGEST_DIAGONAL_RUN);
      product.restart(pair).append(best.qubits, best.matrix);
      for (let j = i + 1; j < end; j++) {
        product.append(members[j].qubits, members[j].matrix);
        if (members[j].qubits.length === 2 && isDiagonal(product)) [best, i] = [product.toOperation(), j];
      }
      if (++entanglers === DENSE_FROM || !(isDiagonal(best.matrix) || exchangedPair(best.matrix))) return undefined;
    }
    merged.push(best);
  }
  return merged;
}

/**
 * Multiplies gates together where that saves passes over the state. It works in two steps: operations are grouped into
 * blocks on two qubits, and the blocks' one-qubit gates are then multiplied into their neighbours'.
 */
export function fuse(operations: readonly StateOperation[]): StateOperation[] {
  const fused: StateOperation[] = [];
  const pending: (Matrix | undefined)[] = [];
  const take = (qubit: number): Matrix | undefined => {
    const matrix = pending[qubit];
    pending[qubit] = undefined;
    return matrix;
  };
  const hold = (qubit: number, matrix: Matrix): void => {
    const before = pending[qubit];
    pending[qubit] = before ? multiplyMatrices(matrix, before) : matrix;
  };
  const release = (qubit: number): void => {
    const matrix = take(qubit);
    if (matrix) fused.push(...specialize(matrixOn([qubit], matrix)));
  };
  const isBusy = (qubit: number): boolean => !isDiagonal(pending[qubit] ?? IDENTITY);
  const emit = (operation: StateOperation): void => {
    if (operation.kind !== "matrix") {
      qubitsOf(touchedMask(operation)).forEach(release);
      fused.push(operation);
    } else if (operation.qubits.length === 1) hold(operation.qubits[0], operation.matrix);
    else if (operation.qubits.length === 2) emitPair(operation);
    else {
      operation.qubits.forEach(release);
      fused.push(operation);
    }
  };
  const emitPair = (operation: MatrixOperation): void => {
    const { qubits, matrix } = operation;
    const exchanged = exchangedPair(matrix);
    // A cx whose target has a gate waiting is cheaper as h, cz, h: the cz joins a diagonal pass, and the h's are fused.
    const target = exchanged?.[1] === 3 ? qubits[exchanged[0] - 1] : undefined;
    if (target !== undefined && isBusy(target)) {
      hold(target, HADAMARD);
      emitPair(matrixOn(qubits, CZ));
      hold(target, HADAMARD);
    } else if (exchanged || isDiagonal(matrix)) {
      for (const qubit of qubits) if (exchanged || isBusy(qubit)) release(qubit);
      fused.push(...specialize(operation));
    } else {
      const before = kronecker(take(qubits[0]) ?? IDENTITY, take(qubits[1]) ?? IDENTITY);
      fused.push(matrixOn(qubits, multiplyMatrices(matrix, before)));
    }
  };

  groupIntoBlocks(operations, emit, (block) => {
    const members = cheapForm(block);
    if (members) members.forEach(emit);
    else {
      product.restart(block.pair);
      for (const { qubits, matrix } of block.members) product.append(qubits, matrix);
      emit(product.toOperation());
    }
  });
  for (let qubit = 0; qubit < pending.length; qubit++) release(qubit);
  return fused;
}

/** Reports blocks and loose operations in an order that keeps each qubit's own. */
function groupIntoBlocks(
  operations: readonly StateOperation[],
  onLoose: (operation: StateOperation) => void,
  onBlock: (block: Block) => void,
): void {
  const open: (Block | undefined)[] = [];
  const close = (qubit: number): void => {
    const block = open[qubit];
    if (!block) return;
    for (const member of block.pair) open[member] = undefined;
    const trailing = block.members.splice(block.members.findLastIndex(({ qubits }) => qubits.length === 2) + 1);
    onBlock(block);
    trailing.forEach(onLoose);
  };
  for (const operation of operations) {
    if (operation.kind !== "matrix" || operation.qubits.length > 2) {
      qubitsOf(touchedMask(operation)).forEach(close);
      onLoose(operation);
      continue;
    }
    const { qubits } = operation;
    const block = open[qubits[0]];
    if (block && (qubits.length === 1 || block === open[qubits[1]])) block.members.push(operation);
    else if (qubits.length === 1) onLoose(operation);
    else {
      qubits.forEach(close);
      open[qubits[0]] = open[qubits[1]] = { pair: qubits, members: [operation] };
    }
  }
  for (let qubit = 0; qubit < open.length; qubit++) close(qubit);
}
