import {
  adjoint,
  type Channel,
  commutationTransform,
  krausOperators,
  type Matrix,
  multiplyMatrices,
  transferMatrix,
  twirlChannel,
} from "@mitflow/core";

/** A channel in the forms that the engines use, each worked out when first needed. */
export class PreparedChannel {
  readonly width: number;
  /** The chance of each Pauli error by its index, if this is a Pauli channel. */
  readonly pauli: Float64Array | undefined;
  /**
   * The most that the chance of an error can be, over all states. For a Kraus channel, an error is any operator but
   * the first.
   */
  readonly errorBound: number;
  /** Empty for a Pauli channel. The first is the one that happens most surely. */
  readonly kraus: readonly Matrix[] = [];
  /** Whether the chance of each operator follows from populations alone, every K†K being diagonal. */
  readonly readsPopulations: boolean = true;
  #transfer: Float64Array | undefined;

  constructor(channel: Channel, width: number) {
    this.width = width;
    const { probabilities, exact } = twirlChannel(channel, width);
    if (exact) {
      this.pauli = probabilities;
      this.errorBound = Math.min(
        1,
        probabilities.subarray(1).reduce((a, b) => a + b, 0),
      );
      return;
    }
    const ranked = krausOperators(channel, width)
      .map((operator) => {
        const square = multiplyMatrices(adjoint(operator), operator);
        return { operator, square, floor: leastChance(square) };
      })
      .sort((a, b) => b.floor - a.floor);
    this.kraus = ranked.map(({ operator }) => operator);
    this.readsPopulations = ranked.every(({ square }) => isExactlyDiagonal(square));
    this.errorBound = Math.max(0, 1 - ranked[0].floor);
  }

  /** A channel of one unitary has no chance of an error either, and still acts. */
  get isIdentity(): boolean {
    return this.pauli !== undefined && this.errorBound === 0;
  }

  /** The Pauli transfer matrix, by rows. */
  get transfer(): Float64Array {
    if (!this.#transfer && this.pauli) {
      const count = this.pauli.length;
      const transfer = new Float64Array(count * count);
      commutationTransform(this.pauli).forEach((value, i) => {
        transfer[i * count + i] = value;
      });
      this.#transfer = transfer;
    }
    this.#transfer ??= transferMatrix(this.kraus);
    return this.#transfer;
  }
}

const isExactlyDiagonal = ({ size, re, im }: Matrix): boolean =>
  re.every((value, i) => i % (size + 1) === 0 || !(value || im[i]));

/** A lower bound on ⟨K†K⟩ over all states, given K†K, by Gershgorin's circles. It is tight for a diagonal K†K. */
function leastChance({ size, re, im }: Matrix): number {
  let least = 1;
  for (let r = 0; r < size; r++) {
    let bound = re[r * size + r];
    for (let c = 0; c < size; c++) if (c !== r) bound -= Math.hypot(re[r * size + c], im[r * size + c]);
    least = Math.min(least, bound);
  }
  return Math.max(0, least);
}

const prepared = new WeakMap<Channel, PreparedChannel[]>();

export function prepareChannel(channel: Channel, width: number): PreparedChannel {
  const byWidth = prepared.get(channel) ?? [];
  prepared.set(channel, byWidth);
  byWidth[width] ??= new PreparedChannel(channel, width);
  return byWidth[width];
}
