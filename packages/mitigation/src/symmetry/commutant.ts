import { Pauli } from "@mitflow/core";

/**
 * Generators of the Pauli strings on `width` qubits that commute with all of `strings`. Those made of I and Z come
 * first, and generate every such string.
 */
export function commutant(strings: readonly Pauli[], width: number): Pauli[] {
  const single = (letter: "X" | "Z"): Pauli[] =>
    Array.from({ length: width }, (_, q) => Pauli.fromFactors([[q, letter]]));
  let basis = [...single("Z"), ...single("X")];
  for (const string of strings) {
    const pivot = basis.find((member) => !Pauli.commutes(member, string));
    if (!pivot) continue;
    basis = basis
      .filter((member) => member !== pivot)
      .map((member) => (Pauli.commutes(member, string) ? member : unsignedProduct(member, pivot)));
  }
  return basis;
}

const unsignedProduct = (a: Pauli, b: Pauli): Pauli => ({ x: a.x ^ b.x, z: a.z ^ b.z, phase: 0 });

/** Every product of the generators but the identity. */
export function generated(generators: readonly Pauli[]): Pauli[] {
  const all = [Pauli.identity];
  for (const next of generators) all.push(...all.map((each) => unsignedProduct(each, next)));
  return all.slice(1);
}

/** Those of the strings, in order, that are not products of earlier ones. */
export function independent(strings: readonly Pauli[], width: number): Pauli[] {
  const reduced: bigint[] = [];
  return strings.filter(({ x, z }) => {
    let rest = (x << BigInt(width)) | z;
    // A row lowers the number exactly when it clears its own top bit there.
    for (const row of reduced) if ((rest ^ row) < rest) rest ^= row;
    return rest > 0n && reduced.push(rest);
  });
}
