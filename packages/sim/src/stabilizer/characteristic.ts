/*
 * The distribution of a sum, modulo 2, of independent random vectors. Its Walsh-Hadamard transform is the product of
 * theirs, so the logarithms add. Transformed back, one vector's logarithm lies on just the values that it can span. Each
 * vector therefore costs a few additions, however many outcomes there are. Zeros and signs are counted the same way.
 */

/** out[k] = Σ_e (-1)^(k·e) values[e], in place. */
function transform(values: Float64Array): Float64Array {
  for (let stride = 1; stride < values.length; stride *= 2) {
    for (let block = 0; block < values.length; block += 2 * stride) {
      for (let at = block; at < block + stride; at++) {
        const other = values[at + stride];
        values[at + stride] = values[at] - other;
        values[at] += other;
      }
    }
  }
  return values;
}

/** The inverse transforms of ln|λ|, of [λ < 0] and of [λ = 0], where λ is the transform of a distribution. */
export type Spectrum = readonly [logs: Float64Array, signs: Float64Array, zeros: Float64Array];

/** A factor this small is a rounding error away from 0. */
const ROUNDING = 1e-15;

export function spectrumOf(chances: Float64Array): Spectrum {
  // 1 - λ, without the chance of no error, keeps the digits of rare errors.
  const sums = transform(chances.slice().fill(0, 0, 1));
  const losses = sums.map((sum) => sums[0] - sum);
  const back = (of: (loss: number) => number): Float64Array => transform(losses.map((loss) => of(loss) / sums.length));
  const isZero = (loss: number): boolean => Math.abs(1 - loss) < ROUNDING;
  return [
    back((loss) => (isZero(loss) ? 0 : Math.log1p(loss < 1 ? -loss : loss - 2))),
    back((loss) => Number(loss > 1)),
    back((loss) => Number(isZero(loss))),
  ];
}

export class CharacteristicFunction {
  #sums = [0, 1, 2].map(() => new Float64Array(1));
  readonly #values = new Int32Array(2 ** 10);

  /** Adds a vector that is the sum of `generators[j]` over the bits j of a draw from the spectrum's distribution. */
  add(spectrum: Spectrum, generators: readonly number[]): void {
    const values = this.#values;
    let size = 1;
    for (const generator of generators) {
      while (generator >= this.#sums[0].length) this.#double();
      for (let e = 0; e < size; e++) values[size + e] = values[e] ^ generator;
      size *= 2;
    }
    for (let k = 0; k < 3; k++) {
      const [sums, terms] = [this.#sums[k], spectrum[k]];
      // What lands on 0 only makes the total 1, which is restored at the end.
      for (let e = 1; e < size; e++) if (values[e]) sums[values[e]] += terms[e];
    }
  }

  /** Uses the function up. Chances that are lost in rounding errors come out as 0. */
  probabilities(): Float64Array {
    const [logs, signs, zeros] = this.#sums.map((sums) => (sums.some(Boolean) ? transform(sums) : sums));
    const origin = logs[0];
    let total = 0;
    for (let k = 0; k < logs.length; k++) {
      const size = zeros[k] === zeros[0] ? Math.exp(logs[k] - origin) / logs.length : 0;
      logs[k] = (signs[k] - signs[0]) & 1 ? -size : size;
      total += size;
    }
    transform(logs);
    for (let k = 0; k < logs.length; k++) if (logs[k] < total * Number.EPSILON) logs[k] = 0;
    return logs;
  }

  #double(): void {
    this.#sums = this.#sums.map((sums) => {
      const longer = new Float64Array(2 * sums.length);
      longer.set(sums);
      return longer;
    });
  }
}
