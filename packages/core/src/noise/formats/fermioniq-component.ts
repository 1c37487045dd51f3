import type { DataNode } from "../../text/data-node.ts";
import { isMapping } from "../../text/schema.ts";

/** Marks each object that Fermioniq's decoder turns into an instance of the class `type`. */
export const MARKER = "__BaseNoiseComponent__";

/** The most qubits that Fermioniq allows a gate or a channel. */
export const WIDEST = 2;

export type Component = Record<string, unknown>;

export function component(type: string, fields: object, attributes: object = {}): Component {
  return { type, fields, private_attributes: { _warnings: [], ...attributes }, [MARKER]: true };
}

/** Qubits, and the noise on them, are written without private attributes. */
export function bareComponent(type: string, fields: object, rest: object = {}): Component {
  return { type, fields, ...rest, [MARKER]: true };
}

/** Every key is written by a program, so a missing one means a damaged file, never an empty value. */
export function required(node: DataNode, key: string): DataNode {
  const child = node.child(key);
  if (child.value !== undefined && child.value !== null) return child;
  throw node.error(`"${key}" is missing; write the model again with Fermioniq's jsonify`);
}

/** The fields of a component that must be of this class. */
export function fieldsOf(node: DataNode, type: string): DataNode {
  if (isMapping(node.value) && node.child("type").value === type) return required(node, "fields");
  throw node.error(`this must be a Fermioniq ${type}; write the model again with Fermioniq's jsonify`);
}
