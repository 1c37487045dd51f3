import type { Steps } from "../../jobs/steps.ts";
import { type Sector, withBetaRows } from "./sector.ts";
import { IRREP_COUNT } from "./strings.ts";

/** A function that multiplies a vector by S² = Sz·(Sz + 1) + Nβ - Σ Eα(pq)·Eβ(qp). */
function spinSquaredOn({ rows: [rows], orbitals: n, counts }: Sector): (vector: Float64Array) => Float64Array {
  const { strings: alpha, columns: beta, start, firstColumn } = rows;
  // For each irrep of a β string and each reversed pair, the links as (string, link).
  const byPair = Array.from({ length: IRREP_COUNT * n * n }, (): number[] => []);
  for (const [string, g] of beta.irreps.entries()) {
    for (let i = beta.linkStart[IRREP_COUNT * string]; i < beta.linkStart[IRREP_COUNT * (string + 1)]; i++) {
      byPair[(g * n + (beta.pair[i] % n)) * n + Math.floor(beta.pair[i] / n)].push(string, i);
    }
  }
  const sz = (counts[0] - counts[1]) / 2;
  return (vector) => {
    const result = vector.map((value) => value * (sz * (sz + 1) + counts[1]));
    for (let row = 0; row < firstColumn.length; row++) {
      if (start[row] === start[row + 1]) continue;
      const [here, offset] = [start[row] - firstColumn[row], beta.irreps[firstColumn[row]] * n * n];
      for (let i = alpha.linkStart[IRREP_COUNT * row]; i < alpha.linkStart[IRREP_COUNT * (row + 1)]; i++) {
        const there = start[alpha.target[i]] - firstColumn[alpha.target[i]];
        const links = byPair[offset + alpha.pair[i]];
        for (let k = 0; k < links.length; k += 2) {
          result[here + links[k]] -=
            alpha.sign[i] * beta.sign[links[k + 1]] * vector[there + beta.target[links[k + 1]]];
        }
      }
    }
    return result;
  };
}

/** The multiplicities 2S + 1 that these electrons can have. */
export function multiplicities(orbitals: number, [alpha, beta]: Sector["counts"]): number[] {
  const [least, most] = [Math.abs(alpha - beta), Math.min(alpha + beta, 2 * orbitals - alpha - beta)];
  return Array.from({ length: (most - least) / 2 + 1 }, (_, k) => least + 2 * k + 1);
}

/** With as many α electrons as β, exchanging the spins multiplies a state of spin S by (-1)^S. */
export function spinFlipSign({ counts }: Sector, multiplicity: number): number | undefined {
  return counts[0] === counts[1] ? (-1) ** ((multiplicity - 1) / 2) : undefined;
}

/** Löwdin's projector on one total spin, which removes each other spin in turn. */
export function spinProjector(sector: Sector, multiplicity: number): (vector: Float64Array) => Steps<Float64Array> {
  const eigenvalue = (m: number): number => (m * m - 1) / 4;
  const flip = spinFlipSign(sector, multiplicity);
  const others = multiplicities(sector.orbitals, sector.counts).filter(
    (m) => m !== multiplicity && spinFlipSign(sector, m) === flip,
  );
  const spinSquared = spinSquaredOn(sector);
  return function* (vector) {
    let current = vector;
    if (flip !== undefined) {
      current = withBetaRows(sector, vector);
      for (let at = 0; at < current.length; at++) current[at] = (vector[at] + flip * current[at]) / 2;
    }
    for (const other of others.map(eigenvalue).reverse()) {
      const [next, scale] = [spinSquared(current), 1 / (eigenvalue(multiplicity) - other)];
      for (let at = 0; at < next.length; at++) next[at] = (next[at] - other * current[at]) * scale;
      current = next;
      yield;
    }
    return current;
  };
}
