import fc from "fast-check";
import { expect, test } from "vitest";
import type { Counts } from "../../execution/backend.ts";
import { Distribution } from "../distribution.ts";
import { distributionFromResult } from "../distribution-data.ts";
import { Uncertain } from "../uncertain.ts";
import { measureConfusion } from "./confusion.ts";
import type { Block, Correction } from "./correction.ts";
import { gmres } from "./gmres.ts";
import { applyCorrection, describeSparse } from "./unfold.ts";

/** The inverse by Gauss-Jordan elimination, which needs no pivoting for a heavy diagonal. */
function inverseOf(matrix: ArrayLike<number>, size: number): Float64Array {
  const rows = Array.from({ length: size }, (_, i) =>
    Array.from({ length: 2 * size }, (_, j) => (j < size ? matrix[i * size + j] : Number(j - size === i))),
  );
  for (let k = 0; k < size; k++) {
    rows[k] = rows[k].map((entry) => entry / rows[k][k]);
    for (let i = 0; i < size; i++) if (i !== k) rows[i] = rows[i].map((entry, j) => entry - rows[i][k] * rows[k][j]);
  }
  return Float64Array.from(rows.flatMap((row) => row.slice(size)));
}

type Runs = Record<string, Counts>;
const run = (runs: Runs, name: string) => distributionFromResult({ counts: runs[name] }, name);

function blockOf(runs: Runs, name: string, bits: number[]): Block {
  const columns = Array.from({ length: 2 ** bits.length }, (_, prepared) => ({
    prepared,
    share: 1,
    result: run(runs, name + prepared),
  }));
  const confusion = measureConfusion(columns, [...bits.keys()]);
  return { bits, confusion, inverse: inverseOf(confusion.matrix, confusion.size) };
}

const RUNS: Runs = {
  data: { "000": 500, "001": 12, "010": 40, "011": 130, 100: 9, 110: 30, 111: 279 },
  a0: { 0: 980, 1: 20 },
  a1: { 0: 150, 1: 1850 },
  b0: { 0: 450, 1: 50 },
  b1: { 0: 10, 1: 790 },
  pair0: { "00": 900, "01": 30, 10: 20, 11: 50 },
  pair1: { "00": 70, "01": 800, 10: 15, 11: 20 },
  pair2: { "00": 40, "01": 5, 10: 600, 11: 12 },
  pair3: { "00": 33, "01": 60, 10: 45, 11: 850 },
  flips: { "00": 850, "01": 60, 10: 50, 11: 40 },
};
const singles = (runs: Runs) => [blockOf(runs, "a", [0]), blockOf(runs, "b", [2])];
const grouped = (runs: Runs) => [blockOf(runs, "pair", [2, 0]), blockOf(runs, "a", [1])];
const CORRECTIONS: Record<string, (runs: Runs) => Correction> = {
  linear: (runs) => ({ method: "inverse", blocks: singles(runs) }),
  matrix: (runs) => ({ method: "inverse", blocks: grouped(runs) }),
  bayesian: (runs) => ({ method: "bayesian", blocks: grouped(runs), iterations: 7 }),
  sparse: (runs) => ({ method: "sparse", blocks: [...singles(runs), blockOf(runs, "a", [1])], distance: 2 }),
  twirled: (runs) => ({
    method: "twirled",
    reference: run(runs, "flips"),
    rounds: [
      { bits: [2, 0], positions: [0, 1] },
      { bits: [1], positions: [1] },
    ],
  }),
};

/** The standard error from nudging each count, as an independent Poisson number. */
function nudgedError(compute: (runs: Runs) => number): number {
  let variance = 0;
  for (const [name, counts] of Object.entries(RUNS)) {
    for (const [outcome, count] of Object.entries(counts)) {
      const at = (step: number) => compute({ ...RUNS, [name]: { ...counts, [outcome]: count + step } });
      variance += count * ((at(1e-3) - at(-1e-3)) / 2e-3) ** 2;
    }
  }
  return Math.sqrt(variance);
}

