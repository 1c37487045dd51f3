import {
  type AnyTask,
  basicPorts,
  InputError,
  loadExport,
  MitTask,
  NO_COST,
  type PortMap,
  readModuleCode,
  schema,
  TaskGraph,
} from "@mitflow/core";
import { findModule, type TaskKind } from "../task-kind.ts";

const OWN_KEYS = ["use", "file", "export"];

/** By shape, since a user's module may have its own copy of the classes. */
function isTask(value: unknown): value is AnyTask {
  return schema.isMapping(value) && schema.isMapping(value.inputs) && schema.isMapping(value.outputs) && "run" in value;
}

const hasKey = (task: AnyTask): boolean =>
  "wiring" in task ? task.wiring.nodes.some((node) => hasKey(node.task)) : task.cacheKey !== undefined;

/** Adds the module's code to each cache key in the task, so that no edit has to be marked by hand. */
function keyedByCode(task: AnyTask, module: string): AnyTask {
  if (!hasKey(task)) return task;
  const code = readModuleCode(module);
  const rekey = (each: AnyTask): AnyTask => {
    if (!hasKey(each)) return each;
    if (!("wiring" in each)) return { ...each, cacheKey: code?.keepable ? [each.cacheKey, code.digest] : undefined };
    const nodes = each.wiring.nodes.map((node) => ({ ...node, task: rekey(node.task) }));
    return new TaskGraph(each.name, { ...each.wiring, nodes }) as AnyTask;
  };
  return rekey(task);
}

/** A user's function, which runs on the pool and gets every other key as an input, or a user's own task or graph. */
export const moduleKind: TaskKind = async (node, scope) => {
  const fileNode = node.child("file");
  const exportNode = node.child("export");
  const file = fileNode.parse(schema.text());
  const name = exportNode.parse(schema.text().default("default"));
  const module = findModule(file, node, scope);
  const found = await loadExport(module, name).catch((error) => {
    throw error instanceof InputError
      ? (exportNode.value === undefined ? fileNode : exportNode).error(error.reason)
      : error;
  });

  if (isTask(found)) {
    node.parse(
      schema.mapping(
        Object.fromEntries([...OWN_KEYS, ...Object.keys(found.inputs)].map((key) => [key, schema.anything()])),
      ),
    );
    return keyedByCode(found, module);
  }
  if (typeof found !== "function") {
    throw exportNode.error(
      `the export "${name}" of ${file} cannot be run; export a function, a MitTask or a TaskGraph`,
    );
  }
  const keys = node.entries().filter(([key]) => !OWN_KEYS.includes(key.toLowerCase()));
  return new MitTask({
    name,
    inputs: Object.fromEntries(keys.map(([key]) => [key, basicPorts.any])) as PortMap,
    outputs: { value: basicPorts.any },
    cost: () => NO_COST,
    run: async (data, context) => ({ value: await context.execute({ module, export: name, data }) }),
  });
};
