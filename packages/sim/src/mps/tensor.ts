import type { Matrix } from "@mitflow/core";
import { type Entries, zeroEntries } from "./entries.ts";

/** One site, as pairs (re, im) in the order [left bond, qubit, right bond]. States share it until they change it. */
export interface Tensor {
  readonly left: number;
  readonly right: number;
  readonly entries: Entries;
  /** The mark of the one state that may overwrite the entries, for as long as it keeps that mark. */
  readonly owner?: object;
}

export const GROUND: Tensor = { left: 1, right: 1, entries: [1, 0, 0, 0] };

/**
 * Applies each one-qubit operator to a copy of the tensor. The copies lie along the diagonal of bonds that are as
 * many times larger, except at an end of the span, where they share the outer bond and so add up.
 */
export function stack(tensor: Tensor, operators: readonly Matrix[], isFirst: boolean, isLast: boolean): Tensor {
  const from = tensor.entries;
  const left = isFirst ? tensor.left : operators.length * tensor.left;
  const right = isLast ? tensor.right : operators.length * tensor.right;
  const entries = zeroEntries(4 * left * right);
  const length = 2 * tensor.right;
  operators.forEach(({ re, im }, term) => {
    const corner = (isFirst ? 0 : 4 * term * tensor.left * right) + (isLast ? 0 : term * length);
    for (let row = 0; row < 2 * tensor.left; row++) {
      const k = 2 * (row & 1);
      const aRe = re[k];
      const aIm = im[k];
      const bRe = re[k + 1];
      const bIm = im[k + 1];
      for (let i = (row & ~1) * length, end = i + length, to = corner + 2 * row * right; i < end; i += 2, to += 2) {
        const j = i + length;
        entries[to] = aRe * from[i] - aIm * from[i + 1] + bRe * from[j] - bIm * from[j + 1];
        entries[to + 1] = aRe * from[i + 1] + aIm * from[i] + bRe * from[j + 1] + bIm * from[j];
      }
    }
  });
  return { left, right, entries };
}
