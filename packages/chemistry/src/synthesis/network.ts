import type { Expression } from "@mitflow/core";
import type { Steps } from "../jobs/steps.ts";
import type { Block } from "./blocks.ts";
import { conjugateInPlace, copyRow, Frame, type FrameGate, type Row, weightOf } from "./frame.ts";

/** exp(-i·weight·angle·P/2) on one qubit. */
export interface Turn {
  readonly axis: "x" | "y" | "z";
  readonly qubit: number;
  readonly weight: number;
  readonly angle: Expression;
}

/** Start from i^phase·|bits⟩, and go through the steps. A frame gate stands for its inverse. */
export interface Network {
  readonly bits: readonly number[];
  readonly phase: number;
  readonly steps: readonly (FrameGate | Turn)[];
}

/** How much a gate's effect on later work counts, beside its effect on the block at hand. */
interface Foresight {
  /** The factor from each block to the next. */
  readonly discount: number;
  /** For the frame itself, which stands for the blocks too far off to look at. */
  readonly locality: number;
}

/** Each block is tried with each of these. The first also judges the results. All were tuned on UCCSD. */
const FORESIGHTS: readonly Foresight[] = [
  { discount: 0.8, locality: 0.1 },
  { discount: 0.5, locality: 0.06 },
  { discount: 0.8, locality: 0.02 },
  { discount: 0.3, locality: 0 },
  { discount: 0.7, locality: 0.3 },
];
const BLOCKS_AHEAD = 12;
const MOST_PATHS = 6;
/** The tries at a block that are shared out over the circuit. Each block gets at least one. */
const EFFORT = 3000;

/** Each way to spend one CX, with what it adds to the weight of each pair of letters, control first. */
const MOVES = ([["cx"], ["cz"], ["s", "cx"]] as const).map((names) => ({
  names,
  change: Array.from({ length: 16 }, (_, pair) => {
    const row = { letters: [pair >> 2, pair & 3], phase: 0 };
    const before = weightOf(row);
    for (const name of names) conjugateInPlace(row, [name, 0, 1]);
    return weightOf(row) - before;
  }),
}));

type Group = readonly [rows: readonly Row[], importance: number];

/** Of the moves that shorten one of the `shortest` rows, the one that shortens the groups most. */
function bestMove(shortest: readonly Row[], groups: readonly Group[]): FrameGate[] {
  const support = [...shortest[0].letters.keys()].filter((q) => shortest.some(({ letters }) => letters[q]));
  const tally = new Float64Array(16);
  let best: FrameGate[] = [];
  let least = Infinity;
  for (const c of support) {
    for (const t of support) {
      if (c === t) continue;
      const useful = MOVES.filter(({ change }) =>
        shortest.some(({ letters }) => change[4 * letters[c] + letters[t]] < 0),
      );
      if (useful.length === 0) continue;
      tally.fill(0);
      for (const [rows, importance] of groups)
        for (const { letters } of rows) tally[4 * letters[c] + letters[t]] += importance;
      for (const { names, change } of useful) {
        const score = change.reduce((sum, amount, pair) => sum + amount * tally[pair], 0);
        if (score < least - 1e-9) [least, best] = [score, names.map((name) => [name, c, t])];
      }
    }
  }
  return best;
}

function turnOf({ letters, phase }: Row, weight: number, angle: Expression): Turn {
  const qubit = letters.findIndex((letter) => letter !== 0);
  const axis = (["x", "z", "y"] as const)[letters[qubit] - 1];
  const negative = (phase - Number(axis === "y")) & 2;
  return { axis, qubit, weight: negative ? -weight : weight, angle };
}

/** A way through the last few blocks. */
interface Path {
  readonly frame: Frame;
  /** Z strings whose values are definite at this point. */
  readonly definite: readonly Row[];
  /** The strings of the next blocks. */
  readonly ahead: readonly (readonly Row[])[];
  readonly cost: number;
  /** The steps for one block, latest first, and those for the blocks after it. */
  readonly trail?: { readonly steps: readonly (FrameGate | Turn)[]; readonly rest: Path["trail"] };
}

