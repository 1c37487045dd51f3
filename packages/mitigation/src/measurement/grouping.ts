import { bitParity, type Pauli } from "@mitflow/core";

export const GROUPINGS = ["qubitwise", "commuting", "none"] as const;

export type Grouping = (typeof GROUPINGS)[number];

/** Words of x and z bits in turn, which compare far faster than big integers. */
function pack({ x, z }: Pauli, words: number): Int32Array {
  return Int32Array.from({ length: 2 * words }, (_, i) =>
    Number(BigInt.asIntN(32, (i & 1 ? z : x) >> BigInt(32 * (i >> 1)))),
  );
}

function fitTogether(a: Int32Array, b: Int32Array, qubitwise: boolean): boolean {
  let clashes = 0;
  for (let i = 0; i < a.length; i += 2) {
    clashes ^= (a[i] & b[i + 1]) ^ (a[i + 1] & b[i]);
    if (clashes && qubitwise) return false;
  }
  return bitParity(clashes) === 0;
}

/**
 * Sorted insertion (Crawford et al., Quantum 5, 385): terms are taken by falling size, and each joins the first group
 * that it fits. Large terms so end up together, which lowers the shots that a given error takes.
 */
export function groupTerms<Term extends { readonly pauli: Pauli; readonly coefficient: number }>(
  terms: readonly Term[],
  qubits: number,
  grouping: Grouping,
): Term[][] {
  if (grouping === "none") return terms.map((term) => [term]);
  const qubitwise = grouping === "qubitwise";
  const groups: { readonly terms: Term[]; readonly tests: Int32Array[] }[] = [];
  for (const term of terms.toSorted((a, b) => Math.abs(b.coefficient) - Math.abs(a.coefficient))) {
    const packed = pack(term.pauli, Math.ceil(qubits / 32));
    const group = groups.find(({ tests }) => tests.every((test) => fitTogether(packed, test, qubitwise)));
    if (!group) {
      groups.push({ terms: [term], tests: [packed] });
      continue;
    }
    group.terms.push(term);
    // A qubit-wise group has one letter on each qubit, so one string stands for all of its members.
    if (qubitwise) for (let i = 0; i < packed.length; i++) group.tests[0][i] |= packed[i];
    else group.tests.push(packed);
  }
  return groups.map((group) => group.terms);
}
