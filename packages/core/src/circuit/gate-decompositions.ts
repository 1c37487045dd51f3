import { binary, type Expression, negate } from "../expression/expression.ts";

/** One gate of a decomposition: its name, which arguments of the outer gate it acts on, and its angles. */
export type Piece = readonly [name: string, qubits: readonly number[], ...params: Expression[]];

export const half = (angle: Expression): Expression => binary("/", angle, 2);
const plus = (a: Expression, b: Expression): Expression => binary("+", a, b);

/** Reads gates without angles from text such as `h 1; cx 0 1`. */
export function pieces(text: string): Piece[] {
  return text.split("; ").map((piece) => {
    const [name, ...qubits] = piece.split(" ");
    return [name, qubits.map(Number)];
  });
}

/** A controlled rotation about an axis that X reverses. */
export function controlledRotation(name: string, angle: Expression): Piece[] {
  return [
    [name, [1], half(angle)],
    ["cx", [0, 1]],
    [name, [1], negate(half(angle))],
    ["cx", [0, 1]],
  ];
}

export function controlledPhase(angle: Expression): Piece[] {
  return [["p", [0], half(angle)], ...controlledRotation("p", angle)];
}

/** The A·X·B·X·C construction of Barenco et al., Phys. Rev. A 52, 3457 (1995), lemma 5.1. */
export function controlledEuler([theta, phi, lambda, gamma = 0]: readonly Expression[]): Piece[] {
  return [
    ["p", [0], plus(gamma, half(plus(lambda, phi)))],
    ["p", [1], half(binary("-", lambda, phi))],
    ["cx", [0, 1]],
    ["u", [1], negate(half(theta)), 0, negate(half(plus(phi, lambda)))],
    ["cx", [0, 1]],
    ["u", [1], half(theta), phi, 0],
  ];
}

/**
 * X to the power angle/π on the last of `width` qubits, if all the others are 1. The product of n bits is
 * 2^(1-n) Σ ±(parity of S) over the non-empty subsets S, and a Gray code visits each with one cx.
 */
export function multiControlledX(width: number, angle: number): Piece[] {
  const result: Piece[] = [["h", [width - 1]]];
  for (let top = 0; top < width; top++) {
    for (let step = 0; step < 2 ** top; step++) {
      result.push(["p", [top], (step % 2 ? -angle : angle) / 2 ** (width - 1)]);
      const changed = Math.min(31 - Math.clz32((step + 1) & -(step + 1)), top - 1);
      if (top > 0) result.push(["cx", [changed, top]]);
    }
  }
  return [...result, ["h", [width - 1]]];
}

/** exp(-i·angle·P/2): turn each letter to Z, gather the parity on the last qubit, rotate it, and undo. */
export function pauliRotation(letters: string, angle: Expression): Piece[] {
  const used = [...letters].flatMap((letter, i) => (letter === "I" ? [] : [i]));
  if (used.length === 0) return [];
  const turn = (sign: number): Piece[] =>
    used
      .filter((i) => letters[i] !== "Z")
      .map((i) => (letters[i] === "X" ? ["h", [i]] : ["rx", [i], (sign * Math.PI) / 2]));
  const ladder = used.slice(1).map((i, k): Piece => ["cx", [used[k], i]]);
  return [...turn(1), ...ladder, ["rz", used.slice(-1), angle], ...ladder.toReversed(), ...turn(-1)];
}
