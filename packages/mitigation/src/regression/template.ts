import {
  binary,
  bindCircuit,
  type Circuit,
  decomposeGate,
  type Expression,
  evaluate,
  expandGates,
  type Gate,
  type GateDefinition,
  isGate,
  type NoiseModel,
  type Operation,
  standardGate,
} from "@mitflow/core";
import { actionOf } from "../technique/clifford-gates.ts";
import { deviceOperations } from "../technique/device-gates.ts";

/** An angle that keeps its gate from being a Clifford one, which it is at the multiples of `step`. */
export interface FreeAngle {
  readonly value: number;
  readonly step: number;
}

/**
 * A bound circuit with a symbol in place of each such angle. Whatever their values, the device sees the gates of the
 * original, so training circuits get the original's noise.
 */
export interface Template {
  readonly circuit: Circuit;
  readonly angles: readonly FreeAngle[];
  /** For each operation, what it does without noise, in gates that have matrices. */
  readonly meanings: readonly (readonly Operation[])[];
}

export const QUARTER = Math.PI / 2;
const CONTROLLED = new Set(["crx", "cry", "crz", "cp", "cu1", "cu", "cu3"]);
/** Two-qubit gates without angles, whose definitions have some. */
const COMPOSITE = new Set(["ch", "csx"]);

const symbolOf = (angle: number): string => `a${angle}`;
export const angleOf = (symbol: string): number => Number(symbol.slice(1));

const isMultiple = (value: number, step: number): boolean => Math.abs(value - step * Math.round(value / step)) < 1e-13;

/** t and tdg as phase gates. */
function asPhase(step: Operation): Operation {
  if (step.kind !== "standard" || (step.name !== "t" && step.name !== "tdg")) return step;
  return { ...step, name: "p", params: [step.name === "t" ? QUARTER / 2 : -QUARTER / 2] };
}

/** `model` says which defined gates the device runs whole. */
export function makeTemplate(state: Circuit, model: NoiseModel | undefined): Template {
  const angles: FreeAngle[] = [];
  const definitions = new Map<string, GateDefinition>();
  const flatten = (operations: readonly Operation[]): Operation[] =>
    expandGates(
      { ...state, operations },
      (gate) => gate.kind !== "standard" || COMPOSITE.has(gate.name) || gate.qubits.length > 2,
    );
  const free = <Step extends Operation>(step: Step): Step => {
    if (!isGate(step) || (step.kind === "standard" && actionOf(step))) return step;
    const size = CONTROLLED.has(step.name) ? Math.PI : QUARTER;
    const params = step.params.map((param): Expression => {
      const value = evaluate(param);
      return isMultiple(value, size) ? value : { symbol: symbolOf(angles.push({ value, step: size }) - 1) };
    });
    return { ...step, params };
  };

  /** A gate that a noise rule names keeps its name, and gets each angle of its body as a parameter. */
  const redefine = (gate: Gate): [Gate, Operation[]] => {
    const { adjoint: _adjoint, condition: _condition, ...plain } = gate as Gate & { adjoint?: boolean };
    const parts = decomposeGate({ ...plain, qubits: [...gate.qubits.keys()] } as Gate, state.definitions) ?? [];
    const params: Expression[] = [];
    const body = flatten(parts).map((part) => {
      const freed = free(asPhase(part));
      return isGate(freed)
        ? { ...freed, params: freed.params.map((param) => ({ symbol: `p${params.push(param) - 1}` })) }
        : freed;
    }) as GateDefinition["body"];
    const definition = { name: gate.name, params: params.map((_, i) => `p${i}`), qubits: gate.qubits.length, body };
    definitions.set(gate.name, definition);
    const use = { ...gate, params };
    return [use, decomposeGate(use, [definition]) ?? []];
  };

  const steps = deviceOperations(state, model).flatMap((step): [Operation, Operation[]][] => {
    if (step.kind === "defined") return [redefine(step)];
    const phase = asPhase(step);
    const freed = free(phase);
    if (phase === step) return [[freed, freed.kind === "pauli-exponential" ? flatten([freed]) : [freed]]];
    // A t gate has no angle to change. It stays, after a rotation about Z, which hardware does in software.
    const turn = binary("-", (freed as Gate).params[0], (phase as Gate).params[0]);
    return [
      [{ ...(freed as Gate), ...standardGate("rz", step.qubits, turn), noiseless: true }, []],
      [step, [freed]],
    ];
  });
  const circuit = {
    ...state,
    symbols: angles.map((_, i) => symbolOf(i)),
    definitions: [...definitions.values()],
    operations: steps.map(([step]) => step),
  };
  return { circuit, angles, meanings: steps.map(([, meaning]) => meaning) };
}

const valuesOf = (angles: ArrayLike<number>): Record<string, number> =>
  Object.fromEntries(Array.from(angles, (value, i) => [symbolOf(i), value]));

/** The circuit for the device, with these angles. Its operations keep their positions. */
export const deviceCircuit = ({ circuit }: Template, angles: ArrayLike<number>): Circuit =>
  bindCircuit(circuit, valuesOf(angles));

/** An equal circuit for a noiseless simulator, in which every gate is a Clifford one if its angles are. */
export const idealCircuit = ({ circuit, meanings }: Template, angles: ArrayLike<number>): Circuit =>
  bindCircuit({ ...circuit, definitions: [], operations: meanings.flat() }, valuesOf(angles));
