import { formatCount } from "@mitflow/core";
import type { Comparison } from "@mitflow/mitigation";
import { clip, plotEstimates, plotGraph, plotRanking, plotStrategyErrors } from "@mitflow/plots";
import { asYaml, describeRanking, winnerOf } from "../output/ranking.ts";
import type { ComparisonSpec } from "../spec/read-comparison.ts";
import type { Spec } from "../spec/read-spec.ts";
import { circuitFigures, noiseFigures } from "./devices.ts";
import { type Content, figure, figures, folded, html, note, table, WIDTHS, warnings, wideFigure } from "./html.ts";
import type { Page } from "./page.ts";
import { checkReportFile, writeReport } from "./report-file.ts";

interface Compared extends ComparisonSpec {
  readonly comparison: Comparison;
  readonly seeds: number;
}

const COLUMNS =
  "rms error: over all seeds and problems, ± its own uncertainty. bias: the mean error, or the root mean square of the " +
  "problems' means. spread: the standard deviation over seeds. stderr: the mean error bar that the strategy reported, " +
  "which should match the spread. shots, circuits: the mean cost of one estimate.";

/** Each strategy's mean over the seeds, with the standard error of that mean. */
function meanEstimates({ comparison: { ideal, ranking }, seeds }: Compared): Promise<Content> {
  const draw = async ([title, reference]: [string, number], width: number) => {
    const means = ranking.map(({ name, problems: { [title]: own } }) => [
      name,
      { value: reference + own.bias, stderr: own.spread / Math.sqrt(seeds) },
    ]);
    return figure(await plotEstimates(Object.fromEntries(means), { title, width, reference }));
  };
  return figures(Object.entries(ideal), "problems", draw, "stack");
}

async function pageOf(spec: Spec, compared: Compared): Promise<Page> {
  const { comparison, written, shots, seeds, problems, strategies, backend } = compared;
  const { terms, overall, each, notes } = describeRanking(comparison, shots, seeds);
  const [best] = comparison.ranking;
  const wide = async (plot: typeof plotRanking, title?: string): Promise<Content> =>
    wideFigure(await plot(comparison, { width: WIDTHS.stack, title }));
  return {
    command: "compare",
    spec: spec.scope.file,
    facts: {
      "Lowest error": clip(best.name, 60),
      "Budget in shots": formatCount(shots),
      Repeats: formatCount(seeds),
      Seed: String(comparison.seed),
    },
    sections: {
      Ranking: [html`<p>${terms}.</p>`, await wide(plotRanking), table(overall), note(COLUMNS), warnings(notes)],
      "The winner": [
        html`<p>To paste into an expectation task:</p><pre>${asYaml(winnerOf(comparison, written) ?? {})}</pre>`,
        folded("Its task graph", html`<div class="graph">${figure(await plotGraph(strategies[best.name]))}</div>`),
      ],
      "Error distributions": [
        await wide(plotStrategyErrors, "Errors of the estimates"),
        await noiseFigures([...spec.scope.backends].filter(([, each]) => each === backend)),
      ],
      Results: [
        each && table(each),
        note(`Each point is a strategy's mean over its ${seeds} seeds, with the standard error of that mean.`),
        await meanEstimates(compared),
      ],
      Circuits: await circuitFigures(Object.entries(problems).map(([name, { circuit }]) => [name, circuit])),
    },
  };
}

/** Refuses at once a file that cannot be written. */
export function compareReport(file: string, spec: Spec): { write(compared: Compared): Promise<void> } {
  checkReportFile(file);
  return { write: (compared) => writeReport(file, () => pageOf(spec, compared)) };
}
