import { InputError, seedFor } from "@mitflow/core";
import { compareStrategies, DEFAULT_SEEDS } from "@mitflow/mitigation";
import { fractionLine } from "../output/progress.ts";
import { formatRanking, winnerOf } from "../output/ranking.ts";
import { printable } from "../output/table.ts";
import { compareReport } from "../report/compare-report.ts";
import { readComparison } from "../spec/read-comparison.ts";
import { readSpec } from "../spec/read-spec.ts";
import { executorForSpec } from "./executor.ts";
import type { RunFlags } from "./run.ts";

export interface CompareFlags extends RunFlags {
  readonly shots?: number;
  readonly seeds?: number;
}

export async function compareCommand(file: string, flags: CompareFlags, signal: AbortSignal): Promise<string> {
  const { cache } = flags;
  const spec = await readSpec(file, { needsTasks: false, cached: cache !== undefined });
  const seed = seedFor({ seed: flags.seed ?? spec.seed, cache });
  const report = flags.report === undefined ? undefined : compareReport(flags.report, spec);
  const { written, backend, ...options } = await readComparison(spec, { signal, cache });
  const [shots, seeds] = [flags.shots ?? options.shots, flags.seeds ?? options.seeds ?? DEFAULT_SEEDS];
  const section = spec.root.child("compare");
  const executor = await executorForSpec(spec, flags);
  const line = fractionLine(process.stderr);
  try {
    const run = { seed, executor, signal, cache, onProgress: line.draw };
    const comparison = await compareStrategies({ ...options, shots, seeds, ...run }).catch((error) => {
      throw error instanceof InputError ? section.error(error.reason) : error;
    });
    if (comparison.ranking.length === 0) {
      const [{ name, problem, reason }] = comparison.refused;
      throw section.error(`no strategy could run. For ${name} on ${problem}, ${reason}`);
    }
    await report?.write({ ...options, comparison, written, backend, shots, seeds });
    if (!flags.json) return printable(formatRanking(comparison, written, shots, seeds));
    return JSON.stringify({ version: 1, shots, seeds, ...comparison, winner: winnerOf(comparison, written) }, null, 2);
  } finally {
    line.erase();
    await executor.close();
  }
}
