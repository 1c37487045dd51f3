import {
  applyCliffordAction,
  type CliffordAction,
  cliffordAction,
  Pauli,
  type PauliLetter,
  type StandardGate,
  setBits,
  standardGate,
} from "@mitflow/core";

export interface BasisChange {
  readonly gates: readonly StandardGate[];
  /** What the gates turn each string into: ± a product of Zs. */
  readonly images: readonly Pauli[];
}

/** h takes X to Z, and rx(π/2) takes Y to Z. */
const turnToZ = (letter: PauliLetter, qubit: number): StandardGate =>
  letter === "X" ? standardGate("h", [qubit]) : standardGate("rx", [qubit], Math.PI / 2);

/** Clifford gates after which all of these commuting strings can be read in the computational basis. */
export function diagonalize(paulis: readonly Pauli[]): BasisChange {
  const gates: StandardGate[] = [];
  let images = paulis;
  const apply = (gate: StandardGate): void => {
    const action = cliffordAction(gate) as CliffordAction;
    gates.push(gate);
    images = images.map((pauli) => applyCliffordAction(pauli, action, gate.qubits));
  };
  const having = (select: (pauli: Pauli) => bigint): bigint => images.reduce((mask, pauli) => mask | select(pauli), 0n);

  for (;;) {
    // A qubit that only ever shows X, or only Y, needs one gate of its own. A qubit-wise group needs nothing more.
    const [xs, ys, zs] = [having(({ x, z }) => x & ~z), having(({ x, z }) => x & z), having(({ x, z }) => z & ~x)];
    for (const qubit of setBits(xs & ~ys & ~zs)) apply(turnToZ("X", qubit));
    for (const qubit of setBits(ys & ~xs & ~zs)) apply(turnToZ("Y", qubit));

    const left = images.flatMap(({ x }, index) => (x ? [{ index, flipped: setBits(x) }] : []));
    if (left.length === 0) return { gates, images };
    // Gather the shortest string's flips on one qubit, and turn that to Z. Strings that are already diagonal commute
    // with it, so they have I there and stay diagonal.
    const { index, flipped } = left.reduce((best, next) => (next.flipped.length < best.flipped.length ? next : best));
    for (let k = flipped.length - 1; k > 0; k--) apply(standardGate("cx", [flipped[k - 1], flipped[k]]));
    apply(turnToZ(Pauli.letterAt(images[index], flipped[0]), flipped[0]));
  }
}
