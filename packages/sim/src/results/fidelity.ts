import type { FidelityReport } from "../planning/engine.ts";

/** Averages fidelities over the shots of each part, and multiplies those of independent parts. */
export class FidelityTally {
  readonly #parts = new Map<number, { loss: number; shots: number }>();
  #bondDimension = 0;

  add(part: number, { fidelity, bondDimension }: FidelityReport, shots: number): void {
    const sums = this.#parts.get(part) ?? { loss: 0, shots: 0 };
    this.#parts.set(part, { loss: sums.loss + (1 - fidelity) * shots, shots: sums.shots + shots });
    this.#bondDimension = Math.max(this.#bondDimension, bondDimension);
  }

  /** Undefined if nothing was added. */
  report(): FidelityReport | undefined {
    if (this.#parts.size === 0) return undefined;
    const fidelity = [...this.#parts.values()].reduce((product, { loss, shots }) => product * (1 - loss / shots), 1);
    return { fidelity, bondDimension: this.#bondDimension };
  }
}
