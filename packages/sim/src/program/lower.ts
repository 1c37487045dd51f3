import {
  type AppliedChannel,
  attachNoise,
  type Circuit,
  checkCoverage,
  coverageWarnings,
  describeOperation,
  expandGates,
  InputError,
  type NoiseModel,
  type Operation,
  type PrimitiveGate,
  type ReadoutError,
} from "@mitflow/core";
import { trimToLightCone } from "./light-cone.ts";
import { splitIntoParts } from "./parts.ts";
import { prepareChannel } from "./prepared-channel.ts";
import type { Program, Step } from "./program.ts";

export interface Lowered {
  readonly program: Program;
  /** Signs that the noise model was not written for this circuit. */
  readonly warnings: readonly string[];
}

/** Attaches the noise to the gates as written, and only then simplifies, so that no optimisation changes it. */
export function lowerCircuit(circuit: Circuit, model?: NoiseModel): Lowered {
  const steps: Step[] = [];
  const addOperation = (operation: Operation, readout?: ReadoutError): void => {
    const { kind, qubits, condition } = operation;
    if (kind === "measure") steps.push({ kind, qubits, condition, bit: operation.bit, readout });
    else if (kind === "reset") steps.push({ kind, qubits, condition });
    else if (kind === "defined") addAll([operation]);
    else if (kind !== "barrier") steps.push({ kind: "gate", qubits, condition, gate: operation as PrimitiveGate });
  };
  const addAll = (operations: readonly Operation[]): void => {
    for (const step of expandGates({ ...circuit, operations }, ({ kind }) => kind === "defined")) addOperation(step);
  };
  const addNoise = (channels: readonly AppliedChannel[], { condition }: Operation): void => {
    for (const { channel, qubits } of channels) {
      const prepared = prepareChannel(channel, qubits.length);
      if (!prepared.isIdentity) steps.push({ kind: "noise", qubits, condition, channel: prepared });
    }
  };

  let warnings: string[] = [];
  if (model) {
    const attached = attachNoise(circuit, model);
    checkCoverage(attached, model);
    warnings = coverageWarnings(circuit, attached, model);
    for (const { operation, noise, readout } of attached) {
      if (noise.post.length) checkConditionSurvives(operation);
      addNoise(noise.pre, operation);
      addOperation(operation, readout);
      addNoise(noise.post, operation);
    }
  } else addAll(circuit.operations);
  return { program: { bits: circuit.bits, parts: splitIntoParts(trimToLightCone(steps)) }, warnings };
}

function checkConditionSurvives(operation: Operation): void {
  if (operation.kind !== "measure" || !operation.condition?.some(({ bits }) => bits.includes(operation.bit))) return;
  throw new InputError(
    `noise cannot follow the ${describeOperation(operation)}, which overwrites its own condition; measure into another bit`,
  );
}
