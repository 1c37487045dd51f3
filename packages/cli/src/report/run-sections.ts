import type { VqeResult } from "@mitflow/chemistry";
import {
  type Circuit,
  Distribution,
  isCircuit,
  isDistribution,
  type PortMap,
  plural,
  type RunEvent,
} from "@mitflow/core";
import { isEstimate, isSample } from "@mitflow/mitigation";
import {
  formatDuration,
  plotConvergence,
  plotEstimates,
  plotExtrapolation,
  plotGraph,
  plotHistogram,
  timesOf,
} from "@mitflow/plots";
import { estimateRow, formatOther, formatSample, formatSearch, isMinimum, sortOutputs } from "../output/report.ts";
import type { Spec } from "../spec/read-spec.ts";
import { summaries } from "../spec/wires.ts";
import { type Content, figure, figures, folded, html, note, table, WIDTHS, wideFigure } from "./html.ts";
import type { TaskFacts } from "./task-facts.ts";
import type { Watched } from "./watch.ts";

/** The values of one kind, by name. Those in a list are named by their place, and none comes twice. */
export function valuesOf<T>({ outputs, values }: Watched, is: (value: unknown) => value is T): [string, T][] {
  const names = new Map<T, string>();
  for (const [name, value] of [...values, ...Object.entries(outputs)]) {
    const listed = Array.isArray(value);
    for (const [i, item] of (listed ? value : [value]).entries()) {
      if (is(item) && !names.has(item)) names.set(item, listed ? `${name}[${i}]` : name);
    }
  }
  return [...names].map(([value, name]) => [name, value]);
}

const isSearch = (value: unknown): value is VqeResult => isMinimum(value) && "history" in value;

export const circuitsOf = (watched: Watched): [string, Circuit][] => valuesOf(watched, isCircuit);

export async function results({ outputs }: Watched, ports: PortMap, facts: TaskFacts): Promise<Content> {
  const { rows, others } = sortOutputs(summaries(outputs, ports), ports);
  const lines = rows.map(([name, row]) =>
    estimateRow(name, row).toSpliced(1, 0, facts.backend(name), facts.mitigation(name)),
  );
  // One line can stand for the truth only if no row has another.
  const truths = new Set(rows.flatMap(([name]) => facts.truth(name) ?? []));
  const reference =
    truths.size === 1 && rows.every(([name]) => facts.truth(name) !== undefined) ? [...truths][0] : undefined;
  const texts = others.filter(([, value]) => !isMinimum(value) && !isSample(value) && !isCircuit(value));
  return [
    rows.length > 0 && [
      table([["Output", "Backend", "Mitigation", "Value", "Standard error", "Shots", "Circuits"], ...lines], 3),
      wideFigure(await plotEstimates(Object.fromEntries(rows), { width: WIDTHS.stack, reference })),
    ],
    await figures(
      texts,
      "other outputs",
      async ([name, value]) => html`<pre>${formatOther(name, value)}</pre>`,
      "stack",
    ),
  ];
}

export function histograms(watched: Watched, facts: TaskFacts): Promise<Content> {
  return figures(valuesOf(watched, isSample), "histograms", async ([title, sample], width) => {
    const uncorrected = sample.details.find((detail) => "uncorrected" in detail)?.uncorrected;
    const before = isDistribution(uncorrected) ? Distribution.probabilities(uncorrected) : undefined;
    const spent = sample.counts ? plural(sample.shots, "shot") : "Exact";
    const how = facts.backend(title) && `${spent} on ${facts.backend(title)}. Mitigation: ${facts.mitigation(title)}.`;
    const lacks =
      !sample.counts && !before && facts.mitigation(title) !== "none" && " It has no raw counts to compare with.";
    const numbers = folded("The numbers", html`<pre class="columns">${formatSample(title, sample)}</pre>`);
    return figure(await plotHistogram(sample, { title, width, before }), [how, lacks, numbers]);
  });
}

export function extrapolations(watched: Watched, facts: TaskFacts): Promise<Content> {
  const finals = valuesOf(watched, isSearch).map(([name, { estimate }]) => [name, estimate] as const);
  const fitted = [...valuesOf(watched, isEstimate), ...finals].filter(([, estimate]) =>
    estimate?.details?.some(({ stage }) => stage === "zne"),
  );
  return figures(
    fitted,
    "curves",
    async ([title, estimate], width) =>
      figure(await plotExtrapolation(estimate, { title, width, reference: facts.truth(title) })),
    "grid",
  );
}

export function searches(watched: Watched, facts: TaskFacts): Promise<Content> {
  return figures(
    valuesOf(watched, isSearch),
    "searches",
    async ([title, result], width) =>
      figure(
        await plotConvergence(result, { title, width, reference: facts.truth(title) }),
        formatSearch(title, result).replace("\n ", ".").replaceAll(" = ", "\u00A0=\u00A0"),
      ),
    "grid",
  );
}

export async function taskGraph({ graph }: Spec, events: readonly RunEvent[]): Promise<Content> {
  const nested = graph.wiring.nodes.flatMap(({ name, task }) => ("wiring" in task ? [{ title: name, task }] : []));
  const inside = async ({ title, task }: (typeof nested)[number]) => {
    const own = events.filter(({ path }) => path.startsWith(`${title}/`));
    const relative = own.map((event) => ({ ...event, path: event.path.slice(title.length + 1) }));
    return figure(await plotGraph(task, { title, events: relative }));
  };
  const times = [...timesOf(events)].sort(([, a], [, b]) => b - a).map(([path, time]) => [path, formatDuration(time)]);
  return [
    html`<div class="graph">${figure(await plotGraph(graph, { events, expand: false }))}</div>`,
    note(
      "A node's time runs from its start to its end, so it includes waiting for a thread or a device. " +
        "A task's time is the sum over its nodes. Nodes run at once, so the times can add up to more than the run's.",
    ),
    nested.length > 0 && folded("The nodes inside each task", await figures(nested, "tasks", inside, "flow")),
    times.length > 0 && folded("All nodes, the slowest first", table([["Node", "Time"], ...times])),
  ];
}
