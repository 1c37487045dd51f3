import { checkKeys, DataNode, formatCount, InputError, schema } from "@mitflow/core";
import type { Emulator, ServiceDevice } from "../devices/service-device.ts";
import type { ServiceLimits } from "./limits.ts";
import { FLAGS, fieldsOf, jsonObject } from "./python-json.ts";

export type Format = "binary_count" | "raw" | "binary" | "squash";

/** A task's configuration, checked and with its defaults filled in. It is stored as JSON. */
export interface Settings {
  readonly repeats: number;
  readonly format: Format;
  readonly hardware?: HardwareSettings;
  readonly emulator?: EmulatorSettings;
}

export interface HardwareSettings {
  /** Seconds. */
  readonly repetitionPeriod: number;
  readonly level: 0 | 1 | 2;
  /** Whether the compiler chooses the physical qubits. Otherwise qubit i starts on physical qubit i. */
  readonly place: boolean;
  readonly fromZero: boolean;
  readonly removeBarriers: boolean;
  /** Bits of `FLAGS.metrics`. */
  readonly metrics: number;
  readonly mitigation: readonly ("linear" | "matrix")[];
}

export interface EmulatorSettings {
  readonly noise: boolean;
  readonly bondDimension: number;
  /** Whether the task chose the bond dimension itself. */
  readonly chosen: boolean;
  /** In any format of a noise file. A job reads it, since that may take long. */
  readonly noiseModel?: Record<string, unknown>;
}

export interface Submission {
  readonly program: string;
  readonly config?: unknown;
  readonly external_config?: unknown;
}

/** The most shots that hardware holds at a time. */
const BATCH_SHOTS = 10_000;
const DEFAULT_METRICS = FLAGS.metrics.circuit | FLAGS.metrics.instructionCount;
const BONDS = { cpu: { noiseless: 50, noisy: 32 }, gpu: { noiseless: 100, noisy: 256 } } as const;

export const batchesOf = (repeats: number): number[] =>
  Array.from({ length: Math.ceil(repeats / BATCH_SHOTS) }, (_, i) => Math.min(BATCH_SHOTS, repeats - i * BATCH_SHOTS));

