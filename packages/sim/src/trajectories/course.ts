import type { SymbolValues } from "@mitflow/core";
import { isDecision } from "../branching/ways.ts";
import type { Routine } from "../machine/command.ts";
import type { Part, Step } from "../program/program.ts";
import { compileFused, FUSE_FROM, wholeStateRoutine, writeUnfused } from "../statevector/compile.ts";
import type { State } from "../statevector/measure.ts";
import { gateOperation, type StateOperation } from "../statevector/operation.ts";

/** From this many qubits on, compiling takes too little of the time to be worth cutting a circuit into segments. */
const UNCUT_FROM = 19;
/** Operations for each qubit in a short segment, and short segments in a long one. */
const SHORT_SEGMENT = 2;
const LONG_SEGMENT = 16;
const MOST_KEPT_WORDS = 2 ** 22;

function usualOperation(step: Step, values: SymbolValues): StateOperation | undefined {
  if (isDecision(step)) return undefined;
  if (step.kind === "gate") return gateOperation(step.gate, step.qubits, values);
  const matrix = step.kind === "noise" ? step.channel.kraus[0] : undefined;
  return matrix && { kind: "matrix", qubits: step.qubits, matrix };
}

/** A part's steps as they go when no error strikes, ready to be run between any two positions. */
export class Course {
  readonly #qubits: number;
  readonly #operations: StateOperation[] = [];
  /** How many operations come before each step. */
  readonly #before: Int32Array;
  /** For a small state: one pass for each operation, and where each starts. */
  readonly #unfused: { readonly words: Float64Array; readonly starts: readonly number[] } | undefined;
  readonly #routines = new Map<number, Routine>();
  #keptWords = 0;

  constructor(part: Part, values: SymbolValues) {
    const { steps, qubits } = part;
    this.#qubits = qubits;
    this.#before = new Int32Array(steps.length + 1);
    steps.forEach((step, i) => {
      const operation = usualOperation(step, values);
      if (operation) this.#operations.push(operation);
      this.#before[i + 1] = this.#operations.length;
    });
    if (qubits >= FUSE_FROM) return;
    const words: number[] = [];
    const starts = [0];
    for (const operation of this.#operations) {
      writeUnfused(words, operation, qubits);
      starts.push(words.length);
    }
    this.#unfused = { words: new Float64Array(words), starts };
  }

  /**
   * Runs the steps from `from` up to `to`, between which there is no decision. At step 0 the state is |0…0⟩. A branch
   * can start anywhere, so it runs to the end of a short segment, and from there on uses routines that other branches
   * have compiled.
   */
  advance({ machine, address, qubits }: State, from: number, to: number, reached: (position: number) => void): void {
    const [first, last] = [this.#before[from], this.#before[to]];
    if (first === last) return;
    if (this.#unfused) {
      const { words, starts } = this.#unfused;
      machine.run(wholeStateRoutine(words.subarray(starts[first], starts[last]), qubits), address);
      return;
    }
    const whole = qubits >= UNCUT_FROM || (first === 0 && last === this.#operations.length);
    const short = SHORT_SEGMENT * qubits * 2 ** Math.max(0, qubits - 15);
    const long = LONG_SEGMENT * short;
    for (let start = first, end = first; start < last; start = end) {
      const fitsLong = start % short === 0 && Math.min(start - (start % long) + long, this.#operations.length) <= last;
      const size = fitsLong ? long : short;
      end = whole ? last : Math.min(last, start - (start % size) + size);
      const onSweep = whole ? (fraction: number) => reached(from + fraction * (to - from)) : undefined;
      machine.run(this.#routine(start, end, from === 0 && start === 0), address, onSweep);
    }
  }

  #routine(start: number, end: number, fresh: boolean): Routine {
    const key = (fresh ? -1 : start) * (this.#operations.length + 1) + end;
    const known = this.#routines.get(key);
    if (known) return known;
    const routine = compileFused(this.#operations.slice(start, end), this.#qubits, { fresh });
    if (this.#keptWords > MOST_KEPT_WORDS) {
      this.#routines.clear();
      this.#keptWords = 0;
    }
    this.#routines.set(key, routine);
    this.#keptWords += routine.words.length;
    return routine;
  }
}
