import {
  type Complex,
  formatFactors,
  modulus,
  type Operator,
  Pauli,
  POWERS_OF_I,
  pauliWidth,
  plus,
  setBits,
  times,
} from "@mitflow/core";
import type { Ladder } from "../fermions/ladders.ts";
import { checkTermCount, type FermionOperator, ladderTerms } from "../fermions/operator.ts";
import type { ModeMasks } from "./encoding.ts";

/** Smaller coefficients are what rounding leaves of terms that cancel. */
export const NEGLIGIBLE = 1e-14;

/**
 * A product is ±X(x)·Z(z) times, for each mode that it touches, the projector (1 ± Z(own))/2 on the occupation that it
 * needs there. This multiplies those out, and gives no strings if the product vanishes.
 */
function expand(ladders: readonly Ladder[], masks: readonly ModeMasks[]): { x: bigint; strings: [bigint, number][] } {
  const filled = new Map<number, boolean>();
  const projectors: [own: bigint, sign: number][] = [];
  let [x, z, sign] = [0n, 0n, 1];
  for (let i = ladders.length - 1; i >= 0; i--) {
    const { mode, creates } = ladders[i];
    if (filled.get(mode) === creates) return { x, strings: [] };
    if (!filled.has(mode)) projectors.push([masks[mode].own, creates ? 1 : -1]);
    filled.set(mode, creates);
    x ^= masks[mode].flips;
    z ^= masks[mode].before;
    for (let j = i + 1; j < ladders.length; j++) if (ladders[j].mode < mode) sign = -sign;
  }
  checkTermCount(2 ** projectors.length);
  let strings: [bigint, number][] = [[z, sign / 2 ** projectors.length]];
  for (const [own, side] of projectors) {
    strings = strings.concat(strings.map(([mask, weight]) => [mask ^ own, weight * side]));
  }
  return { x, strings };
}

/** Any fermion operator on qubits, one product at a time. */
export function mapLadders(operator: FermionOperator, masks: readonly ModeMasks[]): Operator {
  const sums = new Map<string, { x: bigint; z: bigint; sum: Complex }>();
  for (const [ladders, coefficient] of ladderTerms(operator)) {
    const { x, strings } = expand(ladders, masks);
    const prefix = `${x.toString(32)} `;
    for (const [z, weight] of strings) {
      const key = prefix + z.toString(32);
      sums.set(key, { x, z, sum: plus(sums.get(key)?.sum ?? 0, times(coefficient, weight)) });
    }
    checkTermCount(sums.size);
  }
  const terms: Record<string, Complex> = {};
  let support = 0n;
  for (const { x, z, sum } of sums.values()) {
    if (modulus(sum) <= NEGLIGIBLE) continue;
    // XZ is -iY.
    terms[formatFactors(Pauli.factors({ x, z, phase: 0 }))] = times(sum, POWERS_OF_I[-setBits(x & z).length & 3]);
    support |= x | z;
  }
  return { qubits: pauliWidth({ x: support, z: 0n, phase: 0 }), terms };
}
