import type { Random } from "@mitflow/core";
import { FAR, type Target } from "../device/target.ts";
import type { Dependencies } from "./dependencies.ts";
import { unreachable } from "./rebase.ts";

/** How many later gates a swap is judged by, and how much less each counts than the one before. */
const [LOOKAHEAD, FADING] = [20, 0.8];
/** What the next of them counts for, beside a gate that is waiting. */
const FIRST_WEIGHT = 0.5;
/** The bonus for a swap that shares two of its three cx gates with the gate before it. */
const MERGE_BONUS = 0.7;
/** The penalty for each swap that a qubit has had since the last gate ran. */
const DECAY = 0.05;

export interface Route {
  /** Operations by their index, and swaps as pairs of physical qubits. */
  readonly events: readonly (number | readonly [number, number])[];
  readonly finalLayout: readonly number[];
  /** The cx gates that the swaps add. */
  readonly cost: number;
}

export interface RouteOptions {
  readonly target: Target;
  readonly random: Random;
  /** Whether a swap will be merged with a gate on its own pair. */
  readonly merges: boolean;
}

/**
 * Runs whatever gate has its qubits side by side, and otherwise makes the swap that brings the waiting gates and those
 * just behind them closest. After SABRE: Li, Ding and Xie, ASPLOS 2019.
 */
export function route(graph: Dependencies, layout: readonly number[], { target, random, merges }: RouteOptions): Route {
  const { first, second, successors } = graph;
  const waiting = graph.waiting.slice();
  const places = [...layout];
  const holders = new Int32Array(target.qubits).fill(-1);
  for (const [qubit, place] of places.entries()) holders[place] = qubit;
  const lastGate = new Int32Array(target.qubits).fill(-1);
  const events: Route["events"][number][] = [];
  let cost = 0;
  let front: number[] = [];

  const gap = (node: number): number => target.distancesFrom(places[first[node]])[places[second[node]]];
  const advance = (ready: number[]): void => {
    front = [];
    for (const node of ready) {
      if (first[node] >= 0) {
        if (gap(node) === FAR) throw unreachable(places[first[node]], places[second[node]]);
        if (gap(node) > 1) {
          front.push(node);
          continue;
        }
        lastGate[places[first[node]]] = lastGate[places[second[node]]] = node;
      }
      events.push(node);
      for (const next of successors[node]) if (--waiting[next] === 0) ready.push(next);
    }
  };
  const isMerged = (a: number, b: number): boolean => merges && lastGate[a] >= 0 && lastGate[a] === lastGate[b];
  const swap = (a: number, b: number): void => {
    cost += isMerged(a, b) ? 1 : 3;
    events.push([a, b]);
    lastGate[a] = lastGate[b] = -1;
    [holders[a], holders[b]] = [holders[b], holders[a]];
    if (holders[a] >= 0) places[holders[a]] = a;
    if (holders[b] >= 0) places[holders[b]] = b;
  };

  /** For each qubit, its partners in the waiting gates and the next ones, each followed by its weight. */
  const pulls = places.map((): number[] => []);
  let pulled: number[] = [];
  const lookAhead = (): void => {
    for (const qubit of pulled) pulls[qubit].length = 0;
    pulled = [];
    const [queue, touched] = [[...front], [] as number[]];
    let [weight, seen] = [FIRST_WEIGHT, 0];
    for (let i = 0; i < queue.length && seen < LOOKAHEAD && i < front.length + 50 * LOOKAHEAD; i++) {
      const node = queue[i];
      const [a, b] = [first[node], second[node]];
      // A run of gates on one pair counts once.
      if (a >= 0 && !(pulls[a].at(-2) === b && pulls[b].at(-2) === a)) {
        const own = i < front.length ? 1 : weight;
        pulls[a].push(b, own);
        pulls[b].push(a, own);
        pulled.push(a, b);
        if (i >= front.length) [weight, seen] = [weight * FADING, seen + 1];
      }
      for (const next of successors[node]) {
        touched.push(next);
        if (--waiting[next] === 0) queue.push(next);
      }
    }
    for (const node of touched) waiting[node]++;
  };
  const change = (from: number, to: number): number => {
    if (holders[from] < 0) return 0;
    const [own, before, after] = [pulls[holders[from]], target.distancesFrom(from), target.distancesFrom(to)];
    let sum = 0;
    for (let i = 0; i < own.length; i += 2) {
      const place = places[own[i]];
      if (place !== to) sum += own[i + 1] * (after[place] - before[place]);
    }
    return sum;
  };

  const recent = new Map<number, number>();
  const bestSwap = (): [number, number] => {
    let [best, least] = [[0, 0] as [number, number], Infinity];
    for (const node of front) {
      for (const a of [places[first[node]], places[second[node]]]) {
        for (const b of target.neighbours[a]) {
          const tired = DECAY * ((recent.get(a) ?? 0) + (recent.get(b) ?? 0));
          const score = change(a, b) + change(b, a) + tired - (isMerged(a, b) ? MERGE_BONUS : 0) + 0.1 * random.next();
          if (score < least) [best, least] = [[a, b], score];
        }
      }
    }
    return best;
  };

  advance([...waiting.keys()].filter((node) => waiting[node] === 0));
  while (front.length > 0) {
    lookAhead();
    recent.clear();
    const [mark, costBefore] = [events.length, cost];
    const patience = 10 + 2 * front.reduce((sum, node) => sum + gap(node), 0);
    while (front.every((node) => gap(node) > 1) && events.length - mark < patience) {
      const pair = bestSwap();
      swap(...pair);
      for (const place of pair) recent.set(place, (recent.get(place) ?? 0) + 1);
    }
    if (front.every((node) => gap(node) > 1)) {
      // The search went in circles, so it is undone, and the nearest gate takes the shortest way.
      for (const pair of events.slice(mark).reverse()) swap(...(pair as [number, number]));
      [events.length, cost] = [mark, costBefore];
      const node = front.reduce((a, b) => (gap(b) < gap(a) ? b : a));
      const path = target.path(places[first[node]], places[second[node]]);
      for (let i = 2; i < path.length; i++) swap(path[i - 2], path[i - 1]);
    }
    advance(front);
  }
  return { events, finalLayout: places, cost };
}
