import { SIMULATOR_ENGINES, simulator } from "@mitflow/backends";
import { type Backend, type DataNode, NoiseModel, readNoiseNode, schema } from "@mitflow/core";
import { resolvePath } from "./task-kind.ts";

/** A noise file's path, or its content written inline. */
export function readNoise(node: DataNode, file: string): NoiseModel {
  const { value } = node;
  if (typeof value === "string") return node.guard(() => NoiseModel.read(resolvePath(value, { file })));
  if (typeof value === "object" && value !== null) return readNoiseNode(node);
  throw node.error('"noise" must be the path of a noise file, or a mapping with rules and readout');
}

export function readBackend(node: DataNode, file: string): Backend {
  const {
    type: _type,
    noise,
    ...options
  } = node.parse(
    schema.mapping({
      type: schema.choice(["simulator"]),
      noise: schema.anything(),
      engine: schema.choice(SIMULATOR_ENGINES).optional(),
    }),
  );
  const model = noise === undefined ? undefined : readNoise(node.child("noise"), file);
  return node.guard(() => simulator({ ...options, noise: model }));
}
