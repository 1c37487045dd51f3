import { type Circuit, describeOperation, type Gate, isGate, type Operation } from "../circuit/circuit.ts";
import { expandGates } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { listNames } from "../errors/wording.ts";
import { hasIdleNoise } from "./idle.ts";
import { hasLeakage } from "./leakage.ts";
import { findGateNoise, findReadoutError, type GateNoise } from "./lookup.ts";
import type { NoiseModel, ReadoutError } from "./model.ts";
import { findEntry, findNamedEntry, namesOf } from "./triggers.ts";

/** An operation as the device runs it, with the noise that it gets. */
export interface NoisyOperation {
  readonly operation: Operation;
  readonly noise: GateNoise;
  /** For a measurement that a readout rule covers. */
  readonly readout?: ReadoutError;
}

const NO_NOISE: GateNoise = { pre: [], post: [], rules: [], trace: [] };

/** Finds every operation's noise. User-defined and wide gates are first expanded, unless a rule names them. */
export function attachNoise(circuit: Circuit, model: NoiseModel): NoisyOperation[] {
  const isNamed = (gate: Gate): boolean =>
    findGateNoise(model, namesOf(gate), gate.qubits).rules.length > 0 ||
    findNamedEntry(model, model.leakage, namesOf(gate), gate.qubits) !== undefined;
  const operations = expandGates(
    circuit,
    (gate) => (gate.kind === "defined" || gate.qubits.length > 2) && !isNamed(gate),
  );
  return operations.map((operation) => {
    const { kind, qubits } = operation;
    if (isGate(operation)) {
      if (operation.noiseless) return { operation, noise: NO_NOISE };
      const names = namesOf(operation);
      names.push("any");
      return { operation, noise: findGateNoise(model, names, qubits) };
    }
    if (kind === "barrier") return { operation, noise: NO_NOISE };
    const noise = findGateNoise(model, [kind], qubits);
    return kind === "measure"
      ? { operation, noise, readout: findReadoutError(model, qubits[0]) }
      : { operation, noise };
  });
}

export function lacksRule({ operation, noise }: NoisyOperation): boolean {
  return isGate(operation) && !operation.noiseless && noise.rules.length === 0;
}

export const lacksReadout = ({ operation, readout }: NoisyOperation): boolean =>
  operation.kind === "measure" && !readout;

/** Refuses an uncovered gate or measured qubit, if the model asks for that. */
export function checkCoverage(attached: readonly NoisyOperation[], model: NoiseModel): void {
  const uncovered = model.validate && attached.find((step) => lacksRule(step) || lacksReadout(step));
  if (!uncovered) return;
  const { operation } = uncovered;
  const otherwise = 'or set "validate: false" to leave it noiseless';
  if (model.qubits !== undefined && operation.qubits.some((qubit) => qubit >= Number(model.qubits))) {
    throw new InputError(
      `${describeOperation(operation)} is outside the noise model's ${model.qubits} qubits; use lower ones, ${otherwise}`,
    );
  }
  if (operation.kind === "measure") {
    throw new InputError(
      `no readout rule covers qubit ${operation.qubits[0]}; add one such as { qubit: any, p0: 0, p1: 0 }, ${otherwise}`,
    );
  }
  const trigger = `{ gate: any, qubits: ${operation.qubits.length}, channel: … }`;
  throw new InputError(
    `no noise rule covers ${describeOperation(operation)}; add one such as ${trigger}, ${otherwise}`,
  );
}

/** Says where a model and a circuit seem not to belong together. */
export function coverageWarnings(circuit: Circuit, attached: readonly NoisyOperation[], model: NoiseModel): string[] {
  const warnings: string[] = [];
  const distinct = (names: string[]): string => listNames([...new Set(names)]);
  const isNoisyGate = ({ operation }: NoisyOperation): boolean => isGate(operation) && !operation.noiseless;
  const hasGates = attached.some(isNoisyGate);
  if (hasGates && model.rules.length && attached.every(({ noise }) => noise.rules.length === 0)) {
    const used = distinct(attached.filter(isNoisyGate).map(({ operation }) => (operation as Gate).name));
    const named = distinct(model.rules.map(({ gate }) => gate));
    warnings.push(
      `no noise rule matched any gate, so the gates ran without noise: the circuit uses ${used}, and the rules name ${named}`,
    );
  }
  const fired = (gate: string): boolean =>
    attached.some(({ noise }) => noise.rules.some((position) => model.rules[position].gate === gate));
  const defined = new Set(circuit.definitions.map(({ name }) => name));
  // A gate with a stated arity was declared on purpose.
  const strangers = [...new Set(model.rules.map(({ gate }) => gate))].filter(
    (gate) => model.customGates[gate] === "any" && !defined.has(gate) && !fired(gate),
  );
  if (hasGates && strangers.length) {
    warnings.push(
      `noise rules name ${distinct(strangers)}, which is neither a standard gate nor one of this circuit's; check the spelling`,
    );
  }
  const wide = model.rules.find(
    ({ gate, qubits }) => gate === "any" && Number(Array.isArray(qubits) ? qubits.length : qubits) > 2,
  );
  if (wide && circuit.operations.some((step) => isGate(step) && step.qubits.length > 2 && step.kind !== "unitary")) {
    warnings.push(
      'a gate on three or more qubits is expanded unless a rule names it, so "gate: any" does not reach it',
    );
  }
  return warnings.concat(hasGates ? entryWarnings(attached, circuit, model) : []);
}

/** The same for durations and leakage. */
function entryWarnings(attached: readonly NoisyOperation[], circuit: Circuit, model: NoiseModel): string[] {
  const { durations = [], leakage = [], customGates } = model;
  if (!hasIdleNoise(model) && !hasLeakage(model)) return [];
  const warnings: string[] = [];
  const namesIn = (operations: readonly Operation[]): Set<string> =>
    new Set(operations.filter(isGate).flatMap(namesOf));
  const run = attached.map(({ operation }) => operation);
  if (hasLeakage(model) && !run.some((operation) => findEntry(model, leakage, operation))) {
    const named = listNames([...new Set(leakage.map(({ gate }) => gate))]);
    warnings.push(`no leakage entry matched any gate, so nothing leaked: the entries name ${named}`);
  }
  const [whole, written] = [namesIn(run), namesIn(circuit.operations)];
  const defined = new Set(circuit.definitions.map(({ name }) => name));
  for (const gate of new Set([...durations, ...leakage].map((entry) => entry.gate))) {
    if (whole.has(gate)) continue;
    if (written.has(gate)) {
      warnings.push(
        `${gate} is expanded unless a rule names it, so it takes as long as its parts, whatever its duration`,
      );
    } else if (customGates[gate] === "any" && !defined.has(gate)) {
      warnings.push(
        `the model names ${gate}, which is neither a standard gate nor one of this circuit's; check the spelling`,
      );
    }
  }
  return warnings;
}
