import {
  type Device,
  qcaasBackend,
  readDeviceEntry,
  SIMULATOR_ENGINES,
  simulator,
  transpilerBackend,
} from "@mitflow/backends";
import { type Backend, type DataNode, type NoiseModel, readNoiseEntry, schema } from "@mitflow/core";
import { qcaasKeys, tokenIn } from "./qcaas.ts";
import { findModule, resolvePath } from "./task-kind.ts";

export const readNoise = (node: DataNode, file: string): NoiseModel =>
  readNoiseEntry(node, (path) => resolvePath(path, { file }));

export const readDevice = (node: DataNode, file: string): Device =>
  readDeviceEntry(node, (path) => resolvePath(path, { file }));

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

/** The model that the key "noise" holds or names, if it is given. */
export function noiseOf(owner: DataNode, file: string): NoiseModel | undefined {
  const node = owner.child("noise");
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
