import { Distribution, InputError, linearize, Uncertain } from "@mitflow/core";

/** A parity of some bits that should be even, or odd if `invert` is set. */
interface Check {
  readonly pauli: string;
  readonly bits: readonly number[];
  readonly invert?: boolean;
}

interface Verified {
  /** The mean parity over the shots that pass every check. */
  parity(bits: readonly number[]): Uncertain;
  readonly kept: number;
}

/** Up to this many checks are multiplied out, which leaves a pending readout correction to act on parities alone. */
const MOST_EXPANDED = 8;

const exclusive = (a: readonly number[], b: readonly number[]): number[] => [
  ...a.filter((bit) => !b.includes(bit)),
  ...b.filter((bit) => !a.includes(bit)),
];

function keepsNothing(checks: readonly Check[]): InputError {
  return new InputError(
    `no shot obeys the symmetries ${checks.map(({ pauli }) => pauli).join(", ")}; check their signs, or raise the shots`,
  );
}

export function verifiedParities(result: Distribution, checks: readonly Check[]): Verified {
  if (checks.length === 0) return { parity: (bits) => Distribution.parity(result, bits), kept: 1 };
  if (!result.correction || checks.length > MOST_EXPANDED) {
    const passes = (outcome: string): boolean =>
      checks.every(({ bits, invert }) => bits.filter((bit) => outcome[bit] === "1").length % 2 === Number(!!invert));
    const { distribution, kept } = Distribution.select(result, (outcome) => (passes(outcome) ? outcome : undefined));
    if (!distribution) throw keepsNothing(checks);
    return { parity: (bits) => Distribution.parity(distribution, bits), kept };
  }

  // The projector Π = ∏(1 + S)/2 is a sum of parities, and the answer is ⟨P·Π⟩/⟨Π⟩.
  let products = [{ bits: [] as readonly number[], weight: 1 }];
  for (const check of checks) {
    products = products.flatMap(({ bits, weight }) => [
      { bits, weight: weight / 2 },
      { bits: exclusive(bits, check.bits), weight: (check.invert ? -weight : weight) / 2 },
    ]);
  }
  const projected = (bits: readonly number[]): Uncertain =>
    Uncertain.sum(
      products.map((product) => Distribution.parity(result, exclusive(product.bits, bits))),
      products.map(({ weight }) => weight),
    );
  const norm = projected([]);
  if (norm.value <= Math.max(1e-12, 2 * Uncertain.stderr(norm))) throw keepsNothing(checks);
  return {
    kept: norm.value,
    parity(bits) {
      const top = projected(bits);
      return linearize(top.value / norm.value, [top, norm], [1 / norm.value, -top.value / norm.value ** 2]);
    },
  };
}
