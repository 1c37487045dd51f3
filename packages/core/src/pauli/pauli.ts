import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";

export type PauliLetter = "I" | "X" | "Y" | "Z";

/**
 * i^phase times one letter on each qubit. Bit q of `x` and `z` is qubit q's letter: X is (1, 0), Y is (1, 1) and
 * Z is (0, 1).
 */
export interface Pauli {
  readonly x: bigint;
  readonly z: bigint;
  readonly phase: number;
}

export type PauliFactor = readonly [qubit: number, letter: PauliLetter];

/** How each phase is written. */
export const PHASE_PREFIXES: readonly string[] = ["", "i", "-", "-i"];

export function setBits(mask: bigint): number[] {
  const digits = mask.toString(2);
  const bits: number[] = [];
  for (let i = digits.length - 1; i >= 0; i--) if (digits[i] === "1") bits.push(digits.length - 1 - i);
  return bits;
}

function fromFactors(factors: readonly PauliFactor[], phase = 0): Pauli {
  let x = 0n;
  let z = 0n;
  for (const [qubit, letter] of factors) {
    if (letter === "X" || letter === "Y") x |= 1n << BigInt(qubit);
    if (letter === "Z" || letter === "Y") z |= 1n << BigInt(qubit);
  }
  return { x, z, phase };
}

/** Reads `X0 Y3`, `XIIY` or `I`, in either case, as its letters other than I, by rising qubit. */
export function parseFactors(text: string): PauliFactor[] {
  const upper = text.trim().toUpperCase();
  const dense = /^[IXYZ]+$/.test(upper);
  if (!dense && (upper === "" || upper.replace(/[IXYZ]\d+[\s*]*/g, "") !== "")) {
    throw new InputError(
      `"${text.slice(0, 60)}" is not a Pauli string; write letters with their qubits, as in "X0 Y3", or "I"`,
    );
  }
  const factors = dense
    ? [...upper].map((letter, qubit) => [qubit, letter] as PauliFactor)
    : [...upper.matchAll(/([IXYZ])(\d+)/g)].map(([, letter, qubit]) => [Number(qubit), letter] as PauliFactor);
  factors.sort(([a], [b]) => a - b);
  factors.forEach(([qubit], i) => {
    if (qubit >= LIMITS.width) throw new InputError(`qubit ${qubit} is too high; use one below ${LIMITS.width}`);
    if (qubit === factors[i - 1]?.[0])
      throw new InputError(`"${text.slice(0, 60)}" names qubit ${qubit} twice; give it one letter`);
  });
  return factors.filter(([, letter]) => letter !== "I");
}

export function formatFactors(factors: readonly PauliFactor[]): string {
  return factors.map(([qubit, letter]) => letter + qubit).join(" ") || "I";
}

function letterAt({ x, z }: Pauli, qubit: number): PauliLetter {
  const shift = BigInt(qubit);
  return "IXZY"[Number((x >> shift) & 1n) + 2 * Number((z >> shift) & 1n)] as PauliLetter;
}

function factors(pauli: Pauli): PauliFactor[] {
  return setBits(pauli.x | pauli.z).map((qubit) => [qubit, letterAt(pauli, qubit)]);
}

/** One more than the highest qubit that has a letter other than I. */
export const pauliWidth = ({ x, z }: Pauli): number => (x | z ? (x | z).toString(2).length : 0);

export function checkPauli(pauli: Pauli): void {
  const { x, z, phase } = pauli ?? {};
  if (![x, z].every((mask) => typeof mask === "bigint" && mask >= 0n) || ![0, 1, 2, 3].includes(phase)) {
    throw new InputError('this is not a Pauli value; make one with Pauli.parse("X0 Y3")');
  }
}

export function checkQubitList(qubits: readonly number[], width: number = LIMITS.width): void {
  if (!Array.isArray(qubits)) throw new InputError(`the qubits are ${qubits}; give a list, such as [0, 2]`);
  for (const qubit of qubits) {
    if (!Number.isInteger(qubit) || qubit < 0 || qubit >= width) {
      throw new InputError(`there is no qubit ${qubit}; use a whole number from 0 to ${width - 1}`);
    }
  }
}

function maskOf(qubits: readonly number[]): bigint {
  checkQubitList(qubits);
  return qubits.reduce((mask, qubit) => mask | (1n << BigInt(qubit)), 0n);
}

const count = (mask: bigint): number => setBits(mask).length;

export const Pauli = {
  identity: { x: 0n, z: 0n, phase: 0 } as Pauli,
  fromFactors,
  /** The letters other than I, by rising qubit. */
  factors,
  letterAt,

  /** Reads `X0 Y3` or `XIIY`, after an optional `+`, `-`, `i` or `-i`. */
  parse(text: string): Pauli {
    const [prefix, sign, imaginary] = /^\s*([+-]?)\s*(i(?=\s*[IXYZ]))?/.exec(text) as RegExpExecArray;
    return fromFactors(parseFactors(text.slice(prefix.length)), (sign === "-" ? 2 : 0) + (imaginary ? 1 : 0));
  },

  /** The sparse form: `-iX0 Y3`. */
  format: (pauli: Pauli): string => PHASE_PREFIXES[pauli.phase] + formatFactors(factors(pauli)),

  /** The dense form, with qubit 0 leftmost: `-iXIIY`. */
  formatDense(pauli: Pauli, qubits: number): string {
    if ((pauli.x | pauli.z) >> BigInt(qubits)) {
      throw new InputError(`${Pauli.format(pauli)} does not fit on ${qubits} qubits; give a larger width`);
    }
    return PHASE_PREFIXES[pauli.phase] + Array.from({ length: qubits }, (_, qubit) => letterAt(pauli, qubit)).join("");
  },

  /** The matrix product a·b. Since Y = iXZ, a string is i^(phase + number of Ys)·X^x·Z^z. */
  multiply(a: Pauli, b: Pauli): Pauli {
    const x = a.x ^ b.x;
    const z = a.z ^ b.z;
    const turns = a.phase + b.phase + count(a.x & a.z) + count(b.x & b.z) + 2 * count(a.z & b.x) - count(x & z);
    return { x, z, phase: turns & 3 };
  },

  adjoint: (pauli: Pauli): Pauli => ({ ...pauli, phase: -pauli.phase & 3 }),

  commutes: (a: Pauli, b: Pauli): boolean => count((a.x & b.z) ^ (a.z & b.x)) % 2 === 0,

  /** Whether the letters are equal on every qubit where neither is I. */
  commutesQubitwise: (a: Pauli, b: Pauli): boolean => (a.x & b.z) === (a.z & b.x),

  /** Whether it would flip a measurement of any of these qubits, which X and Y do. */
  isMeasurable: (pauli: Pauli, qubits: readonly number[]): boolean => (pauli.x & maskOf(qubits)) !== 0n,

  /** Puts I on these qubits. The others keep their numbers, and the phase stays. */
  dropQubits(pauli: Pauli, qubits: readonly number[]): Pauli {
    const rest = ~maskOf(qubits);
    return { x: pauli.x & rest, z: pauli.z & rest, phase: pauli.phase };
  },

  equals: (a: Pauli, b: Pauli): boolean => a.x === b.x && a.z === b.z && a.phase === b.phase,
};
