/* Of the eight equal integrals (pq|rs), one is stored, at pairIndex(pairIndex(p, q), pairIndex(r, s)). */

export const triangle = (n: number): number => (n * (n + 1)) >> 1;

export const pairIndex = (p: number, q: number): number => (p > q ? triangle(p) + q : triangle(q) + p);

/** Writes (pq|rs) for every r and s into an n × n matrix. */
export function unpackInto(matrix: Float64Array, packed: Float64Array, n: number, pq: number): Float64Array {
  for (let r = 0, rs = 0; r < n; r++) {
    for (let s = 0; s <= r; s++, rs++) matrix[r * n + s] = matrix[s * n + r] = packed[pairIndex(pq, rs)];
  }
  return matrix;
}

/** The integrals among `size` consecutive functions. */
export function slicePacked(packed: Float64Array, start: number, size: number): Float64Array {
  const pairs: number[] = [];
  for (let p = 0; p < size; p++) for (let q = 0; q <= p; q++) pairs.push(pairIndex(start + p, start + q));
  const slice = new Float64Array(triangle(pairs.length));
  for (let i = 0, at = 0; i < pairs.length; i++) {
    for (let j = 0; j <= i; j++) slice[at++] = packed[pairIndex(pairs[i], pairs[j])];
  }
  return slice;
}

function addTranspose(matrix: Float64Array, n: number): Float64Array {
  for (let p = 0; p < n; p++) {
    for (let q = 0; q <= p; q++) matrix[p * n + q] = matrix[q * n + p] = matrix[p * n + q] + matrix[q * n + p];
  }
  return matrix;
}

/** J(p, q) = Σ (pq|rs)·D(r, s) and K(p, r) = Σ (pq|rs)·D(q, s), for a symmetric D. */
function coulombAndExchange(packed: Float64Array, n: number, d: Float64Array): [Float64Array, Float64Array] {
  const j = new Float64Array(n * n);
  const k = new Float64Array(n * n);
  let at = 0;
  for (let p = 0; p < n; p++) {
    for (let q = 0; q <= p; q++) {
      const pn = p * n;
      const qn = q * n;
      // An integral counts half for each of the eight that it coincides with.
      const weight = p === q ? 0.5 : 1;
      const dpq = 2 * d[pn + q];
      let jpq = 0;
      for (let r = 0; r <= p; r++) {
        const rn = r * n;
        const last = r === p ? q : r;
        const dpr = d[pn + r];
        const dqr = d[qn + r];
        let kpr = 0;
        let kqr = 0;
        for (let s = 0; s <= last; s++) {
          let value = weight * packed[at++];
          if (s === last) value *= (s === r ? 0.5 : 1) * (r === p ? 0.5 : 1);
          jpq += value * d[rn + s];
          j[rn + s] += value * dpq;
          kpr += value * d[qn + s];
          kqr += value * d[pn + s];
          k[pn + s] += value * dqr;
          k[qn + s] += value * dpr;
        }
        k[pn + r] += kpr;
        k[qn + r] += kqr;
      }
      j[pn + q] += 2 * jpq;
    }
  }
  return [addTranspose(j, n), addTranspose(k, n)];
}

/** Each spin's Fock matrix, from the density of α and of β electrons. One density stands for both. */
export function fockMatrices(
  core: Float64Array,
  packed: Float64Array,
  densities: readonly Float64Array[],
): Float64Array[] {
  const parts = densities.map((density) => coulombAndExchange(packed, Math.sqrt(core.length) | 0, density));
  const [[alpha], [beta] = parts[0]] = parts;
  return parts.map(([, exchange]) => core.map((value, at) => value + alpha[at] + beta[at] - exchange[at]));
}
