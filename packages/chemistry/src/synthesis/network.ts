import type { Expression } from "@mitflow/core";
import type { Block } from "./blocks.ts";
import { conjugateInPlace, Frame, type FrameGate, type Row, weightOf } from "./frame.ts";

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
  readonly cost: number;
}

/** How much a gate's effect on later work counts, beside its effect on the block at hand. */
export interface Foresight {
  /** The factor from each block to the next. */
  readonly discount: number;
  /** For the frame itself, which stands for the blocks too far off to look at. */
  readonly locality: number;
}

const BLOCKS_AHEAD = 12;

/** Each way to spend one CX, with what it adds to the weight of each pair of letters, control first. */
const MOVES = ([["cx"], ["cz"], ["s", "cx"]] as const).map((names) => ({
  names,
  change: Array.from({ length: 16 }, (_, pair) => {
    const row = { letters: Uint8Array.of(pair >> 2, pair & 3), phase: 0 };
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
      const useful = MOVES.filter(({ change }) => shortest.some(({ letters }) => change[4 * letters[c] + letters[t]] < 0));
      if (useful.length === 0) continue;
      tally.fill(0);
      for (const [rows, importance] of groups) for (const { letters } of rows) tally[4 * letters[c] + letters[t]] += importance;
      for (const { names, change } of useful) {
        const score = change.reduce((sum, amount, pair) => sum + amount * tally[pair], 0);
        if (score < least - 1e-9) [least, best] = [score, names.map((name) => [name, c, t])];
      }
    }
  }
  return best;
}

function turnOf({ letters, phase }: Row, weight: number, angle: Expression): Turn[] {
  const qubit = letters.findIndex((letter) => letter !== 0);
  if (qubit < 0) return [];
  const axis = (["x", "z", "y"] as const)[letters[qubit] - 1];
  const negative = (phase - Number(axis === "y")) & 2;
  return [{ axis, qubit, weight: negative ? -weight : weight, angle }];
}

/**
 * Works from the last rotation to the first, by R·|ψ⟩ = G†·(G·R·G†)·G|ψ⟩: gates G shorten each string to one letter,
 * and are never undone. What is left at the start is G on a basis state, which is another basis state.
 */
export function findNetwork(
  blocks: readonly Block[],
  conserved: readonly bigint[],
  bits: readonly number[],
  { discount, locality }: Foresight,
): Network {
  const frame = new Frame(bits);
  const definite = conserved.map((z) => frame.imageOf({ x: 0n, z }));
  const queue = blocks.toReversed();
  const rowsOf = ({ strings }: Block) => strings.map(({ pauli, weight }) => ({ ...frame.imageOf(pauli), weight }));
  const ahead = queue.slice(0, BLOCKS_AHEAD).map(rowsOf);
  const steps: (FrameGate | Turn)[] = [];
  let cost = 0;
  for (const [n, { angle, breaks }] of queue.entries()) {
    for (const row of [...definite, ...ahead.flat()]) frame.shortenInPlace(row, definite);
    for (;;) {
      for (const row of ahead[0]) frame.shortenInPlace(row, definite);
      for (const row of ahead[0]) if (weightOf(row) <= 1) steps.push(...turnOf(row, row.weight, angle));
      ahead[0] = ahead[0].filter((row) => weightOf(row) > 1);
      if (ahead[0].length === 0) break;
      const least = ahead[0].reduce((low, row) => Math.min(low, weightOf(row)), Infinity);
      const shortest = ahead[0].filter((row) => weightOf(row) === least);
      const groups = ahead.map((rows, i): Group => [rows, discount ** i / rows.length]);
      for (const gate of bestMove(shortest, [...groups, [frame.images, locality]])) {
        frame.push(gate);
        for (const rows of [definite, ...ahead]) for (const row of rows) conjugateInPlace(row, gate);
        steps.push(gate);
      }
      cost++;
    }
    ahead.shift();
    if (n + BLOCKS_AHEAD < queue.length) ahead.push(rowsOf(queue[n + BLOCKS_AHEAD]));
    if (breaks !== undefined) definite.push(frame.imageOf({ x: 0n, z: breaks }));
  }
  return { bits: frame.bits, phase: frame.phase & 3, steps: steps.reverse(), cost };
}
