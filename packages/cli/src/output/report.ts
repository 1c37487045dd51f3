import type { VqeResult } from "@mitflow/chemistry";
import { formatCount, type PortMap, placesFor, plural } from "@mitflow/core";
import { type Estimate, isEstimate, isSample, type Sample } from "@mitflow/mitigation";
import { toJson } from "./json.ts";
import { formatTable } from "./table.ts";

const MOST_OUTCOMES = 16;
const MOST_CHARACTERS = 2000;
const MOST_PARAMETERS = 8;

/** What a vqe task prints as. */
type Minimum = Omit<VqeResult, "history" | "estimate">;

/** A classical energy has only a value. */
type Row = Pick<Estimate, "value"> & Partial<Pick<Estimate, "stderr" | "shots" | "circuits">>;

export function isMinimum(value: unknown): value is Minimum {
  const { value: energy, stderr, parameters, evaluations, iterations, optimizer, shots, circuits } = Object(value);
  const numbers = [energy, stderr, evaluations, iterations, shots, circuits, ...Object.values(parameters ?? [null])];
  return typeof optimizer === "string" && numbers.every(Number.isFinite);
}

export function formatSearch(
  name: string,
  { optimizer, converged, iterations, evaluations, parameters }: Minimum,
): string {
  const values = Object.entries(parameters).map(([symbol, value]) => `${symbol} = ${value.toFixed(6)}`);
  const hidden = values.splice(MOST_PARAMETERS).length;
  if (hidden) values.push(`… and ${formatCount(hidden)} more; --json prints them all`);
  const effort = `${plural(iterations, "iteration")} and ${plural(evaluations, "evaluation")}`;
  const verdict = `${name}: ${optimizer} ${converged ? "converged" : "did not converge"} in ${effort}`;
  return values.length ? `${verdict}\n  ${values.join(", ")}` : verdict;
}

/** To the second digit of the standard error, and to ten places when there is none. */
export function estimateRow(name: string, { value, stderr = 0, shots = 0, circuits = 0 }: Row): string[] {
  const places = stderr > 0 ? placesFor(stderr) : 10;
  const error = stderr > 0 ? stderr.toFixed(places) : shots === 0 ? "exact" : "0";
  return [name, value.toFixed(places), error, formatCount(shots), formatCount(circuits)];
}

export function formatSample(name: string, { counts, probabilities, shots, circuits }: Sample): string {
  const outcomes = Object.keys({ ...counts, ...probabilities });
  const weight = (outcome: string): number => probabilities[outcome] ?? 0;
  const rows = outcomes
    .sort((a, b) => weight(b) - weight(a) || (a < b ? -1 : 1))
    .slice(0, MOST_OUTCOMES)
    .map((outcome) => [outcome, weight(outcome).toFixed(6), ...(counts ? [formatCount(counts[outcome] ?? 0)] : [])]);
  const hidden = outcomes.length - rows.length;
  return [
    `${name}: ${counts ? plural(shots, "shot") : "exact"}, ${plural(circuits, "circuit")}`,
    formatTable([["outcome", "probability", ...(counts ? ["count"] : [])], ...rows]),
    ...(hidden ? [`… and ${plural(hidden, "rarer outcome")}; --json prints them all`] : []),
  ].join("\n");
}

export function formatOther(name: string, value: unknown): string {
  const text = JSON.stringify(toJson(value, name));
  return `${name}: ${text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…; --json prints it all` : text}`;
}

/** The estimates, minima and energies, which are rows of one table, and the outputs that have more to say. */
export function sortOutputs(outputs: Readonly<Record<string, unknown>>, ports: PortMap) {
  const isEnergy = (name: string): boolean => ["energy", "estimate"].includes(ports[name]?.type);
  const entries = Object.entries(outputs).flatMap(([name, value]): [string, unknown][] =>
    Array.isArray(value) && value.length && value.every(isMinimum)
      ? value.map((each, i) => [`${name}[${i}]`, each])
      : [[name, value]],
  );
  const rows = entries.flatMap(([name, value]): [string, Row][] =>
    isEstimate(value) || isMinimum(value) || isEnergy(name) ? [[name, value as Row]] : [],
  );
  return { rows, others: entries.filter(([name, value]) => !isEstimate(value) && !isEnergy(name)) };
}

/** All estimates and energies in one table, then each other output. */
export function formatOutputs(outputs: Readonly<Record<string, unknown>>, seed: number, ports: PortMap = {}): string {
  const sorted = sortOutputs(outputs, ports);
  const rows = sorted.rows.map(([name, row]) => estimateRow(name, row));
  const others = sorted.others.map(([name, value]) => {
    if (isMinimum(value)) return formatSearch(name, value);
    return isSample(value) ? formatSample(name, value) : formatOther(name, value);
  });
  const table = rows.length ? [formatTable([["output", "value", "stderr", "shots", "circuits"], ...rows])] : [];
  return [...table, ...others, `seed ${seed}`].join("\n\n");
}
