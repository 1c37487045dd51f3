import type { PauliFactor } from "@mitflow/core";
import { wideParity } from "../algebra/bits.ts";

/** i^phase·X^x·Z^z. In this form a product takes one parity, and no count of Ys. */
export interface Word {
  readonly x: bigint;
  readonly z: bigint;
  readonly phase: number;
}

const product = (a: Word, b: Word, turns = 0): Word => ({
  x: a.x ^ b.x,
  z: a.z ^ b.z,
  phase: (a.phase + b.phase + turns + 2 * wideParity(a.z & b.x)) & 3,
});

/** The Clifford gates met so far, C, held as C†·X·C and C†·Z·C for each qubit. */
export class HeisenbergFrame {
  readonly #x: Word[];
  readonly #z: Word[];

  constructor(qubits: number) {
    this.#x = Array.from({ length: qubits }, (_, qubit) => ({ x: 1n << BigInt(qubit), z: 0n, phase: 0 }));
    this.#z = this.#x.map(({ x }) => ({ x: 0n, z: x, phase: 0 }));
  }

  /** C†·P·C */
  imageOf(factors: readonly PauliFactor[]): Word {
    let image: Word = { x: 0n, z: 0n, phase: 0 };
    for (const [qubit, letter] of factors) {
      if (letter === "X" || letter === "Y") image = product(image, this.#x[qubit]);
      if (letter === "Z" || letter === "Y") image = product(image, this.#z[qubit], letter === "Y" ? 1 : 0);
    }
    return image;
  }

  cx(control: number, target: number): void {
    this.#x[control] = product(this.#x[control], this.#x[target]);
    this.#z[target] = product(this.#z[control], this.#z[target]);
  }

  /** exp(-iθP/2) for θ = quarters·π/2. It takes a string g that anticommutes with P to g·(cos θ - i·sin θ·P). */
  turn(factors: readonly PauliFactor[], quarters: number): void {
    if (quarters === 0) return;
    const axis = quarters === 2 ? { x: 0n, z: 0n, phase: 0 } : this.imageOf(factors);
    for (const [qubit, letter] of factors) {
      if (letter === "Z" || letter === "Y") this.#x[qubit] = product(this.#x[qubit], axis, -quarters);
      if (letter === "X" || letter === "Y") this.#z[qubit] = product(this.#z[qubit], axis, -quarters);
    }
  }
}
