import { checkTermCount, type FermionOperator, type LadderTerm, sumLadderTerms } from "../fermions/operator.ts";
import { bySpin, checkIntegrals, type Integrals } from "./integrals.ts";

function* termsOf(integrals: Integrals): Generator<LadderTerm> {
  const { orbitals: n, constant, oneBody, twoBody } = bySpin(integrals);
  const up = (orbital: number, spin: number) => ({ mode: 2 * orbital + spin, creates: true });
  const down = (orbital: number, spin: number) => ({ mode: 2 * orbital + spin, creates: false });
  yield [[], constant];
  for (const [spin, matrix] of oneBody.entries()) {
    for (const [at, value] of matrix.entries())
      if (value) yield [[up(Math.floor(at / n), spin), down(at % n, spin)], value];
  }
  const spins = [
    [0, 0, 0.5],
    [1, 1, 0.5],
    [0, 1, 1],
  ];
  for (const [block, [left, right, weight]] of spins.entries()) {
    for (const [at, value] of twoBody[block].entries()) {
      const [p, q, r, s] = [n ** 3, n ** 2, n, 1].map((stride) => Math.floor(at / stride) % n);
      if (value === 0 || (left === right && (p === r || q === s))) continue;
      yield [[up(p, left), up(r, right), down(s, right), down(q, left)], weight * value];
    }
  }
}

export function integralsToFermions(integrals: Integrals): FermionOperator {
  checkIntegrals(integrals);
  const count = (block: Float64Array): number => block.reduce((sum, value) => sum + Number(value !== 0), 0);
  checkTermCount(bySpin(integrals).twoBody.reduce((sum, block) => sum + count(block), 0));
  return sumLadderTerms(termsOf(integrals));
}
