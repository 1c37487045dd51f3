import { InputError } from "@mitflow/core";

/**
 * H = constant + Σ h(p, q)·a†(pσ)·a(qσ) + ½ Σ (pq|rs)·a†(pσ)·a†(rτ)·a(sτ)·a(qσ), in real orthonormal orbitals.
 * Arrays are stored in full, by rows: h(p, q) at p·n + q, and the chemists' (pq|rs) at ((p·n + q)·n + r)·n + s.
 */
export type Integrals = RestrictedIntegrals | UnrestrictedIntegrals;

/** Both spins share their orbitals. */
export interface RestrictedIntegrals {
  readonly kind: "restricted";
  readonly orbitals: number;
  readonly constant: number;
  readonly oneBody: Float64Array;
  readonly twoBody: Float64Array;
}

/** Each spin has orbitals of its own. */
export interface UnrestrictedIntegrals {
  readonly kind: "unrestricted";
  readonly orbitals: number;
  readonly constant: number;
  readonly oneBody: readonly [alpha: Float64Array, beta: Float64Array];
  /** In the last, p and q are α orbitals, and r and s are β. */
  readonly twoBody: readonly [alphaAlpha: Float64Array, betaBeta: Float64Array, alphaBeta: Float64Array];
}

/** The same operator by spin, sharing its arrays. */
export function bySpin(integrals: Integrals): UnrestrictedIntegrals {
  if (integrals.kind === "unrestricted") return integrals;
  const { orbitals, constant, oneBody, twoBody } = integrals;
  return {
    kind: "unrestricted",
    orbitals,
    constant,
    oneBody: [oneBody, oneBody],
    twoBody: [twoBody, twoBody, twoBody],
  };
}

/** Restricted from one array of each kind, and unrestricted from [α, β] and [αα, ββ, αβ]. It shares the arrays. */
export function fromBlocks(
  orbitals: number,
  constant: number,
  [alpha, beta]: readonly Float64Array[],
  [aa, bb, ab]: readonly Float64Array[],
): Integrals {
  return beta
    ? { kind: "unrestricted", orbitals, constant, oneBody: [alpha, beta], twoBody: [aa, bb, ab] }
    : { kind: "restricted", orbitals, constant, oneBody: alpha, twoBody: aa };
}

/** One array of two-body integrals then takes 800 MB. */
export const MOST_ORBITALS = 100;

export function checkOrbitalCount(orbitals: number): void {
  if (orbitals > MOST_ORBITALS) {
    throw new InputError(`${orbitals} orbitals are past the limit of ${MOST_ORBITALS}; choose a smaller active space`);
  }
}

export function isIntegrals(value: unknown): value is Integrals {
  const { kind, orbitals } = (value ?? {}) as Partial<Integrals>;
  return (kind === "restricted" || kind === "unrestricted") && Number.isInteger(orbitals);
}

export function checkIntegrals(value: Integrals): void {
  if (!isIntegrals(value)) {
    throw new InputError("these are not integrals; give a molecule's `integrals`, or use Integrals.create");
  }
}

/** The integrals over modes, where mode 2p + σ is orbital p with spin σ. */
export function overModes(integrals: Integrals): {
  one(p: number, q: number): number;
  /** (pq|rs) - (ps|rq). */
  two(p: number, q: number, r: number, s: number): number;
} {
  const { orbitals: n, oneBody, twoBody } = bySpin(integrals);
  const coulomb = (p: number, q: number, r: number, s: number): number => {
    if (((p ^ q) | (r ^ s)) & 1) return 0;
    const pq = (p >> 1) * n + (q >> 1);
    const rs = (r >> 1) * n + (s >> 1);
    if ((p & 1) === (r & 1)) return twoBody[p & 1][pq * n * n + rs];
    return twoBody[2][p & 1 ? rs * n * n + pq : pq * n * n + rs];
  };
  return {
    one: (p, q) => ((p ^ q) & 1 ? 0 : oneBody[p & 1][(p >> 1) * n + (q >> 1)]),
    two: (p, q, r, s) => coulomb(p, q, r, s) - coulomb(p, s, r, q),
  };
}

/** Smaller integrals that symmetry forbids are taken for what an SCF's convergence left. */
const FORBIDDEN = 1e-6;

/** Whether all the integrals that these irreps forbid vanish. */
export function hasSymmetry(integrals: Integrals, irreps: readonly number[]): boolean {
  if (irreps.every((irrep) => irrep === irreps[0])) return true;
  const { oneBody, twoBody } = bySpin(integrals);
  const pairs = irreps.flatMap((p) => irreps.map((q) => p ^ q));
  const only = (irrep: number, values: Float64Array, start: number): boolean =>
    pairs.every((own, at) => own === irrep || Math.abs(values[start + at]) <= FORBIDDEN);
  return (
    oneBody.every((matrix) => only(0, matrix, 0)) &&
    [...new Set(twoBody)].every((tensor) => pairs.every((irrep, at) => only(irrep, tensor, at * pairs.length)))
  );
}