const within = (least: number, most: number) =>
  schema.numberThat(
    `a whole number from ${least} to ${formatCount(most)}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
const flags = (bits: number) =>
  schema.numberThat(`a set of flags, below ${2 ** bits}`, (n) => Number.isInteger(n) && n >= 0 && n < 2 ** bits);
const period = () => schema.numberThat("seconds, above 0 and at most 1", (value) => value > 0 && value <= 1);

const COMPILER_KEYS = ["results_format", "optimizations", "repeats", "repetition_period", "passive_reset_time"];
const EMULATOR_KEYS = ["noise_enabled", "noise", "bond_dimension", "noise_model"];
/** Keys about pulses, which are accepted only while they ask for nothing. */
const PULSE_KEYS = ["active_calibrations", "driven_reset", "pre_selection", "post_selection"];
const CONFIG_KEYS = [...COMPILER_KEYS, "metrics", "error_mitigation", ...PULSE_KEYS, ...EMULATOR_KEYS];

type Warn = (message: string) => void;

/** Made once, since a schema takes far longer to build than to apply. */
export function settingsReader(limits: ServiceLimits) {
  const compilerSchema = schema.mapping({
    repeats: within(1, limits.shots).default(Math.min(1000, limits.shots)),
    repetition_period: period().optional(),
    passive_reset_time: period().optional(),
    metrics: flags(4).default(DEFAULT_METRICS),
    error_mitigation: flags(3).default(0),
    format: flags(3).optional(),
    transforms: flags(3).default(0),
    tket_optimizations: flags(15).optional(),
    noise_enabled: schema.flag().default(false),
    bond_dimension: within(10, 4000).optional(),
    noise_model: schema.anything(),
  });
  type Fields = ReturnType<typeof compilerSchema.parse>;

  function forHardware(fields: Fields, program: string, format: Format): HardwareSettings {
    if (fields.noise_enabled || fields.bond_dimension !== undefined || fields.noise_model !== undefined) {
      throw new InputError("noise, bond_dimension and noise_model are for emulators; remove them, or use an emulator");
    }
    const repetitionPeriod = fields.passive_reset_time ?? fields.repetition_period ?? 200e-6;
    if (fields.repeats * repetitionPeriod > limits.seconds) {
      throw new InputError(
        `${formatCount(fields.repeats)} repeats, ${repetitionPeriod} s apart, pass the run time limit of ` +
          `${limits.seconds} s; use fewer repeats or a shorter repetition_period`,
      );
    }
    const mitigation = (["linear", "matrix"] as const).filter((m) => fields.error_mitigation & FLAGS.mitigation[m]);
    if (mitigation.length && format !== "binary_count") {
      throw new InputError("readout mitigation needs counts; set results_format to binary_count()");
    }
    const { one, mapping, contextSimp, removeBarriers, removeRedundancies, resynthesis } = FLAGS.tket;
    const tket = fields.tket_optimizations ?? (/OPENQASM\s{1,80}2/i.test(program) ? one : 0);
    const level = tket & resynthesis ? 2 : (tket & one) === one || tket & removeRedundancies ? 1 : 0;
    const has = (flag: number): boolean => (tket & flag) > 0;
    const passes = { place: has(mapping), fromZero: has(contextSimp), removeBarriers: has(removeBarriers) };
    return { repetitionPeriod, level, ...passes, metrics: fields.metrics, mitigation };
  }

  function forEmulator(fields: Fields, { profile = "cpu" }: Emulator, format: Format, warn: Warn): EmulatorSettings {
    if (format !== "binary_count" && format !== "raw") {
      throw new InputError("an emulator has two results formats; use binary_count() or raw()");
    }
    if (fields.error_mitigation > 1) {
      throw new InputError("an emulator has no readout calibration; remove error_mitigation, or use a hardware device");
    }
    const { noise_enabled: noise, bond_dimension: asked, noise_model: model } = fields;
    const bondDimension = noise ? BONDS[profile].noisy : (asked ?? BONDS[profile].noiseless);
    if (asked !== undefined && asked !== bondDimension) {
      warn(`with noise the bond dimension is fixed at ${bondDimension}, so ${asked} was not used`);
    }
    if (model !== undefined && !noise) warn("noise_model was not used, because noise is off; set noise=True");
    if (Number(fields.tket_optimizations) > 1) warn("an emulator runs the program as written, without optimizations");
    if (fields.repetition_period ?? fields.passive_reset_time) warn("an emulator has no repetition period");
    if (fields.metrics !== DEFAULT_METRICS)
      warn("an emulator has its own metrics, so the choice of metrics was not used");
    const noiseModel = noise && model !== undefined ? jsonObject(model, "noise_model") : undefined;
    return { noise, bondDimension, chosen: !noise && asked !== undefined, noiseModel };
  }

  return (submission: Submission, device: ServiceDevice, warn: Warn): Settings => {
    const fields = new DataNode(flatten(submission)).parse(compilerSchema);
    const format = formatOf(fields.format, fields.transforms);
    return device.type === "emulator"
      ? { repeats: fields.repeats, format, emulator: forEmulator(fields, device, format, warn) }
      : { repeats: fields.repeats, format, hardware: forHardware(fields, submission.program, format) };
  };
}

/** Gathers the settings from the four places where clients put them. */
function flatten({ config, external_config }: Submission): Record<string, unknown> {
  const root = jsonObject(config, "config");
  const own = fieldsOf(root, "config");
  checkKeys(own, CONFIG_KEYS, "config");
  const external = { ...fieldsOf(root.$external, "$external"), ...fieldsOf(external_config, "external_config") };
  checkKeys(external, EMULATOR_KEYS, "external_config");
  const { results_format, optimizations, noise, ...fields } = { ...own, ...external } as Record<string, unknown>;
  for (const key of PULSE_KEYS) {
    const value = fields[key];
    if (Array.isArray(value) ? value.length : value) {
      throw new InputError(`"${key}" acts on pulses, which a simulated device does not have; remove it`);
    }
    delete fields[key];
  }
  const format = fieldsOf(results_format, "results_format");
  checkKeys(format, ["format", "transforms"], "results_format");
  const passes =
    typeof optimizations === "number"
      ? { tket_optimizations: optimizations }
      : fieldsOf(optimizations, "optimizations");
  checkKeys(passes, ["tket_optimizations", "qiskit_optimizations"], "optimizations");
  const tket_optimizations = passes.tket_optimizations ?? (optimizations === undefined ? undefined : 0);
  return { noise_enabled: noise, ...fields, ...format, tket_optimizations };
}

/** Counts and raw values share a format, and a transform tells them apart. */
function formatOf(format: number | undefined, transforms: number): Format {
  if (transforms & FLAGS.transforms.binaryCount || !format) return "binary_count";
  if (format & FLAGS.format.binary) return transforms & FLAGS.transforms.squash ? "squash" : "binary";
  return "raw";
}
