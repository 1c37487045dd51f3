import { checkChoice, InputError } from "@mitflow/core";

const PATTERNS = ["diagonal", "blocks", "shared-blocks"] as const;

/** A name, or a symmetric matrix over all the orbitals, in which equal numbers mark entries that share a parameter. */
export type CorrelationPattern = (typeof PATTERNS)[number] | readonly (readonly (number | null)[])[];

/** The entries (p, q) that one parameter fills, with both orders of each. */
export type Parameter = readonly (readonly [number, number])[];

export function checkPattern(pattern: CorrelationPattern): void {
  if (typeof pattern === "string") {
    checkChoice(pattern, PATTERNS, "correlation potential");
    return;
  }
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    row.length === pattern.length &&
    [...row].every((item) => item === null || Number.isInteger(item));
  if (!Array.isArray(pattern) || ![...pattern].every(isRow) || pattern.flat().every((item) => item === null)) {
    throw new InputError(
      `"correlationPotential" is no pattern; give ${PATTERNS.join(", ")}, or a square matrix with whole numbers for its parameters and null elsewhere`,
    );
  }
}

function checkMatrix(matrix: Exclude<CorrelationPattern, string>, parts: readonly (readonly number[])[]): void {
  const owners = new Map(parts.flatMap((part, i) => part.map((p) => [p, i])));
  if (matrix.length !== owners.size) {
    throw new InputError(`the pattern has ${matrix.length} rows; give one for each of the ${owners.size} orbitals`);
  }
  for (const [p, row] of matrix.entries()) {
    for (const [q, label] of row.entries()) {
      if (label !== matrix[q][p])
        throw new InputError(`the pattern differs at (${p}, ${q}) and (${q}, ${p}); make it symmetric`);
      if (label === null || owners.get(p) === owners.get(q)) continue;
      throw new InputError(
        `the pattern's entry (${p}, ${q}) joins two fragments, where no solver gives a density; make it null`,
      );
    }
  }
}

export function parametersOf(pattern: CorrelationPattern, parts: readonly (readonly number[])[]): Parameter[] {
  if (typeof pattern !== "string") checkMatrix(pattern, parts);
  if (pattern === "shared-blocks" && parts.some(({ length }) => length !== parts[0].length)) {
    throw new InputError("shared-blocks needs fragments with equal numbers of orbitals; use blocks");
  }
  const labelOf = (fragment: number, i: number, j: number): string | number | null => {
    if (typeof pattern !== "string") return pattern[parts[fragment][i]][parts[fragment][j]];
    if (pattern === "diagonal" && i !== j) return null;
    return String([pattern === "shared-blocks" ? 0 : fragment, Math.min(i, j), Math.max(i, j)]);
  };
  const parameters = new Map<string | number, [number, number][]>();
  for (const [fragment, part] of parts.entries()) {
    for (const [i, p] of part.entries()) {
      for (const [j, q] of part.entries()) {
        const label = labelOf(fragment, i, j);
        if (label !== null) parameters.set(label, [...(parameters.get(label) ?? []), [p, q]]);
      }
    }
  }
  return [...parameters.values()];
}
