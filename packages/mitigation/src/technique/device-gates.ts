import {
  attachNoise,
  type BitTest,
  type Circuit,
  type Gate,
  type GateName,
  type NoiseModel,
  type Operation,
  standardGate,
} from "@mitflow/core";

const NO_RULES: NoiseModel = { validate: false, customGates: {}, rules: [], readout: [] };

/** The operations as the device runs them: defined and wide gates are expanded, unless a rule of its model names them. */
export const deviceOperations = (circuit: Circuit, noise = NO_RULES): Operation[] =>
  attachNoise(circuit, noise).map(({ operation }) => operation);

/**
 * Letter i on `qubits[i]`, as gates that get no noise. Hardware does the same, by merging them into the one-qubit gates
 * beside them.
 */
export function framePaulis(letters: string, qubits: readonly number[], condition?: readonly BitTest[]): Gate[] {
  return [...letters.toLowerCase()].flatMap((letter, i) =>
    letter === "i"
      ? []
      : [{ ...standardGate(letter as GateName, [qubits[i]]), noiseless: true, ...(condition && { condition }) }],
  );
}

/** The circuit with gates written in just before some of its operations, or at its end. */
export function withInsertions(
  circuit: Circuit,
  insertions: readonly (readonly [position: number, gates: readonly Operation[]])[],
): Circuit {
  const operations = [...circuit.operations];
  for (const [position, gates] of insertions.toSorted(([a], [b]) => b - a)) operations.splice(position, 0, ...gates);
  return { ...circuit, operations };
}
