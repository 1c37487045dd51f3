import { dot } from "../../algebra/dense.ts";
import { normalOrder, type Rdms } from "../../integrals/densities.ts";
import { gatherRows, type Rows, type Sector, withBetaRows } from "./sector.ts";
import { IRREP_COUNT } from "./strings.ts";

/** γ(p, q) = ⟨E(pq)⟩ and Γ(pq|rs) = ⟨E(pq)·E(rs)⟩ - δ(q, r)·γ(p, s), for the rows' spin. */
function sameSpin({ strings, start }: Rows, vector: Float64Array, n: number): [Float64Array, Float64Array] {
  const { linkStart, target, pair, sign, filled } = strings;
  const [one, two] = [new Float64Array(n ** 2), new Float64Array(n ** 4)];
  const overlaps = new Float64Array(filled.length);
  const knownFor = new Int32Array(filled.length).fill(-1);
  for (let row = 0; row < filled.length; row++) {
    const own = vector.subarray(start[row], start[row + 1]);
    const overlap = (other: number): number => {
      if (knownFor[other] !== row) overlaps[other] = dot(own, vector.subarray(start[other]));
      knownFor[other] = row;
      return overlaps[other];
    };
    for (let g = 0; g < IRREP_COUNT && own.length > 0; g++) {
      for (let i = linkStart[IRREP_COUNT * row + g]; i < linkStart[IRREP_COUNT * row + g + 1]; i++) {
        if (g === 0) one[pair[i]] += sign[i] * overlap(target[i]);
        const middle = IRREP_COUNT * target[i] + g;
        for (let j = linkStart[middle]; j < linkStart[middle + 1]; j++) {
          two[pair[i] * n * n + pair[j]] += sign[i] * sign[j] * overlap(target[j]);
        }
      }
    }
  }
  return [one, normalOrder(two, one, n)];
}

/** Γ(pq|rs) = ⟨Eα(pq)·Eβ(rs)⟩. */
function oppositeSpin({ rows: [rows], pairs, orbitals: n, counts }: Sector, vector: Float64Array): Float64Array {
  const { strings: alpha, columns: beta, start, firstColumn } = rows;
  const links = counts[0] * (n - counts[0] + 1);
  const gathered = new Float64Array(links * beta.filled.length);
  const [sums, two] = [new Float64Array(links * n * n), new Float64Array(n ** 4)];
  for (let group = 0; group < IRREP_COUNT * alpha.filled.length; group++) {
    const [row, g, from] = [Math.floor(group / IRREP_COUNT), group % IRREP_COUNT, alpha.linkStart[group]];
    const count = alpha.linkStart[group + 1] - from;
    if (count === 0) continue;
    gatherRows(gathered, rows, vector, from, from + count);
    sums.fill(0, 0, count * n * n);
    const origin = firstColumn[alpha.target[from]];
    for (let at = start[row], column = firstColumn[row]; at < start[row + 1]; at++, column++) {
      for (let i = beta.linkStart[IRREP_COUNT * column + g]; i < beta.linkStart[IRREP_COUNT * column + g + 1]; i++) {
        const weight = beta.sign[i] * vector[at];
        const into = beta.pair[i] * count;
        const source = (beta.target[i] - origin) * count;
        for (let k = 0; k < count; k++) sums[into + k] += weight * gathered[source + k];
      }
    }
    for (const rs of pairs[g])
      for (let k = 0; k < count; k++) two[alpha.pair[from + k] * n * n + rs] += sums[rs * count + k];
  }
  return two;
}

export function rdmsOf(sector: Sector, vector: Float64Array): Rdms {
  const [alpha, alphaAlpha] = sameSpin(sector.rows[0], vector, sector.orbitals);
  const [beta, betaBeta] = sameSpin(sector.rows[1], withBetaRows(sector, vector), sector.orbitals);
  return { oneBody: [alpha, beta], twoBody: [alphaAlpha, betaBeta, oppositeSpin(sector, vector)] };
}
