import {
  type Counts,
  checkKeys,
  checkWhole,
  DataNode,
  formatCount,
  InputError,
  LIMITS,
  parseData,
  plural,
  readText,
  schema,
} from "@mitflow/core";

export const BIT_ORDERS = ["qiskit", "mitflow"] as const;

export interface CountsOptions {
  /** Where a key has bit 0: last for `qiskit`, and first for `mitflow`. No file says which, so there is no default. */
  readonly order: (typeof BIT_ORDERS)[number];
  /** The width, for hexadecimal keys in a file that does not state it. */
  readonly bits?: number;
  /** Which one to read, from 0, of a file that holds several. */
  readonly experiment?: number;
}

/** Hexadecimal keys are written out, so a short file could stand for more bits than memory holds. */
const MOST_BITS_IN_ALL = LIMITS.fileBytes;

export function checkCountsOptions({ order, bits, experiment }: CountsOptions): void {
  if (!BIT_ORDERS.includes(order)) {
    throw new InputError('counts need an "order"; give "qiskit" if bit 0 is last in their keys, or "mitflow" if first');
  }
  if (bits !== undefined) checkWhole(bits, "bits", 1, LIMITS.width);
  if (experiment !== undefined) checkWhole(experiment, "experiment", 0, LIMITS.operations);
}

/** A key in our order. Qiskit lists its registers from the last to the first too, so the whole key is reversed. */
export function outcomeOf(key: string, { order, bits }: CountsOptions): string {
  const shown = JSON.stringify(key.slice(0, 40));
  let digits = key.replace(/[\s_]/g, "");
  if (/^(?:0x[\da-f]+|0b[01]+)$/i.test(digits)) {
    if (order !== "qiskit") throw new InputError(`${shown} is a number, whose bit 0 is last; use the order "qiskit"`);
    if (bits === undefined) throw new InputError(`${shown} does not say how many bits were measured; give "bits"`);
    digits = BigInt(digits).toString(2).padStart(bits, "0");
  } else if (!/^[01]+$/.test(digits)) {
    throw new InputError(`${shown} is not an outcome; write bits, as in "011", or hexadecimal, as in "0x3"`);
  }
  if (digits.length > LIMITS.width) {
    throw new InputError(`${shown} has more than the limit of ${plural(LIMITS.width, "bit")}; measure fewer`);
  }
  if (digits.length !== (bits ?? digits.length)) {
    throw new InputError(`${shown} has ${plural(digits.length, "bit")}, not ${bits}; give every outcome the same bits`);
  }
  return order === "qiskit" ? Buffer.from(digits, "latin1").reverse().toString("latin1") : digits;
}

/** Qiskit's `Result.to_dict()` has a list of `results`, and `get_counts()` is a list if there were several circuits. */
export function experimentsIn(root: DataNode): DataNode[] {
  const results = root.child("results");
  if (Array.isArray(results.value)) return results.items();
  return Array.isArray(root.value) ? root.items() : [root];
}

export function countsIn(experiment: DataNode, options: CountsOptions): Counts {
  const wrapped = [experiment.child("data").child("counts"), experiment.child("counts")];
  const node = wrapped.find(({ value }) => value !== undefined) ?? experiment;
  if (!schema.isMapping(node.value) || Object.keys(node.value).length === 0) {
    throw node.error('there are no counts here; give the shots of each outcome, as in { "00": 480, "11": 520 }');
  }
  const slots = experiment.child("header").child("memory_slots");
  const isWidth = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= LIMITS.width;
  const stated = slots.parse(schema.numberThat("a number of bits", isWidth).optional());
  if (stated !== undefined && stated !== (options.bits ?? stated)) {
    throw slots.error(`this experiment has ${plural(stated, "bit")}, not ${options.bits}; correct "bits" or "qubits"`);
  }
  const reading = { ...options, bits: options.bits ?? stated };
  const entries = Object.entries(node.value);
  const counts: Record<string, number> = {};
  let total = 0;
  for (const [key, count] of entries) {
    try {
      const outcome = outcomeOf(key, reading);
      reading.bits = outcome.length;
      if (entries.length > LIMITS.outcomes || entries.length * outcome.length > MOST_BITS_IN_ALL) {
        const limits = `${formatCount(LIMITS.outcomes)} outcomes, or ${formatCount(MOST_BITS_IN_ALL)} bits in all`;
        throw new InputError(`these counts pass the limit of ${limits}; keep fewer bits`);
      }
      if (typeof count !== "number" || !Number.isInteger(count) || count < 0) {
        throw new InputError("this count is not a whole number of shots; give raw counts, and not probabilities");
      }
      if (Object.hasOwn(counts, outcome)) throw new InputError("this outcome is listed twice; add up its counts");
      counts[outcome] = count;
      total += count;
    } catch (error) {
      throw error instanceof InputError ? node.child(key).error(error.reason, node.child(key).keyPlace) : error;
    }
  }
  if (total > 0 && total <= LIMITS.shots) return counts;
  throw node.error(`these counts add up to ${total}; give from 1 to ${formatCount(LIMITS.shots)} shots`);
}

/** Reads counts from JSON or YAML, or from data that was parsed already. Their keys come back with bit 0 first. */
export function parseCounts(source: string | object, options: CountsOptions & { readonly file?: string }): Counts {
  checkKeys(options ?? {}, ["order", "bits", "experiment", "file"], "parseCounts");
  checkCountsOptions(options ?? {});
  const root = typeof source === "string" ? parseData(source, options.file) : new DataNode(source);
  const experiments = experimentsIn(root);
  const chosen = experiments[options.experiment ?? (experiments.length === 1 ? 0 : -1)];
  if (chosen) return countsIn(chosen, options);
  const remedy = experiments.length ? `choose one with "experiment", from 0 to ${experiments.length - 1}` : "add one";
  throw root.error(`there are counts of ${plural(experiments.length, "experiment")} here; ${remedy}`);
}

export function readCounts(file: string, options: CountsOptions): Counts {
  checkKeys(options ?? {}, ["order", "bits", "experiment"], "readCounts");
  return parseCounts(readText(file), { ...options, file });
}
