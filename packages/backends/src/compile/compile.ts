import {
  type Circuit,
  checkFlag,
  checkKeys,
  finalMeasurements,
  type Gate,
  InputError,
  isCircuit,
  isGate,
  type Operation,
  plural,
  standardGate,
} from "@mitflow/core";
import type { Device } from "../device/device.ts";
import { Target } from "../device/target.ts";
import { resynthesise } from "./blocks.ts";
import { mergeRotations, squashAndCancel } from "./cancel.ts";
import { splitFinal } from "./dependencies.ts";
import { simplifyFromZero } from "./initial-state.ts";
import { lower } from "./lower.ts";
import { OneQubitBasis } from "./one-qubit.ts";
import { placeAndRoute } from "./place.ts";
import { rebasePairs, rebaseSingles } from "./rebase.ts";
import { isMovable, onQubits } from "./steps.ts";

const LEVELS = [0, 1, 2] as const;

export interface CompileOptions {
  /** 0 only translates and routes. 1, the default, also squashes and cancels. 2 also resynthesises. */
  readonly level?: (typeof LEVELS)[number];
  /** The physical qubit on which each of the circuit's starts. By default the compiler chooses. */
  readonly layout?: readonly number[];
  /** Whether level 2 may count on every qubit starting in |0⟩. True by default. */
  readonly fromZero?: boolean;
}

export interface CompiledCircuit {
  /** On the device's qubits, and the source's own bits. */
  readonly circuit: Circuit;
  /** Entry i is the physical qubit that holds the source's qubit i, at the start and at the end. */
  readonly initialLayout: readonly number[];
  readonly finalLayout: readonly number[];
}

export function checkCompileOptions({ level = 1, layout, fromZero = true }: CompileOptions, target: Target): void {
  if (!LEVELS.includes(level)) throw new InputError(`"level" is ${JSON.stringify(level)}, but must be 0, 1 or 2`);
  checkFlag(fromZero, "fromZero");
  if (layout === undefined) return;
  if (
    !Array.isArray(layout) ||
    !layout.every((place) => Number.isInteger(place) && place >= 0 && place < target.qubits)
  ) {
    throw new InputError(`"layout" must list qubits of the device, which are 0 to ${target.qubits - 1}; correct it`);
  }
  if (new Set(layout).size < layout.length) {
    throw new InputError('"layout" puts two qubits in one place; list each physical qubit once');
  }
}

function checkFits(width: number, target: Target): void {
  if (width <= target.qubits) return;
  throw new InputError(
    `the circuit has ${plural(width, "qubit")}, but the device has ${target.qubits}; use a larger device`,
  );
}

function onDevice(source: Circuit, target: Target, operations: Operation[], layout: readonly number[]): Circuit {
  let name = "q";
  for (let k = 1; source.classicalRegisters.some((register) => register.name === name); k++) name = `q${k}`;
  const { qubits } = target;
  return { ...source, qubits, quantumRegisters: [{ name, size: qubits }], definitions: [], operations, layout };
}

/** An expectation ignores final measurements, so one that lost the gates after it gets a wait of no length instead. */
function keepMidway(steps: Operation[], source: readonly Operation[]): Operation[] {
  const [were, are] = [finalMeasurements(source), finalMeasurements(steps)];
  const bitOf = (step: Operation): number => (step.kind === "measure" ? step.bit : -1);
  const midway = new Set(source.filter((_, i) => !were.has(i)).map(bitOf));
  const bare = new Set([...are].filter((i) => midway.has(bitOf(steps[i]))).map((i) => steps[i].qubits[0]));
  return steps.concat([...bare].map((qubit) => ({ ...standardGate("u0", [qubit], 0), noiseless: true })));
}

export function compileFor(source: Circuit, target: Target, options: CompileOptions): CompiledCircuit {
  const { level = 1, fromZero = true } = options;
  checkFits(source.qubits, target);
  if (options.layout && options.layout.length < source.qubits) {
    const placed = plural(options.layout.length, "qubit");
    throw new InputError(`"layout" places ${placed}, but the circuit has ${source.qubits}; list a place for each`);
  }
  const basis = new OneQubitBasis(target.gates);
  const simplify = (steps: Operation[], width: number): Operation[] =>
    level === 2 && fromZero ? simplifyFromZero(steps, width) : steps;
  const optimise = (steps: Operation[]): Operation[] => {
    const squashed = level > 0 ? squashAndCancel(steps) : steps;
    return level === 2 ? squashAndCancel(resynthesise(squashed)) : squashed;
  };
  // Optimisation works on cx. The gates that this puts around a cz or an ecr cancel when it is translated back.
  const keeps = (gate: Gate): boolean =>
    target.has(gate) && !(level > 0 && isMovable(gate) && gate.name === target.entangler && gate.params.length === 0);

  const { body, final } = splitFinal(lower(source, basis, keeps));
  const layout = options.layout?.slice(0, source.qubits);
  const placed = placeAndRoute(optimise(simplify(body, source.qubits)), source.qubits, {
    target,
    layout,
    merges: level > 0,
  });
  const { initialLayout, finalLayout } = placed;
  const paired = rebasePairs(optimise(placed.steps), target);
  let steps = rebaseSingles(level > 0 ? squashAndCancel(paired) : paired, target, basis);
  if (level > 0) steps = rebaseSingles(simplify(mergeRotations(steps), target.qubits), target, basis);
  const operations = keepMidway(steps, body).concat(final.map((step) => onQubits(step, finalLayout)));
  const ends = source.layout?.map((qubit) => finalLayout[qubit]) ?? finalLayout;
  return { circuit: onDevice(source, target, operations, ends), initialLayout, finalLayout };
}

/**
 * For a circuit that is already on physical qubits: translates, one by one, the gates that the device lacks, and leaves
 * every other operation and every qubit where it is.
 */
export function translateFor(circuit: Circuit, target: Target): Circuit {
  checkFits(circuit.qubits, target);
  if (circuit.operations.every((step) => !isGate(step) || target.runs(step))) return circuit;
  const basis = new OneQubitBasis(target.gates);
  const lowered = lower(circuit, basis, (gate) => target.has(gate));
  return { ...circuit, definitions: [], operations: rebaseSingles(rebasePairs(lowered, target), target, basis) };
}

/** An equal circuit in a device's native gates, on its coupling map. The same input always gives the same output. */
export function compileCircuit(circuit: Circuit, device: Device, options: CompileOptions = {}): CompiledCircuit {
  checkKeys(options, ["level", "layout", "fromZero"], "compileCircuit");
  if (!isCircuit(circuit))
    throw new InputError("compileCircuit needs a circuit; make one with buildCircuit or parseQasm");
  const target = new Target(device);
  checkCompileOptions(options, target);
  return compileFor(circuit, target, options);
}
