import type { Operator, Pauli } from "@mitflow/core";
import { countBits } from "@mitflow/core";

/** i^turns·X(x)·Z(z), with its masks in 32-bit words. */
export interface PackedPauli {
  readonly x: Int32Array;
  readonly z: Int32Array;
  readonly turns: number;
}

export function packPauli(x: Pauli["x"], z: Pauli["z"], turns: number, qubits: number): PackedPauli {
  const words = (mask: bigint) =>
    Int32Array.from({ length: Math.ceil(qubits / 32) }, (_, i) => Number(BigInt.asIntN(32, mask >> BigInt(32 * i))));
  return { x: words(x), z: words(z), turns };
}

export function multiplyPacked(a: PackedPauli, b: PackedPauli): PackedPauli {
  return {
    x: a.x.map((word, i) => word ^ b.x[i]),
    z: a.z.map((word, i) => word ^ b.z[i]),
    turns: a.z.reduce((sum, word, i) => sum + 2 * countBits(word & b.x[i]), a.turns + b.turns),
  };
}

const LETTERS = Buffer.from("IXZY");
const [SPACE, ZERO] = Buffer.from(" 0");

/** Collects the terms of an operator on up to 1,000 qubits. No string may come twice, so none is looked up. */
export class TermWriter {
  readonly #terms: Record<string, number> = {};
  readonly #text: Buffer;
  #qubits = 0;

  constructor(qubits: number) {
    this.#text = Buffer.alloc(5 * qubits);
  }

  /** Adds coefficient·a·b, which must be Hermitian. */
  addProduct(coefficient: number, a: PackedPauli, b: PackedPauli): void {
    const text = this.#text;
    let turns = a.turns + b.turns;
    let end = 0;
    let qubit = -1;
    for (let word = 0; word < a.x.length; word++) {
      const x = a.x[word] ^ b.x[word];
      const z = a.z[word] ^ b.z[word];
      turns += 2 * countBits(a.z[word] & b.x[word]) - countBits(x & z);
      for (let rest = x | z; rest !== 0; rest &= rest - 1) {
        const bit = 31 - Math.clz32(rest & -rest);
        qubit = 32 * word + bit;
        text[end++] = LETTERS[((x >>> bit) & 1) + 2 * ((z >>> bit) & 1)];
        if (qubit >= 100) text[end++] = ZERO + ((qubit / 100) | 0);
        if (qubit >= 10) text[end++] = ZERO + (((qubit / 10) | 0) % 10);
        text[end++] = ZERO + (qubit % 10);
        text[end++] = SPACE;
      }
    }
    this.#qubits = Math.max(this.#qubits, qubit + 1);
    this.#terms[end ? text.toString("latin1", 0, end - 1) : "I"] = turns & 2 ? -coefficient : coefficient;
  }

  get operator(): Operator {
    return { qubits: this.#qubits, terms: this.#terms };
  }
}
