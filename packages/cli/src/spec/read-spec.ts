import {
  type AnyTask,
  type Backend,
  type DataNode,
  InputError,
  messageOf,
  readData,
  type Source,
  schema,
  TaskError,
  TaskGraph,
  WiringError,
} from "@mitflow/core";
import { nameBackend } from "@mitflow/mitigation";
import { readBackend } from "./backends.ts";
import { checkEncodings } from "./check-encodings.ts";
import { CHEMISTRY_KINDS } from "./kinds/chemistry/index.ts";
import { compileKind } from "./kinds/compile.ts";
import { COUNTS_KINDS } from "./kinds/counts.ts";
import { EXPERIMENT_KINDS } from "./kinds/experiments.ts";
import { moduleKind } from "./kinds/module.ts";
import { STAGE_KINDS } from "./kinds/stages.ts";
import { VALUE_KINDS } from "./kinds/values.ts";
import { Recipes } from "./recipes.ts";
import type { SpecScope, TaskKind } from "./task-kind.ts";
import { type SpecNode, Wirer } from "./wires.ts";

export const TASK_KINDS: Readonly<Record<string, TaskKind>> = {
  ...VALUE_KINDS,
  compile: compileKind,
  ...EXPERIMENT_KINDS,
  ...COUNTS_KINDS,
  ...CHEMISTRY_KINDS,
  module: moduleKind,
  ...STAGE_KINDS,
};

export interface Spec {
  readonly seed: number | undefined;
  readonly graph: TaskGraph<object, Record<string, unknown>>;
  readonly root: DataNode;
  readonly scope: SpecScope;
  readonly recipes: Recipes;
  /** The part of the spec that the node at this path comes from. */
  originOf(path: string): DataNode;
}

const SEED_RULE = "a whole number from 0 to 2^53 - 1";

export const specSchema = () =>
  schema.mapping({
    $schema: schema.text().optional(),
    version: schema.versionOne().optional(),
    seed: schema.numberThat(SEED_RULE, (value) => Number.isSafeInteger(value) && value >= 0).optional(),
    backends: schema.anything(),
    tasks: schema.anything(),
    outputs: schema.anything(),
    compare: schema.anything(),
  });

/** Reads a spec and the files that it names, and checks all that can be checked without running it. */
export async function readSpec(file: string, { needsTasks = true, cached = false } = {}): Promise<Spec> {
  const root = readData(file);
  const { seed } = root.parse(specSchema());
  const recipes = new Recipes(cached);
  const scope: SpecScope = { file, backends: await readBackends(root.child("backends"), file, recipes) };

  const entries = root.child("tasks").entries();
  if (entries.length === 0 && needsTasks)
    throw root.child("tasks").error('the spec has no tasks; list them under "tasks"');
  const tasks = new Map<string, AnyTask>();
  for (const [name, node] of entries) tasks.set(name, await recipes.task(node, () => readTask(name, node, scope)));

  const wirer = new Wirer(tasks);
  const written = entries.map(([name, origin]): SpecNode => {
    const task = tasks.get(name) as AnyTask;
    const wired = Object.entries(task.inputs).map(([key, port]) => [
      key,
      wirer.input(name, key, port, origin.child(key)),
    ]);
    return { name, task, inputs: Object.fromEntries(wired), origin };
  });
  const outputs = readOutputs(root.child("outputs"), written, wirer);
  const nodes = [...written, ...wirer.nodes.values()];
  const origins = new Map(nodes.map(({ name, origin }) => [name, origin]));
  const originOf = (path: string): DataNode => origins.get(path) ?? origins.get(path.split("/")[0]) ?? root;
  try {
    const graph: Spec["graph"] = new TaskGraph("spec", { inputs: {}, nodes, outputs });
    checkEncodings(new Map(entries));
    return { seed, graph, root, scope, recipes, originOf };
  } catch (error) {
    if (!(error instanceof WiringError)) throw error;
    throw originOf(error.node ?? "")
      .child(error.port ?? "")
      .error(error.reason);
  }
}

async function readBackends(section: DataNode, file: string, recipes: Recipes): Promise<Map<string, Backend>> {
  const backends = new Map<string, Backend>();
  for (const [name, node] of section.entries()) {
    const { made, recipe } = await recipes.follow(node.value, () => readBackend(node, file));
    nameBackend(made, name);
    recipes.addBackend(name, recipe);
    backends.set(name, made);
  }
  return backends;
}

function readTask(name: string, node: DataNode, scope: SpecScope): AnyTask | Promise<AnyTask> {
  if (/^$|^\$|^__proto__$|[/\p{Cc}]/u.test(name)) {
    throw node.error(
      `a task cannot be named ${JSON.stringify(name)}; use a name with no "/" in it and no "$" first`,
      node.keyPlace,
    );
  }
  if (!schema.isMapping(node.value))
    throw node.error(`the task "${name}" must be a mapping, as in { use: circuit, file: a.qasm }`);
  return TASK_KINDS[node.child("use").parse(schema.choice(Object.keys(TASK_KINDS)))](node, scope);
}

/** By default, the tasks that nothing else reads. */
function readOutputs(list: DataNode, tasks: readonly SpecNode[], wirer: Wirer): Record<string, Source> {
  const wanted =
    list.value === undefined
      ? tasks.filter(({ name }) => !wirer.read.has(name))
      : list.items().map((origin) => ({ name: String(origin.value).replace(/^\$/, ""), origin }));
  if (list.value !== undefined && wanted.length === 0)
    throw list.error('"outputs" is empty; name some tasks, or remove it');
  return Object.fromEntries(wanted.map(({ name, origin }) => [name, wirer.resolve(name, origin)]));
}

/** A run failed for a reason other than its input. The message has the place of the task. */
export class RunFailure extends Error {}

/** Gives a failed node's error the place of its task in the spec. */
export function placeFailure(error: unknown, spec: Spec): unknown {
  if (!(error instanceof TaskError)) return error;
  const origin = spec.originOf(error.path);
  const { name, reason, place } = Object(error.cause) as Partial<InputError>;
  const task = error.path.split("/")[0];
  if (name === "InputError" && reason)
    return new InputError(`in task "${task}", ${reason}`, place?.file ? place : origin.keyPlace);
  return new RunFailure(
    origin.error(`task "${error.path}" failed: ${messageOf(error.cause)}`, origin.keyPlace).message,
  );
}
