import { combineMatrices, type Matrix, type SymbolValues } from "@mitflow/core";
import type { EventTrack } from "../branching/branches.ts";
import type { Effect } from "../branching/ways.ts";
import { isSymbolic, type NoiseStep, type Part, type Step } from "../program/program.ts";
import { compile } from "../statevector/compile.ts";
import { reducedDensity, resetState, type State } from "../statevector/measure.ts";
import { gateOperation, type PauliMasks, pauliOperations, type StateOperation } from "../statevector/operation.ts";
import { errorMasks } from "./absorb.ts";
import { Course } from "./course.ts";
import { allocateStates, copyState } from "./snapshots.ts";

/** A Pauli string on the whole state. */
export interface FrameEffect extends PauliMasks {
  readonly kind: "frame";
}

/** Takes state vectors through a part's steps. */
export class VectorTrack implements EventTrack<State> {
  readonly steps: readonly Step[];
  readonly #part: Part;
  readonly #symbolic: boolean;
  #values: SymbolValues = {};
  #course: Course | undefined;
  #states: readonly State[] = [];

  constructor(part: Part) {
    this.steps = part.steps;
    this.#part = part;
    this.#symbolic = part.steps.some(isSymbolic);
  }

  /** Gets ready for a run, and says how many copies of the state there is room for. */
  bind(values: SymbolValues): number {
    this.#values = values;
    if (!this.#course || this.#symbolic) this.#course = new Course(this.#part, values);
    this.#states = allocateStates(
      this.#part.qubits,
      this.steps.some(({ kind }) => kind !== "gate"),
    );
    return this.#states.length - 1;
  }

  /** Lets go of the memory. */
  release(): void {
    this.#states = [];
  }

  start(): State {
    resetState(this.#states[0]);
    return this.#states[0];
  }

  copy(state: State): State {
    const next = this.#states[this.#states.indexOf(state) + 1];
    copyState(next, state);
    return next;
  }

  advance(state: State, from: number, to: number, reached: (position: number) => void): void {
    this.#course?.advance(state, from, to, reached);
  }

  density(state: State, position: number): Matrix {
    const step = this.steps[position];
    return reducedDensity(state, step.qubits, step.kind !== "noise" || step.channel.readsPopulations);
  }

  take({ machine, address, qubits }: State, position: number, effect: Effect | FrameEffect): void {
    const operations = this.#operationsOf(this.steps[position], effect);
    if (operations.length) machine.run(compile(operations, qubits), address);
  }

  #operationsOf(step: Step, effect: Effect | FrameEffect): StateOperation[] {
    switch (effect.kind) {
      case "frame":
        return pauliOperations(effect);
      case "pauli":
        return pauliOperations(errorMasks(step as NoiseStep, effect.index));
      case "gate":
        return step.kind === "gate" ? [gateOperation(step.gate, step.qubits, this.#values)] : [];
      case "operator":
        // Scaled so that it leaves the state normalised.
        return [
          {
            kind: "matrix",
            qubits: step.qubits,
            matrix: combineMatrices([[1 / Math.sqrt(effect.weight), effect.matrix]]),
          },
        ];
    }
  }
}
