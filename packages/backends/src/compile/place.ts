import { InputError, type Operation, Random } from "@mitflow/core";
import type { Target } from "../device/target.ts";
import { dependenciesOf, skeletonOf } from "./dependencies.ts";
import { embed, fillLayout } from "./embed.ts";
import { swapGates, swapOn } from "./rebase.ts";
import { type Route, route } from "./route.ts";
import { isMovable, isNamed, isPair, onQubits } from "./steps.ts";

/** The search stops after this many starts, or once it has routed about this many gates and swaps. */
const [MOST_STARTS, EFFORT] = [24, 150_000];
const ROW_STARTS = 6;
/** Layouts are judged by at most this many of the first gates. */
const WINDOW = 5000;

export interface Placed {
  readonly steps: Operation[];
  readonly initialLayout: readonly number[];
  readonly finalLayout: readonly number[];
}

function partnersOf(steps: readonly Operation[], width: number): Set<number>[] {
  const partners = Array.from({ length: width }, () => new Set<number>());
  for (const { qubits } of steps.filter(isPair)) {
    partners[qubits[0]].add(qubits[1]);
    partners[qubits[1]].add(qubits[0]);
  }
  return partners;
}

/** The places in order of their distance from a centre. */
function around(centre: number, target: Target): number[] {
  const distances = target.distancesFrom(centre);
  return [...distances.keys()].sort((a, b) => distances[a] - distances[b]);
}

/** The places that paths join to a start, depth first, so that most are neighbours of the one before. */
function along(start: number, target: Target): number[] {
  const [walk, stack] = [new Set<number>(), [start]];
  for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
    if (!walk.has(place)) stack.push(...target.neighbours[place]);
    walk.add(place);
  }
  return [...walk];
}

function seated(qubits: readonly number[], places: readonly number[], width: number, target: Target): number[] {
  const layout = Array<number>(width).fill(-1);
  for (const [i, qubit] of qubits.entries()) layout[qubit] = places[i];
  return fillLayout(layout, target);
}

/** Routing a circuit backward from where it ends leaves the qubits where they suit its start. The best few are kept. */
function searchLayouts(skeleton: readonly Operation[], width: number, target: Target, merges: boolean): number[][] {
  const partners = partnersOf(skeleton, width);
  const isNear = (qubit: number, other: number): boolean => target.neighbours[qubit].includes(other);
  if (partners.every((own, qubit) => [...own].every((other) => isNear(qubit, other)))) return [[...partners.keys()]];
  const perfect = embed(partners, target);
  if (perfect) return [perfect];

  const [busy, mainland] = [[...partners.keys()].filter((qubit) => partners[qubit].size > 0), target.mainland()];
  if (busy.length > mainland.length) {
    throw new InputError(
      `two-qubit gates act on ${busy.length} qubits, but the coupling map joins at most ${mainland.length}; ` +
        'use a larger device, or give a "layout"',
    );
  }
  const head = skeleton.slice(0, WINDOW);
  const [forward, backward] = [dependenciesOf(head), dependenciesOf(head.toReversed())];
  const options = { target, merges, random: new Random("layout") };
  const { random } = options;
  const byFirstUse = [...new Set(skeleton.filter(isPair).flatMap(({ qubits }) => qubits))];
  const found: { layout: number[]; cost: number }[] = [];
  for (let start = 0, spent = 0; start < MOST_STARTS && spent < EFFORT; start++) {
    const keys = partners.map(() => random.next());
    // Adders and transforms work their way along a register, so the first starts lay the qubits out in a row.
    const inRow = start < ROW_STARTS;
    const order = inRow ? [byFirstUse, busy][start % 2] : busy.toSorted((a, b) => keys[a] - keys[b]);
    const origin = mainland[start < 2 ? 0 : random.integer(mainland.length)];
    let layout = seated(order, (inRow ? along : around)(origin, target), width, target);
    for (let round = 0; round < 4; round++) {
      const { cost, finalLayout, events } = route(forward, layout, options);
      found.push({ layout, cost });
      spent += 2 * events.length;
      layout = [...route(backward, finalLayout, options).finalLayout];
    }
  }
  return found.sort((a, b) => a.cost - b.cost).map(({ layout }) => layout);
}

/** The operations on physical qubits, with swaps as cx gates. */
function follow(
  steps: readonly Operation[],
  layout: readonly number[],
  { events }: Route,
  target: Target,
  merges: boolean,
) {
  const places = [...layout];
  const holders: (number | undefined)[] = [];
  for (const [qubit, place] of places.entries()) holders[place] = qubit;
  const result: Operation[] = [];
  const last: Operation[] = [];
  // One-qubit gates wait and travel with their qubit, so that a swap comes right after the cx that it can cancel.
  const held = places.map((): Operation[] => []);
  const emit = (step: Operation): void => {
    result.push(step);
    for (const place of step.qubits) last[place] = step;
  };
  const release = (qubit: number): void => {
    for (const step of held[qubit].splice(0)) emit(onQubits(step, places));
  };
  for (const event of events) {
    if (typeof event === "number") {
      const step = steps[event];
      if (merges && step.qubits.length === 1 && isMovable(step)) held[step.qubits[0]].push(step);
      else {
        step.qubits.forEach(release);
        emit(onQubits(step, places));
      }
      continue;
    }
    const [a, b] = event;
    const before = last[a];
    const cancels = merges && before && before === last[b] && isNamed(before, "cx") && isMovable(before);
    const native = target.gates.includes("swap");
    (cancels && !native ? swapGates(before.qubits[0], before.qubits[1]) : swapOn(a, b, target)).forEach(emit);
    const [from, to] = [holders[a], holders[b]];
    [holders[a], holders[b]] = [to, from];
    if (from !== undefined) places[from] = b;
    if (to !== undefined) places[to] = a;
  }
  for (const qubit of places.keys()) release(qubit);
  return result;
}

/** Chooses a layout, unless one is given, and adds swaps. The same operations always give the same result. */
export function placeAndRoute(
  steps: readonly Operation[],
  width: number,
  { target, layout, merges }: { target: Target; layout: readonly number[] | undefined; merges: boolean },
): Placed {
  const layouts = layout ? [layout] : searchLayouts(skeletonOf(steps), width, target, merges);
  const isNear = ({ qubits: [a, b] }: Operation): boolean => target.neighbours[layouts[0][a]].includes(layouts[0][b]);
  if (steps.every((step) => !isPair(step) || isNear(step))) {
    return {
      steps: steps.map((step) => onQubits(step, layouts[0])),
      initialLayout: layouts[0],
      finalLayout: layouts[0],
    };
  }
  const graph = dependenciesOf(steps);
  const options = { target, merges, random: new Random("route") };
  let best = { layout: layouts[0], routed: route(graph, layouts[0], options) };
  for (let trial = 1; trial < MOST_STARTS && trial * best.routed.events.length < EFFORT; trial++) {
    const tried = layouts[(trial >> 2) % layouts.length];
    const routed = route(graph, tried, options);
    if (routed.cost < best.routed.cost) best = { layout: tried, routed };
  }
  const { finalLayout } = best.routed;
  return { steps: follow(steps, best.layout, best.routed, target, merges), initialLayout: best.layout, finalLayout };
}
