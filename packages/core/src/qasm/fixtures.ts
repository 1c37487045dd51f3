import { adjoint, type Matrix, multiplyMatrices } from "../algebra/matrix.ts";
import { buildCircuit } from "../circuit/builder.ts";
import { type Circuit, isGate, type Operation, operationName } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { formatExpression } from "./format-expression.ts";

/** For tests: operations in short, such as `rx(0.5) 0` and `measure 1 > 0`. */
export function listing({ operations }: Pick<Circuit, "operations">): string[] {
  return operations.map((operation) => {
    const angles = isGate(operation) ? operation.params.map(formatExpression).join(", ") : "";
    const name = `${operationName(operation)}${"adjoint" in operation && operation.adjoint ? "†" : ""}`;
    return `${name}${angles && `(${angles})`} ${operation.qubits.join(" ")}${"bit" in operation ? ` > ${operation.bit}` : ""}`;
  });
}

/** For tests: the operations that happen if bit i reads bit i of `state` throughout. */
export function happening({ operations }: Circuit, state: number): Operation[] {
  return operations.filter(({ condition = [] }) =>
    condition.every(
      ({ bits, value, negated = false }) => (bits.map((bit) => (state >> bit) & 1).join("") === value) !== negated,
    ),
  );
}

/** For tests: the largest difference between entries, once the global phase is taken out. */
export function distanceUpToPhase(a: Matrix, b: Matrix): number {
  const { size, re, im } = multiplyMatrices(adjoint(a), b);
  const onDiagonal = (i: number): number => Number(i % (size + 1) === 0);
  return re.reduce(
    (most, x, i) => Math.max(most, Math.hypot(x - re[0] * onDiagonal(i), im[i] - im[0] * onDiagonal(i))),
    0,
  );
}

/** For tests: a dense unitary without symmetry. */
export function scrambler(qubits: number, seed = 1): Matrix {
  const circuit = buildCircuit(qubits, (builder) => {
    for (let k = 0; k < 3 * qubits; k++) {
      builder.u(seed + k, 0.7 * k + 0.2, 1.3 * k * k + seed, k % qubits);
      if (qubits > 1) builder.cx(k % qubits, (k + 1) % qubits);
    }
  });
  return circuitMatrix(circuit);
}