test.each(Object.keys(CORRECTIONS))("%s: errors are those of nudging every count, pending or written out", (name) => {
  const pending = (runs: Runs) => ({ ...run(runs, "data"), correction: CORRECTIONS[name](runs) });
  const select = (given: Distribution) =>
    Distribution.select(given, (outcome) => (outcome === "011" ? undefined : outcome)).distribution as Distribution;
  for (const after of [(given: Distribution) => given, select]) {
    for (const bits of [[0], [1, 2], [0, 1, 2]]) {
      const fast = Distribution.parity(after(structuredClone(pending(RUNS))), bits);
      const slow = Distribution.parity(after(applyCorrection(pending(RUNS))), bits);
      const expected = nudgedError((runs) => Distribution.parity(after(pending(runs)), bits).value);
      expect(fast.value).toBeCloseTo(slow.value, 11);
      expect(Uncertain.stderr(fast) / expected).toBeCloseTo(1, 5);
      expect(Uncertain.stderr(Uncertain.sum([fast, slow], [1, -1]))).toBeLessThan(1e-5 * expected);
    }
  }
  expect(Distribution.cost(select(pending(RUNS)))).toEqual(Distribution.cost(applyCorrection(pending(RUNS))));
});

test("with a flip of 0.1 and counts of 95 to 5, the unbiased Z is 1.125", () => {
  const runs = { data: { 0: 95, 1: 5 }, a0: { 0: 9, 1: 1 }, a1: { 0: 1, 1: 9 } };
  const corrected = {
    ...run(runs, "data"),
    correction: { method: "inverse", blocks: [blockOf(runs, "a", [0])] } as const,
  };
  expect(Distribution.parity(corrected, [0]).value).toBeCloseTo(1.125, 14);
  expect(Distribution.probabilities(corrected)).toEqual({ 0: expect.closeTo(1, 14) });
});

test("the sparse correction is the inverse of the written-out matrix, across words of 32 bits", () => {
  const flips = fc.uniqueArray(fc.constantFrom(0, 5, 31, 32, 63, 64, 69), { maxLength: 5 });
  const seen = fc.array(fc.tuple(flips, fc.integer({ min: 1, max: 99 })), { minLength: 1, maxLength: 25 });
  const blocks = Array.from({ length: 70 }, (_, bit) => blockOf(RUNS, bit % 2 ? "a" : "b", [bit]));
  const agrees = fc.property(seen, fc.integer({ min: 1, max: 7 }), (entries, distance) => {
    const text = (ones: number[]) => blocks.map((_, bit) => Number(ones.includes(bit) !== bit % 3 > 1)).join("");
    const raw = Distribution.fromCounts(Object.fromEntries(entries.map(([ones, count]) => [text(ones), count])));
    const { outcomes, weights } = raw;
    const columns = outcomes.map((truth) => {
      const column = outcomes.map((read) =>
        [...read].filter((value, bit) => value !== truth[bit]).length > distance
          ? 0
          : blocks.reduce((all, { confusion }, bit) => all * confusion.matrix[2 * +read[bit] + +truth[bit]], 1),
      );
      return column.map((entry) => entry / column.reduce((a, b) => a + b));
    });
    const size = outcomes.length;
    const inverse = inverseOf(
      outcomes.flatMap((_, i) => columns.map((column) => column[i])),
      size,
    );
    const pending = { ...raw, correction: { method: "sparse", blocks, distance } as const };
    const quasi = Distribution.quasiProbabilities(pending);
    outcomes.forEach((outcome, i) => {
      expect(quasi[outcome] ?? 0).toBeCloseTo(
        weights.reduce((sum, weight, j) => sum + inverse[i * size + j] * weight, 0),
        10,
      );
    });
    const norm = Math.max(
      ...outcomes.map((_, j) => outcomes.reduce((sum, _, i) => sum + Math.abs(inverse[i * size + j]), 0)),
    );
    expect(describeSparse(pending).norm).toBeLessThan(1.001 * norm);
    expect(describeSparse(pending).norm).toBeGreaterThan(0.6 * norm);
  });
  fc.assert(agrees, { seed: 1, numRuns: 25 });
});

test("GMRES solves a system that needs a restart, and gives up on a singular one", () => {
  const scales = Float64Array.from({ length: 200 }, (_, i) => 1 + i);
  const solution = gmres((x) => x.map((entry, i) => entry * scales[i]), scales, 1e-13) as Float64Array;
  expect(Math.max(...solution.map((entry) => Math.abs(entry - 1)))).toBeLessThan(1e-9);
  expect(gmres(([x]) => Float64Array.of(x, 0), Float64Array.of(0, 1), 1e-9)).toBeUndefined();
});
