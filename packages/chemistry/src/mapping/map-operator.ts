import { type Complex, formatFactors, modulus, Operator, Pauli, POWERS_OF_I, plus, times } from "@mitflow/core";
import { type FermionOperator, ladderTerms } from "../fermions/operator.ts";
import type { ModeMasks } from "./encoding.ts";

/** Smaller coefficients are what rounding leaves of terms that cancel. */
export const NEGLIGIBLE = 1e-14;

const product = (x: bigint, z: bigint): Pauli => Pauli.multiply({ x, z: 0n, phase: 0 }, { x: 0n, z, phase: 0 });

/** Any fermion operator on qubits, one product at a time. */
export function mapLadders(operator: FermionOperator, masks: readonly ModeMasks[]): Operator {
  const halves = masks.map(({ flips, before, own }) => [product(flips, before), product(flips, before ^ own)]);
  const sums = new Map<string, Complex>();
  for (const [ladders, coefficient] of ladderTerms(operator)) {
    let strings = [Pauli.identity];
    for (const { mode, creates } of ladders) {
      const [even, odd] = halves[mode];
      const signed = creates ? odd : { ...odd, phase: odd.phase ^ 2 };
      strings = strings.flatMap((left) => [Pauli.multiply(left, even), Pauli.multiply(left, signed)]);
    }
    const weight = times(coefficient, 1 / strings.length);
    for (const pauli of strings) {
      const key = formatFactors(Pauli.factors(pauli));
      sums.set(key, plus(sums.get(key) ?? 0, times(weight, POWERS_OF_I[pauli.phase])));
    }
  }
  return Operator.from([...sums].filter(([, coefficient]) => modulus(coefficient) > NEGLIGIBLE));
}
