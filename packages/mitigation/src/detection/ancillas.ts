import {
  attachNoise,
  type Circuit,
  checkWidth,
  type Detail,
  type Distribution,
  InputError,
  lacksReadout,
  type NoiseModel,
  type Operation,
  type Register,
} from "@mitflow/core";
import { keepFlagged } from "../postselect/flags.ts";

/** The qubits that the circuit leaves alone and that can be read, below `limit` or the device's width, or else `usual`. */
export function spareQubits(
  circuit: Circuit,
  model: NoiseModel | undefined,
  limit: number | undefined,
  usual: number,
): number[] {
  if (limit !== undefined && limit < circuit.qubits) {
    throw new InputError(`"maxQubits" is ${limit}, but the circuit alone has ${circuit.qubits}; count those too`);
  }
  const width = Math.min(limit ?? model?.qubits ?? usual, model?.qubits ?? Infinity);
  const used = new Set(circuit.operations.flatMap(({ kind, qubits }) => (kind === "barrier" ? [] : qubits)));
  const isReadable = (qubit: number): boolean =>
    !model?.validate ||
    !lacksReadout(attachNoise({ ...circuit, operations: [{ kind: "measure", qubits: [qubit], bit: 0 }] }, model)[0]);
  return [...Array(width).keys()].filter((qubit) => !used.has(qubit) && isReadable(qubit));
}

/** The circuit with these operations, on as many qubits as they need, and with `flags` more bits after its own. */
export function withAncillas(circuit: Circuit, operations: readonly Operation[], flags: number): Circuit {
  const qubits = operations.reduce(
    (most, step) => step.qubits.reduce((a, b) => Math.max(a, b + 1), most),
    circuit.qubits,
  );
  checkWidth(circuit.bits + flags, "bit");
  const taken = new Set([...circuit.classicalRegisters, ...circuit.quantumRegisters].map(({ name }) => name));
  const register = (stem: string, size: number): Register[] => {
    let name = stem;
    for (let k = 1; taken.has(name); k++) name = stem + k;
    return size > 0 ? [{ name, size }] : [];
  };
  return {
    ...circuit,
    qubits,
    bits: circuit.bits + flags,
    quantumRegisters: [...circuit.quantumRegisters, ...register("ancilla", qubits - circuit.qubits)],
    classicalRegisters: [...circuit.classicalRegisters, ...register("flag", flags)],
    operations,
  };
}

/** Keeps the shots whose last `flags` bits are all 0, and takes those bits out. An inner technique may have dropped others. */
export function keepUnflagged(
  result: Distribution,
  flags: number,
  detail: Detail,
  warn: (message: string) => void,
): Distribution {
  if (flags === 0) return { ...result, details: [{ ...detail, kept: 1 }, ...result.details] };
  const bits = Array.from({ length: flags }, (_, k) => result.bits - flags + k);
  const { stage } = detail;
  if (!result.correction && !result.outcomes.some((outcome) => outcome.endsWith("0".repeat(flags)))) {
    throw new InputError(
      `${stage} kept nothing: it detected an error in every shot; raise the shots, or use a shorter circuit`,
    );
  }
  const kept = keepFlagged(result, { stage, bits, value: "0".repeat(flags), drop: true }, warn);
  return { ...kept, details: kept.details.with(0, { ...detail, ...kept.details[0] }) };
}

export const flattered = (stage: string): string =>
  `no noise rule covers the two-qubit gates that ${stage} adds, so they run without noise and flatter it; add a rule`;
