import {
  type Circuit,
  checkAllBound,
  GATE_NAMES,
  GATES,
  InputError,
  isCircuit,
  isGate,
  type Operation,
  plural,
  suggest,
} from "@mitflow/core";

const KINDS: readonly Operation["kind"][] = [
  "standard",
  "defined",
  "pauli-exponential",
  "unitary",
  "measure",
  "reset",
  "barrier",
];

const fits = (index: number, size: number): boolean => Number.isInteger(index) && index >= 0 && index < size;

/** What is wrong with an operation, and the remedy. */
function faultOf(step: Operation, { qubits: width, bits }: Circuit): string | undefined {
  if (!KINDS.includes(step?.kind) || !Array.isArray(step.qubits) || (isGate(step) && !Array.isArray(step.params))) {
    return "is not an operation; take it from a circuit that buildCircuit made";
  }
  const { qubits, condition } = step;
  if (
    !qubits.every((qubit) => fits(qubit, width)) ||
    (step.kind === "measure" && !fits(step.bit, bits)) ||
    condition?.some((test) => !test.bits.every((bit) => fits(bit, bits)))
  ) {
    return "is outside its qubits or bits; keep it within them";
  }
  if (!isGate(step)) return undefined;
  if (qubits.length > 1 && new Set(qubits).size < qubits.length) return "has one qubit twice; give distinct qubits";
  for (const angle of step.params) {
    if (!(angle && typeof angle === "object") && !Number.isFinite(angle))
      return `has the angle ${angle}; give a finite number`;
  }
  if (step.kind !== "standard") return undefined;
  if (!Object.hasOwn(GATES, step.name))
    return `is the unknown gate "${step.name}"; ${suggest(String(step.name), GATE_NAMES)}`;
  const row = GATES[step.name];
  if (qubits.length === row.qubits && step.params.length === row.params) return undefined;
  return `does not fit the gate ${step.name}; give it ${plural(row.qubits, "qubit")} and ${plural(row.params, "angle")}`;
}

/** A pass often writes operations by hand, so they have met none of the builder's checks. */
export function checkOutput(output: unknown, input: Circuit): Circuit {
  if (!isCircuit(output)) throw new InputError("the pass did not return a circuit; return one, and not a promise");
  if (output.bits !== input.bits) {
    const change = `${plural(input.bits, "classical bit")} into ${output.bits}`;
    throw new InputError(`the pass turned ${change}, so its shots cannot be pooled; keep the bits as they are`);
  }
  output.operations.forEach((step, position) => {
    const fault = faultOf(step, output);
    if (fault) throw new InputError(`operation ${position} of the pass's circuit ${fault}`);
  });
  checkAllBound(output);
  return output;
}
