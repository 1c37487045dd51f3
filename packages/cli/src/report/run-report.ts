import { plural, type Run, type RunEvent, type RunOptions } from "@mitflow/core";
import { formatDuration } from "@mitflow/plots";
import type { Spec } from "../spec/read-spec.ts";
import { circuitFigures, noiseFigures } from "./devices.ts";
import { warnings } from "./html.ts";
import type { Page } from "./page.ts";
import { checkReportFile, writeReport } from "./report-file.ts";
import { circuitsOf, extrapolations, histograms, results, searches, taskGraph } from "./run-sections.ts";
import { TaskFacts } from "./task-facts.ts";
import { sortWatched, type Watched, watchedGraph } from "./watch.ts";

interface Finished {
  readonly seed: number;
  readonly milliseconds: number;
  readonly events: readonly RunEvent[];
  readonly watched: Watched;
}

export interface RunReport {
  /** Runs the spec as its graph would, and keeps what the page needs. */
  run(inputs: object, options: RunOptions): Run<Record<string, unknown>>;
  /** Once the run has given its outputs. */
  write(): Promise<void>;
}

async function pageOf(spec: Spec, { seed, milliseconds, events, watched }: Finished): Promise<Page> {
  const facts = new TaskFacts(spec, watched.values);
  const warned = events.flatMap((event) =>
    event.type === "warning" ? [`In task "${event.path.split("/")[0]}", ${event.message}`] : [],
  );
  const tasks = spec.root.child("tasks").entries();
  const used = new Set(tasks.map(([name]) => facts.backend(name)));
  const cached = new Set(events.flatMap(({ type, path }) => (type === "cached" ? [path.split("/")[0]] : [])));
  return {
    command: "run",
    spec: spec.scope.file,
    facts: {
      Seed: String(seed),
      Tasks: String(tasks.length),
      "Run time": formatDuration(milliseconds),
      ...(cached.size > 0 && { "From the cache": plural(cached.size, "task") }),
    },
    sections: {
      Warnings: warnings([...new Set(warned)]),
      Results: await results(watched, spec.graph.outputs, facts),
      Histograms: await histograms(watched, facts),
      "Zero-noise extrapolation": await extrapolations(watched, facts),
      "VQE convergence": await searches(watched, facts),
      Circuits: await circuitFigures(circuitsOf(watched)),
      "Error distributions": await noiseFigures([...spec.scope.backends].filter(([name]) => used.has(name))),
      "Task graph": await taskGraph(spec, events),
    },
  };
}

/** Refuses at once a file that cannot be written. */
export function runReport(file: string, spec: Spec): RunReport {
  checkReportFile(file);
  let finished: Finished;
  return {
    run(inputs, options) {
      const started = performance.now();
      const run = watchedGraph(spec).run(inputs, options);
      const events: RunEvent[] = [];
      run.events.subscribe((event) => event.type !== "progress" && events.push(event));
      const outputs = run.outputs.then((all) => {
        finished = { seed: run.seed, milliseconds: performance.now() - started, events, watched: sortWatched(all) };
        return finished.watched.outputs;
      });
      return { ...run, outputs };
    },
    write: () => writeReport(file, () => pageOf(spec, finished)),
  };
}
