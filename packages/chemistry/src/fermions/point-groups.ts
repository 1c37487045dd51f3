import { InputError, suggest } from "@mitflow/core";

/**
 * The irreps of the abelian groups, in Molpro's order. In it, the product of two irreps is the one whose position is
 * the exclusive or of theirs.
 */
export const IRREPS = {
  C1: ["A"],
  Ci: ["Ag", "Au"],
  Cs: ["A'", 'A"'],
  C2: ["A", "B"],
  C2v: ["A1", "B1", "B2", "A2"],
  C2h: ["Ag", "Au", "Bu", "Bg"],
  D2: ["A", "B3", "B2", "B1"],
  D2h: ["Ag", "B3u", "B2u", "B1g", "B1u", "B2g", "B3g", "Au"],
} as const;

export type PointGroup = keyof typeof IRREPS;

function positionOf(name: string, known: readonly string[], what: string): number {
  const wanted = String(name).toLowerCase().replace("''", '"');
  const position = known.findIndex((each) => each.toLowerCase() === wanted);
  if (position < 0) throw new InputError(`there is no ${what} "${name}"; ${suggest(String(name), known)}`);
  return position;
}

export function pointGroupNamed(name: string): PointGroup {
  const groups = Object.keys(IRREPS) as PointGroup[];
  return groups[positionOf(name, groups, "abelian point group")];
}

export const irrepNamed = (name: string, group: PointGroup): number =>
  positionOf(name, IRREPS[group], `${group} irrep`);
