import type { Circuit } from "@mitflow/core";

export interface MeasuredQubits {
  /** The qubit whose reading each bit ends up holding, where a readout correction is valid. */
  readonly qubits: readonly (number | undefined)[];
  /** Bits that steered the circuit, or that hold one reading or another by a condition. */
  readonly uncorrectable: readonly number[];
}

export function measuredQubits({ bits, operations }: Circuit): MeasuredQubits {
  const qubits = new Array<number | undefined>(bits).fill(undefined);
  const uncorrectable = new Set<number>();
  for (const operation of operations) {
    for (const test of operation.condition ?? []) {
      for (const bit of test.bits) if (qubits[bit] !== undefined) uncorrectable.add(bit);
    }
    if (operation.kind !== "measure") continue;
    qubits[operation.bit] = operation.qubits[0];
    if (operation.condition) uncorrectable.add(operation.bit);
    else uncorrectable.delete(operation.bit);
  }
  return {
    qubits: qubits.map((qubit, bit) => (uncorrectable.has(bit) ? undefined : qubit)),
    uncorrectable: [...uncorrectable],
  };
}
