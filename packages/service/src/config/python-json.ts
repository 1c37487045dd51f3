import { InputError, messageOf, schema } from "@mitflow/core";

/*
 * The client writes an object as {"$type": …, "$data": {…}} and an enum as {"$type": …, "$value": n}. The types name
 * Python classes, in any of four modules. Nothing is looked up by them: a key's meaning follows from its place.
 */

/** Takes JSON as text or as a value, since clients differ. Null and empty text are an empty object. */
export function jsonObject(value: unknown, name: string): Record<string, unknown> {
  let parsed = value ?? {};
  if (typeof value === "string") {
    try {
      parsed = JSON.parse(value || "{}") ?? {};
    } catch (error) {
      throw new InputError(`"${name}" is not valid JSON (${messageOf(error)}); send what to_json() writes`);
    }
  }
  if (!schema.isMapping(parsed)) throw new InputError(`"${name}" must be a JSON object, or text that holds one`);
  return parsed;
}

const unwrap = (value: unknown): unknown =>
  schema.isMapping(value) && Object.hasOwn(value, "$value") ? value.$value : value;

/** An object's fields, with enums as their numbers, and without those that are null. */
export function fieldsOf(value: unknown, name: string): Record<string, unknown> {
  const { $type: _type, $external: _external, $data, ...bare } = jsonObject(value, name);
  const entries = Object.entries({ ...bare, ...jsonObject($data, `${name}.$data`) });
  return Object.fromEntries(entries.map(([key, item]) => [key, unwrap(item)]).filter(([, item]) => item !== null));
}

/** The bits of the protocol's enums. Every one of them has Empty as 1. */
export const FLAGS = {
  format: { raw: 1, binary: 2 },
  transforms: { binaryCount: 1, squash: 4 },
  metrics: { circuit: 2, instructionCount: 4, physicalQubits: 8 },
  mitigation: { matrix: 2, linear: 4 },
  tket: {
    mapping: 2,
    contextSimp: 8,
    /** DefaultMappingPass and DirectionalCXGates. */
    one: 2 | 16,
    removeBarriers: 2048,
    removeRedundancies: 4096,
    /** FullPeepholeOptimise, ContextSimp, CliffordSimp, KAKDecomposition and three more passes of their kind. */
    resynthesis: 4 | 8 | 32 | 256 | 512 | 8192 | 16_384,
  },
} as const;
