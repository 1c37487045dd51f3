import {
  type Backend,
  DataNode,
  InputError,
  type RunOptions,
  type Source,
  schema,
  suggest,
  TaskGraph,
} from "@mitflow/core";
import { CIRCUIT_FAMILIES, type CompareOptions, familyCircuit, GROUPINGS, type MitEx } from "@mitflow/mitigation";
import { placeFailure, type Spec } from "./read-spec.ts";
import { keyed } from "./recipes.ts";
import { backendNamed, backendOf } from "./task-kind.ts";
import { mitExFrom } from "./techniques/stack.ts";

interface Reading {
  /** For the tasks that the problems come from. Their seed is the spec's, so that every repeat has the same problems. */
  readonly run: Pick<RunOptions, "executor" | "signal" | "cache">;
  onWarning(warning: { path: string; message: string }): void;
  /** A budget that overrides the spec's. */
  readonly shots?: number;
}

type Problems = CompareOptions["problems"];

/** A strategy as a task would write it. */
export interface WrittenStrategy {
  readonly mitigation: unknown;
  readonly grouping?: string;
}

export interface ComparisonSpec extends Pick<CompareOptions, "problems" | "strategies" | "shots" | "seeds"> {
  readonly written: Readonly<Record<string, WrittenStrategy>>;
  readonly backend: Backend;
}

const DEFAULT_SHOTS = 100_000;

const DEFAULT_STRATEGIES: readonly (readonly unknown[])[] = [
  [],
  ["readout"],
  ["zne", "readout"],
  [{ zne: { fit: "linear" } }, "readout"],
  [{ zne: { fit: "exponential" } }, "readout"],
  ["pec", "readout"],
  ["dfsc", "readout"],
];
/** Left out on built-in families: most are Clifford, so these would know the whole answer and win for nothing. */
const ON_OWN_CIRCUITS = [
  ["symmetry", "readout"],
  ["cdr", "readout"],
];

/** `zne(fit: linear) + readout` */
function nameOf(list: readonly unknown[]): string {
  const show = (entry: unknown): string => {
    if (!schema.isMapping(entry)) return String(entry);
    const [[name, options]] = Object.entries(entry);
    const shown = Object.entries(options ?? {}).map(
      ([key, value]) => `${key}: ${typeof value === "string" ? value : JSON.stringify(value)}`,
    );
    return shown.length ? `${name}(${shown.join(", ")})` : name;
  };
  return list.map(show).join(" + ") || "none";
}

export const compareSchema = () =>
  schema.mapping(
    {
      tasks: schema.anything(),
      families: schema.anything(),
      strategies: schema.anything(),
      backend: schema.anything(),
      grouping: schema.choice(GROUPINGS).optional(),
      shots: schema.wholeNumber(1).optional(),
      seeds: schema.wholeNumber(2).optional(),
    },
    { mayBeEmpty: true },
  );

const sizes = (least: number) => schema.listOf(schema.wholeNumber(least));

export const familySchema = () =>
  schema.mapping({
    family: schema.choice(CIRCUIT_FAMILIES),
    widths: sizes(2),
    depths: sizes(1).optional(),
  });

function readFamilies(list: DataNode, seed: number | undefined): Problems {
  const entries = list.items().flatMap((node) => {
    const { family, widths, depths = [undefined] } = node.parse(familySchema());
    if (widths.length * depths.length === 0)
      throw node.error("this family has no sizes; list some, as in widths: [3, 5]");
    return widths.flatMap((width) =>
      depths.map((depth) => [
        `${family} ${width}${depth ? `x${depth}` : ""}`,
        node.guard(() => familyCircuit(family, { width, depth, seed })),
      ]),
    );
  });
  return Object.fromEntries(entries);
}

/** Runs only what the tasks' circuits and operators come from. Tasks that have the same ones are one problem. */
async function problemsOf(spec: Spec, names: readonly string[], { run, onWarning }: Reading): Promise<Problems> {
  const nodes = new Map(spec.graph.wiring.nodes.map((node) => [node.name, node]));
  const byInputs = new Map(names.toReversed().map((name) => [JSON.stringify(nodes.get(name)?.inputs), name]));
  const distinct = names.filter((name) => [...byInputs.values()].includes(name));
  const outputs: Record<string, Source> = {};
  for (const name of distinct) {
    for (const [port, source] of Object.entries(nodes.get(name)?.inputs ?? {})) outputs[`${name}/${port}`] = source;
  }
  const needed = new Set(Object.values(outputs).map(({ node }) => node));
  for (const name of needed)
    for (const { node } of Object.values(nodes.get(name ?? "")?.inputs ?? {})) needed.add(node);
  const wiring = { inputs: {}, nodes: [...nodes.values()].filter(({ name }) => needed.has(name)), outputs };
  const graph = new TaskGraph<object, Record<string, never>>("spec", wiring);
  const { events, outputs: results } = graph.run({}, { seed: spec.seed ?? 0, ...run });
  events.subscribe((event) => event.type === "warning" && onWarning(event));
  const values = await results.catch((error) => {
    throw placeFailure(error, spec);
  });
  const problem = (name: string): Problems[string] => ({
    circuit: values[`${name}/circuit`],
    operator: values[`${name}/operator`],
    values: values[`${name}/values`],
  });
  return Object.fromEntries(distinct.map((name) => [name, problem(name)]));
}

