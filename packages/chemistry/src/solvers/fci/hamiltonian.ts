import { addScaled, plusScaled } from "../../algebra/dense.ts";
import { bySpin, type Integrals } from "../../integrals/integrals.ts";
import { reorderingOffset } from "../../integrals/transform.ts";
import type { Steps } from "../../jobs/steps.ts";
import { gatherRows, type Rows, type Sector, withBetaRows } from "./sector.ts";
import { IRREP_COUNT, type Strings } from "./strings.ts";

/**
 * A function that adds, to one row of `result`, the terms of H that act on the rows' spin alone:
 * Σ shifted(p, q)·E(pq) + ½ Σ (pq|rs)·E(pq)·E(rs).
 */
function sameSpin({ strings, start }: Rows, shifted: Float64Array, twoBody: Float64Array) {
  const { linkStart, target, pair, sign } = strings;
  const elements = new Float64Array(strings.filled.length);
  const reached = new Int32Array(strings.filled.length);
  const weights = new Float64Array(strings.filled.length);
  const seen = new Uint8Array(strings.filled.length);
  return (result: Float64Array, vector: Float64Array, row: number): void => {
    let count = 0;
    for (let g = 0; g < IRREP_COUNT; g++) {
      for (let i = linkStart[IRREP_COUNT * row + g]; i < linkStart[IRREP_COUNT * row + g + 1]; i++) {
        const [middle, offset] = [IRREP_COUNT * target[i] + g, pair[i] * shifted.length];
        // The middle string's link to itself puts it among those reached.
        if (g === 0) elements[target[i]] += sign[i] * shifted[pair[i]];
        for (let j = linkStart[middle]; j < linkStart[middle + 1]; j++) {
          const other = target[j];
          elements[other] += 0.5 * sign[i] * sign[j] * twoBody[offset + pair[j]];
          if (!seen[other]) reached[count++] = other;
          seen[other] = 1;
        }
      }
    }
    const own = result.subarray(start[row], start[row + 1]);
    for (let i = 0; i < count; i++) {
      weights[i] = elements[reached[i]];
      elements[reached[i]] = seen[reached[i]] = 0;
      reached[i] = start[reached[i]];
    }
    addRows(own, vector, reached, weights, count);
  };
}

/** Adds to `out` the stretches of `vector` that begin at the first `count` of `starts`, with these weights. */
function addRows(
  out: Float64Array,
  vector: Float64Array,
  starts: Int32Array,
  weights: Float64Array,
  count: number,
): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const [s0, s1, s2, s3] = [starts[i], starts[i + 1], starts[i + 2], starts[i + 3]];
    const [w0, w1, w2, w3] = [weights[i], weights[i + 1], weights[i + 2], weights[i + 3]];
    for (let k = 0; k < out.length; k++) {
      out[k] += w0 * vector[s0 + k] + w1 * vector[s1 + k] + w2 * vector[s2 + k] + w3 * vector[s3 + k];
    }
  }
  for (; i < count; i++) addScaled(out, weights[i], vector.subarray(starts[i]));
}

/**
 * For each link of one group of a β string, the dot product of its pair's integrals and its target's gathered values,
 * `count` of each; and the signed sum of those. `origin` is the first string that was gathered.
 */
function contract(
  beta: Strings,
  group: number,
  origin: number,
  integrals: Float64Array,
  gathered: Float64Array,
  count: number,
): number {
  const { linkStart, target, pair, sign } = beta;
  const end = linkStart[group + 1];
  let total = 0;
  // Two links at a time, since one sum would wait on its own additions. An odd one out is paired with itself.
  for (let i = linkStart[group]; i < end; i += 2) {
    const j = Math.min(i + 1, end - 1);
    const v0 = pair[i] * count;
    const v1 = pair[j] * count;
    const c0 = (target[i] - origin) * count;
    const c1 = (target[j] - origin) * count;
    let sum0 = 0;
    let sum1 = 0;
    for (let k = 0; k < count; k++) {
      sum0 += integrals[(v0 + k) | 0] * gathered[(c0 + k) | 0];
      sum1 += integrals[(v1 + k) | 0] * gathered[(c1 + k) | 0];
    }
    total += sign[i] * sum0 + (j - i) * sign[j] * sum1;
  }
  return total;
}

/**
 * A function that adds Σ (pq|rs)·Eα(pq)·Eβ(rs) to one row. With `triangle`, it stops at the diagonal, and adds half
 * there.
 */
function oppositeSpin({ rows: [rows], pairs, orbitals: n, counts }: Sector, twoBody: Float64Array, triangle: boolean) {
  const { strings: alpha, columns: beta, start, firstColumn } = rows;
  const links = counts[0] * (n - counts[0] + 1);
  const gathered = new Float64Array(links * beta.filled.length);
  const integrals = new Float64Array(links * n * n);
  return (result: Float64Array, vector: Float64Array, row: number): void => {
    const end = Math.min(start[row + 1], triangle ? start[row] + row - firstColumn[row] + 1 : result.length);
    for (let g = 0; g < IRREP_COUNT && start[row] < end; g++) {
      const from = alpha.linkStart[IRREP_COUNT * row + g];
      const count = alpha.linkStart[IRREP_COUNT * row + g + 1] - from;
      if (count === 0) continue;
      gatherRows(gathered, rows, vector, from, from + count);
      for (const rs of pairs[g]) {
        for (let k = 0; k < count; k++) integrals[rs * count + k] = twoBody[alpha.pair[from + k] * n * n + rs];
      }
      const origin = firstColumn[alpha.target[from]];
      for (let at = start[row], column = firstColumn[row]; at < end; at++, column++) {
        const share = triangle && column === row ? 0.5 : 1;
        result[at] += share * contract(beta, IRREP_COUNT * column + g, origin, integrals, gathered, count);
      }
    }
  };
}

/** A function that multiplies a vector by H, without its constant. Its `spinFlipSign`, if known, halves the work. */
export function hamiltonianOn(
  sector: Sector,
  integrals: Integrals,
  flip?: number,
): (vector: Float64Array) => Steps<Float64Array> {
  const { orbitals: n, oneBody, twoBody } = bySpin(integrals);
  const [alpha, beta] = sector.rows.map((rows, spin) =>
    sameSpin(rows, plusScaled(oneBody[spin], 1, reorderingOffset(twoBody[spin], n)), twoBody[spin]),
  );
  const mixed = oppositeSpin(sector, twoBody[2], flip !== undefined);
  function* overRows(term: typeof mixed, { start }: Rows, result: Float64Array, vector: Float64Array): Steps<void> {
    for (let row = 0; row + 1 < start.length; row++) {
      if (start[row] < start[row + 1]) term(result, vector, row);
      if (row % 8 === 0) yield;
    }
  }
  return function* (vector) {
    const result = new Float64Array(sector.size);
    yield* overRows(alpha, sector.rows[0], result, vector);
    yield* overRows(mixed, sector.rows[0], result, vector);
    if (flip !== undefined) {
      addScaled(result, flip, withBetaRows(sector, result));
      return result;
    }
    const turned = new Float64Array(sector.size);
    yield* overRows(beta, sector.rows[1], turned, withBetaRows(sector, vector));
    for (let at = 0; at < result.length; at++) result[at] += turned[sector.transposed[at]];
    return result;
  };
}
