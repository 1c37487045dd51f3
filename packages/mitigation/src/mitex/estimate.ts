import { type Cost, type Detail, Uncertain } from "@mitflow/core";

/** ⟨P⟩ for one Pauli string, before its coefficient. */
export interface TermEstimate extends Uncertain {
  readonly pauli: string;
  readonly coefficient: number;
  readonly stderr: number;
}

/** An expectation value, its standard error, and all that was spent on it. */
export interface Estimate extends Uncertain, Cost {
  readonly stderr: number;
  readonly terms: readonly TermEstimate[];
  /** What each technique and the backend report, outermost first. */
  readonly details: readonly Detail[];
}

export const Estimate = {
  /** Works out the standard errors and the cost. Details that are one object are listed once. */
  from(
    total: Uncertain,
    parts: { readonly terms?: readonly Omit<TermEstimate, "stderr">[]; readonly details?: readonly Detail[] } = {},
  ): Estimate {
    return {
      value: total.value,
      stderr: Uncertain.stderr(total),
      ...Uncertain.cost(total),
      terms: (parts.terms ?? []).map((term) => ({ ...term, stderr: Uncertain.stderr(term) })),
      details: [...new Set(parts.details)],
      origins: total.origins,
    };
  },
};

export function isEstimate(value: unknown): value is Estimate {
  const { stderr, terms, origins } = (value ?? {}) as Partial<Estimate>;
  return typeof stderr === "number" && Array.isArray(terms) && typeof origins === "object";
}
