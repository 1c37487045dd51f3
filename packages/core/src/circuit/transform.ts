import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { plural, suggest } from "../errors/wording.ts";
import { substitute, unboundError } from "../expression/expression.ts";
import { type Barrier, type Circuit, describeOperation, type Gate, isGate, type Operation } from "./circuit.ts";
import { decomposeGate, invertSequence, tooManyOperations } from "./gate.ts";

export type SymbolValues = Readonly<Record<string, number>>;

export function checkSymbolValues(symbols: readonly string[], values: SymbolValues): void {
  const known = new Set(symbols);
  for (const [name, value] of Object.entries(values)) {
    if (!known.has(name)) {
      const remedy = symbols.length ? suggest(name, symbols) : "it has no free symbols, so remove this value";
      throw new InputError(`the circuit has no symbol "${name}"; ${remedy}`);
    }
    if (!Number.isFinite(value)) throw new InputError(`the value of "${name}" is ${value}; give a finite number`);
  }
}

/** Refuses values that leave a symbol without one, or that name no symbol. */
export function checkAllBound({ symbols }: Circuit, values: SymbolValues = {}): void {
  checkSymbolValues(symbols, values);
  const unbound = symbols.filter((name) => !Object.hasOwn(values, name));
  if (unbound.length) throw unboundError(unbound);
}

/** Gives values to some or all of a circuit's symbols. */
export function bindCircuit(circuit: Circuit, values: SymbolValues): Circuit {
  checkSymbolValues(circuit.symbols, values);
  if (Object.keys(values).length === 0) return circuit;
  return {
    ...circuit,
    symbols: circuit.symbols.filter((name) => !Object.hasOwn(values, name)),
    operations: circuit.operations.map((operation) =>
      isGate(operation) && operation.params.some((param) => typeof param !== "number")
        ? { ...operation, params: operation.params.map((param) => substitute(param, values)) }
        : operation,
    ),
  };
}

export function invertCircuit(circuit: Circuit): Circuit {
  const blocker = circuit.operations.find(({ kind }) => kind === "measure" || kind === "reset");
  if (blocker) throw new InputError(`${describeOperation(blocker)} has no inverse; remove it first`);
  return { ...circuit, operations: invertSequence(circuit.operations as readonly (Gate | Barrier)[]) };
}

/** Replaces gates by their definitions, at every depth, for as long as `shouldExpand` accepts them. */
export function expandGates(circuit: Circuit, shouldExpand: (gate: Gate) => boolean): Operation[] {
  const result: Operation[] = [];
  let visited = 0;
  const visit = (operation: Operation): void => {
    if (++visited > 2 * LIMITS.operations || result.length > LIMITS.operations) throw tooManyOperations();
    const body = isGate(operation) && shouldExpand(operation) && decomposeGate(operation, circuit.definitions);
    if (body) body.forEach(visit);
    else result.push(operation);
  };
  circuit.operations.forEach(visit);
  return result;
}

/** Adds a classical register, and measures `qubits[i]` into its bit i. */
export function appendMeasurements(circuit: Circuit, qubits: readonly number[]): Circuit {
  if (qubits.length === 0) return circuit;
  const taken = new Set([...circuit.classicalRegisters, ...circuit.quantumRegisters].map(({ name }) => name));
  let name = "meas";
  for (let k = 1; taken.has(name); k++) name = `meas${k}`;
  return {
    ...circuit,
    bits: circuit.bits + qubits.length,
    classicalRegisters: [...circuit.classicalRegisters, { name, size: qubits.length }],
    operations: circuit.operations.concat(
      qubits.map((qubit, i) => ({ kind: "measure", qubits: [qubit], bit: circuit.bits + i })),
    ),
  };
}

/** How many qubits an operator can act on: those of the circuit or, if it is compiled, of its source. */
export const logicalWidth = ({ layout, qubits }: Circuit): number => layout?.length ?? qubits;

/** The qubits of a circuit that these qubits of an operator stand for. */
export const placesOf = ({ layout }: Circuit, qubits: readonly number[]): readonly number[] =>
  layout ? qubits.map((qubit) => layout[qubit]) : qubits;

function withoutUnusedBits(circuit: Circuit): Circuit {
  const used = circuit.operations.some(({ kind, condition }) => kind === "measure" || condition);
  return used || circuit.bits === 0 ? circuit : { ...circuit, bits: 0, classicalRegisters: [] };
}

/** A circuit without measurements has all its qubits measured, in order: for a compiled one, those of its source. */
export function ensureMeasured(circuit: Circuit): Circuit {
  if (circuit.operations.some(({ kind }) => kind === "measure")) return circuit;
  if (circuit.qubits === 0) throw new InputError("the circuit has no qubits; declare some");
  return appendMeasurements(withoutUnusedBits(circuit), circuit.layout ?? [...Array(circuit.qubits).keys()]);
}

/** The positions of the measurements whose qubit is not acted on again, and whose bit no condition reads. */
export function finalMeasurements(operations: readonly Operation[]): Set<number> {
  const final = new Set<number>();
  const busyQubits = new Set<number>();
  const readBits = new Set<number>();
  for (let i = operations.length - 1; i >= 0; i--) {
    const operation = operations[i];
    if (operation.kind === "barrier") continue;
    const { qubits, condition } = operation;
    if (operation.kind === "measure" && !busyQubits.has(qubits[0]) && !readBits.has(operation.bit)) final.add(i);
    else for (const qubit of qubits) busyQubits.add(qubit);
    for (const test of condition ?? []) for (const bit of test.bits) readBits.add(bit);
  }
  return final;
}

/** Measurements into `keptBits` stay. */
export function removeFinalMeasurements(circuit: Circuit, keptBits: readonly number[] = []): Circuit {
  const final = finalMeasurements(circuit.operations);
  const operations = circuit.operations.filter(
    (step, i) => !final.has(i) || (step.kind === "measure" && keptBits.includes(step.bit)),
  );
  return withoutUnusedBits(final.size ? { ...circuit, operations } : circuit);
}

export function checkWidth(count: number, noun: string): void {
  if (!Number.isInteger(count) || count < 0 || count > LIMITS.width) {
    throw new InputError(`a circuit cannot have ${plural(count, noun)}; use a whole number up to ${LIMITS.width}`);
  }
}
