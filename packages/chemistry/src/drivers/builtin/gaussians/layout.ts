import type { BasisSet } from "../../basis/shells.ts";
import type { Shell } from "../../driver.ts";
import { BOHR, scale } from "../../geometry/vectors.ts";
import type { Atom, BasisFunction, Vector } from "../../mean-field.ts";
import { HARMONICS } from "./harmonics.ts";

/** Neighbouring shells of one atom and angular momentum that share primitives, whose integrals are then found once. */
export interface Block {
  readonly atom: number;
  /** In bohr. */
  readonly centre: Vector;
  readonly l: number;
  readonly exponents: readonly number[];
  /** For each shell, the weight of each exponent's bare Gaussian. */
  readonly weights: readonly (readonly number[])[];
  /** Its first function. Shell c's harmonic m is function start + c·(2l + 1) + m. */
  readonly start: number;
  readonly size: number;
}

export interface Layout {
  readonly blocks: readonly Block[];
  readonly functions: readonly BasisFunction[];
}

function normalWeights({ angularMomentum: l, exponents, coefficients }: Shell): number[] {
  let norm = 0;
  for (const [i, a] of exponents.entries()) {
    for (const [j, b] of exponents.entries()) {
      norm += coefficients[i] * coefficients[j] * ((2 * Math.sqrt(a * b)) / (a + b)) ** (l + 1.5);
    }
  }
  const factor = 1 / Math.sqrt(norm * (l === 2 ? 3 : 1));
  return exponents.map((a, i) => factor * coefficients[i] * ((2 * a) / Math.PI) ** 0.75 * (4 * a) ** (l / 2));
}

/** The scratch for four blocks grows as the fourth power of this. */
const MOST_SHELLS = 6;

function groupShells(shells: readonly Shell[]): Shell[][] {
  const groups: Shell[][] = [];
  for (const shell of shells) {
    const last = groups.at(-1);
    const shares = last && shell.exponents.every((exponent) => last[0].exponents.includes(exponent));
    if (shares && last.length < MOST_SHELLS) last.push(shell);
    else groups.push([shell]);
  }
  return groups;
}

/** Functions go by atom, then by angular momentum, then in the basis's order. */
export function layOut(atoms: readonly Atom[], basis: BasisSet): Layout {
  const blocks: Block[] = [];
  const functions: BasisFunction[] = [];
  for (const [atom, { element, position }] of atoms.entries()) {
    for (const [l, harmonics] of HARMONICS.entries()) {
      let level = l;
      for (const group of groupShells(basis[element].filter((shell) => shell.angularMomentum === l))) {
        const [{ exponents }] = group;
        const weights = group.map((shell) => {
          const own = normalWeights(shell);
          return exponents.map((exponent) => own[shell.exponents.indexOf(exponent)] ?? 0);
        });
        const [start, size] = [functions.length, group.length * harmonics.length];
        blocks.push({ atom, centre: scale(position, 1 / BOHR), l, exponents, weights, start, size });
        for (const _ of group) {
          level++;
          functions.push(...harmonics.map(({ name }) => ({ atom, label: `${level}${name}` })));
        }
      }
    }
  }
  return { blocks, functions };
}

/** The first function of each of an atom's shells with this angular momentum. */
export const shellStarts = ({ blocks }: Layout, atom: number, l: number): number[] =>
  blocks
    .filter((block) => block.atom === atom && block.l === l)
    .flatMap(({ start, weights }) => weights.map((_, shell) => start + shell * (2 * l + 1)));
