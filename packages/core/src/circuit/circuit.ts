import type { Matrix } from "../algebra/matrix.ts";
import type { Expression } from "../expression/expression.ts";
import type { GateName } from "./gate-table.ts";

/** Holds when `bits[i]` reads `value[i]` for every i or, if negated, when that is not so. */
export interface BitTest {
  readonly bits: readonly number[];
  readonly value: string;
  readonly negated?: boolean;
}

interface Base {
  readonly qubits: readonly number[];
  /** The operation, and its noise, happen only if every test holds at that point. */
  readonly condition?: readonly BitTest[];
}

interface GateBase extends Base {
  readonly params: readonly Expression[];
  /** Marks a gate that stands for noise, and so gets none of its own. */
  readonly noiseless?: boolean;
}

/** A row of the gate table. */
export interface StandardGate extends GateBase {
  readonly kind: "standard";
  readonly name: GateName;
  /** Applies the inverse, where the table has no row for it. */
  readonly adjoint?: boolean;
  /** The gate that folding made this one to undo, if it has another name. Its noise rules are the fallback. */
  readonly undoes?: GateName;
}

/** A use of one of the circuit's `definitions`. */
export interface DefinedGate extends GateBase {
  readonly kind: "defined";
  readonly name: string;
  readonly adjoint?: boolean;
}

/** exp(-i·params[0]·P/2), where letter i of `pauli` acts on `qubits[i]`. */
export interface PauliExponential extends GateBase {
  readonly kind: "pauli-exponential";
  readonly name: "pauliexp";
  readonly pauli: string;
}

/** A matrix, under the label `name`. It has no `params`. */
export interface CustomUnitary extends GateBase {
  readonly kind: "unitary";
  readonly name: string;
  readonly matrix: Matrix;
}

export type Gate = StandardGate | DefinedGate | PauliExponential | CustomUnitary;

/** Measures its one qubit into `bit`. */
export interface Measurement extends Base {
  readonly kind: "measure";
  readonly bit: number;
}

/** Returns its one qubit to |0⟩. */
export interface Reset extends Base {
  readonly kind: "reset";
}

export interface Barrier extends Base {
  readonly kind: "barrier";
}

export type Operation = Gate | Measurement | Reset | Barrier;

/** A user's own gate. In its body, qubit i is argument i, and the only symbols are `params`. */
export interface GateDefinition {
  readonly name: string;
  readonly params: readonly string[];
  readonly qubits: number;
  readonly body: readonly (Gate | Barrier)[];
}

export interface Register {
  readonly name: string;
  readonly size: number;
}

/** An immutable circuit. Qubits and bits are numbered through their registers, in the order declared. */
export interface Circuit {
  readonly qubits: number;
  readonly bits: number;
  readonly quantumRegisters: readonly Register[];
  readonly classicalRegisters: readonly Register[];
  /** The symbols that still need a value, in the order declared. */
  readonly symbols: readonly string[];
  /** Names are unique, and a body uses only earlier definitions. */
  readonly definitions: readonly GateDefinition[];
  readonly operations: readonly Operation[];
  /**
   * Marks a compiled circuit, whose qubits are a device's own. Entry i is the one on which the source's qubit i ends,
   * and so the one that an operator's qubit i stands for.
   */
  readonly layout?: readonly number[];
}

export function isGate(operation: Operation): operation is Gate {
  return operation.kind !== "measure" && operation.kind !== "reset" && operation.kind !== "barrier";
}

export function isCircuit(value: unknown): value is Circuit {
  const { qubits, bits, operations, definitions, symbols } = (value ?? {}) as Partial<Circuit>;
  return [qubits, bits].every(Number.isInteger) && [operations, definitions, symbols].every(Array.isArray);
}

export function standardGate(name: GateName, qubits: readonly number[], ...params: Expression[]): StandardGate {
  return { kind: "standard", name, qubits, params };
}

/** The name that noise rules and messages use. */
export function operationName(operation: Operation): string {
  return isGate(operation) ? operation.name : operation.kind;
}

export function describeOperation(operation: Operation): string {
  return `${operationName(operation)} on ${operation.qubits.length > 1 ? "qubits" : "qubit"} ${operation.qubits.join(", ")}`;
}
