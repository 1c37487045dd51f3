import { formatCount, plural } from "@mitflow/core";
import type { Comparison, RankedStrategy } from "@mitflow/mitigation";
import { stringify } from "yaml";
import type { WrittenStrategy } from "../spec/read-comparison.ts";
import { formatTable } from "./table.ts";

type Written = Readonly<Record<string, WrittenStrategy>>;

/** The keys to paste into an expectation task. Its shots keep to the budget on every problem. */
export function winnerOf(
  { ranking: [best] }: Comparison,
  written: Written,
): (WrittenStrategy & { shots: number }) | undefined {
  return best && { shots: Math.min(...Object.values(best.problems).map(({ asked }) => asked)), ...written[best.name] };
}

export const asYaml = (keys: object): string =>
  Object.entries(keys)
    .map(([key, value]) => `${key}: ${stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trimEnd()}`)
    .join("\n");

const short = (value: number): string => (Math.abs(value) < 1e-12 ? "0" : value.toPrecision(2));

function tie([best, second]: readonly RankedStrategy[]): string[] {
  const close = second && second.rmse - best.rmse < 2 * Math.hypot(best.rmseError, second.rmseError);
  return close ? [`The first two are within their uncertainty of each other; more seeds may tell them apart.`] : [];
}

/** What there is to say of a comparison, for the terminal and for a report. `each` has a column for each problem. */
export function describeRanking({ ranking, refused, ideal, seed }: Comparison, budget: number, seeds: number) {
  const problems = Object.keys(ideal);
  const subject =
    problems.length === 1
      ? `${problems[0]}, whose ideal value is ${ideal[problems[0]].toPrecision(10)}`
      : plural(problems.length, "problem");
  const overall = [
    ["strategy", "rms error", "±", "bias", "spread", "stderr", "shots", "circuits"],
    ...ranking.map(({ name, rmse, rmseError, bias, spread, stderr, shots, circuits }) => [
      name,
      ...[rmse, rmseError, bias, spread, stderr].map(short),
      ...[shots, circuits].map(formatCount),
    ]),
  ];
  const each = [
    ["rms error on", ...problems],
    ...ranking.map((strategy) => [strategy.name, ...problems.map((name) => short(strategy.problems[name].rmse))]),
  ];
  const notes = [
    ...ranking.flatMap(({ name, warnings }) => warnings.slice(0, 2).map((warning) => `${name} warned: ${warning}`)),
    ...refused.map(({ name, problem, reason }) => `${name} was not ranked: on ${problem}, ${reason}`),
    ...tie(ranking),
  ];
  const terms = `On ${subject}: at most ${plural(budget, "shot")} an estimate, over ${seeds} seeds from seed ${seed}`;
  return { terms, overall, each: problems.length > 1 ? each : undefined, notes };
}

export function formatRanking(comparison: Comparison, written: Written, budget: number, seeds: number): string {
  const { terms, overall, each, notes } = describeRanking(comparison, budget, seeds);
  return [
    terms,
    formatTable(overall),
    ...(each ? [formatTable(each)] : []),
    ...(notes.length ? [notes.join("\n")] : []),
    `# The winner, to paste into an expectation task\n${asYaml(winnerOf(comparison, written) ?? {})}`,
  ].join("\n\n");
}
