import { type Cost, InputError, plural, Uncertain } from "@mitflow/core";
import { readRdms } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";
import type { FragmentProblem, FragmentSolution } from "./contract.ts";
import { valuesFromRdms } from "./operators.ts";

export const total = (numbers: readonly Uncertain[]): Uncertain =>
  Uncertain.sum(
    numbers,
    numbers.map(() => 1),
  );

/** The number, with these costs added to what it remembers. Costs of one name count once in any total. */
export function charge({ value, origins }: Uncertain, costs: Readonly<Record<string, Cost>>): Uncertain {
  const spent = Object.entries(costs).map(([name, { shots, circuits }]) => [
    name,
    { shots, circuits, deviations: new Float64Array(0) },
  ]);
  return { value, origins: { ...Object.fromEntries(spent), ...origins } };
}

/** The observables' values, or without any the energy, from whichever form the solver gave. */
export function readSolution(
  solution: FragmentSolution | undefined,
  problem: FragmentProblem,
  solver: string,
): Uncertain[] {
  const { molecule, observables } = problem;
  const { energy, values, rdms } = solution ?? {};
  const wanted = observables.length ? observables : [molecule.integrals as RestrictedIntegrals];
  const given = observables.length ? values : energy === undefined ? undefined : [energy];
  const found = given ?? (rdms && valuesFromRdms(wanted, readRdms(rdms, molecule.space.orbitals)));
  if (!Array.isArray(found) || found.length !== wanted.length) {
    const what = observables.length ? `"values" for its ${plural(wanted.length, "observable")}` : 'the "energy"';
    throw new InputError(`the solver ${solver} did not give ${what}; return that, or "rdms"`);
  }
  return Array.from(found, (item: number | Uncertain) => {
    const number = typeof item === "number" ? Uncertain.exact(item) : item;
    if (Number.isFinite(number?.value) && number.origins) return number;
    throw new InputError(`the solver ${solver} gave ${number?.value ?? number}; return finite numbers, or estimates`);
  });
}
