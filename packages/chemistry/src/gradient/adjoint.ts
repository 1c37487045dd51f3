import { evaluate, type SymbolValues } from "@mitflow/core";
import { chainSlopes } from "./angles.ts";
import type { RealForm } from "./real-form.ts";
import { RestrictedOperator } from "./restricted-operator.ts";
import { type Evolution, evolutionOf, type Turn } from "./turns.ts";

/**
 * The adjoint method (Jones and Gacon, arXiv:2009.02823). One pass makes the state ψ. A second takes ψ and λ = Hψ back
 * together, and at each rotation exp(θA) reads the slope 2⟨λ|A|ψ⟩.
 */
export class Adjoint {
  readonly #form: RealForm;
  readonly #turns: readonly Turn[];
  readonly #operator: RestrictedOperator;
  readonly #state: Float64Array;
  readonly #costate: Float64Array;
  readonly #cos: Float64Array;
  readonly #sin: Float64Array;

  constructor(form: RealForm, { basis, turns }: Evolution = evolutionOf(form)) {
    this.#form = form;
    this.#turns = turns;
    this.#operator = new RestrictedOperator(form.terms, basis);
    this.#state = new Float64Array(basis.size);
    this.#costate = new Float64Array(basis.size);
    this.#cos = new Float64Array(turns.length);
    this.#sin = new Float64Array(turns.length);
  }

  /** The gradient is in the order of the circuit's symbols. */
  evaluate(values: SymbolValues): { value: number; gradient: number[] } {
    const { angles, symbols } = this.#form;
    const [state, costate] = [this.#evolve(values), this.#costate];
    this.#operator.multiplyInto(costate, state);
    let value = 0;
    for (let i = 0; i < state.length; i++) value += state[i] * costate[i];
    const slopes = new Float64Array(angles.length);
    for (let k = this.#turns.length - 1; k >= 0; k--) {
      const turn = this.#turns[k];
      slopes[turn.angle] += 2 * turn.rate * turn.undoInPlace(state, costate, this.#cos[k], this.#sin[k]);
    }
    return { value, gradient: chainSlopes(angles, slopes, symbols, values) };
  }

  /** ⟨P⟩ for each of the form's terms. */
  termMeans(values: SymbolValues): number[] {
    const state = this.#evolve(values);
    return this.#form.terms.map(({ image }) => (image ? this.#operator.meanOf(image, state) : 0));
  }

  #evolve(values: SymbolValues): Float64Array {
    const angles = this.#form.angles.map((angle) => evaluate(angle, values));
    const state = this.#state.fill(0);
    state[0] = 1;
    for (let k = 0; k < this.#turns.length; k++) {
      const turn = this.#turns[k];
      this.#cos[k] = Math.cos(turn.rate * angles[turn.angle]);
      this.#sin[k] = Math.sin(turn.rate * angles[turn.angle]);
      turn.applyInPlace(state, this.#cos[k], this.#sin[k]);
    }
    return state;
  }
}
