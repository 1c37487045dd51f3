import { averageInstances, type Cost, type Detail, type Draws, InputError, Uncertain } from "@mitflow/core";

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

/** Whether they have the same terms, in one order and with the same coefficients. */
export function ofOneOperator(estimates: readonly Estimate[]): boolean {
  const first = estimates[0]?.terms;
  return estimates.every(
    ({ terms }) =>
      terms.length === first.length &&
      terms.every(({ pauli, coefficient }, k) => pauli === first[k].pauli && coefficient === first[k].coefficient),
  );
}

/** Each estimate's total and then its terms. */
function columnsOf(estimates: readonly Estimate[]): Uncertain[][] {
  if (estimates.length === 0 || !ofOneOperator(estimates)) {
    throw new InputError("the estimates are of different operators, or there are none; combine estimates of one");
  }
  return estimates.map((estimate) => [estimate, ...estimate.terms]);
}

function fromColumns([total, ...means]: readonly Uncertain[], like: Estimate, details: readonly Detail[]): Estimate {
  const terms = like.terms.map(({ pauli, coefficient }, k) => ({ pauli, coefficient, ...means[k] }));
  return Estimate.from(total, { terms, details });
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

  /** Σ weights[i]·estimates[i], for the total and for each term. */
  sum(estimates: readonly Estimate[], weights: readonly number[]): Estimate {
    const rows = columnsOf(estimates);
    const sums = rows[0].map((_, k) =>
      Uncertain.sum(
        rows.map((row) => row[k]),
        weights,
      ),
    );
    return fromColumns(
      sums,
      estimates[0],
      estimates.flatMap(({ details }) => details),
    );
  },

  /** The mean over circuits drawn at random, with an error that covers the draw. It keeps the first one's details. */
  average: (instances: readonly Estimate[], draws: Draws): Estimate =>
    fromColumns(averageInstances(columnsOf(instances), draws), instances[0], instances[0].details),

  /** The estimate with what a technique has to say, before what those inside it said. */
  describe: (estimate: Estimate, detail: Detail): Estimate => ({ ...estimate, details: [detail, ...estimate.details] }),
};

export function isEstimate(value: unknown): value is Estimate {
  const { stderr, terms, origins } = (value ?? {}) as Partial<Estimate>;
  return typeof stderr === "number" && Array.isArray(terms) && typeof origins === "object";
}
