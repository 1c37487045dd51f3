import type { Circuit, Gate } from "../circuit/circuit.ts";
import type { SymbolValues } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { TaskContext } from "../graph/task.ts";
import type { NoiseModel } from "../noise/model.ts";

/** A number of shots, or the infinite-shot limit with all noise included. */
export type Shots = number | "exact";

/** Keyed by all of a circuit's classical bits, bit 0 leftmost. */
export type Counts = Readonly<Record<string, number>>;
export type Probabilities = Readonly<Record<string, number>>;

/** One circuit to run. */
export interface Experiment {
  readonly circuit: Circuit;
  /** A value for each of the circuit's symbols. Experiments that share a circuit share the work of preparing it. */
  readonly values?: SymbolValues;
  readonly shots: Shots;
  /**
   * Marks a circuit that a technique made, such as a calibration. No noise rule need match its gates, and its qubits
   * are the device's own.
   */
  readonly auxiliary?: boolean;
}

/** What a backend or a technique has to say about a result, as plain data. */
export interface Detail {
  readonly stage: string;
  readonly [key: string]: unknown;
}

/** `counts` for a number of shots, and `probabilities` for `exact`. */
export type BackendResult = ({ readonly counts: Counts } | { readonly probabilities: Probabilities }) & {
  readonly details?: readonly Detail[];
};

/** How a backend fits circuits to its device. Techniques ask it first, and so work on the gates that really run. */
export interface Compiler {
  /** Whether the device runs this gate as it stands, on these physical qubits. */
  isNative(gate: Gate): boolean;
  /**
   * An equal circuit of native gates, with a `layout`. One that already has a layout is only translated gate by gate.
   * Unless `fromZero` is false, it may count on the qubits starting in |0⟩.
   */
  compile(circuit: Circuit, options?: { readonly fromZero?: boolean }): Circuit;
}

/** A device, real or simulated. Every circuit that reaches it has a measurement. */
export interface Backend {
  readonly name: string;
  /** What is known of its noise, for techniques that need a model. */
  readonly noise?: NoiseModel;
  /** A noiseless simulator, for techniques that need true values. */
  readonly ideal?: Backend;
  /** Its exact results are those of the state vector, so VQE may work them out itself, with their gradient. */
  readonly noiseless?: boolean;
  /** Present if it compiles the circuits that it is given. `noise` is then that of the compiled ones. */
  readonly compiler?: Compiler;
  /** Throws an InputError for what `run` could not do. It spends nothing. */
  check?(experiments: readonly Experiment[], context: TaskContext): void;
  /** One result for each experiment, in order. */
  run(experiments: readonly Experiment[], context: TaskContext): Promise<readonly BackendResult[]>;
}

export function isShots(value: unknown): value is Shots {
  return value === "exact" || (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= LIMITS.shots);
}

export const SHOTS_RULE = "a whole number from 1 to 1e12, or exact";

export function checkShots(shots: unknown): void {
  if (!isShots(shots)) throw new InputError(`"shots" is ${shots}, but must be ${SHOTS_RULE}`);
}
