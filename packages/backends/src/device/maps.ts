export type Pair = readonly [number, number];

const line = (qubits: number): Pair[] => Array.from({ length: qubits - 1 }, (_, i) => [i, i + 1]);

/**
 * Rows of qubits, joined at every fourth column through a qubit between them. The numbering snakes from row to row, so
 * that the map is connected wherever it stops.
 */
function heavyHex(qubits: number): Pair[] {
  const cells = Math.max(1, Math.round(Math.sqrt(qubits / 12)));
  const pairs: Pair[] = [];
  let bridges = new Map<number, number>();
  for (let row = 0, next = 0; next < qubits; row++) {
    const columns = [...Array(4 * cells + (row ? 3 : 1)).keys()];
    if (row > 0 && row % 2 === 0) columns.reverse();
    const start = next;
    for (const column of columns) {
      if (next > start) pairs.push([next - 1, next]);
      const above = bridges.get(column);
      if (above !== undefined) pairs.push([above, next]);
      next++;
    }
    bridges = new Map();
    for (const [i, column] of columns.entries()) {
      if (column % 4 !== 2 * (row % 2)) continue;
      pairs.push([start + i, next]);
      bridges.set(column, next++);
    }
  }
  return pairs.filter(([, later]) => later < qubits);
}

/** The coupling maps that have names, for any number of qubits. */
export const MAPS = {
  line,
  ring: (qubits: number): Pair[] => (qubits > 2 ? [...line(qubits), [qubits - 1, 0]] : line(qubits)),
  "heavy-hex": heavyHex,
} as const;

export type MapName = keyof typeof MAPS;
