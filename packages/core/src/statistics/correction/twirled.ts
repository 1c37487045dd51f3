import { InputError } from "../../errors/errors.ts";
import { plural } from "../../errors/wording.ts";
import type { Distribution } from "../distribution-data.ts";
import { linearize, Uncertain } from "../uncertain.ts";
import { dot, paritySigns, readingsOf, weightedMean, withErrorsOf } from "../weighted-mean.ts";
import type { CorrectionBy, Unfolding } from "./correction.ts";
import { denseOf, offsetsOf } from "./dense.ts";

/*
 * Twirled readout adds random flips that do not depend on the state. So it multiplies each parity by a factor: the same
 * parity of the flips themselves (van den Berg, Minev and Temme).
 */

const SMALLEST_FACTOR = 1e-6;

export const TWIRLED_REMEDY =
  "use trex with no technique that needs whole distributions, such as readout or postselect";

function factorOf(reference: Distribution, positions: readonly number[]): Uncertain {
  const factor = weightedMean(reference, paritySigns(reference.outcomes, positions));
  const stderr = Uncertain.stderr(factor);
  if (Math.abs(factor.value) > Math.max(SMALLEST_FACTOR, 4 * stderr)) return factor;
  throw new InputError(
    `readout leaves ${factor.value.toFixed(3)} ± ${stderr.toFixed(3)} of a parity of ${plural(positions.length, "qubit")}, ` +
      "which the calibration cannot tell from 0; use more calibration shots, or terms on fewer or better qubits",
  );
}

export function twirledParity(
  distribution: Distribution,
  { reference, rounds }: CorrectionBy<"twirled">,
  bits: ReadonlySet<number>,
): Uncertain {
  const raw = weightedMean(distribution, paritySigns(distribution.outcomes, [...bits]));
  const factors = rounds.map((round) =>
    factorOf(
      reference,
      round.positions.filter((_, i) => bits.has(round.bits[i])),
    ),
  );
  const product = factors.reduce((all, { value }) => all * value, 1);
  const value = raw.value / product;
  return linearize(value, [raw, ...factors], [1 / product, ...factors.map((factor) => -value / factor.value)]);
}

/** From weights to all their parities. Twice gives the weights times their number. */
function hadamard(given: Float64Array): Float64Array {
  const vector = given.slice();
  for (let mask = 1; mask < vector.length; mask *= 2) {
    for (let base = 0; base < vector.length; base = ((base | mask) + 1) & ~mask) {
      const other = vector[base | mask];
      vector[base | mask] = vector[base] - other;
      vector[base] += other;
    }
  }
  return vector;
}

/** Divides every parity by its factor. */
export function unfoldTwirled(distribution: Distribution, { reference, rounds }: CorrectionBy<"twirled">): Unfolding {
  const { vector, outcome, error } = denseOf(distribution, TWIRLED_REMEDY);
  const { length } = vector;
  const parts = rounds.map(({ bits, positions }) => {
    const offsets = offsetsOf(bits, distribution.bits);
    const indices = readingsOf(reference.outcomes, positions).map((reading) => offsets[reading]);
    const flips = new Float64Array(length);
    for (let i = 0; i < indices.length; i++) flips[indices[i]] += reference.weights[i];
    const factors = hadamard(flips);
    const weakest = offsets.reduce(
      (least, offset, k) => (Math.abs(factors[offset]) < Math.abs(factors[offsets[least]]) ? k : least),
      0,
    );
    factorOf(
      reference,
      positions.filter((_, i) => (weakest >> (positions.length - 1 - i)) & 1),
    );
    return { indices, factors };
  });
  const divisors = vector.map((_, subset) => parts.reduce((all, { factors }) => all * factors[subset], length));
  const parities = hadamard(vector).map((parity, subset) => parity / divisors[subset]);
  const weights = hadamard(parities);
  return {
    weights,
    outcome,
    mean(scores) {
      const spectrum = hadamard(scores);
      const errors = parts.map(({ indices, factors }) => {
        const slopes = hadamard(spectrum.map((entry, subset) => (-entry * parities[subset]) / factors[subset]));
        return weightedMean(
          reference,
          reference.weights.map((_, i) => slopes[indices[i]]),
        );
      });
      const own = error(hadamard(spectrum.map((entry, subset) => entry / divisors[subset])));
      return withErrorsOf(dot(weights, scores), [own, ...errors]);
    },
  };
}
