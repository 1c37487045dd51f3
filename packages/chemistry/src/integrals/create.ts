import { checkKeys, InputError } from "@mitflow/core";
import { flatten, type NumberArray, sideOf } from "../algebra/dense.ts";
import { checkOrbitalCount, type RestrictedIntegrals, type UnrestrictedIntegrals } from "./integrals.ts";

/** Entries that symmetry relates may differ by this much, and are then made equal. */
const TOLERANCE = 1e-8;

export interface IntegralArrays<One = NumberArray, Two = NumberArray> {
  readonly constant?: number;
  readonly oneBody: One;
  readonly twoBody: Two;
}

const differ = (a: number, b: number): boolean => Math.abs(a - b) > TOLERANCE * Math.max(1, Math.abs(a));

function readOneBody(array: NumberArray, n: number, what: string): Float64Array {
  const h = flatten(array, n, 2, what);
  for (let p = 0; p < n; p++) {
    for (let q = 0; q < p; q++) {
      if (differ(h[p * n + q], h[q * n + p])) {
        throw new InputError(`${what} is not symmetric: h(${p}, ${q}) differs from h(${q}, ${p}); use real orbitals`);
      }
      h[p * n + q] = h[q * n + p];
    }
  }
  return h;
}

/** With `alike`, the two pairs of indices run over the same orbitals, and can be exchanged. */
function readTwoBody(array: NumberArray, n: number, what: string, alike = true): Float64Array {
  const v = flatten(array, n, 4, what);
  const size = n * n;
  const turned = Int32Array.from({ length: size }, (_, pq) => (pq % n) * n + Math.floor(pq / n));
  const compare = (at: number, other: number): void => {
    if (other >= at) return;
    if (!differ(v[at], v[other])) {
      v[at] = v[other];
      return;
    }
    const name = (index: number): string => {
      const [p, q, r, s] = [3, 2, 1, 0].map((power) => Math.floor(index / n ** power) % n);
      return `(${p} ${q}|${r} ${s}) is ${v[index]}`;
    };
    throw new InputError(
      `${what} is not symmetric: ${name(at)}, but ${name(other)}; give integrals over real orbitals, in chemists' order`,
    );
  };
  for (let pq = 0; pq < size; pq++) {
    for (let rs = 0; rs < size; rs++) {
      compare(pq * size + rs, turned[pq] * size + rs);
      compare(pq * size + rs, pq * size + turned[rs]);
      if (alike) compare(pq * size + rs, rs * size + pq);
    }
  }
  return v;
}

function readConstant(arrays: IntegralArrays<unknown, unknown>): number {
  checkKeys(arrays, ["constant", "oneBody", "twoBody"], "Integrals");
  const { constant = 0 } = arrays;
  if (!Number.isFinite(constant)) throw new InputError(`the constant is ${constant}; give a finite number`);
  return constant;
}

export function createRestricted(arrays: IntegralArrays): RestrictedIntegrals {
  const constant = readConstant(arrays);
  const orbitals = sideOf(arrays.oneBody, "oneBody");
  checkOrbitalCount(orbitals);
  return {
    kind: "restricted",
    orbitals,
    constant,
    oneBody: readOneBody(arrays.oneBody, orbitals, "oneBody"),
    twoBody: readTwoBody(arrays.twoBody, orbitals, "twoBody"),
  };
}

export function createUnrestricted(
  arrays: IntegralArrays<readonly NumberArray[], readonly NumberArray[]>,
): UnrestrictedIntegrals {
  const constant = readConstant(arrays);
  const { oneBody, twoBody } = arrays;
  if (oneBody?.length !== 2 || twoBody?.length !== 3) {
    throw new InputError("unrestricted integrals come by spin; give oneBody as [α, β] and twoBody as [αα, ββ, αβ]");
  }
  const orbitals = sideOf(oneBody[0], "oneBody[0]");
  checkOrbitalCount(orbitals);
  const one = (spin: number) => readOneBody(oneBody[spin], orbitals, `oneBody[${spin}]`);
  const two = (block: number) => readTwoBody(twoBody[block], orbitals, `twoBody[${block}]`, block < 2);
  return { kind: "unrestricted", orbitals, constant, oneBody: [one(0), one(1)], twoBody: [two(0), two(1), two(2)] };
}
