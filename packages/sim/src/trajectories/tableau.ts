import type { CliffordAction } from "@mitflow/core";
import { countBits } from "@mitflow/core";
import type { PauliMasks } from "../statevector/operation.ts";

/** i^turns·X^x·Z^z */
interface Row extends PauliMasks {
  readonly turns: number;
}

const times = (a: Row, b: Row): Row => ({
  x: a.x ^ b.x,
  z: a.z ^ b.z,
  turns: (a.turns + b.turns + 2 * countBits(a.z & b.x)) & 3,
});

function hashRow({ x, z, turns }: Row, place: number): number {
  let hash = Math.imul(x ^ Math.imul(4 * place + turns + 1, 0x9e3779b1), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15) ^ z, 0xc2b2ae35);
  return (hash ^ (hash >>> 13)) >> 1;
}

const firstRow = (place: number): Row => ({
  x: (~place & 1) << (place >> 1),
  z: (place & 1) << (place >> 1),
  turns: 0,
});

/** A product C of Clifford gates on up to 31 qubits, held as C†·P·C for P = X0, Z0, X1, Z1, … */
export class Tableau {
  /** Equal for equal tableaus. */
  hash = 0;
  readonly #rows: Row[];

  constructor(qubits: number) {
    this.#rows = Array.from({ length: 2 * qubits }, (_, place) => firstRow(place));
  }

  get isIdentity(): boolean {
    return this.#rows.every(({ x, z, turns }, place) => x === firstRow(place).x && z === firstRow(place).z && !turns);
  }

  /** Appends the gate whose backward action this is. */
  apply({ images, negated }: CliffordAction, qubits: readonly number[]): void {
    const changed: Row[] = [];
    for (let shift = 2 * qubits.length - 2; shift >= 0; shift -= 2) {
      for (const index of [1 << shift, 3 << shift]) {
        let row: Row = { x: 0, z: 0, turns: 2 * negated[index] };
        for (let i = 0; i < qubits.length; i++) {
          row = this.#timesLetter(row, (images[index] >> (2 * (qubits.length - 1 - i))) & 3, qubits[i]);
        }
        changed.push(row);
      }
    }
    changed.forEach((row, i) => {
      const place = 2 * qubits[i >> 1] + (i & 1);
      this.hash ^= hashRow(this.#rows[place], place) ^ hashRow(row, place);
      this.#rows[place] = row;
    });
  }

  /** C†·P·C, for the string with letter i on `qubits[i]`. */
  pullBack(letters: string, qubits: readonly number[]): PauliMasks & { readonly negated: boolean } {
    const { x, z, turns } = qubits.reduce<Row>(
      (row, qubit, i) => this.#timesLetter(row, "IXYZ".indexOf(letters[i]), qubit),
      { x: 0, z: 0, turns: 0 },
    );
    return { x, z, negated: ((turns - countBits(x & z)) & 3) === 2 };
  }

  /** Y = i·X·Z */
  #timesLetter(row: Row, letter: number, qubit: number): Row {
    if (letter === 0) return row;
    const [x, z] = [this.#rows[2 * qubit], this.#rows[2 * qubit + 1]];
    return letter === 2 ? times(times({ ...row, turns: row.turns + 1 }, x), z) : times(row, letter === 1 ? x : z);
  }
}
