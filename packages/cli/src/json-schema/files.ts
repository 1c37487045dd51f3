import { COUPLING_MAPS, readDeviceNode } from "@mitflow/backends";
import { noiseSchemas } from "@mitflow/core";
import { convert, type JsonSchema, listOf, mapValues, schemaOf, tagged, when } from "./convert.ts";

/** Like the reader, it takes a mapping for our own format if that has any of our lists. Other formats go unchecked. */
export function noiseJsonSchema(): JsonSchema {
  const { header, entries, channels } = noiseSchemas();
  const channel = tagged(
    "type",
    mapValues(channels, (build) => convert(build())),
  );
  const own = convert(
    header(),
    mapValues(entries, (build) => listOf(convert(build(), { channel }))),
  );
  const isOwn = { anyOf: Object.keys(entries).map((key) => ({ required: [key] })) };
  // The names are repeated outside the condition, so that editors offer them in an empty mapping.
  return { type: "object", properties: mapValues(entries, () => ({})), ...when(isOwn, own) };
}

export const deviceJsonSchema = async (): Promise<JsonSchema> =>
  convert(await schemaOf(readDeviceNode), {
    coupling: { anyOf: [{ enum: Object.keys(COUPLING_MAPS) }, listOf(listOf({ type: "integer", minimum: 0 }))] },
    gates: listOf({ type: "string" }),
  });
