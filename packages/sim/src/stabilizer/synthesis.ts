import { adjoint, bitParity, countBits, generatorImages, type Matrix } from "@mitflow/core";

/** Row `target` becomes i^turns·target·source, or just i^turns·target. */
export interface RowOperation {
  readonly target: number;
  readonly source: number | undefined;
  readonly turns: number;
}

/**
 * A Clifford gate G, as operations that take each row g to G†·g·G. Row 2j is Z on the gate's argument j, and row
 * 2j + 1 is X.
 */
export interface Recipe {
  readonly operations: readonly RowOperation[];
  /** Where each row is to be found afterwards, if not in its own place. Renaming rows is free: H needs nothing else. */
  readonly places?: readonly number[];
}

/** i^turns·X^x·Z^z, where the even bits of `rows` are z and the odd ones x. */
interface Product {
  rows: number;
  turns: number;
}

export const X_ROWS = 0xaaaa;

/** G†·g·G for each row g, or undefined if G is no Clifford gate. */
export function rowImages(unitary: Matrix): Product[] | undefined {
  const images = generatorImages(adjoint(unitary));
  return images?.map((_, row) => {
    const { x, z, phase } = images[row ^ 1];
    // Binary digits read in base 4 land on the even bits.
    const spread = (mask: bigint): number => Number.parseInt(mask.toString(2), 4);
    return { rows: 2 * spread(x) + spread(z), turns: phase + countBits(Number(x & z)) };
  });
}

/** Reduces the images to single rows by Gauss-Jordan elimination, and plays that backward. */
export function synthesize(images: readonly Product[], { renaming }: { readonly renaming: boolean }): Recipe {
  const left = images.map(({ rows }) => rows);
  const additions: [target: number, source: number][] = [];
  const add = (target: number, source: number): void => {
    left[target] ^= left[source];
    additions.push([target, source]);
  };
  const places = left.map((_, row) => row);
  for (const waiting = [...places]; waiting.length > 0; ) {
    // The lightest row first makes for the fewest additions.
    if (renaming) waiting.sort((a, b) => countBits(left[a]) - countBits(left[b]));
    const row = waiting.shift() as number;
    if (renaming) places[row] = 31 - Math.clz32(left[row]);
    const has = (other: number): boolean => ((left[other] >> places[row]) & 1) === 1;
    if (!has(row)) add(row, waiting.find(has) as number);
    for (const other of left.keys()) if (other !== row && has(other)) add(other, row);
  }

  const held = places.map((place): Product => ({ rows: 1 << place, turns: 0 }));
  const operations = additions.reverse().map(([target, source]): RowOperation => {
    const [a, b] = [held[target], held[source]];
    a.turns += b.turns + 2 * bitParity((a.rows << 1) & b.rows & X_ROWS);
    a.turns &= 3;
    a.rows ^= b.rows;
    return { target: places[target], source: places[source], turns: 0 };
  });
  places.forEach((target, row) => {
    const turns = (images[row].turns - held[row].turns) & 3;
    if (turns === 0) return;
    const last = operations.findLastIndex((operation) => operation.target === target || operation.source === target);
    if (operations[last]?.target === target) operations[last] = { ...operations[last], turns };
    else operations.push({ target, source: undefined, turns });
  });
  return places.every((place, row) => place === row) ? { operations } : { operations, places };
}
