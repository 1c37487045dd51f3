import { InputError } from "../errors/errors.ts";
import { DataNode, parseData, readData } from "../text/data-node.ts";
import { isMapping } from "../text/schema.ts";
import { fromFidelities } from "./formats/fidelities.ts";
import { readNoiseNode } from "./formats/recognise.ts";
import { type FermioniqOptions, toFermioniq } from "./formats/write-fermioniq.ts";
import { formatModel } from "./formats/write-own.ts";
import { type QermitJson, toQermit } from "./formats/write-qermit.ts";
import type { NoiseModel as Model } from "./model.ts";
import { readOwnFormat } from "./read-model.ts";

export type NoiseModel = Model;

export { readNoiseNode };

const create = (model: Partial<NoiseModel> = {}): NoiseModel => readOwnFormat(new DataNode(model), "refuse");

/** Models are plain data, so one may have been edited since it was validated. */
function checked(model: NoiseModel): NoiseModel {
  if (isMapping(model)) return create(model);
  throw new InputError("this is not a noise model; make one with NoiseModel.create or NoiseModel.read");
}

export const NoiseModel = {
  /** Validates a model that has the shape of a noise file. */
  create,
  /** Reads our own format, Qermit's JSON, Fermioniq's JSON or IBM's backend properties, whichever the text is. */
  parse: (text: string): NoiseModel => readNoiseNode(parseData(text)),
  /** The same, from a file. */
  read: (file: string): NoiseModel => readNoiseNode(readData(file)),
  /** A device with depolarizing gates and readout errors, from its fidelities. */
  fromFidelities,
  /** The text of a noise file that reads back as an equal model. */
  format: (model: NoiseModel): string => formatModel(checked(model)),
  /** Data for Qermit's `NoiseModel.from_dict`. Refuses a rule that has no exact equivalent there. */
  toQermit: (model: NoiseModel): QermitJson => toQermit(checked(model)),
  /** Data for Fermioniq's `dejsonify`. Refuses a rule that has no exact equivalent there. */
  toFermioniq: (model: NoiseModel, options?: FermioniqOptions): Record<string, unknown> =>
    toFermioniq(checked(model), options),
};
