import { cpus } from "node:os";

/** One line of a report. A workload checks its answer before it gives one. */
export interface Row {
  readonly workload: string;
  /** The measured times or sizes, in words. */
  readonly measured: string;
  readonly ratio: number;
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
}

export type Workload = () => Promise<Row[]>;

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function secondsOf(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** The median time of each action. They take turns, after one round to warm up, so that a drifting machine slows all. */
export async function medianSeconds(actions: readonly (() => unknown)[], rounds = 5): Promise<number[]> {
  const times = actions.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [i, action] of actions.entries()) times[i].push(await secondsOf(action));
  }
  return times.map((series) => median(series.slice(1)));
}

export function check(holds: boolean, problem: string): void {
  if (!holds) throw new Error(`wrong answer: ${problem}`);
}

export const figure = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en-US");

export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${figure(seconds)} s`;
  return seconds >= 1e-3 ? `${figure(seconds * 1e3)} ms` : `${figure(seconds * 1e6)} µs`;
}

function verdict({ ratio, target }: Row): string {
  if (!target) return "";
  if ("atLeast" in target) return `≥ ${figure(target.atLeast)}${ratio >= target.atLeast ? "" : ", missed"}`;
  return `≤ ${figure(target.atMost)}${ratio <= target.atMost ? "" : ", missed"}`;
}

/** Prints a Markdown table of the workloads named on the command line, or of all. */
export async function report(workloads: Readonly<Record<string, Workload>>): Promise<void> {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(workloads);
  const unknown = names.find((name) => !Object.hasOwn(workloads, name));
  if (unknown) throw new Error(`there is no workload "${unknown}"; use one of: ${Object.keys(workloads).join(", ")}`);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log("| Workload | Measured | Ratio | Target |\n| --- | --- | --- | --- |");
  for (const name of names) {
    for (const row of await workloads[name]()) {
      console.log(`| ${row.workload} | ${row.measured} | ${figure(row.ratio)} | ${verdict(row)} |`);
    }
  }
}
