import {
  checkKeys,
  DataNode,
  formatCount,
  GATE_ALIASES,
  GATE_NAMES,
  GATES,
  type GateName,
  isGateName,
  readData,
  schema,
  suggest,
} from "@mitflow/core";
import { MAPS, type MapName, type Pair } from "./maps.ts";
import { ENTANGLERS, EULER_GATES, firstOf, TILTS, Z_ROTATIONS } from "./native-sets.ts";

/** What a processor can run, as plain data. */
export interface Device {
  readonly qubits: number;
  /** The pairs of qubits that a two-qubit gate can act on. */
  readonly coupling: readonly (readonly [number, number])[];
  /** Whether a gate must take a pair in the order listed. */
  readonly directed: boolean;
  /** The native gates. Measurements, resets, barriers and `u0` waits are always allowed. */
  readonly gates: readonly GateName[];
}

export interface DeviceOptions {
  /** False by default. */
  readonly directed?: boolean;
  /** rz, sx, x and cx by default. */
  readonly gates?: readonly string[];
}

export interface DeviceDescription extends DeviceOptions {
  readonly version?: 1;
  /** One more than the highest qubit of the pairs by default. */
  readonly qubits?: number;
  readonly coupling: readonly (readonly number[])[] | MapName;
}

const MOST_QUBITS = 10_000;
const DEFAULT_GATES: readonly GateName[] = ["rz", "sx", "x", "cx"];
/** Vendors list these among their gates. */
const ALWAYS_ALLOWED = ["measure", "reset", "barrier", "delay"];

function readGates(node: DataNode): readonly GateName[] {
  if (node.value === undefined) return DEFAULT_GATES;
  node.parse(schema.listOf(schema.text()));
  const names = node.items().flatMap((item) => {
    const written = String(item.value).toLowerCase();
    if (ALWAYS_ALLOWED.includes(written)) return [];
    const name = GATE_ALIASES.get(written) ?? written;
    if (!isGateName(name)) throw item.error(`there is no gate "${item.value}"; ${suggest(name, GATE_NAMES)}`);
    if (GATES[name].qubits > 2) throw item.error(`${name} acts on more than a pair of qubits; remove it`);
    if (!GATES[name].inverse) throw item.error(`${name} cannot be native, as no one gate undoes it; remove it`);
    return [name];
  });
  if (!firstOf(EULER_GATES, names) && !(firstOf(Z_ROTATIONS, names) && firstOf(TILTS, names))) {
    throw node.error(`these gates cannot make every one-qubit gate; list u, or rz with one of ${TILTS.join(", ")}`);
  }
  if (!firstOf(ENTANGLERS, names)) {
    throw node.error(`these gates cannot make every two-qubit gate; add one of ${ENTANGLERS.join(", ")}`);
  }
  return [...new Set(names)];
}

function readPairs(node: DataNode, qubits: number | undefined, directed: boolean): Pair[] {
  if (!Array.isArray(node.value)) {
    const names = Object.keys(MAPS).join(", ");
    throw node.error(`a device needs "coupling": a list of pairs, as in [[0, 1], [1, 2]], or one of ${names}`);
  }
  const pairs = new Map<string, Pair>();
  for (const item of node.items()) {
    const { value } = item;
    if (!(Array.isArray(value) && value.length === 2 && value.every((q) => Number.isInteger(q) && q >= 0))) {
      throw item.error("each entry of a coupling map is two qubits, numbered from 0; write it as in [0, 1]");
    }
    const [a, b] = value as number[];
    if (a === b) throw item.error(`qubit ${a} is coupled to itself; name two different qubits`);
    if (Math.max(a, b) >= (qubits ?? MOST_QUBITS)) {
      const size = qubits === undefined ? `the limit of ${formatCount(MOST_QUBITS)}` : `the device's ${qubits}`;
      throw item.error(`qubit ${Math.max(a, b)} is beyond ${size} qubits; number them from 0`);
    }
    if (directed || !pairs.has(`${b} ${a}`)) pairs.set(`${a} ${b}`, [a, b]);
  }
  return [...pairs.values()];
}

export function readDeviceNode(node: DataNode): Device {
  const { qubits, directed = false } = node.parse(
    schema.mapping({
      version: schema.versionOne().optional(),
      qubits: schema
        .numberThat(
          `a whole number from 1 to ${formatCount(MOST_QUBITS)}`,
          (count) => Number.isInteger(count) && count >= 1 && count <= MOST_QUBITS,
        )
        .optional(),
      coupling: schema.anything(),
      directed: schema.flag().optional(),
      gates: schema.anything(),
    }),
  );
  const gates = readGates(node.child("gates"));
  const map = node.child("coupling");
  if (typeof map.value === "string") {
    const name = map.parse(schema.choice(Object.keys(MAPS) as MapName[]));
    if (qubits === undefined) throw map.error(`a ${name} map needs a size; add "qubits"`);
    return { qubits, coupling: MAPS[name](qubits), directed, gates };
  }
  const coupling = readPairs(map, qubits, directed);
  return {
    qubits: qubits ?? coupling.reduce((most, [a, b]) => Math.max(most, a + 1, b + 1), 1),
    coupling,
    directed,
    gates,
  };
}

/** A key that holds a device file's path, which `locate` resolves, or its content. */
export function readDeviceEntry(node: DataNode, locate: (path: string) => string): Device {
  const { value } = node;
  if (typeof value === "string") return node.guard(() => Device.read(locate(value)));
  if (schema.isMapping(value)) return readDeviceNode(node);
  throw node.error('"device" must be the path of a device file, or a mapping such as { coupling: line, qubits: 5 }');
}

const create = (description: DeviceDescription): Device => readDeviceNode(new DataNode(description));

const named =
  (coupling: MapName) =>
  (qubits: number, options: DeviceOptions = {}): Device => {
    checkKeys(options, ["directed", "gates"], `a ${coupling} device`);
    return create({ ...options, qubits, coupling });
  };

export const Device = {
  /** Validates a description that has the shape of a device file. */
  create,
  read: (file: string): Device => readDeviceNode(readData(file)),
  line: named("line"),
  ring: named("ring"),
  /** The first `qubits` of a heavy-hexagon lattice that is about as wide as it is high. */
  heavyHex: named("heavy-hex"),
};
