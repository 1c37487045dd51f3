import { checkChoice } from "../errors/options.ts";
import { type Pauli, PHASE_PREFIXES, setBits } from "../pauli/pauli.ts";
import { NEGATE, STEP_LENGTH, XOR } from "./frame-steps.ts";

/** Through a circuit C, `forward` takes P to C·P·C†, and `backward` takes it to C†·P·C. */
export type Direction = "forward" | "backward";

export const checkDirection = (direction: Direction): void =>
  checkChoice(direction, ["forward", "backward"], "direction");

const SPACE = 32;

/**
 * Many Paulis on their way through one circuit, each i^t·X^x·Z^z. They are bit-sliced: a frame is one bit of every
 * row, so one word operation moves 32 of them. Two more rows hold t. Every frame starts as the identity.
 */
export class PauliFrames {
  /** How many frames are in use. Steps skip the rest. */
  count = 0;
  readonly #qubits: number;
  readonly #backward: boolean;
  /** Words in each row. */
  readonly #stride: number;
  readonly #rows: Int32Array;
  readonly #ones: Int32Array;
  readonly #twos: Int32Array;

  constructor(qubits: number, capacity: number, direction: Direction) {
    this.#qubits = qubits;
    this.#backward = direction === "backward";
    this.#stride = (capacity + 31) >> 5;
    this.#rows = new Int32Array(2 * qubits * this.#stride);
    this.#ones = new Int32Array(this.#stride);
    this.#twos = new Int32Array(this.#stride);
  }

  clear(): void {
    for (const array of [this.#rows, this.#ones, this.#twos]) array.fill(0);
    this.count = 0;
  }

  /** Runs the steps between two offsets: from `from` up to `to`, or going backward, undoes them from `from` down. */
  advance(steps: readonly number[], from: number, to: number): void {
    const rows = this.#rows;
    const ones = this.#ones;
    const twos = this.#twos;
    const backward = this.#backward;
    const used = (this.count + 31) >> 5;
    const borrow = backward ? -1 : 0;
    for (let next = from; next !== to; next += backward ? -STEP_LENGTH : STEP_LENGTH) {
      const at = backward ? next - STEP_LENGTH : next;
      const a = steps[at + 1] * this.#stride;
      const b = steps[at + 2] * this.#stride;
      if (steps[at] === XOR) for (let w = 0; w < used; w++) rows[a + w] ^= rows[b + w];
      else if (steps[at] === NEGATE) for (let w = 0; w < used; w++) twos[w] ^= rows[a + w] & rows[b + w];
      else {
        for (let w = 0; w < used; w++) {
          twos[w] ^= (ones[w] ^ borrow) & rows[a + w];
          ones[w] ^= rows[a + w];
        }
      }
    }
  }

  /**
   * Multiplies a frame by one letter (1 is X, 2 is Y, 3 is Z). Later factors belong on the left, so it goes on the
   * left going forward and on the right going backward.
   */
  strike(frame: number, qubit: number, letter: number): void {
    const rows = this.#rows;
    const w = frame >> 5;
    const bit = 1 << frame;
    const at = 2 * qubit * this.#stride + w;
    const x = letter === 3 ? 0 : bit;
    const z = letter === 1 ? 0 : bit;
    const passed = this.#backward ? x & rows[at + this.#stride] : z & rows[at];
    this.#twos[w] ^= passed ^ (this.#ones[w] & x & z);
    this.#ones[w] ^= x & z;
    rows[at] ^= x;
    rows[at + this.#stride] ^= z;
  }

  /** Starts a new frame as this Pauli. */
  add({ x, z, phase }: Pauli): void {
    const frame = this.count++;
    const [w, bit] = [frame >> 5, 1 << frame];
    for (const qubit of setBits(x)) this.#rows[2 * qubit * this.#stride + w] |= bit;
    for (const qubit of setBits(z)) this.#rows[(2 * qubit + 1) * this.#stride + w] |= bit;
    const turns = phase + setBits(x & z).length;
    if (turns & 1) this.#ones[w] |= bit;
    if (turns & 2) this.#twos[w] |= bit;
  }

  read(frame: number): Pauli {
    const mask = (part: number): bigint => {
      let digits = "0b0";
      for (let qubit = this.#qubits - 1; qubit >= 0; qubit--) {
        digits += (this.#rows[(2 * qubit + part) * this.#stride + (frame >> 5)] >> frame) & 1;
      }
      return BigInt(digits);
    };
    const [x, z] = [mask(0), mask(1)];
    return { x, z, phase: (this.#turns(frame) - setBits(x & z).length) & 3 };
  }

  /** Reports each frame as `Pauli.format` would write it, unless it is a multiple of the identity. */
  formatEach(report: (text: string) => void): void {
    const rows = this.#rows;
    const stride = this.#stride;
    // Each of 32 lanes has a line of bytes: a spare one, and then ` X7` for each factor. The phase goes in last.
    const line = 1 + this.#qubits * (2 + String(this.#qubits).length);
    const bytes = Buffer.alloc(32 * line);
    const ends = new Int32Array(32);
    const ys = new Int32Array(32);
    for (let w = 0; 32 * w < this.count; w++) {
      for (let lane = 0; lane < 32; lane++) ends[lane] = lane * line + 1;
      ys.fill(0);
      for (let qubit = 0; qubit < this.#qubits; qubit++) {
        const x = rows[2 * qubit * stride + w];
        const z = rows[(2 * qubit + 1) * stride + w];
        if ((x | z) === 0) continue;
        const digits = String(qubit);
        for (let left = x | z; left !== 0; left &= left - 1) {
          const lane = 31 - Math.clz32(left & -left);
          const letter = ((x >> lane) & 1) + 2 * ((z >> lane) & 1);
          let at = ends[lane];
          bytes[at++] = SPACE;
          bytes[at++] = "IXZY".charCodeAt(letter);
          for (let i = 0; i < digits.length; i++) bytes[at++] = digits.charCodeAt(i);
          ends[lane] = at;
          ys[lane] += letter & (letter >> 1);
        }
      }
      for (let lane = 0; lane < 32; lane++) {
        if (ends[lane] === lane * line + 1) continue;
        const prefix = PHASE_PREFIXES[(this.#turns(32 * w + lane) - ys[lane]) & 3];
        const start = lane * line + 2 - prefix.length;
        for (let i = 0; i < prefix.length; i++) bytes[start + i] = prefix.charCodeAt(i);
        report(bytes.toString("latin1", start, ends[lane]));
      }
    }
  }

  #turns(frame: number): number {
    return ((this.#ones[frame >> 5] >> frame) & 1) + 2 * ((this.#twos[frame >> 5] >> frame) & 1);
  }
}
