import { type Complex, checkChoice, checkKeys, conjugate, InputError, times } from "@mitflow/core";
import { isSymbolName } from "../ansatz/angles.ts";
import type { Exponent } from "../ansatz/ansatz.ts";
import { adjointLadders } from "../fermions/ladders.ts";
import { type FermionOperator, type LadderTerm, sumLadderTerms } from "../fermions/operator.ts";
import { FermionSpace, keepsMomentum } from "../fermions/space.ts";
import { checkExponentCount, checkSystem, type FermionSystem } from "./checks.ts";

/** The excitation a†(to₀)·a†(to₁)·a(from₁)·a(from₀), or a†(to₀)·a(from₀). */
type Move = readonly [from: readonly number[], to: readonly number[]];

/** T - T†, where T is `weight` times the sum of the moves. */
const weighted = (moves: readonly Move[], weight: Complex): FermionOperator =>
  sumLadderTerms(
    moves.flatMap(([from, to]): LadderTerm[] => {
      const creators = (modes: readonly number[]) => modes.map((mode) => ({ mode, creates: true }));
      const product = [...creators(to), ...adjointLadders(creators(from))];
      return [
        [product, weight],
        [adjointLadders(product), times(conjugate(weight), -1)],
      ];
    }),
  );

export const generatorOf = (moves: readonly Move[]): FermionOperator => weighted(moves, 1);

const SPINS = [0, 1];

/** E(to, from): an electron of either spin moves between two spatial orbitals. */
export const singletSingle = (from: number, to: number): Move[] => SPINS.map((s) => [[2 * from + s], [2 * to + s]]);

const modesOf = (orbital: number): number[] => [2 * orbital, 2 * orbital + 1];

/** Both electrons of one spatial orbital move to another. */
export const pairDouble = (from: number, to: number): Move[] => [[modesOf(from), modesOf(to)]];

/** E(a, i)·E(b, j), halved where the two factors are equal. */
function singletDouble([i, a]: readonly number[], [j, b]: readonly number[]): Move[] {
  if (i === j && a === b) return pairDouble(i, a);
  return singletSingle(i, a)
    .flatMap(([p, r]) => singletSingle(j, b).map(([q, s]): Move => [p.concat(q), r.concat(s)]))
    .filter((move) => move.every(([first, second]) => first !== second));
}

const pairsOf = <T>(items: readonly T[]): [T, T][] =>
  items.flatMap((first, i) => items.slice(i + 1).map((second): [T, T] => [first, second]));

const orbitalPairs = ({ space }: FermionSystem): [number, number][] => pairsOf([...space.irreps.keys()]);

const modesWith = ({ reference }: FermionSystem, filled: number): number[] =>
  [...reference.keys()].filter((mode) => reference[mode] === filled);

/** Each filled spatial orbital with each empty one. */
function closedShellHops(system: FermionSystem): number[][] {
  const open = system.reference.findIndex((filled, mode) => filled !== system.reference[mode ^ 1]);
  if (open >= 0) {
    throw new InputError(
      `singlet excitations need a closed shell, but orbital ${open >> 1} holds one electron; use the plain ones, as uccsd does`,
    );
  }
  const [empty, filled] = [0, 1].map((n) => modesWith(system, n).flatMap((mode) => (mode % 2 ? [] : [mode / 2])));
  return filled.flatMap((i) => empty.map((a) => [i, a]));
}

function* between(sources: readonly number[][], targets: readonly number[][]): Generator<Move[]> {
  for (const from of sources) for (const to of targets) yield [[from, to]];
}

function* among(groups: readonly number[][]): Generator<Move[]> {
  for (const [i, from] of groups.entries()) yield* between([from], groups.slice(i + 1));
}

const alone = (modes: readonly number[]): number[][] => modes.map((mode) => [mode]);

interface Kind {
  readonly prefix: string;
  /** The moves of each generator, before symmetry has removed any. */
  readonly candidates: (system: FermionSystem) => Iterable<Move[]>;
}

const KINDS = {
  singles: { prefix: "s", candidates: (s) => between(alone(modesWith(s, 1)), alone(modesWith(s, 0))) },
  doubles: { prefix: "d", candidates: (s) => between(pairsOf(modesWith(s, 1)), pairsOf(modesWith(s, 0))) },
  "singlet-singles": { prefix: "s", candidates: (s) => closedShellHops(s).map(([i, a]) => singletSingle(i, a)) },
  "singlet-doubles": {
    prefix: "d",
    *candidates(system) {
      const hops = closedShellHops(system);
      for (const [n, first] of hops.entries()) for (const second of hops.slice(n)) yield singletDouble(first, second);
    },
  },
  "generalized-singles": { prefix: "gs", candidates: (s) => among(alone([...s.reference.keys()])) },
  "generalized-doubles": { prefix: "gd", candidates: (s) => among(pairsOf([...s.reference.keys()])) },
  "generalized-singlet-singles": {
    prefix: "gs",
    candidates: (s) => orbitalPairs(s).map(([p, q]) => singletSingle(p, q)),
  },
  "generalized-pair-doubles": { prefix: "gd", candidates: (s) => orbitalPairs(s).map(([p, q]) => pairDouble(p, q)) },
} satisfies Record<string, Kind>;

export type ExcitationKind = keyof typeof KINDS;

const betas = (modes: readonly number[]): number => modes.reduce((sum, mode) => sum + (mode % 2), 0);

/** Moves among the same spatial orbitals go together, where they can share gates. */
function byOrbitals([a]: readonly Move[], [b]: readonly Move[]): number {
  const [first, second] = [a.flat(), b.flat()];
  return first.map((mode, i) => (mode >> 1) - (second[i] >> 1)).find((difference) => difference !== 0) ?? 0;
}

/** The excitations of one kind that keep Sz, the irrep and any momentum, as T - T†, with the symbols `prefix`0, `prefix`1, …. */
export function uccExcitations(
  system: FermionSystem,
  kind: ExcitationKind,
  options: { readonly prefix?: string } = {},
): Exponent<FermionOperator>[] {
  checkSystem(system);
  checkChoice(kind, Object.keys(KINDS), "kind of excitation");
  checkKeys(options, ["prefix"], "a list of excitations");
  const { prefix = KINDS[kind].prefix } = options;
  if (!isSymbolName(prefix)) {
    throw new InputError(
      `the prefix "${prefix}" cannot start a symbol; use letters, digits and _, with a letter first`,
    );
  }
  const allowed: Move[][] = [];
  for (const moves of KINDS[kind].candidates(system)) {
    const [[from, to]] = moves;
    if (betas(from) !== betas(to) || FermionSpace.irrepOf(system.space, [...from, ...to]) !== 0) continue;
    if (keepsMomentum(system.space, from, to)) checkExponentCount(allowed.push(moves));
  }
  // Bloch orbitals are complex, and so are their amplitudes, unless every k-point is its own opposite.
  const isComplex = system.space.momenta?.mesh.some((points) => points > 2);
  return allowed
    .sort(byOrbitals)
    .flatMap((moves, i) => [
      { angle: { symbol: prefix + i }, generator: generatorOf(moves) },
      ...(isComplex ? [{ angle: { symbol: `${prefix}${i}i` }, generator: weighted(moves, [0, 1]) }] : []),
    ]);
}
