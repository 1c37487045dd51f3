import type { Target } from "../device/target.ts";

/** How many placements of one qubit to try before giving up. */
const BUDGET = 50_000;

/** The qubits that have partners, each as soon as possible after one of them, and the busiest first. */
function searchOrder(partners: readonly ReadonlySet<number>[]): number[] {
  const order = new Set<number>();
  for (const root of [...partners.keys()].sort((a, b) => partners[b].size - partners[a].size)) {
    const stack = partners[root].size > 0 ? [root] : [];
    for (let qubit = stack.pop(); qubit !== undefined; qubit = stack.pop()) {
      if (order.has(qubit)) continue;
      order.add(qubit);
      stack.push(...partners[qubit]);
    }
  }
  return [...order];
}

/** A layout in which all partners are neighbours, so that no swap is needed, if a bounded search finds one. */
export function embed(partners: readonly ReadonlySet<number>[], target: Target): number[] | undefined {
  const { neighbours } = target;
  const mostLinks = neighbours.reduce((most, { length }) => Math.max(most, length), 0);
  if (partners.some(({ size }) => size > mostLinks)) return undefined;
  const order = searchOrder(partners);
  const everywhere = [...neighbours.keys()];
  const layout = partners.map(() => -1);
  const taken = new Set<number>();
  const tried = order.map(() => 0);
  for (let depth = 0, budget = BUDGET + 10 * target.qubits; depth < order.length; ) {
    if (depth < 0 || budget-- === 0) return undefined;
    const qubit = order[depth];
    taken.delete(layout[qubit]);
    layout[qubit] = -1;
    const anchors = [...partners[qubit]].map((other) => layout[other]).filter((place) => place >= 0);
    const choices = anchors.length > 0 ? neighbours[anchors[0]] : everywhere;
    const fits = (place: number): boolean =>
      !taken.has(place) &&
      neighbours[place].length >= partners[qubit].size &&
      anchors.every((anchor) => neighbours[place].includes(anchor));
    while (tried[depth] < choices.length && !fits(choices[tried[depth]])) tried[depth]++;
    if (tried[depth] === choices.length) tried[depth--] = 0;
    else {
      layout[qubit] = choices[tried[depth++]++];
      taken.add(layout[qubit]);
    }
  }
  return fillLayout(layout, target);
}

/** Gives a free place to each qubit that has none, marked -1. Qubits without couplings, often broken, go last. */
export function fillLayout(layout: readonly number[], { neighbours }: Target): number[] {
  const taken = new Set(layout);
  const isolated = (place: number): number => Number(neighbours[place].length === 0);
  const free = [...neighbours.keys()].filter((place) => !taken.has(place)).sort((a, b) => isolated(a) - isolated(b));
  let next = 0;
  return layout.map((place) => (place >= 0 ? place : free[next++]));
}
