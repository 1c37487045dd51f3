import {
  type AppliedChannel,
  type Channel,
  formatCount,
  type LookupStep,
  listNames,
  type NoiseModel,
  type NoiseOverview,
  type OverviewEntry,
  plural,
  type ReadoutRule,
} from "@mitflow/core";
import { formatTable } from "./table.ts";

const MOST_PAULIS = 4;
const LEFT = { align: "left" } as const;

const short = (value: number): string => String(Number(value.toPrecision(4)));

function describeChannel(channel: Channel): string {
  if (channel.type === "kraus") return `kraus(${plural(channel.operators.length, "operator")})`;
  const { type, ...keys } = channel;
  const entries = Object.entries<number>(type === "pauli" ? channel.probabilities : (keys as Record<string, number>));
  if (type === "pauli" && entries.length > MOST_PAULIS) return `pauli(${plural(entries.length, "error")})`;
  return `${type}(${entries.map(([key, value]) => `${key}=${short(value)}`).join(", ")})`;
}

const describeQubits = (qubits: readonly number[] | number | "any"): string =>
  typeof qubits === "object" ? `[${qubits.join(", ")}]` : qubits === "any" ? "any qubits" : plural(qubits, "qubit");

function readoutTable(rules: readonly ReadoutRule[], missing: readonly number[] = []): string[] {
  const rows = [
    ...rules.map(({ qubit, p0, p1 }) => [String(qubit), short(p0), short(p1)]),
    ...missing.map((qubit) => [String(qubit), "no rule", "no rule"]),
  ].sort(([a], [b]) => Number(a) - Number(b) || 0);
  return rows.length ? [formatTable([["qubit", "0 read as 1", "1 read as 0"], ...rows], LEFT)] : [];
}

const tableOf = (head: string[], rows: string[][]): string[] =>
  rows.length ? [formatTable([head, ...rows], LEFT)] : [];

function idleAndLeakageTables({ durations = [], idle = [], leakage = [], leakedValue = 1 }: NoiseModel): string[] {
  const stated = (value: number | undefined): string => (value === undefined ? "-" : short(value));
  return [
    ...tableOf(
      ["operation", "duration"],
      durations.map(({ gate, qubits, time }) => [`${gate} on ${describeQubits(qubits)}`, short(time)]),
    ),
    ...tableOf(
      ["idle qubit", "detuning", "t1", "t2", "excited"],
      idle.map(({ qubit, detuning, t1, t2, excitedPopulation }) => [
        String(qubit),
        ...[detuning, t1, t2, excitedPopulation].map(stated),
      ]),
    ),
    ...tableOf(
      ["operation", "each qubit leaks", "and reads as"],
      leakage.map(({ gate, qubits, p }) => [`${gate} on ${describeQubits(qubits)}`, short(p), String(leakedValue)]),
    ),
  ];
}

export function formatRules(model: NoiseModel): string {
  const { rules, readout, validate } = model;
  const rows = rules.map(({ gate, qubits, when = "post", channel, targets }, position) => [
    String(position),
    `${gate} on ${describeQubits(qubits)}`,
    when === "pre" ? "before" : "after",
    describeChannel(channel) + (targets ? ` on ${describeQubits(targets)}` : ""),
  ]);
  return [
    rows.length ? formatTable([["rule", "trigger", "when", "channel"], ...rows], LEFT) : "The model has no gate rules.",
    ...readoutTable(readout),
    ...idleAndLeakageTables(model),
    `A gate or a measured qubit that no rule covers is ${validate ? "an error" : "noiseless"}.`,
  ].join("\n\n");
}

const describeStep = ({ gate, qubits, rules }: LookupStep): string =>
  `tried ${gate} on ${describeQubits(qubits)}: ${rules.length ? "found" : "no rule"}`;

function noiseLines({ pre, post, leakage, trace }: OverviewEntry, withTrace: boolean): string[] {
  const line = (when: string) => (applied: AppliedChannel) =>
    `${when} ${describeChannel(applied.channel)} on ${describeQubits(applied.qubits)}`;
  const channels = [...pre.map(line("before:")), ...post.map(line("after: "))];
  if (leakage) channels.push(`after:  each qubit leaks (p=${short(leakage)})`);
  if (channels.length === 0) channels.push("none");
  return withTrace ? [...channels, ...trace.map(describeStep)] : channels;
}

const nameOf = ({ gate, qubits }: OverviewEntry): string => `${gate} ${describeQubits(qubits)}`;

function scheduleTables({ schedule }: NoiseOverview, { validate }: NoiseModel): string[] {
  if (!schedule) return [];
  const totals = new Map<number, { waits: number; time: number; angle: number }>();
  for (const { qubit, time, angle } of schedule.idle) {
    const sum = totals.get(qubit) ?? { waits: 0, time: 0, angle: 0 };
    totals.set(qubit, { waits: sum.waits + 1, time: sum.time + time, angle: sum.angle + angle });
  }
  const rows = [...totals]
    .sort(([a], [b]) => a - b)
    .map(([qubit, { waits, time, angle }]) => [String(qubit), formatCount(waits), short(time), short(angle)]);
  const untimed = listNames([...new Set(schedule.missing.map(nameOf))]);
  const outcome = validate ? "so a run would be refused" : "so no time passes there";
  return [
    ...tableOf(["qubit", "waits", "idle time", "phase"], rows),
    `The circuit takes ${short(schedule.duration)} units of time.${untimed && ` No duration covers ${untimed}, ${outcome}.`}`,
  ];
}

function verdict({ gates, missing, missingReadout }: NoiseOverview, { validate }: NoiseModel): string {
  const gaps = [
    ...(missing.length ? [`${plural(missing.length, "gate")} (${listNames([...new Set(missing.map(nameOf))])})`] : []),
    ...(missingReadout.length ? [`the readout of ${plural(missingReadout.length, "qubit")}`] : []),
  ];
  if (gaps.length === 0) return `Rules cover ${plural(gates.length, "gate")} and every measured qubit.`;
  const outcome = validate
    ? 'A run would be refused: add rules, or set "validate: false".'
    : `These run without noise${missing.some(({ leakage }) => leakage) ? ", other than leakage" : ""}.`;
  return `No rule covers ${gaps.join(", or ")}. ${outcome}`;
}

/** A gate that recurs on the same qubits gets the same noise, so it is listed once, where it first appears. */
export function formatOverview(overview: NoiseOverview, model: NoiseModel, { trace = false }): string {
  const uses = new Map<string, { readonly entry: OverviewEntry; count: number }>();
  for (const entry of overview.gates) {
    const key = `${nameOf(entry)} ${entry.rules} ${entry.leakage}`;
    uses.set(key, { entry, count: (uses.get(key)?.count ?? 0) + 1 });
  }
  const rows = [...uses.values()].flatMap(({ entry, count }) =>
    noiseLines(entry, trace).map((line, i) =>
      i ? ["", "", "", line] : [nameOf(entry), formatCount(count), entry.rules.join(", "), line],
    ),
  );
  return [
    ...(rows.length ? [formatTable([["gate", "uses", "rules", "noise"], ...rows], LEFT)] : []),
    ...readoutTable(overview.readout, overview.missingReadout),
    ...scheduleTables(overview, model),
    verdict(overview, model),
  ].join("\n\n");
}
