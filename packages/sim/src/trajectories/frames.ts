import { bitParity, drawError, ErrorSites, type Random } from "@mitflow/core";
import type { NoiseStep, Part } from "../program/program.ts";
import { maskOf, pauliMasks } from "../statevector/operation.ts";
import { errorMasks } from "./absorb.ts";
import { asRotation, backwardAction, type Passage, passageOf } from "./gate-forms.ts";

/** The Pauli string by which one shot differs from the state that it shares, just before step `position`. */
export interface Frame {
  x: number;
  z: number;
  position: number;
  /** The shot's next error, which is drawn only once the last has joined the frame. */
  nextError: number;
}

/** Whether frames can stand for all that sets one shot apart from another. */
export const suitsFrames = ({ steps }: Part): boolean =>
  steps.every((step) => !step.condition && (step.kind === "gate" || (step.kind === "noise" && step.channel.pauli)));

/** Carries Pauli errors forward through a part's gates, for as long as they stay Pauli strings. */
export class FrameTrack {
  readonly #part: Part;
  readonly #sites: ErrorSites;
  /** The qubits of each gate, and for a rotation its axis. */
  readonly #touched: Int32Array;
  readonly #axisX: Int32Array;
  readonly #axisZ: Int32Array;
  readonly #passages: (Passage | undefined)[];

  constructor(part: Part) {
    const { steps } = part;
    this.#part = part;
    this.#sites = new ErrorSites(steps.map((step) => (step.kind === "noise" ? step.channel.errorBound : 0)));
    this.#touched = Int32Array.from(steps, (step) => (step.kind === "gate" ? maskOf(step.qubits) : 0));
    this.#axisX = new Int32Array(steps.length);
    this.#axisZ = new Int32Array(steps.length);
    this.#passages = steps.map((step, i) => {
      if (step.kind !== "gate") return undefined;
      const rotation = backwardAction(step.gate) ? undefined : asRotation(step.gate);
      if (rotation) ({ x: this.#axisX[i], z: this.#axisZ[i] } = pauliMasks(rotation.pauli, step.qubits));
      return rotation ? undefined : passageOf(step.gate);
    });
  }

  get cleanChance(): number {
    return this.#sites.cleanChance;
  }

  /** A shot that has at least one error, carried to the first gate that stops it. */
  draw(random: Random): Frame {
    const frame = { x: 0, z: 0, position: 0, nextError: this.#sites.first(random) };
    this.carry(frame, random);
    return frame;
  }

  /** Moves the frame to the next gate that it would change, such as a rotation whose sign it flips, or to the end. */
  carry(frame: Frame, random: Random): void {
    const { steps } = this.#part;
    const [touched, axisX, axisZ] = [this.#touched, this.#axisX, this.#axisZ];
    let { x, z, position: at } = frame;
    for (; at < steps.length; at++) {
      if ((x | z) === 0) at = frame.nextError;
      if (at === steps.length) break;
      if (at === frame.nextError) {
        const step = steps[at] as NoiseStep;
        const error = errorMasks(step, drawError(step.channel.pauli as Float64Array, step.channel.errorBound, random));
        x ^= error.x;
        z ^= error.z;
        frame.nextError = this.#sites.next(at + 1, random);
      } else if (((x | z) & touched[at]) === 0) continue;
      else if (axisX[at] | axisZ[at]) {
        if (bitParity((x & axisZ[at]) ^ (z & axisX[at]))) break;
      } else {
        const { qubits } = steps[at];
        let index = 0;
        for (const qubit of qubits) index = 4 * index + (((x >> qubit) & 1) ^ (3 * ((z >> qubit) & 1)));
        let image = this.#passages[at]?.[index] ?? -1;
        if (image < 0) break;
        x &= ~touched[at];
        z &= ~touched[at];
        for (let i = qubits.length - 1; i >= 0; i--, image >>= 2) {
          x |= ((image ^ (image >> 1)) & 1) << qubits[i];
          z |= ((image >> 1) & 1) << qubits[i];
        }
      }
    }
    frame.x = x;
    frame.z = z;
    frame.position = at;
  }
}