const rowsOf = ({ strings }: Block, frame: Frame): Row[] => strings.map(({ pauli }) => frame.imageOf(pauli));

const groupsOf = ({ frame, ahead }: Pick<Path, "frame" | "ahead">, { discount, locality }: Foresight): Group[] => [
  ...ahead.map((rows, i): Group => [rows, discount ** i / rows.length]),
  [frame.images, locality],
];

/** Goes through one block, one CX at a time. `coming` is the block that then comes into view. */
function extend(path: Path, block: Block, coming: Block | undefined, foresight: Foresight): Path {
  const frame = new Frame(path.frame);
  const definite = path.definite.map(copyRow);
  const [own, ...ahead] = path.ahead.map((rows) => rows.map(copyRow));
  const steps: (FrameGate | Turn)[] = [];
  let { cost } = path;
  for (let left = own; ; cost++) {
    for (const row of left) {
      frame.shortenInPlace(row, definite);
      if (weightOf(row) === 1) steps.push(turnOf(row, block.strings[own.indexOf(row)].weight, block.angle));
    }
    left = left.filter((row) => weightOf(row) > 1);
    if (left.length === 0) break;
    const least = left.reduce((low, row) => Math.min(low, weightOf(row)), Infinity);
    const shortest = left.filter((row) => weightOf(row) === least);
    for (const gate of bestMove(shortest, groupsOf({ frame, ahead: [left, ...ahead] }, foresight))) {
      frame.push(gate);
      for (const rows of [definite, left, ...ahead]) for (const row of rows) conjugateInPlace(row, gate);
      steps.push(gate);
    }
  }
  if (coming) ahead.push(rowsOf(coming, frame));
  if (block.breaks !== undefined) definite.push(frame.imageOf({ x: 0n, z: block.breaks }));
  for (const rows of [definite, ...ahead]) for (const row of rows) frame.shortenInPlace(row, definite);
  return { frame, definite, ahead, cost, trail: { steps, rest: path.trail } };
}

/** The cost so far, and a guess at what the frame adds to the cost to come. */
function outlook(path: Path): number {
  let sum = 0;
  for (const [rows, importance] of groupsOf(path, FORESIGHTS[0]))
    for (const row of rows) sum += importance * weightOf(row);
  return path.cost + (path.ahead.length ? sum : 0);
}

/**
 * Works from the last rotation to the first, by R·|ψ⟩ = G†·(G·R·G†)·G|ψ⟩: gates G shorten each string to one letter,
 * and are never undone. What is left at the start is G on a basis state, which is another basis state. It is a beam
 * search, which keeps the best few paths after each block.
 */
export function* findNetwork(
  blocks: readonly Block[],
  conserved: readonly bigint[],
  bits: readonly number[],
): Steps<Network> {
  const frame = Frame.identity(bits);
  const queue = blocks.toReversed();
  const definite = conserved.map((z) => frame.imageOf({ x: 0n, z }));
  const ahead = queue.slice(0, BLOCKS_AHEAD).map((block) => rowsOf(block, frame));
  const tries = Math.ceil(EFFORT / blocks.length);
  const foresights = FORESIGHTS.slice(0, tries);
  const width = Math.min(MOST_PATHS, Math.ceil(tries / FORESIGHTS.length));
  let paths: Path[] = [{ frame, definite, ahead, cost: 0 }];
  for (const [n, block] of queue.entries()) {
    const longer = paths.flatMap((path) =>
      foresights.map((each) => extend(path, block, queue[n + BLOCKS_AHEAD], each)),
    );
    // Paths with the same outlook are most often the same path.
    const ranked = [...new Map(longer.map((path) => [outlook(path), path]))].sort(([a], [b]) => a - b);
    paths = ranked.slice(0, width).map(([, path]) => path);
    yield;
  }
  const steps: (FrameGate | Turn)[] = [];
  for (let { trail } = paths[0]; trail; trail = trail.rest)
    for (const step of trail.steps.toReversed()) steps.push(step);
  return { bits: paths[0].frame.bits, phase: paths[0].frame.phase & 3, steps };
}
