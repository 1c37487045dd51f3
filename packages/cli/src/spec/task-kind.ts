import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  type AnyTask,
  type Backend,
  type DataNode,
  MitTask,
  type Port,
  type PortMap,
  pathFrom,
  schema,
  suggest,
} from "@mitflow/core";
import type { ZodType } from "zod";

/** What a task's keys can refer to. */
export interface SpecScope {
  readonly file: string;
  readonly backends: ReadonlyMap<string, Backend>;
}

/** Makes the task that one entry of `tasks` describes. Each of its inputs is then wired from the key of that name. */
export type TaskKind = (node: DataNode, scope: SpecScope) => AnyTask | Promise<AnyTask>;

type Keys = Readonly<Record<string, ZodType>>;
type Options<K extends Keys> = { [Name in keyof K]: K[Name] extends ZodType<infer T> ? T : never };

/** A kind with these wired `inputs`, these other `keys`, and no more. */
export function taskKind<K extends Keys>(
  inputs: readonly string[],
  keys: () => K,
  make: (options: Options<K>, node: DataNode, scope: SpecScope) => unknown,
): TaskKind {
  return (node, scope) => {
    const wired = Object.fromEntries(["use", ...inputs].map((name) => [name, schema.anything()]));
    const parsed: Record<string, unknown> = node.parse(schema.mapping({ ...wired, ...keys() }));
    const options = Object.fromEntries(Object.entries(parsed).filter(([name]) => !Object.hasOwn(wired, name)));
    return node.guard(() => make(options as Options<K>, node, scope) as AnyTask);
  };
}

export function constantTask(output: string, port: Port, value: unknown): AnyTask {
  return new MitTask({
    name: output,
    inputs: {},
    outputs: { [output]: port } as PortMap,
    run: () => ({ [output]: value }),
  });
}

/** Each hears of every file that a spec names, as a cache must. */
export const pathWatchers = new Set<(file: string) => void>();

/** The path of a file that the spec will read or write. */
export function resolvePath(path: string, scope: Pick<SpecScope, "file">): string {
  const file = pathFrom(scope.file, path);
  for (const watch of pathWatchers) watch(file);
  return file;
}

/** The absolute path of a user's module, which `owner` names under "file". */
export function findModule(path: string, owner: DataNode, scope: Pick<SpecScope, "file">): string {
  const file = resolvePath(path, scope);
  if (existsSync(file)) return resolve(file);
  throw owner.child("file").error(`cannot read ${file}: there is no such file; check the path`);
}

export const backendOf = (task: DataNode, scope: SpecScope): Backend => backendNamed(task.child("backend"), scope);

export function backendNamed(node: DataNode, { backends }: SpecScope): Backend {
  const name = node.parse(schema.text());
  const backend = backends.get(name);
  if (backend) return backend;
  const remedy = backends.size
    ? suggest(name, [...backends.keys()])
    : `add it under "backends", as in ${name}: { type: simulator }`;
  throw node.error(`there is no backend "${name}"; ${remedy}`);
}

/** The one of two keys that a task must have. */
export function eitherKey<Key extends string>(node: DataNode, first: Key, second: Key): Key {
  const given = [first, second].filter((key) => node.has(key));
  if (given.length === 1) return given[0];
  throw node.error(
    `this task has ${given.length ? "both" : "neither"} of "${first}" and "${second}"; give it one of them`,
  );
}
