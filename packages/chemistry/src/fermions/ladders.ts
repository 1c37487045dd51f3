import { InputError, LIMITS } from "@mitflow/core";

/** a†(mode) if it creates, and a(mode) if not. */
export interface Ladder {
  readonly mode: number;
  readonly creates: boolean;
}

/** Reads `2^ 0` or `F2^ F0`, which is a†(2)·a(0), or `I`. */
export function parseLadders(text: string): Ladder[] {
  const words = text.trim().split(/\s+/);
  if (words.length === 1 && /^i?$/i.test(words[0])) return [];
  return words.map((word) => {
    const match = /^F?(\d+)(\^?)$/i.exec(word);
    if (!match) {
      throw new InputError(
        `"${text}" is not a product of ladder operators; write modes, with ^ to create, as in "2^ 0"`,
      );
    }
    const mode = Number(match[1]);
    if (mode >= LIMITS.width) throw new InputError(`mode ${match[1]} is too high; use one below ${LIMITS.width}`);
    return { mode, creates: match[2] === "^" };
  });
}

export const formatLadders = (ladders: readonly Ladder[]): string =>
  ladders.map(({ mode, creates }) => (creates ? `${mode}^` : `${mode}`)).join(" ") || "I";

export const adjointLadders = (ladders: readonly Ladder[]): Ladder[] =>
  ladders.map(({ mode, creates }) => ({ mode, creates: !creates })).reverse();

/**
 * The product as a signed sum of products with the creators first, and each kind by falling mode. It follows from
 * a(p)·a†(q) = δ(p, q) - a†(q)·a(p).
 */
export function normalProducts(ladders: readonly Ladder[], sign = 1): [product: Ladder[], sign: number][] {
  for (let i = 1; i < ladders.length; i++) {
    const [left, right] = [ladders[i - 1], ladders[i]];
    const alike = left.creates === right.creates;
    if (alike && left.mode === right.mode) return [];
    if (alike ? left.mode > right.mode : left.creates) continue;
    const swapped = normalProducts(ladders.toSpliced(i - 1, 2, right, left), -sign);
    return left.mode === right.mode ? [...swapped, ...normalProducts(ladders.toSpliced(i - 1, 2), sign)] : swapped;
  }
  return [[[...ladders], sign]];
}