function chooseBackend(section: DataNode, tasks: readonly DataNode[], { scope }: Spec): Backend {
  if (section.has("backend")) return backendNamed(section.child("backend"), scope);
  const used = new Set(tasks.length ? tasks.map((task) => backendOf(task, scope)) : scope.backends.values());
  const noisy = [...used].filter(({ name, noise }) => noise || name !== "simulator");
  if (noisy.length === 1) return noisy[0];
  const problem = `the spec has ${noisy.length ? "several noisy backends" : "no noisy backend"} to compare strategies on`;
  throw section.error(`${problem}; name one, as in compare: { backend: device }`);
}

/** What the spec's tasks would spend at most, so that each of their own strategies fits. */
async function plannedShots(spec: Spec, names: readonly string[], { run: { signal } }: Reading): Promise<number> {
  const { steps } = await spec.graph.plan({}, { seed: spec.seed ?? 0, signal }).catch((error) => {
    throw placeFailure(error, spec);
  });
  const spent = (name: string): number =>
    steps.reduce((sum, { path, shots }) => sum + (path.startsWith(`${name}/`) ? shots : 0), 0);
  return Math.max(0, ...names.map(spent)) || DEFAULT_SHOTS;
}

/** Reads `compare`, and takes what it leaves out from the spec's expectation tasks. */
export async function readComparison(spec: Spec, reading: Reading): Promise<ComparisonSpec> {
  const section = spec.root.child("compare");
  const keys = section.parse(compareSchema());
  const all = spec.root.child("tasks").entries();
  const expectations = new Map(
    all.filter(([, task]) => schema.sameName(String(task.child("use").value), "expectation")),
  );
  const named = section
    .child("tasks")
    .items()
    .map((node) => {
      const name = String(node.value).replace(/^\$/, "");
      if (expectations.has(name)) return name;
      throw node.error(`there is no expectation task "${name}"; ${suggest(name, [...expectations.keys()])}`);
    });
  const candidates = keys.tasks !== undefined || keys.families !== undefined ? named : [...expectations.keys()];
  const taskOf = (name: string): DataNode => expectations.get(name) as DataNode;
  const backend = chooseBackend(section, candidates.map(taskOf), spec);
  const onBackend = candidates.filter((name) => backendOf(taskOf(name), spec.scope) === backend);
  const chosen = named.length || onBackend.length === 0 ? candidates : onBackend;
  const problems = {
    ...(await problemsOf(spec, chosen, reading)),
    ...readFamilies(section.child("families"), spec.seed),
  };
  if (Object.keys(problems).length === 0) {
    throw section.error(
      "there is nothing to compare on; add an expectation task, or compare: { families: [{ family: ghz, widths: [4] }] }",
    );
  }

  const written: Record<string, WrittenStrategy> = {};
  const strategies: Record<string, MitEx> = {};
  const backendName = [...spec.scope.backends].find(([, each]) => each === backend)?.[0];
  const add = async (list: DataNode, label?: string, grouping = keys.grouping): Promise<void> => {
    const strategy = { mitigation: list.value ?? [], ...(grouping && { grouping }) };
    const make = (): MitEx => mitExFrom(backend, list, { grouping }, spec.scope);
    const graph = keyed(await spec.recipes.follow([backendName, strategy], make));
    if (!label && Object.values(written).some((other) => JSON.stringify(other) === JSON.stringify(strategy))) return;
    const name = label ?? nameOf(list.items().map(({ value }) => value));
    Object.assign(written, { [name]: strategy });
    Object.assign(strategies, { [name]: graph });
  };
  const listed = section.child("strategies");
  if (Array.isArray(listed.value)) for (const list of listed.items()) await add(list);
  else for (const [label, list] of listed.entries()) await add(list, label);
  if (listed.value === undefined) {
    for (const name of chosen.filter((each) => taskOf(each).child("mitigation").items().length)) {
      const grouping = taskOf(name).child("grouping").parse(schema.choice(GROUPINGS).optional());
      await add(taskOf(name).child("mitigation"), `$${name}`, grouping ?? keys.grouping);
    }
    for (const list of [...DEFAULT_STRATEGIES, ...(keys.families === undefined ? ON_OWN_CIRCUITS : [])]) {
      try {
        await add(new DataNode(list));
      } catch (error) {
        // A default that does not suit this backend is no fault of the spec's.
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  if (Object.keys(strategies).length === 0) throw listed.error('"strategies" is empty; list some, or remove it');
  return {
    problems,
    strategies,
    written,
    backend,
    seeds: keys.seeds,
    shots: reading.shots ?? keys.shots ?? (await plannedShots(spec, chosen, reading)),
  };
}
