import { buildCircuit } from "../circuit/builder.ts";
import { describeOperation, type Gate, type GateDefinition, isGate, type Operation } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { decomposeGate, gateMatrix, tooManyOperations } from "../circuit/gate.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { evaluate } from "../expression/expression.ts";
import { generatorImages } from "../pauli/clifford-action.ts";
import { STEP_LENGTH, stepsFromImages } from "./frame-steps.ts";

/** A circuit's action on Paulis. Operation i is the steps from `starts[i]` up to `starts[i + 1]`. */
export interface CliffordProgram {
  readonly steps: readonly number[];
  readonly starts: Int32Array;
}

/** A custom unitary may be typed in to eight digits. */
const TYPED_TOLERANCE = 1e-7;

/** Adds a gate's steps to `target`, with the gate's argument i on `qubits[i]`. */
function place(target: number[], steps: readonly number[], qubits: readonly number[]): void {
  if (target.length + steps.length > 10 * LIMITS.operations) throw tooManyOperations();
  for (let i = 0; i < steps.length; i += STEP_LENGTH) {
    const a = steps[i + 1];
    const b = steps[i + 2];
    target.push(steps[i], 2 * qubits[a >> 1] + (a & 1), 2 * qubits[b >> 1] + (b & 1));
  }
}

/** Finds gates' steps on their own arguments, once for each kind of gate. Undefined for one that is not Clifford. */
function stepFinder(definitions: readonly GateDefinition[]): (gate: Gate) => readonly number[] | undefined {
  const known = new Map<unknown, readonly number[] | undefined>();

  const keyOf = (gate: Gate): unknown => {
    if (gate.kind === "unitary") return gate.matrix;
    if (gate.kind === "standard" && gate.params.length === 0 && !gate.adjoint) return gate.name;
    const variant = gate.kind === "pauli-exponential" ? gate.pauli : Boolean(gate.adjoint);
    return `${gate.kind} ${gate.name} ${variant} ${gate.params.map((param) => evaluate(param))}`;
  };

  const derive = (gate: Gate): number[] | undefined => {
    if (gate.kind === "standard" || gate.kind === "unitary") {
      const images = generatorImages(gateMatrix(gate), gate.kind === "unitary" ? TYPED_TOLERANCE : undefined);
      return images && stepsFromImages(images);
    }
    const alone = { ...gate, qubits: [...gate.qubits.keys()] };
    const parts = (decomposeGate(alone, definitions) ?? []).filter(isGate);
    if (parts.every(find)) {
      const steps: number[] = [];
      for (const part of parts) place(steps, find(part) ?? [], part.qubits);
      return steps;
    }
    // A definition can be Clifford although its parts are not, as `t; t` is.
    if (gate.kind !== "defined" || gate.qubits.length > LIMITS.unitaryQubits) return undefined;
    const whole = circuitMatrix({ ...buildCircuit(gate.qubits.length), definitions, operations: [alone] });
    const images = generatorImages(whole);
    return images && stepsFromImages(images);
  };

  const find = (gate: Gate): readonly number[] | undefined => {
    const key = keyOf(gate);
    if (!known.has(key)) known.set(key, derive(gate));
    return known.get(key);
  };
  return find;
}

function notClifford(gate: Gate): InputError {
  const angles = gate.params.length ? `, at ${gate.params.join(", ")},` : "";
  const remedy = angles ? "use angles at which it is one (π/2 and its multiples, for a rotation)" : "replace it";
  return new InputError(
    `${describeOperation(gate)}${angles} is not a Clifford gate, so Paulis do not stay Paulis; ${remedy}, or simulate the circuit`,
  );
}

/** Measurements and barriers have no steps. Whatever else is not a plain Clifford gate is refused. */
export function compileClifford(
  operations: readonly Operation[],
  definitions: readonly GateDefinition[],
): CliffordProgram {
  const stepsOf = stepFinder(definitions);
  const steps: number[] = [];
  const starts = new Int32Array(operations.length + 1);
  for (let i = 0; i < operations.length; i++) {
    const operation = operations[i];
    if (operation.kind === "reset") {
      throw new InputError(`no Pauli can be carried through ${describeOperation(operation)}; use a fresh qubit`);
    }
    if (operation.condition?.length && operation.kind !== "barrier") {
      throw new InputError(
        `${describeOperation(operation)} has a condition, so its effect depends on the shot; remove it, or simulate the circuit`,
      );
    }
    if (isGate(operation)) {
      const found = naming(operation, stepsOf);
      if (!found) throw notClifford(operation);
      place(steps, found, operation.qubits);
    }
    starts[i + 1] = steps.length;
  }
  return { steps, starts };
}

/** Runs `action`, and puts the gate's name before an InputError, such as the one for an unbound symbol. */
function naming<T>(gate: Gate, action: (gate: Gate) => T): T {
  try {
    return action(gate);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${describeOperation(gate)}: ${error.reason}`) : error;
  }
}
