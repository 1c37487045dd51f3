import { type Circuit, isGate, operationName } from "../circuit/circuit.ts";
import { GATE_NAMES } from "../circuit/gate-table.ts";
import { ensureMeasured } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { plural, suggest } from "../errors/wording.ts";
import { attachNoise, coverageWarnings, lacksRule } from "./attach.ts";
import { hasIdleNoise, type IdleNoise, idleNoise, lacksDuration } from "./idle.ts";
import { leakChance } from "./leakage.ts";
import { findGateNoise, findReadoutError, type GateNoise } from "./lookup.ts";
import { builtInTrigger, checkNoiseModel, type NoiseModel, type ReadoutRule, triggerArity } from "./model.ts";
import { scheduleOperations } from "./schedule.ts";
import { findNamedEntry } from "./triggers.ts";

interface LeakyNoise extends GateNoise {
  /** The chance that each of the gate's qubits leaks, if it is above 0. */
  readonly leakage?: number;
}

const withLeakage = (noise: GateNoise, leakage = 0): LeakyNoise => (leakage ? { ...noise, leakage } : noise);

/** The channels that a gate on these qubits would get, and the search that found them. */
export function lookUpNoise(model: NoiseModel, gate: string, qubits: readonly number[]): LeakyNoise {
  checkNoiseModel(model);
  const name = Object.hasOwn(model.customGates, gate) ? gate : builtInTrigger(gate);
  if (name === undefined || name === "any") {
    const remedy = suggest(gate, [...GATE_NAMES, ...Object.keys(model.customGates)]);
    throw new InputError(`"${gate}" is not a standard gate, nor listed in customGates; ${remedy}`);
  }
  const valid = Array.isArray(qubits) && qubits.every((qubit) => Number.isInteger(qubit) && qubit >= 0);
  if (!valid || qubits.length === 0 || new Set(qubits).size < qubits.length) {
    throw new InputError(`${gate} cannot act on [${qubits}]; give a list of distinct qubits, such as [0, 1]`);
  }
  const arity = triggerArity(model, name) ?? qubits.length;
  if (arity !== qubits.length) {
    throw new InputError(`${gate} acts on ${plural(arity, "qubit")}, not ${qubits.length}; give it that many`);
  }
  // A wide gate that no rule names is expanded, so it never meets a rule for any gate.
  const reachedByAny = name !== "measure" && name !== "reset" && (qubits.length <= 2 || name === "unitary");
  const names = reachedByAny ? [name, "any"] : [name];
  return withLeakage(
    findGateNoise(model, names, [...qubits]),
    findNamedEntry(model, model.leakage, names, [...qubits])?.p,
  );
}

export interface OverviewEntry extends LeakyNoise {
  /** In the circuit's `operations`. The pieces of an expanded gate share its position. */
  readonly position: number;
  readonly gate: string;
  readonly qubits: readonly number[];
}

/** What a model does to one circuit. */
export interface NoiseOverview {
  /** Every gate as the device runs it, and each measurement or reset that a rule names. */
  readonly gates: readonly OverviewEntry[];
  /** Those of them that no rule covers. */
  readonly missing: readonly OverviewEntry[];
  /** The errors of each measured qubit that has a readout rule. */
  readonly readout: readonly (ReadoutRule & { readonly qubit: number })[];
  readonly missingReadout: readonly number[];
  readonly warnings: readonly string[];
  /** If the model has idle noise. */
  readonly schedule?: {
    readonly duration: number;
    /** Each wait, with the position of the operation that ends it. */
    readonly idle: readonly (Pick<IdleNoise, "qubit" | "time" | "angle"> & { readonly position: number })[];
    /** The gates that no duration covers. */
    readonly missing: readonly OverviewEntry[];
  };
}

/** Never refuses what is uncovered, whatever the model's `validate` says. */
export function noiseOverview(model: NoiseModel, written: Circuit): NoiseOverview {
  checkNoiseModel(model);
  const circuit = ensureMeasured(written);
  const attached = circuit.operations.flatMap((operation, position) =>
    attachNoise({ ...circuit, operations: [operation] }, model).map((step) => ({ ...step, position })),
  );
  const entries = (steps: typeof attached): OverviewEntry[] =>
    steps.map(({ position, operation, noise }) => ({
      position,
      gate: operationName(operation),
      qubits: operation.qubits,
      ...withLeakage(noise, leakChance(model, operation)),
    }));
  const measured = new Set(circuit.operations.flatMap(({ kind, qubits }) => (kind === "measure" ? qubits : [])));
  const qubits = [...measured].sort((a, b) => a - b);
  const operations = attached.map(({ operation }) => operation);
  const schedule = hasIdleNoise(model) && {
    duration: scheduleOperations(operations, model).duration,
    idle: (idleNoise(operations, model) ?? []).flatMap((waits, i) =>
      waits.map(({ qubit, time, angle }) => ({ position: attached[i].position, qubit, time, angle })),
    ),
    missing: entries(attached.filter(({ operation }) => lacksDuration(model, operation))),
  };
  return {
    gates: entries(
      attached.filter(
        ({ operation, noise }) => isGate(operation) || noise.rules.length > 0 || leakChance(model, operation),
      ),
    ),
    missing: entries(attached.filter(lacksRule)),
    readout: qubits.flatMap((qubit) => {
      const error = findReadoutError(model, qubit);
      return error ? [{ qubit, ...error }] : [];
    }),
    missingReadout: qubits.filter((qubit) => !findReadoutError(model, qubit)),
    warnings: coverageWarnings(circuit, attached, model),
    ...(schedule && { schedule }),
  };
}
