import { checkKeys, InputError, type RunEvent, type Wiring } from "@mitflow/core";
import { checkOptions, cutNote, figure } from "../svg/figure.ts";
import { clip, formatDuration } from "../svg/text.ts";
import { layOut } from "./graph-layout.ts";
import { type Picture, pictureOf } from "./picture.ts";

const MOST_NODES = 100;
/** Laying out a long edge takes time for each layer that it crosses. */
const MOST_EDGES = 150;
const MOST_LABEL_CHARACTERS = 32;
/** Tasks run from left to right if that takes no more pixels than this. */
const WIDEST = 960;

interface GraphOptions {
  readonly title?: string;
  /** The events of a run of the graph, which give each node its time. */
  readonly events?: readonly RunEvent[];
  /** Whether a nested graph shows its nodes, as it does by default, or is one box. */
  readonly expand?: boolean;
}

const cachedPaths = (events: readonly { readonly type: string; readonly path: string }[]): string[] =>
  events.filter(({ type }) => type === "cached").map(({ path }) => path);

/** The milliseconds of each node that ran, and was not read from a cache. */
export function timesOf(events: readonly RunEvent[]): Map<string, number> {
  const times = new Map<string, number>();
  for (const event of events) if (event.type === "finished") times.set(event.path, event.milliseconds);
  for (const path of cachedPaths(events)) times.delete(path);
  return times;
}

/** A box that stands for several nodes gets the sum of their times. */
function withTimes(picture: Picture, events: readonly RunEvent[]): Picture {
  const within = (path: string, box: string): boolean => path === box || path.startsWith(`${box}/`);
  const times = [...timesOf(events)];
  const cached = cachedPaths(events);
  const sums = picture.nodes.map((node) => {
    const own = times.filter(([path]) => within(path, node.path));
    return own.length ? own.reduce((sum, [, time]) => sum + time, 0) : undefined;
  });
  const longest = Math.max(...sums.map((sum) => sum ?? 0));
  const nodes = picture.nodes.map((node, i) => {
    const sum = sums[i];
    if (sum !== undefined) return { ...node, caption: formatDuration(sum), heat: sum / (longest || 1) };
    return { ...node, caption: cached.some((path) => within(path, node.path)) ? "cached" : "no time" };
  });
  return { ...picture, nodes };
}

/** The first nodes, with one unnamed edge for each pair that is wired together. */
function simplify(whole: Picture): { picture: Picture; wires: number } {
  const nodes = whole.nodes.slice(0, MOST_NODES);
  const kept = new Set(nodes.flatMap(({ id, group }) => [id, group]));
  const between = whole.edges.filter(({ from, to }) => kept.has(from) && kept.has(to));
  const edges = [...new Map(between.map(({ from, to }) => [`${from} ${to}`, { from, to, label: "" }])).values()];
  const short = <Part extends { label: string }>(part: Part): Part => ({
    ...part,
    // These two say only which contract a stage belongs to.
    label: clip(part.label.replace(/(?<=^|\/)mit(ex|res)\//g, ""), MOST_LABEL_CHARACTERS),
  });
  const groups = whole.groups.filter(({ id }) => kept.has(id)).map(short);
  return { picture: { nodes: nodes.map(short), groups, edges: edges.slice(0, MOST_EDGES) }, wires: edges.length };
}

/** A task graph, with each node's time if the events of a run are given. It is as wide as it needs to be. */
export async function plotGraph(graph: { readonly wiring: Wiring }, options: GraphOptions = {}): Promise<string> {
  checkKeys(options, ["title", "events", "expand"], "plotGraph");
  const { title, events, expand = true } = options;
  checkOptions({ title }, "plotGraph");
  if (!graph?.wiring) throw new InputError("this is not a task graph; pass a TaskGraph, a MitRes or a MitEx");
  if (events !== undefined && !Array.isArray(events)) {
    throw new InputError('"events" is not a list; collect them with run.events.subscribe, and pass the list');
  }
  const whole = pictureOf(graph.wiring, { expand });
  const { picture, wires } = simplify(whole);
  const timed = events ? withTimes(picture, events) : picture;
  const across = picture.groups.length === 0 ? await layOut(timed, "LR") : undefined;
  const drawing = across && across.width <= WIDEST ? across : await layOut(timed, "TB");
  const notes = [
    cutNote("the first", picture.nodes.length, whole.nodes.length, "nodes"),
    cutNote("the first", picture.edges.length, wires, "wires between them"),
  ];
  return figure(drawing, { kind: "Task graph", title, notes });
}
