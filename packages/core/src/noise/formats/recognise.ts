import type { DataNode } from "../../text/data-node.ts";
import { flag } from "../../text/schema.ts";
import type { NoiseModel } from "../model.ts";
import { LIST_KEYS, readOwnFormat } from "../read-model.ts";
import { assembleModel } from "./assemble.ts";
import { isFermioniq, readFermioniq } from "./read-fermioniq.ts";
import { isIbm, readIbm } from "./read-ibm.ts";
import { isQermit, readQermit } from "./read-qermit.ts";

const FOREIGN_FORMATS = [
  { fits: isFermioniq, translate: readFermioniq },
  { fits: isIbm, translate: readIbm },
  { fits: isQermit, translate: readQermit },
];

/**
 * Reads a noise file's content, or the same written inline in a spec. Another format needs positive signs, so that
 * a slip in our own is reported as one.
 */
export function readNoiseNode(node: DataNode): NoiseModel {
  const isOwn = LIST_KEYS.some((key) => node.has(key));
  const format = isOwn ? undefined : FOREIGN_FORMATS.find(({ fits }) => fits(node));
  if (!format) return readOwnFormat(node, "accept");
  // Errors about uncovered gates advise "validate: false", so that key works at the top of any format.
  const validate = node.child("validate").parse(flag().optional());
  return assembleModel(node, { ...format.translate(node), ...(validate !== undefined && { validate }) });
}
