import { type Complex, type Expression, formatExpression, modulus, plus, times } from "@mitflow/core";

/** cos(rate·of) or sin(rate·of), with a positive rate. `of` is a symbol, or a formula that is not linear. */
export interface Wave {
  readonly name: string;
  readonly of: Expression;
  readonly rate: number;
  readonly sine: boolean;
}

/** A product with at most one wave of each name, in the order of their names. */
export interface Product {
  readonly waves: readonly Wave[];
  readonly weight: Complex;
}

/** A sum of distinct products. These are linearly independent, so whatever cancels in truth cancels here. */
export type Series = Map<string, Product>;

/** Smaller weights and rates are what rounding leaves of terms that cancel. */
const NOISE = 1e-14;

export const waveKey = ({ name, rate, sine }: Wave): string =>
  `${sine ? "s" : "c"}${Math.round(rate * 2 ** 40)} ${name}`;

function addInPlace(sum: Series, key: string, waves: readonly Wave[], weight: Complex): void {
  const total = plus(sum.get(key)?.weight ?? 0, weight);
  if (modulus(total) > NOISE) sum.set(key, { waves, weight: total });
  else sum.delete(key);
}

export const constant = (weight: Complex): Series => new Map(weight === 0 ? [] : [["", { waves: [], weight }]]);

/** Two waves of one name become waves of the sum and the difference of their rates. */
function timesWave({ waves, weight }: Product, wave: Wave): Product[] {
  const at = waves.findIndex(({ name }) => name >= wave.name);
  const own = waves[at];
  if (own?.name !== wave.name) return [{ waves: waves.toSpliced(at < 0 ? waves.length : at, 0, wave), weight }];
  const sine = own.sine !== wave.sine;
  return [1, -1].flatMap((sign): Product[] => {
    const rate = own.rate + sign * wave.rate;
    const share = (wave.sine ? (own.sine ? -sign : sign) : 1) * (sine && rate < 0 ? -0.5 : 0.5);
    if (Math.abs(rate) < NOISE) return sine ? [] : [{ waves: waves.toSpliced(at, 1), weight: times(weight, share) }];
    return [{ waves: waves.with(at, { ...wave, rate: Math.abs(rate), sine }), weight: times(weight, share) }];
  });
}

/** sum += factor·a·b */
export function addProductInPlace(sum: Series, a: Series, b: Series, factor: Complex = 1): Series {
  for (const right of b.values()) {
    const scale = times(right.weight, factor);
    for (const [key, left] of a) {
      if (right.waves.length === 0) addInPlace(sum, key, left.waves, times(left.weight, scale));
      else {
        const products = right.waves.reduce((list, wave) => list.flatMap((each) => timesWave(each, wave)), [left]);
        for (const { waves, weight } of products)
          addInPlace(sum, waves.map(waveKey).join(), waves, times(weight, scale));
      }
    }
  }
  return sum;
}

/** factor·angle as a sum of multiples of numbers, symbols, and formulas that are not linear. */
function summands(angle: Expression, factor: number): [Expression, number][] {
  if (typeof angle === "number" || "symbol" in angle) return [[angle, factor]];
  if ("function" in angle) return angle.function === "neg" ? summands(angle.argument, -factor) : [[angle, factor]];
  const { operator, left, right } = angle;
  if (operator === "+" || operator === "-") {
    return [...summands(left, factor), ...summands(right, operator === "+" ? factor : -factor)];
  }
  if (operator === "*" && typeof left === "number") return summands(right, factor * left);
  if (operator === "*" && typeof right === "number") return summands(left, factor * right);
  if (operator === "/" && typeof right === "number" && right !== 0) return summands(left, factor / right);
  return [[angle, factor]];
}

function cosSinOfSummand(of: Expression, rate: number): Series[] {
  if (typeof of === "number" || rate === 0) {
    const angle = rate && rate * (of as number);
    return [constant(Math.cos(angle)), constant(Math.sin(angle))];
  }
  return [false, true].map((sine) => {
    const wave = { name: formatExpression(of), of, rate: Math.abs(rate), sine };
    return new Map([[waveKey(wave), { waves: [wave], weight: sine ? Math.sign(rate) : 1 }]]);
  });
}

/** The cosine and the sine of factor·angle. `spend` hears of the work before it is done. */
export function cosSin(angle: Expression, factor: number, spend: (products: number) => void): Series[] {
  return summands(angle, factor)
    .map(([of, rate]) => cosSinOfSummand(of, rate))
    .reduce(([cosA, sinA], [cosB, sinB]) => {
      spend(4 * (cosA.size + sinA.size) * Math.log2(2 + cosA.size) ** 2);
      return [
        addProductInPlace(addProductInPlace(new Map(), cosA, cosB), sinA, sinB, -1),
        addProductInPlace(addProductInPlace(new Map(), sinA, cosB), cosA, sinB),
      ];
    });
}
