export const IRREP_COUNT = 8;

/** All the ways to place the electrons of one spin, sorted by irrep, and the single excitations between them. */
export interface Strings {
  /** Each string's orbitals, rising. */
  readonly filled: readonly (readonly number[])[];
  readonly irreps: Uint8Array;
  /** The strings of irrep g run from `first[g]` up to `first[g + 1]`. */
  readonly first: Int32Array;
  /** The links of string I whose pair has irrep g run from `linkStart[8·I + g]` up to the next start. */
  readonly linkStart: Int32Array;
  /** A link of string I says that ⟨I|a†(p)·a(q)|target⟩ = sign, where its pair is p·n + q. */
  readonly target: Int32Array;
  readonly pair: Uint16Array;
  readonly sign: Int8Array;
}

/** How many strings each irrep has, found without listing them. */
export function countStrings(irreps: readonly number[], electrons: number): number[] {
  const ways = Array.from({ length: electrons + 1 }, () => Array<number>(IRREP_COUNT).fill(0));
  ways[0][0] = 1;
  for (const irrep of irreps) {
    for (let k = electrons; k > 0; k--) ways[k] = ways[k].map((count, g) => count + ways[k - 1][g ^ irrep]);
  }
  return ways[electrons];
}

/** In the order of their rank, which is Σ C(orbital k, k + 1). */
function combinations(n: number, size: number): number[][] {
  const all: number[][] = [];
  const current = Array.from({ length: size }, (_, k) => k);
  for (;;) {
    all.push([...current]);
    const k = current.findIndex((orbital, i) => orbital + 1 < (current[i + 1] ?? n));
    if (k < 0) return all;
    current[k]++;
    for (let i = 0; i < k; i++) current[i] = i;
  }
}

export function listStrings(orbitalIrreps: readonly number[], electrons: number): Strings {
  const n = orbitalIrreps.length;
  const choose = [Float64Array.from({ length: electrons + 1 }, (_, k) => Number(k === 0))];
  for (let p = 0; p < n; p++) choose.push(choose[p].map((count, k) => count + (k ? choose[p][k - 1] : 0)));
  const sorted = combinations(n, electrons)
    .map((filled, rank) => ({ filled, rank, irrep: filled.reduce((g, p) => g ^ orbitalIrreps[p], 0) }))
    .sort((a, b) => a.irrep - b.irrep);
  const byRank = new Int32Array(sorted.length);
  for (const [index, { rank }] of sorted.entries()) byRank[rank] = index;
  const first = new Int32Array(IRREP_COUNT + 1);
  for (const [g, count] of countStrings(orbitalIrreps, electrons).entries()) first[g + 1] = first[g] + count;

  const links = sorted.length * electrons * (n - electrons + 1);
  const [target, pair, sign] = [new Int32Array(links), new Uint16Array(links), new Int8Array(links)];
  const linkStart = new Int32Array(IRREP_COUNT * sorted.length + 1);
  const byIrrep = Array.from({ length: IRREP_COUNT }, (_, g) =>
    [...orbitalIrreps.keys()].filter((q) => orbitalIrreps[q] === g),
  );
  let link = 0;
  for (const [index, { filled }] of sorted.entries()) {
    for (let g = 0; g < IRREP_COUNT; g++) {
      for (const [place, p] of filled.entries()) {
        for (const q of byIrrep[g ^ orbitalIrreps[p]]) {
          if (q !== p && filled.includes(q)) continue;
          let [rank, below, k] = [0, 0, 0];
          for (const other of filled) {
            if (other === p) continue;
            if (other < q) below++;
            rank += choose[other][++k + Number(other > q)];
          }
          target[link] = byRank[rank + choose[q][below + 1]];
          pair[link] = p * n + q;
          sign[link++] = (place + below) & 1 ? -1 : 1;
        }
      }
      linkStart[IRREP_COUNT * index + g + 1] = link;
    }
  }
  const irreps = Uint8Array.from(sorted, ({ irrep }) => irrep);
  return { filled: sorted.map(({ filled }) => filled), irreps, first, linkStart, target, pair, sign };
}
