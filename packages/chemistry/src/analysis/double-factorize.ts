import { checkChoice, checkFlag, checkKeys, InputError } from "@mitflow/core";
import { addScaled } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import { matrixOf, tabulate, weightedOuter } from "../algebra/matrices.ts";
import { bySpin, checkIntegrals, fromBlocks, type Integrals } from "../integrals/integrals.ts";
import { reorderingOffset } from "../integrals/transform.ts";
import { finish, type Steps } from "../jobs/steps.ts";
import { isMolecule, type Molecule } from "../molecule/molecule.ts";
import { choleskyTerms, eigenTerms, type RankOne } from "./decompose.ts";

export const FACTORISATION_METHODS = ["eigenvalues", "cholesky"] as const;

export interface FactorizeOptions {
  /** For the first level. `eigenvalues` by default. */
  readonly method?: (typeof FACTORISATION_METHODS)[number];
  /** What the first level may leave out: the summed sizes of its eigenvalues, or for Cholesky any one integral's error. */
  readonly tolerance?: number;
  /** The summed sizes of the eigenvalues that each factor may leave out. `tolerance`, by default. */
  readonly secondTolerance?: number;
  readonly diagonalizeOneBody?: boolean;
  readonly diagonalizeOffset?: boolean;
  /** Adds the offset to the one-body term. */
  readonly combineOneBody?: boolean;
}

/** The matrix Σ values(u)·U(p, u)·U(q, u). `vectors` is U, by rows, with a column for each value. */
export interface Spectrum {
  readonly values: readonly number[];
  readonly vectors: Float64Array;
}

/** Its `spectrum` is there if it was diagonalized. */
export interface OneBodyTerm {
  readonly matrix: Float64Array;
  readonly spectrum?: Spectrum;
}

/**
 * H = constant + oneBody + offset + ½ Σ weight·V², where each factor's V is the one-body operator of its spectra. Every
 * inner list has one entry for both spins, or α then β.
 */
export interface DoubleFactorized {
  readonly orbitals: number;
  readonly constant: number;
  readonly oneBody: readonly OneBodyTerm[];
  /** s(p, q) = -½ Σ (pr|rq), which reordering the two-body term leaves. Absent if it was added to `oneBody`. */
  readonly offset?: readonly OneBodyTerm[];
  readonly factors: readonly { readonly weight: number; readonly spectra: readonly Spectrum[] }[];
}

/** Checks the options, and fills in their defaults. */
export function factorizeSettings(options: FactorizeOptions): Required<FactorizeOptions> {
  const { method = "eigenvalues", tolerance = 0, secondTolerance = tolerance } = options;
  const { diagonalizeOneBody = true, diagonalizeOffset = true, combineOneBody = true } = options;
  const tolerances = { tolerance, secondTolerance };
  const flags = { diagonalizeOneBody, diagonalizeOffset, combineOneBody };
  checkKeys(options, Object.keys({ method, ...tolerances, ...flags }), "doubleFactorize");
  checkChoice(method, FACTORISATION_METHODS, "method of factorization");
  for (const [name, value] of Object.entries(flags)) checkFlag(value, name);
  for (const [name, value] of Object.entries(tolerances)) {
    if (Number.isFinite(value) && value >= 0) continue;
    throw new InputError(`"${name}" is ${value}; give a number, at least 0, where 0 truncates nothing`);
  }
  if (combineOneBody && diagonalizeOneBody !== diagonalizeOffset) {
    throw new InputError(
      'combined one-body terms are diagonalized together; make "diagonalizeOneBody" and "diagonalizeOffset" equal, or set "combineOneBody" to false',
    );
  }
  return { method, ...tolerances, ...flags };
}

const spectrumOf = (terms: readonly RankOne[], n: number): Spectrum => ({
  values: terms.map(({ weight }) => weight),
  vectors: tabulate(n, terms.length, (p, u) => terms[u].vector[p]).values,
});

function oneBodyTerm(matrix: Float64Array, n: number, diagonalize: boolean): OneBodyTerm {
  if (!diagonalize) return { matrix };
  const { values, vectors } = symmetricEigen(n, (p, q) => matrix[p * n + q]);
  return { matrix, spectrum: { values, vectors: tabulate(n, n, (p, u) => vectors[u][p]).values } };
}

