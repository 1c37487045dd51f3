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
