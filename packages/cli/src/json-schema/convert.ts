import { DataNode } from "@mitflow/core";
import { toJSONSchema, type ZodType } from "zod";

/** Draft 7, the newest that every editor reads. */
export interface JsonSchema {
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly [keyword: string]: unknown;
}

export type Properties = NonNullable<JsonSchema["properties"]>;

export const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });
export const listOf = (items: JsonSchema): JsonSchema => ({ type: ["array", "null"], items });
export const recordOf = (item: JsonSchema): JsonSchema => ({ type: ["object", "null"], additionalProperties: item });

export const mapValues = <T, U>(record: Readonly<Record<string, T>>, change: (value: T, key: string) => U) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** `parts` describes, by their names, the keys that the schema leaves to other readers. */
export function convert(schema: ZodType, parts: Properties = {}): JsonSchema {
  const { $schema: _, ...converted } = toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      if (def.type === "custom") Object.assign(jsonSchema, def.params);
      if (def.type !== "object") return;
      // Zod cannot see through a preprocessor whether a key may be left out.
      const required = Object.keys(def.shape).filter(
        (key) => !(def.shape[key] as ZodType).safeParse(undefined).success,
      );
      Object.assign(jsonSchema, { required });
    },
  }) as JsonSchema;
  if (!converted.properties) return converted;
  const fill = (own: JsonSchema, key: string): JsonSchema => (Object.keys(own).length ? own : (parts[key] ?? own));
  const type = schema.safeParse(null).success ? ["object", "null"] : "object";
  return { ...converted, type, properties: mapValues(converted.properties, fill) };
}

/** Stops a reader at its first question. */
class Probe extends DataNode {
  asked: ZodType | undefined;

  override parse<T>(schema: ZodType<T>): T {
    this.asked = schema;
    throw new Error("stopped by a probe");
  }
}

/**
 * The schema that a reader checks its node against. Every reader of a task, a technique or a backend does so before
 * anything else, so none needs a second description. `context` stands for the arguments that it never gets to use.
 */
export async function schemaOf(read: (node: DataNode, context: never) => unknown): Promise<ZodType> {
  const probe = new Probe({});
  let cause: unknown;
  try {
    await read(probe, {} as never);
  } catch (error) {
    cause = error;
  }
  if (probe.asked) return probe.asked;
  throw new Error("a reader must start by parsing its node, or the JSON Schema cannot describe it", { cause });
}

/** A mapping whose `tag` says which of the variants it is. Editors report errors far better by `if` than by `oneOf`. */
export function tagged(tag: string, variants: Properties): JsonSchema {
  return {
    type: "object",
    required: [tag],
    properties: { [tag]: { enum: Object.keys(variants) } },
    allOf: Object.entries(variants).map(([name, variant]) =>
      when({ required: [tag], properties: { [tag]: { const: name } } }, variant),
    ),
  };
}

export const when = (condition: JsonSchema, consequence: JsonSchema): JsonSchema =>
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
  ({ if: condition, then: consequence });
