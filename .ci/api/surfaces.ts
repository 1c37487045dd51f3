import { execFileSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FastifyInstance } from "fastify";
import { startService } from "mitflow/service";
import manifest from "../../package.json" with { type: "json" };

const sorted = (lines: readonly string[]): string => `${[...new Set(lines)].sort().join("\n")}\n`;

/** The help of a command, and of each command under it. */
export function commands(words: readonly string[] = []): string {
  const help = execFileSync(process.execPath, [manifest.bin.mitflow, ...words, "--help"], { encoding: "utf8" });
  const names = [...(help.split("\nCommands:")[1] ?? "").matchAll(/^ {2}(?!help\b)([\w-]+)/gm)].map(([, name]) => name);
  return [help, ...names.sort().map((name) => commands([...words, name]))].join("\n");
}

interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly if?: Schema;
  readonly then?: Schema;
}

/** Each choice has a line of its own, so that a new one shows as one added line. */
function* keysIn(schema: Schema, path: string, required = false): Generator<string> {
  const facts = [
    schema.$ref?.replace("#/definitions/", "as "),
    schema.description ?? (schema.type && [schema.type].flat().join(" or ")),
    required && "required",
    schema.default !== undefined && `default ${JSON.stringify(schema.default)}`,
  ].filter(Boolean);
  yield facts.length ? `${path}: ${facts.join("; ")}` : path;
  for (const choice of schema.enum ?? []) yield `${path} = ${choice}`;
  for (const [key, inner] of Object.entries(schema.properties ?? {})) {
    yield* keysIn(inner, `${path}.${key}`, schema.required?.includes(key));
  }
  if (typeof schema.additionalProperties === "object") yield* keysIn(schema.additionalProperties, `${path}.*`);
  if (schema.items) yield* keysIn(schema.items, `${path}[]`);
  for (const part of [...(schema.allOf ?? []), ...(schema.anyOf ?? [])]) yield* keysIn(part, path);
  if (schema.then) {
    const [key] = schema.if?.required ?? [];
    yield* keysIn(schema.then, key ? `${path}(${schema.if?.properties?.[key].const ?? key})` : path);
  }
}

/** Every key of specs, and of the noise and device files that they can hold. */
export function fileKeys(): string {
  const spec: Schema = JSON.parse(readFileSync(manifest.exports["./spec.schema.json"], "utf8"));
  return sorted(Object.entries({ spec, ...spec.definitions }).flatMap(([name, schema]) => [...keysIn(schema, name)]));
}

/** What a service registers as it starts. */
export async function routes(): Promise<string> {
  const found: string[] = [];
  subscribe("fastify.initialization", (message) => {
    const { fastify } = message as { fastify: FastifyInstance };
    fastify.addHook("onRoute", ({ method, url }) => void (method === "HEAD" || found.push(`${method} ${url}`)));
  });
  const data = mkdtempSync(join(tmpdir(), "mitflow-api-"));
  try {
    await (await startService({ port: 0, data, log: () => {} })).close();
  } finally {
    rmSync(data, { recursive: true });
  }
  if (found.length === 0) throw new Error("no route of the service was seen");
  return sorted(found);
}
