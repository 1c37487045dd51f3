import {
  type AppliedChannel,
  attachNoise,
  type Channel,
  type Circuit,
  checkCoverage,
  checkDurations,
  coverageWarnings,
  describeOperation,
  expandGates,
  hasIdleNoise,
  type IdleNoise,
  InputError,
  idleNoise,
  leakChance,
  type NoiseModel,
  type Operation,
  type PrimitiveGate,
  type ReadoutError,
  standardGate,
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

const NOTHING: Channel = { type: "pauli", probabilities: { I: 1 } };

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
  const addNoise = (channels: readonly AppliedChannel[], condition?: Operation["condition"]): void => {
    for (const { channel, qubits } of channels) {
      const prepared = prepareChannel(channel, qubits.length);
      if (!prepared.isIdentity) steps.push({ kind: "noise", qubits, condition, channel: prepared });
    }
  };
  const addIdle = ({ qubit, angle, relaxation }: IdleNoise): void => {
    const qubits = [qubit];
    if (angle) steps.push({ kind: "gate", qubits, gate: standardGate("rz", qubits, angle), idle: true });
    if (relaxation) addNoise([{ channel: relaxation, qubits }]);
  };
  const addLeaks = ({ qubits, condition }: Operation, chance: number): void => {
    const [channel, leak] = [prepareChannel(NOTHING, 1), { chance, reads: model?.leakedValue ?? 1 }];
    for (const qubit of qubits) steps.push({ kind: "noise", qubits: [qubit], condition, channel, leak });
  };

  let warnings: string[] = [];
  if (model) {
    const attached = attachNoise(circuit, model);
    checkCoverage(attached, model);
    warnings = coverageWarnings(circuit, attached, model);
    const timed = hasIdleNoise(model) ? attached.map(({ operation }) => operation) : [];
    checkDurations(timed, model);
    const idle = idleNoise(timed, model);
    for (let i = 0; i < attached.length; i++) {
      const { operation, noise, readout } = attached[i];
      const leak = model.leakage ? leakChance(model, operation) : 0;
      if (noise.post.length || leak) checkConditionSurvives(operation);
      idle?.[i].forEach(addIdle);
      addNoise(noise.pre, operation.condition);
      addOperation(operation, readout);
      addNoise(noise.post, operation.condition);
      if (leak) addLeaks(operation, leak);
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
