import { readDeviceEntry } from "@mitflow/backends";
import { DataNode, type NoiseModel, pathFrom, plural, readData, readNoiseEntry, schema } from "@mitflow/core";
import { builtInDevices, emulatorNoise } from "./built-in.ts";
import type { ServiceDevice } from "./service-device.ts";

const ID = /^\w[\w:.-]{0,79}$/;

const listedKeys = () => ({
  id: schema.text(),
  type: schema.anything(),
  name: schema.text().optional(),
  description: schema.text().optional(),
  illustrative: schema.flag().optional(),
  noise: schema.anything(),
});

function readEntry(node: DataNode, file: string): ServiceDevice {
  if (!schema.isMapping(node.value)) throw node.error("a device must be a mapping, as in { id: lab, type: emulator }");
  const type = node.child("type").parse(schema.choice(["emulator", "hardware"]));
  const locate = (path: string): string => pathFrom(file, path);
  const noiseOf = (entry: DataNode): NoiseModel | undefined =>
    entry.value === undefined ? undefined : readNoiseEntry(entry, locate);
  if (type === "emulator") {
    const keys = { qubits: schema.wholeNumber(1).optional(), profile: schema.choice(["cpu", "gpu"]).optional() };
    return {
      ...node.parse(schema.mapping({ ...listedKeys(), ...keys })),
      type,
      noise: noiseOf(node.child("noise")),
    };
  }
  const stated = node.parse(schema.mapping({ ...listedKeys(), device: schema.anything() }));
  const layout = node.child("device");
  if (layout.value === undefined) throw node.error('hardware needs a "device"; add one, with its qubits and coupling');
  const device = readDeviceEntry(layout, locate);
  const noise = noiseOf(node.child("noise"));
  if (noise?.qubits !== undefined && noise.qubits < device.qubits) {
    const problem = `the noise model has ${plural(noise.qubits, "qubit")}, and the device ${device.qubits}`;
    throw node.child("noise").error(`${problem}; use a model that covers the device`);
  }
  return { ...stated, type, device, noise };
}

function listIn(file: string): DataNode {
  const root = readData(file);
  root.parse(schema.mapping({ version: schema.versionOne(), devices: schema.listOf(schema.anything()) }));
  return root.child("devices");
}

/** The built-in devices, and then those of a list or of a file. */
export function readDevices(given: string | readonly ServiceDevice[]): Map<string, ServiceDevice> {
  const isFile = typeof given === "string";
  const list = isFile ? listIn(given) : new DataNode({ devices: given }).child("devices");
  const devices = new Map(builtInDevices().map((device) => [device.id, device]));
  for (const node of list.items()) {
    const device = readEntry(node, isFile ? given : ".");
    const { id } = device;
    if (!ID.test(id)) {
      throw node.child("id").error(`"${id}" cannot be an id; use up to 80 letters, digits and :._- as in qpu:lab:ring`);
    }
    if (devices.has(id)) throw node.child("id").error(`there is already a device "${id}"; give this one another id`);
    devices.set(id, device);
  }
  const noise = emulatorNoise();
  for (const [id, device] of devices)
    if (device.type === "emulator" && !device.noise) devices.set(id, { ...device, noise });
  return devices;
}
