import {
  type Backend,
  type BackendResult,
  bindCircuit,
  type Counts,
  cacheOf,
  checkAllBound,
  checkKeys,
  checkNoiseModel,
  checkShots,
  checkWhole,
  digestOf,
  type Experiment,
  ensureMeasured,
  formatCount,
  InputError,
  NoiseModel,
  plural,
  type TaskContext,
} from "@mitflow/core";
import { compilerFor, DEVICE_KEYS, type OnDeviceOptions } from "../compile/compiler.ts";
import { Places } from "../pool/places.ts";
import { simulator } from "../simulator/simulator.ts";
import { QcaasClient } from "./client.ts";
import { dispatch } from "./dispatch.ts";
import { journalIn } from "./journal.ts";
import { type Program, programOf, readCounts } from "./program.ts";
import { CONNECTION_KEYS, checkSeconds, type QcaasConnection, within } from "./transport.ts";
import { checkTaskOptions, type QcaasQpu, type QcaasTask, type QcaasTaskState } from "./wire.ts";

/** With a `device`, circuits are compiled here. Without one the service compiles them, at `level` 0 by default. */
export interface QcaasOptions extends QcaasConnection, OnDeviceOptions, Pick<QcaasTask, "tag" | "bondDimension"> {
  /** The id of one of the service's QPUs. */
  readonly qpu: string;
  /** For an emulator: true for its own noise model, or a model to send it. */
  readonly noise?: boolean | NoiseModel;
  /** The most shots in one task. By default what the QPU states, or 100,000. */
  readonly maxShots?: number;
  /** The most seconds that one list of experiments may take. No limit by default. */
  readonly deadline?: number;
  /** Leaves unfinished tasks on the service when a run ends early. By default they are cancelled. */
  readonly keepTasks?: boolean;
}

export interface QcaasBackend extends Backend {
  /** A run that ends early rejects at once. This resolves when its tasks have been cancelled too. */
  settled(): Promise<void>;
}

/** One list of experiments. `name` tells it from any other that a journal may hear of. */
interface Call {
  readonly experiments: readonly Experiment[];
  readonly programs: Program[];
  readonly name: string;
}

const OWN_KEYS = ["qpu", "tag", "bondDimension", "noise", "maxShots", "deadline", "keepTasks"];
const USUAL_MAX_SHOTS = 100_000;
const MOST_TASKS = 100_000;
const BATCHES_AT_ONCE = 10;
const STRAY_CALIBRATION =
  "the service places each circuit by itself, so a calibration may not be of the qubits that it corrects; " +
  'give the backend its "device"';

function shotsOf({ shots }: Experiment): number {
  checkShots(shots);
  if (shots === "exact") throw new InputError("a QPU gives only samples; give a number of shots, not exact");
  return shots;
}

function checkTaskCount(experiments: readonly Experiment[], maxShots: number): void {
  const count = experiments.reduce((sum, experiment) => sum + Math.ceil(shotsOf(experiment) / maxShots), 0);
  if (count <= MOST_TASKS) return;
  throw new InputError(
    `this would make ${plural(count, "task")}, over the limit of ${formatCount(MOST_TASKS)}; use fewer shots or circuits`,
  );
}

