import type { Operator } from "@mitflow/core";
import { checkTermCount, MOST_TERMS } from "../fermions/operator.ts";
import { type Integrals, overModes } from "../integrals/integrals.ts";
import type { Steps } from "../jobs/steps.ts";
import type { ModeMasks } from "./encoding.ts";
import { NEGLIGIBLE } from "./map-operator.ts";
import { multiplyPacked, type PackedPauli, packPauli, TermWriter } from "./term-writer.ts";

interface Pair {
  readonly low: number;
  readonly high: number;
  readonly product: PackedPauli;
}

/** The products of two different operators, by how many of their modes are β. */
function pairsBySpin(majoranas: readonly PackedPauli[]): Pair[][] {
  const pairs: Pair[][] = [[], [], []];
  for (let high = 0; high < majoranas.length; high++) {
    for (let low = 0; low < high; low++) {
      pairs[(low & 1) + (high & 1)].push({ low, high, product: multiplyPacked(majoranas[low], majoranas[high]) });
    }
  }
  return pairs;
}

/**
 * With the Majorana operators A = a† + a and B = i(a† - a), and w(pq|rs) = (pq|rs) - (ps|rq) over modes,
 *
 *   H = constant + ½ Σ h(p, p) + ⅛ Σ w(pp|rr)
 *     + Σ [½ h(p, q) + ¼ Σ w(pq|rr)]·i·A(p)·B(q)
 *     + ¼ Σ w(pq|rs)·A(p)·A(r)·B(q)·B(s), over p < r and q < s.
 *
 * Each product is one Pauli string, and no two are the same, so there is nothing to collect or cancel.
 */
export function* mapIntegrals(integrals: Integrals, masks: readonly ModeMasks[]): Steps<Operator> {
  const [modes, qubits] = [2 * integrals.orbitals, masks.length];
  const { one, two } = overModes(integrals);
  const a = masks.slice(0, modes).map(({ flips, before }) => packPauli(flips, before, 0, qubits));
  const b = masks.slice(0, modes).map(({ flips, before, own }) => packPauli(flips, before ^ own, 1, qubits));
  const [lefts, rights] = [pairsBySpin(a), pairsBySpin(b)];
  function* eachQuartic(visit: (coefficient: number, left: PackedPauli, right: PackedPauli) => void): Steps<void> {
    for (const [spins, pairs] of lefts.entries()) {
      for (const { low: p, high: r, product } of pairs) {
        for (const right of rights[spins]) {
          const coefficient = two(p, right.low, r, right.high) / 4;
          if (Math.abs(coefficient) > NEGLIGIBLE) visit(coefficient, product, right.product);
        }
        yield;
      }
    }
  }
  let count = 0;
  if (1.5 * integrals.orbitals ** 4 > MOST_TERMS) yield* eachQuartic(() => checkTermCount(++count));

  const writer = new TermWriter(qubits);
  const add = (coefficient: number, left: PackedPauli, right: PackedPauli): void => {
    if (Math.abs(coefficient) > NEGLIGIBLE) writer.addProduct(coefficient, left, right);
  };
  const field = (p: number, q: number): number => a.reduce((sum, _, r) => sum + two(p, q, r, r), 0);
  const constant = a.reduce((sum, _, p) => sum + one(p, p) / 2 + field(p, p) / 8, integrals.constant);
  add(constant, a[0], a[0]);
  for (let p = 0; p < modes; p++) {
    const turned = { ...a[p], turns: 1 };
    for (let q = p & 1; q < modes; q += 2) add(one(p, q) / 2 + field(p, q) / 4, turned, b[q]);
  }
  yield* eachQuartic(add);
  return writer.operator;
}
