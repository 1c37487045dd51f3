import { identityMatrix, type Matrix, multiplyMatrices, zeroMatrix } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { type Circuit, describeOperation, isGate } from "./circuit.ts";
import { gateMatrix, type PrimitiveGate } from "./gate.ts";
import { expandGates } from "./transform.ts";

/** The matrix on `width` qubits that applies `matrix` to `qubits`. */
export function embedMatrix(matrix: Matrix, qubits: readonly number[], width: number): Matrix {
  const result = zeroMatrix(2 ** width);
  const spread = (local: number): number =>
    qubits.reduce((sum, qubit, i) => sum | (((local >> (qubits.length - 1 - i)) & 1) << (width - 1 - qubit)), 0);
  const offsets = Array.from({ length: matrix.size }, (_, local) => spread(local));
  for (let rest = 0; rest < result.size; rest++) {
    if (rest & offsets[matrix.size - 1]) continue;
    for (let r = 0; r < matrix.size; r++) {
      for (let c = 0; c < matrix.size; c++) {
        const to = (rest | offsets[r]) * result.size + (rest | offsets[c]);
        result.re[to] = matrix.re[r * matrix.size + c];
        result.im[to] = matrix.im[r * matrix.size + c];
      }
    }
  }
  return result;
}

/** The matrix of a small circuit of gates, by plain multiplication. Qubit 0 is the most significant bit. */
export function circuitMatrix(circuit: Circuit): Matrix {
  if (circuit.qubits > LIMITS.unitaryQubits) {
    throw new InputError(`a matrix on ${circuit.qubits} qubits is too large; the limit is ${LIMITS.unitaryQubits}`);
  }
  let result = identityMatrix(2 ** circuit.qubits);
  for (const operation of expandGates(circuit, ({ kind }) => kind === "defined")) {
    if (operation.kind === "barrier") continue;
    if (!isGate(operation) || operation.condition) {
      throw new InputError(`${describeOperation(operation)} is not a plain gate, so it has no matrix; remove it first`);
    }
    const matrix = gateMatrix(operation as PrimitiveGate);
    result = multiplyMatrices(embedMatrix(matrix, operation.qubits, circuit.qubits), result);
  }
  return result;
}
