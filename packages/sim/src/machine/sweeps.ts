import { countBits } from "@mitflow/core";
import type { Routine, Sweep } from "./command.ts";

/** A tile of 2^19 bytes fits a core's own cache. */
export const TILE_BITS = 19;
/** Every tile includes the low 12 bits, so that it is made of whole pages. */
const PAGE_MASK = 2 ** 12 - 1;

export interface Work {
  /** The bits of a byte index that must lie within the tile. */
  readonly needs: number;
}

export interface StateShape {
  readonly bytes: number;
  readonly elementBytes: number;
  /** Says that only the first element is not 0. Sweeps then keep to the bits that the work so far has needed. */
  readonly fresh?: boolean;
}

/**
 * Packs stages of work into as few sweeps over the state as a greedy pass finds. Items of one stage commute, so those
 * that fit the open sweep go first. `write` gets the items of one stage that share a sweep.
 */
export function buildRoutine<Item extends Work>(
  stages: readonly (readonly Item[])[],
  state: StateShape,
  write: (words: number[], items: readonly Item[]) => void,
): Routine {
  const stateMask = state.bytes - state.elementBytes;
  const words: number[] = [];
  const sweeps: Sweep[] = [];
  let start = 0;
  let tile = PAGE_MASK;
  let support = state.fresh ? PAGE_MASK & stateMask : stateMask;
  const closeSweep = (): void => {
    for (let left = support & ~tile; left && countBits(tile) < TILE_BITS; left &= left - 1) tile |= left & -left;
    if (words.length > start)
      sweeps.push({ start, end: words.length, tile: tile & stateMask, others: support & ~tile });
    start = words.length;
    tile = PAGE_MASK;
  };
  const pack = (items: readonly Item[]): void => {
    for (let left = items; left.length > 0; ) {
      const now: Item[] = [];
      const later: Item[] = [];
      for (const item of left) if ((item.needs & ~tile) === 0) now.push(item);
      const held = tile;
      for (const item of left) {
        if ((item.needs & ~held) === 0) continue;
        const fits = countBits(tile | item.needs) <= TILE_BITS || (words.length === start && now.length === 0);
        if (fits) tile |= item.needs;
        (fits ? now : later).push(item);
      }
      if (now.length) write(words, now);
      if (later.length) closeSweep();
      left = later;
    }
  };
  for (const stage of stages) {
    const known = support;
    pack(known === stateMask ? stage : stage.filter(({ needs }) => (needs & ~known) === 0));
    for (const item of known === stateMask ? [] : stage.filter(({ needs }) => needs & ~known)) {
      closeSweep();
      support |= item.needs;
      pack([item]);
    }
  }
  closeSweep();
  return { words, sweeps };
}