/** A QPU or emulator behind mitflow's task service, or OQC's. */
export function qcaasBackend(options: QcaasOptions): QcaasBackend {
  checkKeys(options ?? {}, [...CONNECTION_KEYS, ...DEVICE_KEYS, ...OWN_KEYS], "qcaasBackend");
  const { device, layout, level: givenLevel, ...others } = options ?? {};
  const { qpu, tag, bondDimension, noise, maxShots, deadline, keepTasks = false, ...connection } = others;
  const client = new QcaasClient(connection);
  if (typeof qpu !== "string" || !qpu)
    throw new InputError('"qpu" is missing; give an id that "mitflow tasks qpus" lists');
  const compiler = compilerFor({ device, layout, level: device && givenLevel });
  const level: QcaasTask["level"] = compiler ? "none" : givenLevel;
  checkTaskOptions({ level, tag, bondDimension });
  const model = noise === undefined || typeof noise === "boolean" ? undefined : noise;
  if (model !== undefined) checkNoiseModel(model);
  if (deadline !== undefined) checkSeconds(deadline, "deadline");
  if (maxShots !== undefined) checkWhole(maxShots, "maxShots", 1);
  const places = new Places(BATCHES_AT_ONCE);
  const calls = new WeakMap<TaskContext, number>();
  const unsettled = new Set<Promise<unknown>>();
  const sentModels = new Map<number, object>();

  const prepare = (experiment: Experiment): Experiment => {
    const measured = { ...experiment, circuit: ensureMeasured(experiment.circuit) };
    return compiler?.prepare(measured) ?? measured;
  };

  const noiseFor = (qubits: number): QcaasTask["noise"] => {
    if (!model) return noise === true;
    if (!sentModels.has(qubits))
      sentModels.set(qubits, NoiseModel.toFermioniq(model, { qubits: model.qubits ?? qubits }));
    return sentModels.get(qubits);
  };

  const checkTarget = (
    { active, emulator, qubits: most = Number.POSITIVE_INFINITY }: QcaasQpu,
    programs: Program[],
  ): void => {
    if (!active) throw new InputError(`the QPU ${qpu} is not active; try later, or choose another`);
    if (!emulator && (noise || bondDimension)) {
      throw new InputError(`"noise" and "bondDimension" are for emulators, and ${qpu} is not one; remove them`);
    }
    if (emulator && !compiler && level !== undefined) {
      throw new InputError(`${qpu} is an emulator, which compiles nothing; remove "level", or add "device"`);
    }
    const wide = programs.find(({ qubits }) => qubits > most);
    if (wide)
      throw new InputError(
        `a circuit has ${plural(wide.qubits, "qubit")}, and ${qpu} only ${most}; choose a larger QPU`,
      );
  };

  async function run(experiments: readonly Experiment[], context: TaskContext): Promise<BackendResult[]> {
    const call = calls.get(context) ?? 0;
    calls.set(context, call + 1);
    const prepared = experiments.map(prepare);
    const programs = prepared.map(({ circuit, values = {} }) => {
      checkAllBound(circuit, values);
      return programOf(bindCircuit(circuit, values));
    });
    const name = JSON.stringify([connection.url, qpu, context.seed, call]);
    const count = (warn: TaskContext["warn"]) => countsOf({ experiments, programs, name }, context, warn);
    // Counts were paid for, so their key has only what the service is asked, and they outlast a new release of mitflow.
    const asked = () => [name, programs, experiments.map(shotsOf), level, tag, bondDimension, noise, maxShots];
    const counted = await (cacheOf(context)?.through(digestOf(asked()), context, count) ?? count(context.warn));
    return counted.map(
      (counts, i) => compiler?.describe({ counts, details }, prepared[i].circuit) ?? { counts, details },
    );
  }

  async function countsOf(
    { experiments, programs, name }: Call,
    context: TaskContext,
    warn: TaskContext["warn"],
  ): Promise<Counts[]> {
    const { signal, progress, path } = context;
    const cache = cacheOf(context);
    // A retry or a long wait says nothing of the counts, so a cache does not keep that warning with them.
    const passing = { signal, warn: cache ? (message: string) => cache.notify(path, message) : warn };
    const late = (): Error => new Error(`the deadline of ${deadline} s passed before the service listed its QPUs`);
    const target = await within({ seconds: deadline, late }, signal, (limit) =>
      client.qpu(qpu, { ...passing, signal: limit }),
    );
    checkTarget(target, programs);
    if (!compiler && !target.emulator && experiments.some(({ auxiliary }) => auxiliary)) warn(STRAY_CALIBRATION);
    const most = Math.min(maxShots ?? target.maxShots ?? USUAL_MAX_SHOTS, target.maxShots ?? Number.POSITIVE_INFINITY);
    checkTaskCount(experiments, most);

    const results = experiments.map((): Record<string, number> => ({}));
    const pieces = experiments.flatMap((experiment, owner) => {
      const total = shotsOf(experiment);
      return Array.from({ length: Math.ceil(total / most) }, (_, i) => ({
        owner,
        shots: Math.min(most, total - i * most),
      }));
    });
    const tasks = pieces.map(({ owner, shots }) => {
      const { text: program, qubits } = programs[owner];
      return { program, shots, level, tag, bondDimension, noise: noiseFor(qubits) };
    });
    let done = 0;
    const take = (index: number, { id, results: given }: QcaasTaskState): void => {
      const { owner, shots } = pieces[index];
      const counts = results[owner];
      let received = 0;
      for (const [outcome, count] of Object.entries(readCounts(given, programs[owner], id))) {
        counts[outcome] = (counts[outcome] ?? 0) + count;
        received += count;
      }
      if (received !== shots)
        warn(`the remote task ${id} gave ${plural(received, "shot")}, where ${formatCount(shots)} were asked for`);
      progress(++done / tasks.length);
    };
    const journal = cache && journalIn(cache, path);
    await dispatch(tasks, take, { client, qpu, places, deadline, keepTasks, journal, name }, passing);
    return results;
  }

  // Ids stay out of the results, so that equal counts make equal outputs.
  const details = [Object.freeze({ stage: "qcaas", qpu })];
  return {
    name: "qcaas",
    noise: model,
    ideal: simulator(),
    compiler,
    check(experiments) {
      checkTaskCount(experiments, maxShots ?? USUAL_MAX_SHOTS);
      for (const { circuit } of experiments.map(prepare)) noiseFor(circuit.qubits);
    },
    run(experiments, context) {
      const running = run(experiments, context);
      const ended = running.catch(() => {}).finally(() => unsettled.delete(ended));
      unsettled.add(ended);
      return running;
    },
    settled: async () => void (await Promise.all(unsettled)),
  };
}
