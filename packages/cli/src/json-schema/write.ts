// The build runs this. Nothing in this folder is shipped, only what it writes.
import { writeFileSync } from "node:fs";
import { deviceJsonSchema, noiseJsonSchema } from "./files.ts";
import { specJsonSchema } from "./spec.ts";

const schemas = { spec: await specJsonSchema(), noise: noiseJsonSchema(), device: await deviceJsonSchema() };
for (const [name, schema] of Object.entries(schemas)) {
  const whole = { $schema: "http://json-schema.org/draft-07/schema#", title: `mitflow ${name} file`, ...schema };
  writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(whole, null, 2)}\n`);
}
