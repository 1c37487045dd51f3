import { bySpin, type Integrals } from "../../integrals/integrals.ts";
import type { Steps } from "../../jobs/steps.ts";
import { gatherRows, type Rows, type Sector, withBetaRows } from "./sector.ts";
import { IRREP_COUNT } from "./strings.ts";

/** k(p, q) = h(p, q) - ½ Σ (pr|rq), so that one spin's own energy is Σ k(p, q)·E(pq) + ½ Σ (pq|rs)·E(pq)·E(rs). */
function shiftedOneBody(oneBody: Float64Array, twoBody: Float64Array, n: number): Float64Array {
  return oneBody.map((value, pq) => {
    const [p, q] = [Math.floor(pq / n), pq % n];
    let sum = 0;
    for (let r = 0; r < n; r++) sum += twoBody[((p * n + r) * n + r) * n + q];
    return value - sum / 2;
  });
}

/** A function that adds, to one row of `result`, the terms of H that act on the rows' spin alone. */
function sameSpin({ strings, start }: Rows, shifted: Float64Array, twoBody: Float64Array) {
  const { linkStart, target, pair, sign } = strings;
  const elements = new Float64Array(strings.filled.length);
  const reached = new Int32Array(strings.filled.length);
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
    const [begin, end] = [start[row], start[row + 1]];
    for (let i = 0; i < count; i++) {
      const other = reached[i];
      const element = elements[other];
      const shift = start[other] - begin;
      elements[other] = seen[other] = 0;
      if (element !== 0) for (let at = begin; at < end; at++) result[at] += element * vector[at + shift];
    }
  };
}

/** A function that adds Σ (pq|rs)·Eα(pq)·Eβ(rs) to one row. Its inner sum runs over the α string's links. */
function oppositeSpin({ rows: [rows], pairs, orbitals: n, counts }: Sector, twoBody: Float64Array) {
  const { strings: alpha, columns: beta, start, firstColumn } = rows;
  const { linkStart, target, pair, sign } = beta;
  const links = counts[0] * (n - counts[0] + 1);
  const gathered = new Float64Array(links * beta.filled.length);
  const integrals = new Float64Array(links * n * n);
  return (result: Float64Array, vector: Float64Array, row: number): void => {
    for (let g = 0; g < IRREP_COUNT; g++) {
      const from = alpha.linkStart[IRREP_COUNT * row + g];
      const count = alpha.linkStart[IRREP_COUNT * row + g + 1] - from;
      if (count === 0) continue;
      gatherRows(gathered, rows, vector, from, from + count);
      for (const rs of pairs[g]) {
        for (let k = 0; k < count; k++) integrals[rs * count + k] = twoBody[alpha.pair[from + k] * n * n + rs];
      }
      const origin = firstColumn[alpha.target[from]];
      for (let at = start[row], column = firstColumn[row]; at < start[row + 1]; at++, column++) {
        const end = linkStart[IRREP_COUNT * column + g + 1];
        let total = 0;
        // Two links at a time, since one sum would wait on its own additions. An odd one out is paired with itself.
        for (let i = linkStart[IRREP_COUNT * column + g]; i < end; i += 2) {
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
        result[at] += total;
      }
    }
  };
}

/** A function that multiplies a vector by H, without its constant. */
export function hamiltonianOn(sector: Sector, integrals: Integrals): (vector: Float64Array) => Steps<Float64Array> {
  const { orbitals: n, oneBody, twoBody } = bySpin(integrals);
  const [alpha, beta] = sector.rows.map((rows, spin) =>
    sameSpin(rows, shiftedOneBody(oneBody[spin], twoBody[spin], n), twoBody[spin]),
  );
  const mixed = oppositeSpin(sector, twoBody[2]);
  function* overRows(term: typeof mixed, { start }: Rows, result: Float64Array, vector: Float64Array): Steps<void> {
    for (let row = 0; row + 1 < start.length; row++) {
      if (start[row] < start[row + 1]) term(result, vector, row);
      if (row % 8 === 0) yield;
    }
  }
  return function* (vector) {
    const turned = new Float64Array(sector.size);
    yield* overRows(beta, sector.rows[1], turned, withBetaRows(sector, vector));
    const result = new Float64Array(sector.size);
    for (let at = 0; at < result.length; at++) result[at] = turned[sector.transposed[at]];
    yield* overRows(alpha, sector.rows[0], result, vector);
    yield* overRows(mixed, sector.rows[0], result, vector);
    return result;
  };
}
