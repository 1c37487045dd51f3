import { adjoint, type Matrix } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { formatCount } from "../errors/wording.ts";
import { evaluate, negate, substitute } from "../expression/expression.ts";
import { type Barrier, type DefinedGate, type Gate, type GateDefinition, standardGate } from "./circuit.ts";
import { type Piece, pauliRotation } from "./gate-decompositions.ts";
import { pauliMatrix, rotation } from "./gate-matrices.ts";
import { GATES, type GateName } from "./gate-table.ts";

/** A gate whose matrix is known without the circuit's definitions. */
export type PrimitiveGate = Exclude<Gate, DefinedGate>;

export function gateMatrix(gate: PrimitiveGate, values?: Readonly<Record<string, number>>): Matrix {
  if (gate.kind === "unitary") return gate.matrix;
  const angles = gate.params.map((param) => evaluate(param, values));
  if (gate.kind === "pauli-exponential") return rotation(pauliMatrix(gate.pauli), angles[0]);
  const matrix = GATES[gate.name].matrix(angles);
  return gate.adjoint ? adjoint(matrix) : matrix;
}

/** Always one gate, so that folding multiplies the noise by what it claims. */
export function invertGate(gate: Gate): Gate {
  if (gate.kind === "unitary") return { ...gate, matrix: adjoint(gate.matrix) };
  if (gate.kind === "pauli-exponential") return { ...gate, params: gate.params.map(negate) };
  const { adjoint: wasAdjoint, ...plain } = gate;
  if (wasAdjoint) return plain;
  const inverse = gate.kind === "standard" ? GATES[gate.name].inverse?.(gate.params) : undefined;
  if (gate.kind === "defined" || !inverse) return { ...gate, adjoint: true };
  return { ...gate, name: (inverse.name ?? gate.name) as GateName, params: inverse.params };
}

export function invertSequence(sequence: readonly (Gate | Barrier)[]): (Gate | Barrier)[] {
  return sequence.map((step) => (step.kind === "barrier" ? step : invertGate(step))).reverse();
}

const indexes = new WeakMap<readonly GateDefinition[], Map<string, GateDefinition>>();

export function findDefinition(definitions: readonly GateDefinition[], name: string): GateDefinition {
  let index = indexes.get(definitions);
  if (index?.size !== definitions.length) {
    index = new Map(definitions.map((definition) => [definition.name, definition]));
    indexes.set(definitions, index);
  }
  const definition = index.get(name);
  if (!definition) throw new InputError(`the gate "${name}" is used but never defined; define it first`);
  return definition;
}

/** One level of a gate's definition, on the gate's own qubits. Undefined for `u`, `cx` and custom unitaries. */
export function decomposeGate(gate: Gate, definitions: readonly GateDefinition[]): (Gate | Barrier)[] | undefined {
  const body = bodyOf(gate, definitions);
  if (!body) return undefined;
  const { condition, noiseless } = gate;
  const placed = body.map((step) => ({
    ...step,
    qubits: step.qubits.map((argument) => gate.qubits[argument]),
    ...(condition && { condition }),
    ...(noiseless && { noiseless }),
  }));
  return "adjoint" in gate && gate.adjoint ? markUndoing(placed) : placed;
}

/** The inverse of a sequence, in which each gate whose name changed remembers the one it undoes. */
export function markUndoing(sequence: readonly (Gate | Barrier)[]): (Gate | Barrier)[] {
  return invertSequence(sequence).map((step, i) => {
    const original = sequence[sequence.length - 1 - i];
    const renamed = step.kind === "standard" && original.kind === "standard" && step.name !== original.name;
    return renamed ? { ...step, undoes: original.name } : step;
  });
}

function bodyOf(gate: Gate, definitions: readonly GateDefinition[]): readonly (Gate | Barrier)[] | undefined {
  const toGate = ([name, qubits, ...params]: Piece): Gate => standardGate(name as GateName, qubits, ...params);
  switch (gate.kind) {
    case "unitary":
      return undefined;
    case "standard":
      return GATES[gate.name].decompose?.(gate.params).map(toGate);
    case "pauli-exponential":
      return pauliRotation(gate.pauli, gate.params[0]).map(toGate);
    case "defined": {
      const { params, body } = findDefinition(definitions, gate.name);
      const values = Object.fromEntries(params.map((name, i) => [name, gate.params[i]]));
      return body.map((step) =>
        step.kind === "barrier" ? step : { ...step, params: step.params.map((param) => substitute(param, values)) },
      );
    }
  }
}

export function tooManyOperations(): InputError {
  const limit = formatCount(LIMITS.operations);
  return new InputError(`the circuit expands to more than the limit of ${limit} operations; use a shorter circuit`);
}
