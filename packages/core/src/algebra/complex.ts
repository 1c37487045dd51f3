import { type Complex, imaginaryPart, realPart } from "./matrix.ts";

export const POWERS_OF_I: readonly Complex[] = [1, [0, 1], -1, [0, -1]];

/** A plain number if it is real, and never with a negative zero. */
export const complex = (re: number, im: number): Complex => (im === 0 ? re + 0 : [re + 0, im]);
export const modulus = (value: Complex): number => Math.hypot(realPart(value), imaginaryPart(value));
export const conjugate = (value: Complex): Complex => complex(realPart(value), -imaginaryPart(value));
export const plus = (a: Complex, b: Complex): Complex =>
  complex(realPart(a) + realPart(b), imaginaryPart(a) + imaginaryPart(b));

export function times(a: Complex, b: Complex): Complex {
  const [p, q, r, s] = [realPart(a), imaginaryPart(a), realPart(b), imaginaryPart(b)];
  return complex(p * r - q * s, p * s + q * r);
}
