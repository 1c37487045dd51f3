import { InputError } from "@mitflow/core";
import { addScaled, flatten, type NumberArray, transpose } from "../algebra/dense.ts";
import { matrixOf, product, weightedOuter } from "../algebra/matrices.ts";
import { spinCounts } from "../fermions/state.ts";
import { eachSpin, ofSpin, type SpinPair } from "../integrals/densities.ts";
import { transformOneBody } from "../integrals/transform.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { referenceDensity } from "../molecule/reference.ts";
import { meanFieldDensity, meanFieldOf, orbitalCoefficients, withEnvironment } from "./coefficients.ts";

/** A measured 1-RDM, or a fragment's, may miss this many electrons. One summed over spins misses more. */
const MISSING = 0.5;

/** A checked copy of a 1-RDM over the molecule's own orbitals. Real operators see only its symmetric part. */
export function readDensity(density: readonly NumberArray[], molecule: Molecule, what = "the density"): SpinPair {
  if (!Array.isArray(density) || density.length !== 2 || density.some((spin) => typeof spin !== "object")) {
    throw new InputError(`${what} must come by spin; give two matrices, as [α, β]`);
  }
  const n = molecule.space.orbitals;
  let trace = 0;
  const result = eachSpin((spin) => {
    const values = flatten(density[spin], n, 2, what);
    for (let p = 0; p < n; p++) trace += values[p * (n + 1)];
    return transpose(matrixOf(values, n)).values.map((value, at) => (value + values[at]) / 2);
  });
  const [alpha, beta] = spinCounts(molecule.reference);
  if (Math.abs(trace - alpha - beta) <= MISSING) return result;
  throw new InputError(
    `${what} holds ${Number(trace.toFixed(3))} electrons, but the molecule's orbitals hold ${alpha + beta}; give each spin's own 1-RDM, without the frozen core`,
  );
}

/** The density of the frozen orbitals and any environment between basis functions, for one spin. */
export function coreDensity(molecule: Molecule, spin: number): Float64Array {
  const meanField = meanFieldOf(molecule, "a core");
  const core = matrixOf(ofSpin(orbitalCoefficients(molecule).core, spin), meanField.functions.length);
  return withEnvironment(
    weightedOuter(core, () => 1),
    meanField,
    spin,
  );
}

/** The density of all the electrons between basis functions. It is the mean field's, unless a 1-RDM is given. */
export function basisDensity(molecule: Molecule, density?: readonly NumberArray[]): SpinPair {
  const meanField = meanFieldOf(molecule, "a density");
  if (density === undefined) return meanFieldDensity(meanField);
  const own = readDensity(density, molecule);
  const { active } = orbitalCoefficients(molecule);
  return eachSpin((spin) => {
    const total = transformOneBody(own[spin], transpose(matrixOf(ofSpin(active, spin), meanField.functions.length)));
    addScaled(total, 1, coreDensity(molecule, spin));
    return total;
  });
}

/** The mean field's 1-RDM over the molecule's own orbitals, which without a driver is the reference's. */
export function ownDensity(molecule: Molecule): SpinPair {
  const { meanField, coefficients } = molecule;
  if (!meanField || !coefficients) return referenceDensity(molecule);
  const n = meanField.functions.length;
  const density = meanFieldDensity(meanField);
  const overlap = matrixOf(meanField.matrices.overlap, n);
  return eachSpin((spin) =>
    transformOneBody(density[spin], product(overlap, matrixOf(ofSpin(coefficients.active, spin), n))),
  );
}
