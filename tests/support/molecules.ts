import { join } from "node:path";
import { Random } from "mitflow";
import { Integrals, readFcidump } from "mitflow/chemistry";
import { ROOT } from "./command.ts";

export const CASES = ["h2", "lih", "h4", "h2o"];
export const caseFile = (name: string): string => join(ROOT, `examples/molecules/${name}.fcidump`);
export const readCase = (name: string) => readFcidump(caseFile(name));

/** Integrals with a positive two-body part, and no symmetry but that of `irreps`. */
export function randomIntegrals(irreps: readonly number[], seed: number): Integrals {
  const [n, random] = [irreps.length, new Random(seed)];
  const symmetric = (irrep: number): number[] => {
    const values = Array.from({ length: n * n }, () => random.next() - 0.5);
    const entry = (p: number, q: number) =>
      (irreps[p] ^ irreps[q]) === irrep ? values[p * n + q] + values[q * n + p] : 0;
    return values.map((_, at) => entry(Math.floor(at / n), at % n));
  };
  const factors = [0, 0, ...irreps, irreps[0] ^ irreps[n - 1]].map(symmetric);
  const twoBody = Float64Array.from({ length: n ** 4 }, (_, at) =>
    factors.reduce((sum, factor) => sum + (factor[Math.floor(at / n ** 2)] * factor[at % n ** 2]) / 2, 0),
  );
  return Integrals.create({ constant: random.next(), oneBody: symmetric(0), twoBody });
}

/** A product of rotations of every two orbitals with the same irrep. */
export function randomRotation(irreps: readonly number[], seed: number): number[][] {
  const random = new Random(seed);
  const rows = irreps.map((_, p) => irreps.map((_, q) => Number(p === q)));
  for (let p = 0; p < irreps.length; p++) {
    for (let q = 0; q < p; q++) {
      const angle = irreps[p] === irreps[q] ? 6 * random.next() : 0;
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      for (const row of rows) [row[p], row[q]] = [c * row[p] + s * row[q], c * row[q] - s * row[p]];
    }
  }
  return rows;
}

/** The largest difference between two operators' coefficients, or two states' amplitudes. */
export function largestDifference(a: object, b: object): number {
  const parts = (terms: object, key: string): number[] => [terms[key] ?? 0, 0].flat();
  return [...Object.keys(a), ...Object.keys(b)].reduce((most, key) => {
    const [x, y] = [parts(a, key), parts(b, key)];
    return Math.max(most, Math.hypot(x[0] - y[0], x[1] - y[1]));
  }, 0);
}
