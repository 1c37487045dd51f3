import { flattenWiring } from "@mitflow/core";
import { toJson } from "../output/json.ts";
import { cacheSummary, progressLine, warningPrinter } from "../output/progress.ts";
import { formatOutputs } from "../output/report.ts";
import { printable } from "../output/table.ts";
import { runReport } from "../report/run-report.ts";
import { placeFailure, readSpec } from "../spec/read-spec.ts";
import { summaries } from "../spec/wires.ts";
import { type ExecutorFlags, executorForSpec } from "./executor.ts";

export interface RunFlags extends ExecutorFlags {
  readonly csv?: string;
  readonly json?: boolean;
  readonly report?: string;
  readonly seed?: number;
  readonly cache?: string;
}

export async function runCommand(
  file: string,
  { json, seed, ...flags }: RunFlags,
  signal: AbortSignal,
): Promise<string> {
  const spec = await readSpec(file, { cached: flags.cache !== undefined });
  const report = flags.report === undefined ? undefined : runReport(flags.report, spec);
  const writeCsv = flags.csv === undefined ? undefined : (await import("../output/csv.ts")).csvWriter(flags.csv);
  const executor = await executorForSpec(spec, flags);
  const run = (report ?? spec.graph).run({}, { seed: seed ?? spec.seed, executor, signal, cache: flags.cache });
  const printWarning = warningPrinter(spec, process.stderr);
  run.events.subscribe((event) => event.type === "warning" && printWarning(event));
  run.events.subscribe(progressLine(flattenWiring(spec.graph.wiring).nodes.length, process.stderr));
  run.events.subscribe(cacheSummary(process.stderr));
  try {
    const outputs = summaries(await run.outputs, spec.graph.outputs);
    await writeCsv?.(outputs, run.seed);
    await report?.write();
    if (!json) return printable(formatOutputs(outputs, run.seed, spec.graph.outputs));
    const printed = Object.fromEntries(Object.entries(outputs).map(([name, value]) => [name, toJson(value, name)]));
    return JSON.stringify({ version: 1, seed: run.seed, outputs: printed }, null, 2);
  } catch (error) {
    throw placeFailure(error, spec);
  } finally {
    await executor.close();
  }
}
