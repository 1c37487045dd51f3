import { pyscfKeys } from "@mitflow/chemistry";
import { schema } from "@mitflow/core";
import { BACKEND_TYPES } from "../spec/backends.ts";
import { SOLVER_TYPES, solverKeys } from "../spec/kinds/chemistry/fragment-solver.ts";
import { SOURCES } from "../spec/kinds/chemistry/molecule.ts";
import { compareSchema, familySchema } from "../spec/read-comparison.ts";
import { specSchema, TASK_KINDS } from "../spec/read-spec.ts";
import type { TaskKind } from "../spec/task-kind.ts";
import { ON_DISTRIBUTIONS, ON_ESTIMATES } from "../spec/techniques/stack.ts";
import {
  convert,
  type JsonSchema,
  listOf,
  mapValues,
  type Properties,
  recordOf,
  ref,
  schemaOf,
  tagged,
  when,
} from "./convert.ts";
import { deviceJsonSchema, noiseJsonSchema } from "./files.ts";

const TEXT = { type: "string" };

const pathOr = (name: string, ...others: string[]): JsonSchema => ({
  type: ["string", "object", ...others],
  description: `the path of a ${name} file, or its content`,
  ...when({ type: "object" }, ref(name)),
});

/** The keys that mean the same wherever they stand. */
const PARTS: Properties = {
  noise: pathOr("noise"),
  device: pathOr("device"),
  mitigation: ref("mitigation"),
  solver: ref("solver"),
  dimerSolver: ref("solver"),
};

/** A spec may also write point charges as a geometry. */
const { pointCharges: _, ...PYSCF_PARTS } = mapValues(pyscfKeys(), (key) => convert(key));

async function describeAll<T>(
  table: Readonly<Record<string, T>>,
  describe: (item: T, name: string) => Promise<JsonSchema>,
): Promise<Properties> {
  const described = Object.entries(table).map(async ([name, item]) => [name, await describe(item, name)]);
  return Object.fromEntries(await Promise.all(described));
}

async function describeKind(kind: TaskKind, name: string): Promise<JsonSchema> {
  // Its other keys are the user's own.
  if (name === "module") return { required: ["file"], properties: { file: TEXT, export: TEXT } };
  const parts = { ...PYSCF_PARTS, ...PARTS, ...(name === "sample" && { mitigation: ref("sampleMitigation") }) };
  if (name !== "molecule") return convert(await schemaOf(kind), parts);
  const sources = await describeAll(Object.fromEntries(SOURCES), async (source) =>
    convert(await schemaOf(source), parts),
  );
  return {
    properties: mapValues(sources, () => ({})),
    anyOf: Object.keys(sources).map((key) => ({ required: [key] })),
    allOf: Object.entries(sources).map(([key, source]) => when({ required: [key] }, source)),
  };
}

/** Each entry is a name, or a name with its options. */
function mitigationOf(techniques: Properties): JsonSchema {
  const bare = Object.keys(techniques).filter((name) => !techniques[name].required?.length);
  const withOptions = {
    type: "object",
    properties: mapValues(techniques, (_, name) => ref(`${name}-options`)),
    additionalProperties: false,
    minProperties: 1,
    maxProperties: 1,
  };
  return { description: "techniques, outermost first", ...listOf({ anyOf: [{ enum: bare }, withOptions] }) };
}

/** The schema of a spec, from the readers' own tables and schemas. */
export async function specJsonSchema(): Promise<JsonSchema> {
  const techniques = await describeAll<(inner: never, ...rest: Parameters<TaskKind>) => unknown>(
    { ...ON_DISTRIBUTIONS, ...ON_ESTIMATES },
    async (read) => convert(await schemaOf((node, unused) => read(unused, node, unused)), PARTS),
  );
  const backends = await describeAll(BACKEND_TYPES, async (read, name) =>
    convert(await schemaOf(read), { ...PARTS, ...(name === "qcaas" && { noise: pathOr("noise", "boolean") }) }),
  );
  const compare = convert(compareSchema(), {
    families: listOf(convert(familySchema())),
    strategies: { anyOf: [listOf(ref("mitigation")), recordOf(ref("mitigation"))] },
  });
  return {
    ...convert(specSchema(), {
      backends: recordOf(tagged("type", backends)),
      tasks: recordOf(tagged("use", await describeAll(TASK_KINDS, describeKind))),
      outputs: { type: "array", description: "the tasks to print; by default, those that nothing else reads" },
      compare,
    }),
    definitions: {
      noise: noiseJsonSchema(),
      device: await deviceJsonSchema(),
      solver: {
        anyOf: [
          { enum: SOLVER_TYPES },
          convert(schema.mapping({ type: schema.choice(SOLVER_TYPES), ...solverKeys() }), PARTS),
        ],
      },
      mitigation: mitigationOf(techniques),
      sampleMitigation: mitigationOf(mapValues(ON_DISTRIBUTIONS, (_, name) => techniques[name])),
      ...Object.fromEntries(Object.entries(techniques).map(([name, options]) => [`${name}-options`, options])),
    },
  };
}
