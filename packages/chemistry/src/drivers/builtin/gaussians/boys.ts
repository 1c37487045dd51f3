/** The Boys function, Fₙ(t) = ∫₀¹ u²ⁿ·exp(-t·u²) du. Four d functions need it to this order. */
export const HIGHEST_ORDER = 8;

const STEPS = 20;
/** From here on, exp(-t) is lost in rounding beside every order. */
const FAR = 64;
const WIDTH = HIGHEST_ORDER + 8;

/** Orders at every 1/STEPS: the highest by its series, and the rest by the stable downward recursion. */
function tabulate(): Float64Array {
  const table = new Float64Array((FAR * STEPS + 1) * WIDTH);
  for (let row = 0; row <= FAR * STEPS; row++) {
    const t = row / STEPS;
    const decay = Math.exp(-t);
    let value = 0;
    for (let k = 2 * WIDTH - 1, term = decay / k; term > 1e-17 * value; k += 2, term *= (2 * t) / k) value += term;
    for (let n = WIDTH - 1; n >= 0; n--) {
      table[row * WIDTH + n] = value;
      value = (2 * t * value + decay) / (2 * n - 1);
    }
  }
  return table;
}

const TABLE = tabulate();

/** Writes F₀(t) to F_order(t) into `out`. */
export function boysInto(out: Float64Array, order: number, t: number): void {
  if (t >= FAR) {
    const inverse = 1 / t;
    out[0] = 0.5 * Math.sqrt(Math.PI * inverse);
    for (let n = 0; n < order; n++) out[n + 1] = out[n] * (n + 0.5) * inverse;
    return;
  }
  // Taylor's series about the nearest row, since Fₙ′ = -Fₙ₊₁.
  const row = (t * STEPS + 0.5) | 0;
  const d1 = row * (1 / STEPS) - t;
  const d2 = d1 * d1 * 0.5;
  const d3 = d2 * d1 * (1 / 3);
  const d4 = d2 * d2 * (1 / 6);
  const d5 = d4 * d1 * 0.2;
  const d6 = d3 * d3 * 0.05;
  const d7 = d6 * d1 * (1 / 7);
  for (let n = 0, at = row * WIDTH; n <= order; n++, at++) {
    const high = d7 * TABLE[at + 7] + d6 * TABLE[at + 6] + (d5 * TABLE[at + 5] + d4 * TABLE[at + 4]);
    out[n] = high + (d3 * TABLE[at + 3] + d2 * TABLE[at + 2]) + (d1 * TABLE[at + 1] + TABLE[at]);
  }
}
