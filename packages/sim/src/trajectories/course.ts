import { ErrorSites, type Random, type SymbolValues } from "@mitflow/core";
import type { Routine } from "../machine/command.ts";
import type { Part, Step } from "../program/program.ts";
import { compileFused, FUSE_FROM, wholeStateRoutine, writeUnfused } from "../statevector/compile.ts";
import type { State } from "../statevector/measure.ts";
import { gateOperation, type StateOperation } from "../statevector/operation.ts";

/** A step that is decided afresh for every shot. Rarer errors are drawn ahead, and most shots pass them by. */
export const isDecision = (step: Step): boolean =>
  step.condition !== undefined || (step.kind === "noise" ? step.channel.errorBound >= 0.5 : step.kind !== "gate");

/** From this many qubits on, compiling takes too little of the time to be worth cutting a circuit into segments. */
const UNCUT_FROM = 18;
const SEGMENT_STEPS = 192;

/** A part's steps as they go when no error strikes, ready to be run between any two positions. */
export class Course {
  readonly part: Part;
  readonly values: SymbolValues;
  /** Has, for each step, the chance that it singles out a shot. */
  readonly #sites: ErrorSites;
  readonly #nextDecision: Int32Array;
  readonly #operations: (StateOperation | undefined)[];
  /** For a small state: one pass for each step, and where each starts. */
  readonly #unfused: { readonly words: Float64Array; readonly starts: readonly number[] } | undefined;
  readonly #segments = new Map<number, Routine>();

  constructor(part: Part, values: SymbolValues) {
    const { steps, qubits } = part;
    this.part = part;
    this.values = values;
    this.#sites = new ErrorSites(
      steps.map((step) => (step.kind === "noise" && !isDecision(step) ? step.channel.errorBound : 0)),
    );
    this.#nextDecision = new Int32Array(steps.length + 1).fill(steps.length);
    this.#operations = steps.map((step) => {
      if (isDecision(step)) return undefined;
      if (step.kind === "gate") return gateOperation(step.gate, step.qubits, values);
      const matrix = step.kind === "noise" ? step.channel.kraus[0] : undefined;
      return matrix && { kind: "matrix", qubits: step.qubits, matrix };
    });
    for (let i = steps.length - 1; i >= 0; i--)
      this.#nextDecision[i] = isDecision(steps[i]) ? i : this.#nextDecision[i + 1];
    if (qubits >= FUSE_FROM) return;
    const words: number[] = [];
    const starts = [0];
    for (const operation of this.#operations) {
      if (operation) writeUnfused(words, operation, qubits);
      starts.push(words.length);
    }
    this.#unfused = { words: Float64Array.from(words), starts };
  }

  /** The first step from `from` on that is a decision, or that singles out any of `shots` shots. */
  nextEvent(from: number, shots: number, random: Random | undefined): number {
    return Math.min(this.#nextDecision[from], random ? this.#sites.next(from, random, shots) : this.part.steps.length);
  }

  /** Runs the steps from `from` up to `to`, between which there is no decision. */
  advance({ machine, address, qubits }: State, from: number, to: number): void {
    if (this.#unfused) {
      const { words, starts } = this.#unfused;
      if (starts[to] > starts[from])
        machine.run(wholeStateRoutine(words.subarray(starts[from], starts[to]), qubits), address);
      return;
    }
    const cut = qubits < UNCUT_FROM && this.#sites.cleanChance < 1;
    for (let start = from; start < to; ) {
      const boundary = cut ? start - (start % SEGMENT_STEPS) + SEGMENT_STEPS : Number.POSITIVE_INFINITY;
      const whole = Math.min(boundary, this.#nextDecision[start]);
      const end = Math.min(whole, to);
      const startsWhole = start === 0 || (cut && start % SEGMENT_STEPS === 0) || this.#nextDecision[start - 1] < start;
      const reusable = startsWhole && end === whole;
      const routine =
        (reusable && this.#segments.get(start)) ||
        compileFused(
          this.#operations.slice(start, end).filter((operation) => operation !== undefined),
          qubits,
        );
      if (reusable) this.#segments.set(start, routine);
      machine.run(routine, address);
      start = end;
    }
  }
}
