import { type Entries, zeroEntries } from "./entries.ts";
import { factorize } from "./factorize.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Beginnings of outcomes, read up to `site`. Each has a matrix F of norm 1, with `height` rows as long as the bond
 * there, such that F†F is the state of that bond. One row is enough until an unmeasured qubit is summed over.
 */
export interface Prefixes {
  readonly site: number;
  readonly height: number;
  /** Counts, or probabilities. */
  readonly shots: readonly number[];
  readonly keys: Uint32Array;
  readonly entries: Entries;
}

export function halves({ site, height, shots, keys, entries }: Prefixes): Prefixes[] {
  const count = shots.length;
  const [words, length] = [keys.length / count, entries.length / count];
  const some = (from: number, to: number): Prefixes => ({
    site,
    height,
    shots: shots.slice(from, to),
    keys: keys.slice(from * words, to * words),
    entries: entries.slice(from * length, to * length),
  });
  return [some(0, count >> 1), some(count >> 1, count)];
}

/** The same states of the bond, from square matrices if these are taller. */
export function squared(prefixes: Prefixes, bond: number, space: Workspace): Prefixes {
  const { height, shots } = prefixes;
  if (height <= bond) return prefixes;
  const length = 2 * height * bond;
  const entries = zeroEntries(2 * bond * bond * shots.length);
  for (let i = 0; i < shots.length; i++) {
    space.clear();
    const tall = space.put(prefixes.entries.slice(i * length, (i + 1) * length), height);
    const { coefficients } = factorize(space, space.transpose(tall), bond);
    const square = space.take(space.transpose(coefficients));
    for (let k = 0; k < square.length; k++) entries[2 * bond * bond * i + k] = square[k];
  }
  return { ...prefixes, height: bond, entries };
}
