import { checkKeys, checkWhole, InputError, schema } from "@mitflow/core";

/* The protocol's forms, and ours. Services differ in small ways, so the readers here take every form that is known. */

/** One of a service's devices. */
export interface QcaasQpu {
  readonly id: string;
  readonly name: string;
  /** Where its tasks go. */
  readonly url: string;
  readonly active: boolean;
  readonly emulator: boolean;
  readonly qubits?: number;
  /** The most shots of one task. */
  readonly maxShots?: number;
}

/** A program to run, under an id from `reserve`. */
export interface QcaasTask {
  readonly id: string;
  /** OpenQASM 2 or 3. */
  readonly program: string;
  readonly shots: number;
  /** How far hardware may optimise. 0, the default, only places, routes and rebases. `none` is for a compiled program. */
  readonly level?: 0 | 1 | 2 | "none";
  readonly tag?: string;
  /** For an emulator: true for its own noise model, or a model in Fermioniq's JSON. */
  readonly noise?: boolean | object;
  readonly bondDimension?: number;
}

export interface QcaasTaskState {
  readonly id: string;
  /** CREATED, SUBMITTED or RUNNING until the task ends. Then COMPLETED, FAILED, CANCELLED, EXPIRED or UNKNOWN. */
  readonly status: string;
  /** As the service gave them: counts are flat, or nested by register. */
  readonly results?: unknown;
  readonly error?: { readonly code: number | undefined; readonly message: string };
}

export interface QcaasTaskSummary {
  readonly id: string;
  readonly qpu: string;
  readonly status: string;
  readonly tag: string;
  /** ISO 8601, in UTC. */
  readonly created?: string;
}

/** Any other status is final, so one that we have never heard of cannot keep a client waiting. */
export const isPending = (status: string): boolean => ["CREATED", "SUBMITTED", "RUNNING"].includes(status);

/** Some services send an object as a string of JSON. */
export function unwrap(value: unknown): unknown {
  try {
    return typeof value === "string" && /^\s*[[{]/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  const unwrapped = unwrap(value);
  return schema.isMapping(unwrapped) ? unwrapped : {};
}

export const statusOf = (reply: unknown): string => String(fieldsOf(reply).status ?? "UNKNOWN").toUpperCase();

/** An HTTP date, or ISO 8601 with a space or a T. A time without a zone is in UTC. */
export function isoTime(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  const [, day, clock, zone] = /^(\d{4}-\d\d-\d\d)[T ]([\d:.]+)(.*)$/.exec(value) ?? [];
  const time = Date.parse(day ? `${day}T${clock}${zone || "Z"}` : value);
  return Number.isNaN(time) ? undefined : new Date(time).toISOString();
}

const positive = (value: unknown): number | undefined =>
  Number.isInteger(Number(value)) && Number(value) > 0 ? Number(value) : undefined;

export function readQpu(item: unknown, portal: string): QcaasQpu {
  const { id, name, url, active, feature_set } = fieldsOf(item);
  const { simulator, qubit_count, maximum_shots } = fieldsOf(feature_set);
  return {
    id: String(id),
    name: String(name ?? id),
    url: (typeof url === "string" && URL.canParse(url, portal) ? new URL(url, `${portal}/`).href : portal).replace(
      /\/+$/,
      "",
    ),
    active: active !== false,
    emulator: simulator === true,
    qubits: positive(qubit_count),
    maxShots: positive(maximum_shots),
  };
}

export function readSummary(item: unknown, qpu: string): QcaasTaskSummary {
  const { id, task_id, qpu_id, tag, created_at } = fieldsOf(item);
  const named = { id: String(task_id ?? id), qpu: String(qpu_id ?? qpu) };
  return { ...named, status: statusOf(item), tag: String(tag ?? ""), created: isoTime(created_at) };
}

const object = (name: string, $data: object) => ({ $type: `<class 'compiler_config.config.${name}'>`, $data });
const flags = (name: string, $value: number) => ({ $type: `<enum 'compiler_config.config.${name}'>`, $value });

/** TketOptimizations: Empty, DefaultMappingPass, One and Two. In every set of flags, 1 means none. */
const TKET_LEVELS = { none: 1, 0: 2, 1: 18, 2: 30 };

export function checkTaskOptions({ level, tag, bondDimension }: Partial<QcaasTask>): void {
  if (level !== undefined && ![0, 1, 2, "none"].includes(level))
    throw new InputError(`"level" is ${level}, but must be 0, 1 or 2`);
  if (tag !== undefined && typeof tag !== "string") throw new InputError('"tag" must be text');
  if (bondDimension !== undefined) checkWhole(bondDimension, "bondDimension", 1);
}

export function writeTask(task: QcaasTask, qpu: QcaasQpu): object {
  checkKeys(task, ["id", "program", "shots", "level", "tag", "noise", "bondDimension"], "a task");
  checkTaskOptions(task);
  const { id, program, shots, level, tag = "", noise, bondDimension } = task;
  if (typeof id !== "string" || !id) throw new InputError("a task has no id; get one from reserve");
  if (typeof program !== "string")
    throw new InputError("a task's program must be text; write a circuit with formatQasm");
  checkWhole(shots, "shots", 1);
  const tket = TKET_LEVELS[level ?? (qpu.emulator ? "none" : 0)];
  const config = object("CompilerConfig", {
    repeats: shots,
    repetition_period: null,
    results_format: object("QuantumResultsFormat", {
      format: flags("InlineResultsProcessing", 1),
      transforms: flags("ResultsFormatting", 3),
    }),
    metrics: flags("MetricsType", 6),
    active_calibrations: [],
    optimizations: object("Tket", { tket_optimizations: flags("TketOptimizations", tket) }),
    error_mitigation: null,
  });
  const external = {
    ...(noise && { noise_enabled: true }),
    ...(typeof noise === "object" && { noise_model: noise }),
    ...(bondDimension && { bond_dimension: bondDimension }),
  };
  const sent = { task_id: id, qpu_id: qpu.id, program, config: JSON.stringify(config), tag };
  return Object.keys(external).length ? { ...sent, external_config: external } : sent;
}
