import { type Circuit, type Experiment, InputError, LIMITS, listNames } from "@mitflow/core";
import { withMeasurements } from "../mitres/mitres.ts";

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

/** The qubits whose readings can be corrected in any of the experiments, in rising order, and the widest circuit. */
export function qubitsRead(experiments: readonly Experiment[]): { readonly qubits: number[]; readonly width: number } {
  const circuits = [...new Set(experiments.map((experiment) => withMeasurements(experiment).circuit))];
  const used = new Set(circuits.flatMap((circuit) => measuredQubits(circuit).qubits));
  return {
    qubits: [...used].filter((qubit) => qubit !== undefined).sort((a, b) => a - b),
    width: circuits.reduce((most, circuit) => Math.max(most, circuit.qubits), 0),
  };
}

/** The qubit behind each bit of an experiment's result, with a warning if some cannot be corrected. */
export function correctableQubits(experiment: Experiment, warn: (message: string) => void): MeasuredQubits["qubits"] {
  const { qubits, uncorrectable } = measuredQubits(withMeasurements(experiment).circuit);
  if (uncorrectable.length) {
    warn(
      `readout errors stay in the bits that take part in conditions (${listNames(uncorrectable)}): they changed the run`,
    );
  }
  return qubits;
}

/** Refuses an experiment that a backend is still to place, since its qubits are not the ones that will be read. */
export function checkPlaced({ circuit, auxiliary }: Experiment): void {
  if (circuit.layout || auxiliary) return;
  throw new InputError(
    "readout errors belong to the device's own qubits, and this circuit is not on them yet; compile it for the device " +
      "first, or use the readout technique, which does",
  );
}

export function checkQubitList(qubits: readonly number[], distinct: boolean): void {
  const isQubit = (qubit: number): boolean => Number.isInteger(qubit) && qubit >= 0 && qubit < LIMITS.width;
  if (!Array.isArray(qubits) || qubits.length === 0 || !qubits.every(isQubit)) {
    throw new InputError(`"qubits" must list numbers below ${LIMITS.width}; write them as in [0, 1, 2]`);
  }
  if (distinct && new Set(qubits).size < qubits.length) throw new InputError('"qubits" has one twice; list each once');
}
