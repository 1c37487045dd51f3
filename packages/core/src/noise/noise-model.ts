import { InputError } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import { errorDistributionOf, noisyGates, scaleModel, twirlModel } from "../pauli-noise/model.ts";
import { DataNode, parseData, readData } from "../text/data-node.ts";
import { fromFidelities } from "./formats/fidelities.ts";
import { readNoiseNode } from "./formats/recognise.ts";
import { type FermioniqOptions, toFermioniq } from "./formats/write-fermioniq.ts";
import { formatModel } from "./formats/write-own.ts";
import { type QermitJson, toQermit } from "./formats/write-qermit.ts";
import { lookUpNoise, noiseOverview } from "./inspect.ts";
import {
  checkNoiseModel,
  type Duration,
  type LeakageRule,
  type NoiseModel as Model,
  type NoiseRule,
  type Trigger,
} from "./model.ts";
import { LIST_KEYS, readOwnFormat } from "./read-model.ts";

export type NoiseModel = Model;

export { readNoiseNode };

/** A key that holds a noise file's path, which `locate` resolves, or its content. */
export function readNoiseEntry(node: DataNode, locate: (path: string) => string): NoiseModel {
  const { value } = node;
  if (typeof value === "string") return node.guard(() => NoiseModel.read(locate(value)));
  if (typeof value === "object" && value !== null) return readNoiseNode(node);
  throw node.error('"noise" must be the path of a noise file, or a mapping with rules and readout');
}

/** A trigger whose `qubits` may be left out, to mean `any`. */
type Written<T extends Trigger> = Omit<T, "qubits"> & Partial<Pick<T, "qubits">>;

interface Description extends Partial<Omit<NoiseModel, "rules" | "durations" | "leakage">> {
  readonly rules?: readonly Written<NoiseRule>[];
  readonly durations?: readonly Written<Duration>[];
  readonly leakage?: readonly Written<LeakageRule>[];
}

const create = (model: Description = {}): NoiseModel => readOwnFormat(new DataNode(model), "refuse");

/** Models are plain data, so one may have been edited since it was validated. */
function checked(model: NoiseModel): NoiseModel {
  checkNoiseModel(model);
  return create(model);
}

type Additions = Pick<Description, (typeof LIST_KEYS)[number] | "customGates">;

function extend(base: NoiseModel, additions: Additions): NoiseModel {
  checkKeys(additions, [...LIST_KEYS, "customGates"], "NoiseModel.extend");
  const { rules = [], readout = [], durations = [], idle = [], leakage = [], customGates = {} } = additions;
  const model = checked(base);
  const taken = Object.keys(customGates).find((name) => Object.hasOwn(model.customGates, name));
  if (taken) throw new InputError(`"${taken}" is already one of the model's custom gates; leave it out, or rename it`);
  // Checked on their own, so that an error counts the caller's rules and not the model's.
  const header = { ...model, customGates: { ...model.customGates, ...customGates } };
  const timed = create({ ...header, rules, readout, durations, idle: [], leakage });
  const joined = <Entry>(own: readonly Entry[] = [], more: readonly Entry[] = []): Entry[] => [...own, ...more];
  const allDurations = joined(model.durations, timed.durations);
  const added = create({ ...header, rules: [], readout: [], durations: allDurations, idle, leakage: [] });
  const [allIdle, allLeakage] = [joined(model.idle, added.idle), joined(model.leakage, timed.leakage)];
  return {
    ...added,
    rules: joined(model.rules, timed.rules),
    readout: joined(model.readout, timed.readout),
    ...(allIdle.length > 0 && { idle: allIdle }),
    ...(allLeakage.length > 0 && { leakage: allLeakage }),
  };
}

export const NoiseModel = {
  /** Validates a model that has the shape of a noise file. */
  create,
  /** The model with more rules, after its own. */
  extend,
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
  lookup: lookUpNoise,
  overview: noiseOverview,
  scale: scaleModel,
  twirl: twirlModel,
  noisyGates,
  errorDistribution: errorDistributionOf,
};
