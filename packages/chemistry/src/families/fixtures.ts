import { evaluate, modulus, plus, Random, type SymbolValues, times } from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { FermionOperator } from "../fermions/operator.ts";
import { FermionSpace } from "../fermions/space.ts";
import type { Occupation, State } from "../fermions/state.ts";

/** Orbitals with these irreps, and a reference written as a bitstring. */
export const systemOf = (irreps: number[], reference: string) => ({
  space: FermionSpace.create(irreps.length, { irreps }),
  reference: [...reference].map(Number),
});

export function anglesFor({ body }: Ansatz, seed = 1): SymbolValues {
  const random = new Random(seed);
  return Object.fromEntries(body.symbols.map((name) => [name, random.next() - 0.5]));
}

export const normOf = (state: State): number => Math.hypot(...Object.values(state).map(modulus));

/** The slow twin: each exponential by its Taylor series, on determinants. */
export function exponentiate(
  factors: readonly Exponent<FermionOperator>[],
  reference: Occupation,
  values: SymbolValues,
): State {
  const state: Record<string, State[string]> = { [reference.join("")]: 1 };
  for (const { angle, generator } of factors) {
    let term: State = { ...state };
    for (let order = 1; normOf(term) > 1e-15; order++) {
      const next = Object.entries(FermionOperator.apply(generator, term));
      const step = evaluate(angle, values) / order;
      term = Object.fromEntries(next.map(([key, amplitude]) => [key, times(amplitude, step)]));
      for (const key of Object.keys(term)) state[key] = plus(state[key] ?? 0, term[key]);
    }
  }
  return state;
}

/** S₊, which annihilates exactly the singlets among states with Sz = 0. */
export const spinRaising = (orbitals: number): FermionOperator =>
  FermionOperator.from(Array.from({ length: orbitals }, (_, p) => [`${2 * p}^ ${2 * p + 1}`, 1] as const));
