import type { Distribution, DistributionOrigin } from "./distribution-data.ts";

/** Numbers outcomes as they first appear, and gathers the entries of origins. */
export class DistributionDraft {
  readonly #positions = new Map<string, number>();
  readonly #weights: number[] = [];
  readonly #entries = new Map<string, { head: DistributionOrigin; rows: [number, number, number][] }>();

  position(outcome: string): number {
    if (!this.#positions.has(outcome)) this.#positions.set(outcome, this.#weights.push(0) - 1);
    return this.#positions.get(outcome) as number;
  }

  addWeight(outcome: string, weight: number): void {
    const position = this.position(outcome);
    this.#weights[position] += weight;
  }

  /** The list of [outcome, fluctuation, amount] for an origin. */
  rows(id: string, head: Pick<DistributionOrigin, "circuits" | "shots" | "fluctuations">): [number, number, number][] {
    if (!this.#entries.has(id)) this.#entries.set(id, { head: head as DistributionOrigin, rows: [] });
    return this.#entries.get(id)?.rows ?? [];
  }

  finish(): Pick<Distribution, "bits" | "outcomes" | "weights" | "origins"> {
    const origins: Record<string, DistributionOrigin> = {};
    for (const [id, { head, rows }] of this.#entries) {
      origins[id] = {
        ...head,
        outcome: Int32Array.from(rows, (row) => row[0]),
        fluctuation: Int32Array.from(rows, (row) => row[1]),
        amount: Float64Array.from(rows, (row) => row[2]),
      };
    }
    const outcomes = [...this.#positions.keys()];
    return { bits: outcomes[0].length, outcomes, weights: Float64Array.from(this.#weights), origins };
  }
}
