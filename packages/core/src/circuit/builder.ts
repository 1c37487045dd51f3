import { type Complex, completenessError, qubitMatrix } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkKeys } from "../errors/options.ts";
import { plural } from "../errors/wording.ts";
import { collectSymbols, type Expression } from "../expression/expression.ts";
import { parseExpression } from "../qasm/parse-expression.ts";
import { type BitTest, type Circuit, describeOperation, isGate, type Operation, standardGate } from "./circuit.ts";
import { GATE_NAMES, GATES, type GateArities, type GateName } from "./gate-table.ts";
import { checkWidth } from "./transform.ts";

/** Radians, or a formula in symbols such as `"2*theta"`. */
export type Angle = Expression | string;

type Repeat<T, N, Done extends T[] = []> = Done["length"] extends N ? Done : Repeat<T, N, [...Done, T]>;

/** One method for each gate, which takes the angles and then the qubits: `rz(0.3, 1)`. */
type GateMethods = {
  readonly [Name in GateName]: (
    ...args: [...Repeat<Angle, GateArities[Name]["params"]>, ...Repeat<number, GateArities[Name]["qubits"]>]
  ) => CircuitBuilder;
};

export interface CircuitBuilder extends GateMethods {
  /** exp(-i·angle·P/2), where letter i of `pauli` acts on `qubits[i]`. */
  pauliExp(pauli: string, angle: Angle, qubits: readonly number[]): CircuitBuilder;
  /** The first qubit is the most significant bit of the matrix's index. Noise rules can name the label. */
  unitary(label: string, rows: readonly (readonly Complex[])[], qubits: readonly number[]): CircuitBuilder;
  measure(qubit: number, bit: number): CircuitBuilder;
  reset(qubit: number): CircuitBuilder;
  /** On all qubits if none are given. */
  barrier(...qubits: number[]): CircuitBuilder;
  /** Each operation that `body` adds happens only if `test` holds when its turn comes. */
  when(test: BitTest, body: (builder: CircuitBuilder) => void): CircuitBuilder;
}

const UNITARY_TOLERANCE = 1e-8;

/** Makes a circuit on `size` qubits. Unless `bits` is given, it has as many bits as its measurements use. */
export function buildCircuit(
  size: number | { readonly qubits: number; readonly bits?: number },
  body: (builder: CircuitBuilder) => void = () => {},
): Circuit {
  const options = typeof size === "number" ? { qubits: size } : size;
  checkKeys(options, ["qubits", "bits"], "buildCircuit");
  const { qubits, bits: declaredBits } = options;
  checkWidth(qubits, "qubit");
  checkWidth(declaredBits ?? 0, "bit");
  const operations: Operation[] = [];
  const symbols = new Set<string>();
  let bits = declaredBits ?? 0;
  let condition: readonly BitTest[] = [];

  const useBit = (bit: number): void => {
    checkIndex(bit, declaredBits ?? LIMITS.width, "bit");
    bits = Math.max(bits, bit + 1);
  };
  const add = (operation: Operation): CircuitBuilder => {
    for (const qubit of operation.qubits) checkIndex(qubit, qubits, "qubit");
    if (new Set(operation.qubits).size < operation.qubits.length) {
      throw new InputError(`${describeOperation(operation)} uses a qubit twice; give distinct qubits`);
    }
    if (isGate(operation)) for (const param of operation.params) collectSymbols(param, symbols);
    operations.push(condition.length ? { ...operation, condition } : operation);
    return builder;
  };
  const gateMethods = Object.fromEntries(
    GATE_NAMES.map((name) => [name, (...args: Angle[]) => add(tableGate(name, args))]),
  ) as unknown as GateMethods;

  const builder: CircuitBuilder = {
    ...gateMethods,
    pauliExp: (pauli, angle, targets) => add(pauliExponential(pauli, angle, targets)),
    unitary: (label, rows, targets) => add(customUnitary(label, rows, targets)),
    measure(qubit, bit) {
      useBit(bit);
      return add({ kind: "measure", qubits: [qubit], bit });
    },
    reset: (qubit) => add({ kind: "reset", qubits: [qubit] }),
    barrier: (...targets) => add({ kind: "barrier", qubits: targets.length ? targets : [...Array(qubits).keys()] }),
    when(test, inner) {
      if (!/^[01]+$/.test(test.value) || test.value.length !== test.bits.length) {
        throw new InputError(
          `a test of ${plural(test.bits.length, "bit")} cannot read "${test.value}"; give a 0 or 1 each`,
        );
      }
      test.bits.forEach(useBit);
      const outer = condition;
      condition = [...outer, { ...test, bits: [...test.bits] }];
      inner(builder);
      condition = outer;
      return builder;
    },
  };
  body(builder);
  return {
    qubits,
    bits,
    quantumRegisters: qubits ? [{ name: "q", size: qubits }] : [],
    classicalRegisters: bits ? [{ name: "c", size: bits }] : [],
    symbols: [...symbols],
    definitions: [],
    operations: [...operations],
  };
}

function checkIndex(index: number, size: number, noun: string): void {
  if (!Number.isInteger(index) || index < 0 || index >= size) {
    throw new InputError(`there is no ${noun} ${index}; use a whole number from 0 to ${size - 1}`);
  }
}

function toExpression(angle: Angle): Expression {
  if (typeof angle === "string") return parseExpression(angle);
  if (typeof angle === "object" ? angle === null : !Number.isFinite(angle)) {
    throw new InputError(`an angle is ${angle}; give a finite number or a formula`);
  }
  return angle;
}

function tableGate(name: GateName, args: readonly Angle[]): Operation {
  const { qubits, params } = GATES[name];
  if (args.length !== params + qubits) {
    const wanted = `${plural(params, "angle")} and then ${plural(qubits, "qubit")}`;
    throw new InputError(`${name} got ${plural(args.length, "argument")}; give it ${wanted}`);
  }
  return standardGate(name, args.slice(params) as number[], ...args.slice(0, params).map(toExpression));
}

function pauliExponential(pauli: string, angle: Angle, qubits: readonly number[]): Operation {
  if (!/^[IXYZ]+$/i.test(pauli) || pauli.length !== qubits.length) {
    throw new InputError(`"${pauli}" does not fit ${plural(qubits.length, "qubit")}; give one of I, X, Y, Z for each`);
  }
  const params = [toExpression(angle)];
  return { kind: "pauli-exponential", name: "pauliexp", pauli: pauli.toUpperCase(), qubits: [...qubits], params };
}

function customUnitary(label: string, rows: readonly (readonly Complex[])[], qubits: readonly number[]): Operation {
  const what = `the unitary "${label}"`;
  if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(label)) {
    throw new InputError(`${what} needs another label; use letters, digits and _, starting with a letter`);
  }
  if (qubits.length > LIMITS.unitaryQubits) {
    throw new InputError(`${what} is wider than the limit of ${LIMITS.unitaryQubits} qubits; split it into gates`);
  }
  const matrix = qubitMatrix(rows, what);
  if (matrix.size !== 2 ** qubits.length) {
    throw new InputError(`${what} has side ${matrix.size}; give it ${plural(Math.log2(matrix.size), "qubit")}`);
  }
  const error = completenessError([matrix]);
  if (error > UNITARY_TOLERANCE) {
    throw new InputError(`${what} is not unitary: U†U is ${error.toPrecision(2)} from I; check its entries and digits`);
  }
  return { kind: "unitary", name: label, matrix, qubits: [...qubits], params: [] };
}
