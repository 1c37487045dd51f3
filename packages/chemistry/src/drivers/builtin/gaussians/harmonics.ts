import type { Vector } from "../../mean-field.ts";

/** weight·xⁱ·yʲ·zᵏ. */
export type Monomial = readonly [weight: number, powers: Vector];

export interface Harmonic {
  readonly name: string;
  readonly terms: readonly Monomial[];
}

const harmonic = (name: string, ...terms: Monomial[]): Harmonic => ({ name, terms });
const ROOT3 = Math.sqrt(3);

/** The real solid harmonics of each angular momentum l, in PySCF's order. Each has the norm of zˡ. */
export const HARMONICS: readonly (readonly Harmonic[])[] = [
  [harmonic("s", [1, [0, 0, 0]])],
  [harmonic("px", [1, [1, 0, 0]]), harmonic("py", [1, [0, 1, 0]]), harmonic("pz", [1, [0, 0, 1]])],
  [
    harmonic("dxy", [ROOT3, [1, 1, 0]]),
    harmonic("dyz", [ROOT3, [0, 1, 1]]),
    harmonic("dz^2", [1, [0, 0, 2]], [-0.5, [2, 0, 0]], [-0.5, [0, 2, 0]]),
    harmonic("dxz", [ROOT3, [1, 0, 1]]),
    harmonic("dx2-y2", [ROOT3 / 2, [2, 0, 0]], [-ROOT3 / 2, [0, 2, 0]]),
  ],
];

/** The vertices of an icosahedron, one from each opposite pair. They average any even polynomial to degree 4 exactly. */
const POINTS = [1, -1].flatMap((sign): Vector[] => {
  const angle = Math.atan((1 + Math.sqrt(5)) / 2);
  const [a, b] = [sign * Math.cos(angle), Math.sin(angle)];
  return [
    [0, a, b],
    [a, b, 0],
    [b, 0, a],
  ];
});

const valueAt = ({ terms }: Harmonic, [x, y, z]: Vector): number =>
  terms.reduce((sum, [weight, [i, j, k]]) => sum + weight * x ** i * y ** j * z ** k, 0);

/** Row m holds harmonic m, carried along by a rotation or reflection, in the harmonics that stayed. */
export function moveHarmonics(l: number, move: (point: Vector) => Vector): number[][] {
  const moved = POINTS.map(move);
  const overlap = (from: Harmonic, to: Harmonic): number =>
    POINTS.reduce((sum, point, i) => sum + valueAt(from, point) * valueAt(to, moved[i]), 0);
  return HARMONICS[l].map((from) => HARMONICS[l].map((to) => ((2 * l + 1) * overlap(from, to)) / POINTS.length));
}
