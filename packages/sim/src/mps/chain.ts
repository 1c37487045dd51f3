import type { Matrix } from "@mitflow/core";
import { type Factors, factorize } from "./factorize.ts";
import { GROUND, stack, type Tensor } from "./tensor.ts";
import { reshape, type Sheet, type Workspace } from "./workspace.ts";

/** A cut that takes no more than this share of the weight has only met rounding errors that piled up. */
const NEGLIGIBLE_LOSS = 1e-24;
const UNCAPPED = Number.POSITIVE_INFINITY;

/**
 * A normalised matrix product state in mixed canonical form: the sites on either side of the centre are isometries.
 * A bond is cut only at the centre, where its singular values are the state's Schmidt coefficients, so each cut is
 * the best there is. An operation leaves the centre at its last site if `rightward`, and otherwise at its first.
 */
export class Chain {
  /** The product of the weights that cuts kept. It is below 1 if any took more than rounding errors. */
  fidelity = 1;
  largestBond = 1;
  readonly space: Workspace;
  readonly tensors: Tensor[];
  /** The most for the bond before each site. */
  readonly #caps: Float64Array;
  #centre = 0;
  #mark = {};

  constructor(space: Workspace, caps: Float64Array, tensors = new Array<Tensor>(caps.length - 1).fill(GROUND)) {
    this.space = space;
    this.#caps = caps;
    this.tensors = tensors;
  }

  copy(): Chain {
    const copy = new Chain(this.space, this.#caps, this.tensors.slice());
    copy.fidelity = this.fidelity;
    copy.largestBond = this.largestBond;
    copy.#centre = this.#centre;
    this.#mark = {};
    return copy;
  }

  /** A one-qubit unitary keeps the form, wherever the centre is. */
  turn(site: number, unitary: Matrix): void {
    const { space } = this;
    const { left, entries } = this.tensors[site];
    space.clear();
    this.#store(site, space.apply(unitary, space.put(entries, left)), left);
  }

  /** Applies any operator to the sites from `first` on, the first being the most significant. */
  apply(first: number, operator: Matrix, rightward: boolean): void {
    const { space } = this;
    const last = first + 30 - Math.clz32(operator.size);
    let rest = space.apply(operator, this.#join(first, last));
    const { left } = this.tensors[first];
    if (first === last) space.normalise(rest);
    for (let k = 0; k < last - first; k++) {
      const cut = rightward ? first + k + 1 : last - k;
      const crowded = this.tensors[cut].left >= this.#caps[cut];
      if (rightward) rest = this.#splitOffLeft(cut - 1, reshape(rest, 2 * rest.rows), this.#caps[cut], crowded);
      else rest = this.#splitOffRight(cut, reshape(rest, left << (cut - first)), this.#caps[cut], crowded);
    }
    this.#centre = rightward ? last : first;
    this.#store(this.#centre, rest, rightward ? rest.rows : left);
  }

  /** Applies Σ ⊗ factors[k][term] to the sites first + k. It is exact until a sweep back cuts the bonds. */
  applyTerms(first: number, factors: readonly (readonly Matrix[])[], rightward: boolean): void {
    const last = first + factors.length - 1;
    this.#enter(first, last);
    factors.forEach((operators, k) => {
      this.tensors[first + k] = stack(this.tensors[first + k], operators, k === 0, first + k === last);
    });
    const [home, far] = rightward ? [last, first] : [first, last];
    for (this.#centre = home; this.#centre !== far; ) this.#step(!rightward, false);
    this.moveCentre(home);
  }

  /** The reduced density matrix of neighbouring sites. */
  density(first: number, last: number): Matrix {
    return this.space.density(2 << (last - first), this.#join(first, last));
  }

  moveCentre(site: number): void {
    while (this.#centre !== site) this.#step(site > this.#centre, true);
  }

  #enter(first: number, last: number): void {
    this.moveCentre(Math.max(first, Math.min(last, this.#centre)));
  }

  /** The sites as one tensor that holds the centre, with a row for each value of its left bond. */
  #join(first: number, last: number): Sheet {
    const { space, tensors } = this;
    this.#enter(first, last);
    space.clear();
    let joined = space.put(tensors[first].entries, tensors[first].left);
    for (let site = first + 1; site <= last; site++) {
      const { left, entries } = tensors[site];
      joined = space.multiply(reshape(joined, tensors[first].left << (site - first)), space.put(entries, left));
    }
    return reshape(joined, tensors[first].left);
  }

  #step(rightward: boolean, capped: boolean): void {
    const { space, tensors } = this;
    const site = this.#centre;
    const { left, entries } = tensors[site];
    const most = capped ? this.#caps[rightward ? site + 1 : site] : UNCAPPED;
    this.#centre += rightward ? 1 : -1;
    const next = tensors[this.#centre];
    space.clear();
    if (rightward) {
      const rest = this.#splitOffLeft(site, space.put(entries, 2 * left), most, false);
      this.#store(site + 1, space.multiply(rest, space.put(next.entries, next.left)), rest.rows);
    } else {
      const rest = this.#splitOffRight(site, space.put(entries, left), most, false);
      this.#store(site - 1, space.multiply(space.put(next.entries, 2 * next.left), rest), next.left);
    }
  }

  /** Makes the site an isometry from the sheet's rows, and gives what is left for the sites after it. */
  #splitOffLeft(site: number, sheet: Sheet, most: number, crowded: boolean): Sheet {
    const { space } = this;
    const { coefficients, basis } = this.#cut(space.transpose(sheet), most, crowded);
    this.#store(site, space.transpose(basis), sheet.rows / 2);
    return space.transpose(coefficients);
  }

  /** The same from its columns, for the sites before it. */
  #splitOffRight(site: number, sheet: Sheet, most: number, crowded: boolean): Sheet {
    const { coefficients, basis } = this.#cut(sheet, most, crowded);
    this.#store(site, basis, basis.rows);
    return coefficients;
  }

  #cut(sheet: Sheet, most: number, crowded: boolean): Factors {
    const factors = factorize(this.space, sheet, most, crowded);
    if (factors.loss > NEGLIGIBLE_LOSS)
      this.fidelity = Math.min(this.fidelity * (1 - factors.loss), 1 - Number.EPSILON);
    if (most !== UNCAPPED) this.largestBond = Math.max(this.largestBond, factors.basis.rows);
    return factors;
  }

  #store(site: number, sheet: Sheet, left: number): void {
    const old = this.tensors[site];
    const entries = this.space.take(sheet, old.owner === this.#mark ? old.entries : undefined);
    this.tensors[site] = { left, right: entries.length / (4 * left), entries, owner: this.#mark };
  }
}
