import {
  Device,
  qcaasBackend,
  readDeviceNode,
  SIMULATOR_ENGINES,
  simulator,
  transpilerBackend,
} from "@mitflow/backends";
import { type Backend, type DataNode, NoiseModel, readNoiseNode, schema } from "@mitflow/core";
import { qcaasKeys, tokenIn } from "./qcaas.ts";
import { findModule, resolvePath } from "./task-kind.ts";

/** A noise file's path, or its content written inline. */
export function readNoise(node: DataNode, file: string): NoiseModel {
  const { value } = node;
  if (typeof value === "string") return node.guard(() => NoiseModel.read(resolvePath(value, { file })));
  if (typeof value === "object" && value !== null) return readNoiseNode(node);
  throw node.error('"noise" must be the path of a noise file, or a mapping with rules and readout');
}

/** A device file's path, or its content written inline. */
export function readDevice(node: DataNode, file: string): Device {
  const { value } = node;
  if (typeof value === "string") return node.guard(() => Device.read(resolvePath(value, { file })));
  if (schema.isMapping(value)) return readDeviceNode(node);
  throw node.error('"device" must be the path of a device file, or a mapping such as { coupling: line, qubits: 5 }');
}

export const compileKeys = () => ({
  device: schema.anything(),
  level: schema.valueThat<0 | 1 | 2>("0, 1 or 2", (level) => level === 0 || level === 1 || level === 2).optional(),
  layout: schema.listOf(schema.wholeNumber(0)).optional(),
});

const simulatorKeys = () => ({
  type: schema.anything(),
  noise: schema.anything(),
  engine: schema.choice(SIMULATOR_ENGINES).optional(),
  bondDimension: schema.wholeNumber(1).optional(),
});

function noiseOf(backend: DataNode, file: string): NoiseModel | undefined {
  const node = backend.child("noise");
  return node.value === undefined ? undefined : readNoise(node, file);
}

export const BACKEND_TYPES = {
  simulator(node: DataNode, file: string): Backend {
    const { type: _type, ...options } = node.parse(schema.mapping({ ...simulatorKeys(), ...compileKeys() }));
    const device = options.device === undefined ? undefined : readDevice(node.child("device"), file);
    return simulator({ ...options, device, noise: noiseOf(node, file) });
  },

  transpiler(node: DataNode, file: string): Backend {
    const keys = {
      ...simulatorKeys(),
      pass: schema.mapping({ file: schema.text(), export: schema.text().optional(), data: schema.anything() }),
      batchShots: schema.wholeNumber(1).optional(),
    };
    const { type: _type, ...options } = node.parse(schema.mapping(keys));
    const { file: path, ...pass } = options.pass;
    const module = findModule(path, node.child("pass"), { file });
    return transpilerBackend({ ...options, pass: { module, ...pass }, noise: noiseOf(node, file) });
  },

  qcaas(node: DataNode, file: string): Backend {
    const { type: _type, tokenEnv, ...options } = node.parse(schema.mapping({ ...qcaasKeys(), ...compileKeys() }));
    const device = options.device === undefined ? undefined : readDevice(node.child("device"), file);
    const noise = typeof options.noise === "boolean" ? options.noise : noiseOf(node, file);
    // The token is read when it is first needed, so a plan or a drawing needs none.
    return qcaasBackend({ ...options, device, noise, token: () => tokenIn(tokenEnv) });
  },
};

export function readBackend(node: DataNode, file: string): Backend {
  if (!schema.isMapping(node.value)) throw node.error("a backend must be a mapping, as in { type: simulator }");
  const type = node.child("type").parse(schema.choice(Object.keys(BACKEND_TYPES) as (keyof typeof BACKEND_TYPES)[]));
  return node.guard(() => BACKEND_TYPES[type](node, file));
}
