import { DataNode, parseData, readData } from "../text/data-node.ts";
import type { NoiseModel as Model } from "./model.ts";
import { readOwnFormat } from "./read-model.ts";

export type NoiseModel = Model;

/** Reads a noise file's content, or the same written inline in a spec. */
export const readNoiseNode = (node: DataNode): NoiseModel => readOwnFormat(node, "accept");

export const NoiseModel = {
  /** Validates a model that has the shape of a noise file. */
  create: (model: Partial<NoiseModel> = {}): NoiseModel => readOwnFormat(new DataNode(model), "refuse"),
  parse: (text: string): NoiseModel => readNoiseNode(parseData(text)),
  read: (file: string): NoiseModel => readNoiseNode(readData(file)),
};