export function* factorizeSteps(source: Molecule | Integrals, options: FactorizeOptions = {}): Steps<DoubleFactorized> {
  const integrals = isMolecule(source) ? source.integrals : source;
  checkIntegrals(integrals);
  const { method, tolerance, secondTolerance, ...flags } = factorizeSettings(options);
  const { orbitals: n, constant, oneBody, twoBody } = bySpin(integrals);
  const spins = integrals.kind === "restricted" ? [0] : [0, 1];

  // A row for each spin and p ≥ q. Scaling those with p > q by √2 keeps the eigenvalues of the matrix over all p and q.
  const scaleOf = (p: number, q: number): number => (method === "eigenvalues" && p !== q ? Math.SQRT2 : 1);
  const rows = spins.flatMap((spin) =>
    Array.from({ length: n }, (_, p) =>
      Array.from({ length: p + 1 }, (_, q) => ({ spin, pair: p * n + q, scale: scaleOf(p, q) })),
    ).flat(),
  );
  const entry = (i: number, j: number): number => {
    const [a, b] = [rows[Math.min(i, j)], rows[Math.max(i, j)]];
    return a.scale * b.scale * twoBody[a.spin === b.spin ? a.spin : 2][a.pair * n * n + b.pair];
  };
  const whole = { size: rows.length, entry };
  const terms = method === "cholesky" ? yield* choleskyTerms(whole, tolerance) : eigenTerms(whole, tolerance);

  const factors: DoubleFactorized["factors"][number][] = [];
  for (const { weight, vector } of terms) {
    yield;
    const spectra = spins.map((spin) => {
      const lower = (p: number, q: number) => vector[(spin * n * (n + 1) + p * (p + 1)) / 2 + q] / scaleOf(p, q);
      return spectrumOf(eigenTerms({ size: n, entry: lower }, secondTolerance), n);
    });
    if (spectra.some(({ values }) => values.length > 0)) factors.push({ weight, spectra });
  }

  const offsets = spins.map((spin) => reorderingOffset(twoBody[spin], n));
  const own = offsets.map((s, spin) => oneBody[spin].map((h, at) => (flags.combineOneBody ? h + s[at] : h)));
  return {
    orbitals: n,
    constant,
    oneBody: own.map((matrix) => oneBodyTerm(matrix, n, flags.diagonalizeOneBody)),
    ...(!flags.combineOneBody && { offset: offsets.map((matrix) => oneBodyTerm(matrix, n, flags.diagonalizeOffset)) }),
    factors,
  };
}

/** The Hamiltonian as a sum of squares of one-body operators, each diagonal in orbitals of its own. */
export const doubleFactorize = (source: Molecule | Integrals, options?: FactorizeOptions): DoubleFactorized =>
  finish(factorizeSteps(source, options));

export function* expansionSteps(factorized: DoubleFactorized): Steps<Integrals> {
  if (!Array.isArray(Object(factorized).factors)) {
    throw new InputError("this is not a factorized Hamiltonian; make one with doubleFactorize");
  }
  const { orbitals: n, constant, oneBody, offset, factors } = factorized;
  const size = n * n;
  const blocks = (oneBody.length === 1 ? [0] : [0, 1, 2]).map(() => new Float64Array(size * size));
  for (const { weight, spectra } of factors) {
    yield;
    const matrices = spectra.map(({ values, vectors }) => weightedOuter(matrixOf(vectors, n), (u) => values[u]));
    for (const [block, tensor] of blocks.entries()) {
      const [left, right] = block < 2 ? [matrices[block], matrices[block]] : matrices;
      for (let pq = 0; pq < size; pq++)
        addScaled(tensor.subarray(pq * size, (pq + 1) * size), weight * left[pq], right);
    }
  }
  // Putting the factors back in normal order takes away their own offset, which after truncation is not the whole.
  const own = oneBody.map(({ matrix }, spin) =>
    reorderingOffset(blocks[spin], n).map((s, at) => matrix[at] + (offset?.[spin].matrix[at] ?? 0) - s),
  );
  return fromBlocks(n, constant, own, blocks);
}

/** The same operator as integrals, with whatever truncation changed. */
export const factorizedIntegrals = (factorized: DoubleFactorized): Integrals => finish(expansionSteps(factorized));
