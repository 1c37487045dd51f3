import { type Complex, isComplex } from "../algebra/matrix.ts";
import { isIdentifier } from "./names.ts";
import { MARKER_PREFIX } from "./scanner.ts";

/** What a declaration stands for, where OpenQASM cannot say it. Other readers see only a comment. */
export interface Marker {
  /** The name before it was made legal, or a unitary's label. */
  readonly name?: string;
  /** A gate's parameters before they were made legal. */
  readonly params?: readonly string[];
  /** The gate is the exponential of this Pauli string. */
  readonly pauli?: string;
  /** The gate is the inverse of the one that the file calls this. */
  readonly adjoint?: string;
  /** The gate is this custom unitary. */
  readonly matrix?: readonly (readonly Complex[])[];
}

/** A line of ASCII, or nothing if there is nothing to say. A name that no file could declare is not kept. */
export function formatMarker(marker: Marker): string {
  const json = JSON.stringify(validParts(marker));
  const escaped = json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return json === "{}" ? "" : `${MARKER_PREFIX}${escaped}\n`;
}

/** Whatever is not a well-formed marker is only a comment. */
export function parseMarker(text: string | undefined): Marker {
  if (text === undefined) return {};
  try {
    return validParts(JSON.parse(text) ?? {});
  } catch {
    return {};
  }
}

function validParts({ name, params, pauli, adjoint, matrix }: { readonly [Key in keyof Marker]?: unknown }): Marker {
  const isRow = (row: unknown): row is Complex[] =>
    Array.isArray(row) && row.length === (matrix as unknown[]).length && row.every(isComplex);
  return {
    name: isIdentifier(name) ? name : undefined,
    params: Array.isArray(params) && params.every(isIdentifier) ? params : undefined,
    pauli: typeof pauli === "string" && /^[IXYZ]+$/.test(pauli) ? pauli : undefined,
    adjoint: isIdentifier(adjoint) ? adjoint : undefined,
    matrix: Array.isArray(matrix) && matrix.every(isRow) ? matrix : undefined,
  };
}
