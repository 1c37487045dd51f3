import {
  checkKeys,
  checkNoiseModel,
  DataNode,
  findReadoutError,
  InputError,
  LIMITS,
  listNames,
  type NoiseModel,
  plural,
  readData,
  schema,
} from "@mitflow/core";
import { calibrationFrom, type ReadoutCalibration, type SavedGroup } from "./calibration.ts";
import { type CountsOptions, checkCountsOptions, countsIn, experimentsIn, outcomeOf } from "./counts-file.ts";
import { checkGroups, type Groups, partition } from "./groups.ts";
import { checkQubitList } from "./measured-qubits.ts";

/* Calibrations that mitflow did not measure. */

export interface CalibrationCountsOptions extends Omit<CountsOptions, "experiment"> {
  /** The qubit that each bit was read from, bit 0 first. By default bit i is qubit i. */
  readonly qubits?: readonly number[];
  /** Qubits that are misread together. The others are taken one by one. */
  readonly groups?: Groups;
  /** For a list of experiments: the state that each one prepared, written as the counts' keys are. */
  readonly prepared?: readonly string[];
}

const ofGroups = (groups: readonly SavedGroup[]): ReadoutCalibration =>
  calibrationFrom(new DataNode({ version: 1, groups }));

/** Each prepared state as it was written, with its experiment. */
function runsIn(root: DataNode, prepared: readonly string[] | undefined): [state: string, experiment: DataNode][] {
  const experiments = experimentsIn(root);
  if (prepared === undefined) {
    const entries = schema.isMapping(root.value) && experiments[0] === root ? root.entries() : [];
    if (entries.length > 0 && entries.every(([, { value }]) => schema.isMapping(value))) return entries;
    throw root.error(
      'this does not say which states were prepared; list them under "prepared", ' +
        'or put the counts under each, as in { "00": { "00": 980, "01": 20 }, "11": … }',
    );
  }
  if (!Array.isArray(prepared) || prepared.some((state) => typeof state !== "string")) {
    throw new InputError('"prepared" must list states as text; write them in quotes, as in ["00", "11"]');
  }
  if (prepared.length === experiments.length && prepared.length > 0) {
    return experiments.map((experiment, i) => [prepared[i], experiment]);
  }
  const sizes = `${plural(experiments.length, "experiment")} here, and ${plural(prepared.length, "prepared state")}`;
  throw root.error(`there are counts of ${sizes}; list one state for each`);
}

/** Every run adds to one column of each group's matrix, whatever the other groups were prepared in. */
function fromCountsIn(root: DataNode, options: CalibrationCountsOptions): ReadoutCalibration {
  checkKeys(options ?? {}, ["order", "bits", "qubits", "groups", "prepared"], "a calibration from counts");
  checkCountsOptions(options ?? {});
  const { order, groups, prepared } = options;
  if (options.qubits !== undefined) checkQubitList(options.qubits, true);
  if (groups !== undefined) checkGroups(groups);
  let bits = options.bits ?? options.qubits?.length;
  const runs = runsIn(root, prepared).map(([written, node]) => {
    const state = node.guard(() => outcomeOf(written, { order, bits }));
    bits = state.length;
    return { state, counts: Object.entries(countsIn(node, { order, bits })) };
  });
  const { qubits = [...Array(bits).keys()] } = options;
  if (qubits.length !== bits) {
    throw new InputError(`"qubits" lists ${qubits.length}, but "bits" is ${bits}; list the qubit of each bit`);
  }
  const bitOf = new Map(qubits.map((qubit, bit) => [qubit, bit]));
  const stray = groups === "all" ? undefined : groups?.flat().find((qubit) => !bitOf.has(qubit));
  if (stray !== undefined) {
    throw new InputError(`"groups" has qubit ${stray}, but the counts are of ${listNames(qubits)}; correct "qubits"`);
  }
  return ofGroups(
    partition(qubits, groups).map((group) => {
      const size = 2 ** group.length;
      const own = group.map((qubit) => bitOf.get(qubit) as number);
      const indexOf = (outcome: string): number => own.reduce((index, bit) => 2 * index + Number(outcome[bit]), 0);
      const tallies = Array.from({ length: size }, () => Array<number>(size).fill(0));
      const shots = Array<number>(size).fill(0);
      for (const { state, counts } of runs) {
        const column = indexOf(state);
        for (const [outcome, count] of counts) {
          tallies[indexOf(outcome)][column] += count;
          shots[column] += count;
        }
      }
      if (shots.includes(0)) {
        const state = shots.indexOf(0).toString(2).padStart(group.length, "0");
        const setting = group.map((qubit, i) => `qubit ${qubit} in ${state[i]}`).join(" and ");
        throw root.error(`no experiment prepares ${setting}; add one that does`);
      }
      return { qubits: group, matrix: tallies.map((row) => row.map((count, column) => count / shots[column])), shots };
    }),
  );
}

/** From the counts of circuits that prepared basis states: a mapping from each state to its counts, or a list. */
export const fromCounts = (data: object, options: CalibrationCountsOptions): ReadoutCalibration =>
  fromCountsIn(new DataNode(data), options);

export const readCalibrationCounts = (file: string, options: CalibrationCountsOptions): ReadoutCalibration =>
  fromCountsIn(readData(file), options);

function qubitsOf({ qubits, readout }: NoiseModel): number[] {
  const named = readout.map(({ qubit }) => qubit);
  if (!named.includes("any")) return [...new Set(named as number[])].sort((a, b) => a - b);
  if (qubits !== undefined) return [...Array(Math.min(qubits, LIMITS.width)).keys()];
  throw new InputError('the noise model has readout errors for "any" qubit, and no width; list the "qubits"');
}

/** From a model's `readout` entries, which are taken to be exact. By default, of all the qubits that they cover. */
export function fromNoise(
  noise: NoiseModel,
  options: { readonly qubits?: readonly number[] } = {},
): ReadoutCalibration {
  checkKeys(options, ["qubits"], "a calibration from a noise model");
  checkNoiseModel(noise);
  if (noise.readout.length === 0) throw new InputError('the noise model has no readout errors; add "readout" to it');
  const { qubits = qubitsOf(noise) } = options;
  checkQubitList(qubits, true);
  return ofGroups(
    qubits.map((qubit) => {
      const error = findReadoutError(noise, qubit);
      if (!error) throw new InputError(`the noise model has no readout error for qubit ${qubit}; add one`);
      const { p0, p1 } = error;
      const matrix = [
        [1 - p0, p1],
        [p0, 1 - p1],
      ];
      return { qubits: [qubit], matrix, shots: ["exact", "exact"] };
    }),
  );
}
