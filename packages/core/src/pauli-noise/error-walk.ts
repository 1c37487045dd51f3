import { type Circuit, isCircuit, type Operation } from "../circuit/circuit.ts";
import { finalMeasurements } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import type { NoiseModel } from "../noise/model.ts";
import { checkNoiseModel } from "../noise/model.ts";
import { PauliErrorSampler } from "../noise/pauli-sampler.ts";
import { drawError, ErrorSites } from "../random/error-sites.ts";
import type { Random } from "../random/random.ts";
import { type CliffordProgram, compileClifford } from "./clifford-program.ts";
import { checkDirection, type Direction, type PauliFrames } from "./pauli-frames.ts";

/** A place where the walk may meet an error. */
interface Stop {
  /** Into the program's steps. */
  readonly offset: number;
  /** NOWHERE stands for a qubit on which an error has no effect. */
  readonly qubits: readonly number[];
  readonly probabilities: Float64Array;
  readonly total: number;
}

const NOWHERE = -1;

/** If the circuit as written is at fault, the error names the user's gate and not a part of its expansion. */
function compileExpanded(circuit: Circuit, operations: readonly Operation[]): CliffordProgram {
  try {
    return compileClifford(operations, circuit.definitions);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    compileClifford(circuit.operations, circuit.definitions);
    const [cause] = error.reason.split(";");
    throw new InputError(`${cause}; it is part of a defined gate, so give that gate a noise rule to keep it whole`);
  }
}

/** Carries the random Pauli errors of one circuit under one model to its end or its start. */
export class ErrorWalk {
  /** What of the model or the circuit does not show in the errors. */
  readonly warnings: string[];
  readonly #steps: readonly number[];
  readonly #ends: readonly [from: number, to: number];
  /** In the order met. */
  readonly #stops: Stop[] = [];
  readonly #line: ErrorSites;

  constructor(circuit: Circuit, model: NoiseModel, direction: Direction) {
    checkDirection(direction);
    if (!isCircuit(circuit)) throw new InputError("the first argument is not a circuit; give one, and then the model");
    checkNoiseModel(model);
    const sampler = new PauliErrorSampler(circuit, model);
    const { operations } = sampler;
    const { steps, starts } = compileExpanded(circuit, operations);
    this.warnings = sampler.warnings();

    const measurements = operations.reduce((count, { kind }) => count + (kind === "measure" ? 1 : 0), 0);
    const final = measurements ? finalMeasurements(operations) : new Set<number>();
    if (final.size < measurements) {
      this.warnings.push("errors pass through measurements in mid-circuit, and the bits that they flip go unreported");
    }
    const lastPosition = new Int32Array(circuit.qubits).fill(operations.length);
    for (const position of [...final].reverse()) lastPosition[operations[position].qubits[0]] = position;
    let late = false;
    for (const { position, qubits, probabilities, total } of sampler.sites) {
      if (!(total > 0)) continue;
      const reached = qubits.map((qubit) => {
        if (qubit >= circuit.qubits) return NOWHERE;
        late ||= position > lastPosition[qubit];
        return position > lastPosition[qubit] ? NOWHERE : qubit;
      });
      this.#stops.push({ offset: starts[position], qubits: reached, probabilities, total });
    }
    if (late) this.warnings.push("errors on a qubit after its final measurement change no result, and were left out");

    if (direction === "backward") this.#stops.reverse();
    this.#steps = steps;
    this.#ends = direction === "forward" ? [0, steps.length] : [steps.length, 0];
    this.#line = new ErrorSites(this.#stops.map(({ total }) => total));
  }

  /** How many of these trials meet an error. The others need no work. */
  countStruck(trials: number, random: Random): number {
    return random.binomial(trials, 1 - this.#line.cleanChance);
  }

  /**
   * Overwrites `frames` with `trials` trials that each meet at least one error. A trial gets its frame at its first
   * error. At later stops, geometric skips pick the frames that are struck again.
   */
  run(frames: PauliFrames, trials: number, random: Random): void {
    const stops = this.#stops;
    const firsts = new Int32Array(stops.length + 1);
    for (let trial = 0; trial < trials; trial++) firsts[this.#line.first(random)]++;
    frames.clear();
    let offset = this.#ends[0];
    for (let i = 0; i < stops.length; i++) {
      const stop = stops[i];
      frames.advance(this.#steps, offset, stop.offset);
      offset = stop.offset;
      const logMiss = Math.log1p(-stop.total);
      for (let frame = random.skip(logMiss); frame < frames.count; frame += 1 + random.skip(logMiss)) {
        strike(frames, frame, stop, random);
      }
      for (let left = firsts[i]; left > 0; left--) strike(frames, frames.count++, stop, random);
    }
    frames.advance(this.#steps, offset, this.#ends[1]);
  }
}

function strike(frames: PauliFrames, frame: number, { qubits, probabilities, total }: Stop, random: Random): void {
  let error = drawError(probabilities, total, random);
  for (let i = qubits.length - 1; error > 0; i--, error >>= 2) {
    if (error & 3 && qubits[i] !== NOWHERE) frames.strike(frame, qubits[i], error & 3);
  }
}
