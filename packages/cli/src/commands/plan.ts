import { formatCount } from "@mitflow/core";
import { warningPrinter } from "../output/progress.ts";
import { formatTable, printable } from "../output/table.ts";
import { placeFailure, readSpec } from "../spec/read-spec.ts";

export interface PlanFlags {
  readonly json?: boolean;
  readonly seed?: number;
}

export async function planCommand(file: string, { json, seed }: PlanFlags, signal: AbortSignal): Promise<string> {
  const spec = await readSpec(file);
  const { warnings, ...plan } = await spec.graph.plan({}, { seed: seed ?? spec.seed, signal }).catch((error) => {
    throw placeFailure(error, spec);
  });
  warnings.forEach(warningPrinter(spec, process.stderr));

  const tasks = new Map<string, { circuits: number; shots: number }>();
  for (const { path, circuits, shots } of plan.steps) {
    const [name] = path.split("/");
    const before = tasks.get(name) ?? { circuits: 0, shots: 0 };
    tasks.set(name, { circuits: before.circuits + circuits, shots: before.shots + shots });
  }
  const unknown = [...new Set(plan.unknown.map((path) => path.split("/")[0]))];
  const { circuits, shots } = plan;
  if (json) return JSON.stringify({ version: 1, circuits, shots, tasks: Object.fromEntries(tasks), unknown }, null, 2);
  const table = formatTable([
    ["task", "circuits", "shots"],
    ...[...tasks].map(([name, cost]) => [
      name,
      formatCount(cost.circuits),
      cost.shots ? formatCount(cost.shots) : "exact",
    ]),
    ["total", formatCount(circuits), formatCount(shots)],
  ]);
  const note = (names: readonly string[], text: string): string[] =>
    names.length ? [`${text}: ${names.join(", ")}`] : [];
  const [partly, wholly] = [true, false].map((counted) => unknown.filter((name) => tasks.has(name) === counted));
  const notes = [
    ...note(partly, "Counted only in part, since the rest depends on results"),
    ...note(wholly, "Not counted, since they depend on results"),
  ];
  return printable([table, ...notes].join("\n\n"));
}
