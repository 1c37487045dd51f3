import { dot } from "../../../algebra/dense.ts";
import { fockMatrices } from "../gaussians/packed.ts";
import { between, densityOf, type Orbital, type Vectors } from "./orbitals.ts";

export interface ScfProblem {
  readonly core: Float64Array;
  readonly overlap: Float64Array;
  readonly repulsion: Float64Array;
  /** For each irrep, orthonormal vectors. */
  readonly spaces: readonly Vectors[];
  readonly electrons: readonly [alpha: number, beta: number];
}

/** One set of orbitals. Entry k lists those that hold k electrons: up to 1 for a spin of UHF, and otherwise up to 2. */
export type Filling = readonly (readonly Orbital[])[];

/** The orbitals of one set and one irrep, with matrices between them. */
export interface Sector {
  readonly set: number;
  readonly irrep: number;
  readonly vectors: Vectors;
  /** The electrons in each. */
  readonly held: readonly number[];
  readonly fock: Float64Array;
  /** The energy's derivative as orbital q gains a little of p, and p loses as much of q, is twice entry (p, q). */
  readonly gradient: Float64Array;
}

/** A determinant, and the field that it makes. */
export interface Field {
  readonly fillings: readonly Filling[];
  /** α's, and β's if it differs. */
  readonly focks: Vectors;
  /** By set, and then by irrep. */
  readonly sectors: readonly Sector[];
  /** Without the nuclei's repulsion. */
  readonly energy: number;
  /** The length of the sectors' gradients together. */
  readonly residual: number;
}

export const vectorsOf = (orbitals: readonly Orbital[]): Vectors => orbitals.map(({ vector }) => vector);

/** The Fock matrices that one set of orbitals feels. */
export const focksFor = (focks: Vectors, set: number, sets: number): Vectors =>
  sets === 2 ? [focks[set] ?? focks[0]] : focks;

export const meanOf = ([alpha, beta = alpha]: Vectors): Float64Array =>
  alpha.map((value, at) => (value + beta[at]) / 2);

export function join(parts: Vectors): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Undoes `join` for a matrix of each sector. */
export function split(whole: Float64Array, sectors: readonly Sector[]): Float64Array[] {
  let end = 0;
  return sectors.map(({ fock }) => {
    end += fock.length;
    return whole.subarray(end - fock.length, end);
  });
}

/** ROHF has Roothaan's Fock matrix: β's between full and open orbitals, α's between open and empty, else their mean. */
function sectorOf(filling: Filling, set: number, irrep: number, focks: Vectors): Sector {
  const own = filling.map((orbitals) => orbitals.filter((orbital) => orbital.irrep === irrep));
  const vectors = vectorsOf(own.flat());
  const held = own.flatMap((orbitals, count) => orbitals.map(() => count));
  const [alpha, beta = alpha] = focks.map((matrix) => between(vectors, matrix));
  const [fock, gradient] = [new Float64Array(alpha.length), new Float64Array(alpha.length)];
  for (let p = 0, at = 0; p < held.length; p++) {
    for (let q = 0; q < held.length; q++, at++) {
      const sum = held[p] + held[q];
      fock[at] = sum === 1 ? alpha[at] : sum === 3 ? beta[at] : (alpha[at] + beta[at]) / 2;
      gradient[at] = fock[at] * (held[q] - held[p]);
    }
  }
  return { set, irrep, vectors, held, fock, gradient };
}

export function fieldOf({ core, repulsion, spaces }: ScfProblem, fillings: readonly Filling[]): Field {
  const [first, second] = fillings;
  const filled = second ? [first[1], second[1]] : first[1].length ? [first.slice(1).flat(), first[2]] : [first[2]];
  const densities = filled.map((orbitals) => densityOf(vectorsOf(orbitals), Math.sqrt(core.length)));
  const focks = fockMatrices(core, repulsion, densities);
  const sectors = fillings.flatMap((filling, set) =>
    spaces.map((_, irrep) => sectorOf(filling, set, irrep, focksFor(focks, set, fillings.length))),
  );
  const energy = densities.reduce((sum, d, spin) => sum + dot(d, core) + dot(d, focks[spin]), 0) / densities.length;
  const residual = Math.sqrt(sectors.reduce((sum, { gradient }) => sum + dot(gradient, gradient), 0));
  return { fillings, focks, sectors, energy, residual };
}
