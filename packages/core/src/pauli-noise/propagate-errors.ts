import type { Circuit } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkKeys, checkWhole } from "../errors/options.ts";
import { formatBytes, formatCount } from "../errors/wording.ts";
import type { NoiseModel } from "../noise/model.ts";
import type { Pauli } from "../pauli/pauli.ts";
import { seededRandom } from "./checks.ts";
import { ErrorWalk } from "./error-walk.ts";
import type { LogicalErrorDistribution } from "./logical-error-distribution.ts";
import { type Direction, PauliFrames } from "./pauli-frames.ts";

export interface SampleLogicalErrorOptions {
  readonly seed: number | string;
  /** `backward`, the default, gathers the errors before the circuit. `forward` gathers them after it. */
  readonly direction?: Direction;
}

export interface CountLogicalErrorsOptions extends SampleLogicalErrorOptions {
  /** 1,000 by default. */
  readonly trials?: number;
}

/** Trials that cross the circuit together. Rows of this length keep a few hundred qubits in cache. */
const BATCH = 4096;

/** The most text that the keys of one result may hold. */
const MOST_CHARACTERS = 2 ** 30;

/** Draws one noisy run of a Clifford circuit C. It equals C·E for the Pauli E returned, or E·C going forward. */
export function sampleLogicalError(circuit: Circuit, model: NoiseModel, options: SampleLogicalErrorOptions): Pauli {
  checkKeys(options ?? {}, ["seed", "direction"], "sampleLogicalError");
  const random = seededRandom(options?.seed);
  const { direction = "backward" } = options;
  const walk = new ErrorWalk(circuit, model, direction);
  const frames = new PauliFrames(circuit.qubits, 1, direction);
  walk.run(frames, walk.countStruck(1, random), random);
  return frames.read(0);
}

/** Counts the logical errors of many runs. Going backward, this is the circuit's effective pre-error distribution. */
export function countLogicalErrors(
  circuit: Circuit,
  model: NoiseModel,
  options: CountLogicalErrorsOptions,
): LogicalErrorDistribution {
  checkKeys(options ?? {}, ["seed", "direction", "trials"], "countLogicalErrors");
  const random = seededRandom(options?.seed);
  const { direction = "backward", trials = 1000 } = options;
  checkWhole(trials, "trials", 1, LIMITS.shots);
  const walk = new ErrorWalk(circuit, model, direction);
  const struck = walk.countStruck(trials, random);
  const frames = new PauliFrames(circuit.qubits, Math.min(struck, BATCH), direction);

  // Without a prototype, an object is a hash table from the start, and makes no hidden class for each new key.
  const counts: Record<string, number> = Object.create(null);
  let [distinct, characters] = [0, 0];
  const tally = (error: string): void => {
    const before = counts[error] ?? 0;
    counts[error] = before + 1;
    if (before > 0) return;
    characters += error.length;
    if (++distinct > LIMITS.outcomes || characters > MOST_CHARACTERS) {
      const limit = `${formatCount(LIMITS.outcomes)} errors or ${formatBytes(MOST_CHARACTERS)}`;
      throw new InputError(`the distinct logical errors are past the limit of ${limit}; use fewer trials`);
    }
  };
  for (let left = struck; left > 0; left -= BATCH) {
    walk.run(frames, Math.min(left, BATCH), random);
    frames.formatEach(tally);
  }
  Object.setPrototypeOf(counts, Object.prototype);
  return { qubits: circuit.qubits, direction, trials, counts, warnings: walk.warnings };
}
