import { type Pauli, setBits } from "@mitflow/core";

/** i^phase·X^x·Z^z, where a qubit's letter is x + 2z. Rows change in place. */
export interface Row {
  readonly letters: number[];
  phase: number;
}

/** The Cliffords that take basis states to basis states. `s` acts on the target alone. */
export type FrameGate = readonly [name: "cx" | "cz" | "s", control: number, target: number];

export function conjugateInPlace(row: Row, [name, control, target]: FrameGate): void {
  const { letters } = row;
  const [c, t] = [letters[control], letters[target]];
  if (name === "s") {
    letters[target] ^= (t & 1) << 1;
    row.phase += t & 1;
  } else if (name === "cx") {
    letters[target] ^= c & 1;
    letters[control] ^= t & 2;
  } else {
    letters[target] ^= (c & 1) << 1;
    letters[control] ^= (t & 1) << 1;
    row.phase += 2 * (c & t & 1);
  }
}

export const copyRow = ({ letters, phase }: Row): Row => ({ letters: letters.slice(), phase });

export function weightOf({ letters }: Row): number {
  let weight = 0;
  for (const letter of letters) if (letter) weight++;
  return weight;
}

/** A Clifford G, held as what it makes of each X and Z and of one basis state. */
export class Frame {
  /** G·X(q)·G† at 2q, and G·Z(q)·G† at 2q + 1. */
  readonly images: readonly Row[];
  /** G takes the basis state to i^phase·|bits⟩. */
  readonly bits: number[];
  phase: number;

  /** Copies another frame. */
  constructor({ images, bits, phase }: Pick<Frame, "images" | "bits" | "phase">) {
    this.images = images.map(copyRow);
    this.bits = [...bits];
    this.phase = phase;
  }

  static identity(bits: readonly number[]): Frame {
    const images = bits.flatMap((_, qubit) =>
      [1, 2].map((letter) => ({ letters: bits.map((_, q) => (q === qubit ? letter : 0)), phase: 0 })),
    );
    return new Frame({ images, bits: [...bits], phase: 0 });
  }

  /** G becomes gate·G. */
  push(gate: FrameGate): void {
    for (const row of this.images) conjugateInPlace(row, gate);
    const [name, control, target] = gate;
    if (name === "cx") this.bits[target] ^= this.bits[control];
    else this.phase += this.bits[target] * (name === "s" ? 1 : 2 * this.bits[control]);
  }

  imageOf({ x, z }: Pick<Pauli, "x" | "z">): Row {
    const letters = this.bits.map(() => 0);
    let phase = setBits(x & z).length;
    for (const index of [...setBits(x).map((q) => 2 * q), ...setBits(z).map((q) => 2 * q + 1)]) {
      const factor = this.images[index];
      phase += factor.phase;
      for (let q = 0; q < letters.length; q++) {
        phase += letters[q] & (factor.letters[q] << 1) & 2;
        letters[q] ^= factor.letters[q];
      }
    }
    return { letters, phase };
  }

  /** Multiplies a row by Z strings that have a definite value, and by that value, for as long as it gets shorter. */
  shortenInPlace(row: Row, definite: readonly Row[]): void {
    const { letters } = row;
    const shortens = (other: Row): boolean => {
      let change = 0;
      for (let q = 0; q < letters.length; q++) if (other.letters[q] && !(letters[q] & 1)) change += 1 - letters[q];
      return change < 0 && other !== row;
    };
    for (let other = definite.find(shortens); other; other = definite.find(shortens)) {
      for (const [q, letter] of other.letters.entries()) {
        letters[q] ^= letter;
        row.phase += letter * this.bits[q];
      }
    }
  }
}
