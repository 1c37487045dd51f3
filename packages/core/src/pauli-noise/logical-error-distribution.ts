import { checkWidth } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkKeys, checkWhole } from "../errors/options.ts";
import { formatCount, listNames } from "../errors/wording.ts";
import { checkQubitList, Pauli, pauliWidth } from "../pauli/pauli.ts";
import { checkDirection, type Direction } from "./pauli-frames.ts";

/** How often each Pauli was the net error of a circuit. */
export interface LogicalErrorDistribution {
  readonly qubits: number;
  /** `forward` errors act after the circuit, and `backward` ones before it. */
  readonly direction: Direction;
  /** Clean trials included. */
  readonly trials: number;
  /** Keyed as `Pauli.format` writes, so phases stay apart: `X0 Y3`, `-iZ1`. A multiple of the identity is no error. */
  readonly counts: Readonly<Record<string, number>>;
  /** What the counts leave out. */
  readonly warnings: readonly string[];
}

const sum = (counts: Readonly<Record<string, number>>): number => Object.values(counts).reduce((a, b) => a + b, 0);

const withoutPhase = (key: string): string => key.replace(/^-?i?/, "");

function checked(distribution: LogicalErrorDistribution): LogicalErrorDistribution {
  if (!distribution?.counts || !(distribution.trials > 0)) {
    throw new InputError(
      "this is not a logical error distribution; make one with countLogicalErrors or LogicalErrorDistribution.from",
    );
  }
  return distribution;
}

/** From counts of one's own. By default there are no clean trials but those listed, and the errors act afterwards. */
function from(
  given: Readonly<Record<string, number>>,
  options: Partial<Pick<LogicalErrorDistribution, "qubits" | "direction" | "trials">> = {},
): LogicalErrorDistribution {
  checkKeys(options, ["qubits", "direction", "trials"], "LogicalErrorDistribution.from");
  if (typeof given !== "object" || given === null) {
    throw new InputError(`the counts are ${given}; give a mapping, such as { "X0 Y3": 5 }`);
  }
  const counts: Record<string, number> = {};
  let needed = 0;
  for (const [text, count] of Object.entries(given)) {
    if (!Number.isInteger(count) || count < 0) {
      throw new InputError(`"${text}" has the count ${count}; give a whole number, at least 0`);
    }
    const pauli = Pauli.parse(text);
    const key = Pauli.format(pauli);
    needed = Math.max(needed, pauliWidth(pauli));
    if (count > 0 && pauliWidth(pauli) > 0) counts[key] = (counts[key] ?? 0) + count;
  }
  const { qubits = needed, direction = "forward", trials = sum(given) } = options;
  checkWidth(qubits, "qubit");
  checkDirection(direction);
  checkWhole(trials, "trials", 1, LIMITS.shots);
  if (qubits < needed) throw new InputError(`an error acts on qubit ${needed - 1}; raise "qubits" to ${needed}`);
  if (trials < sum(given)) throw new InputError(`the counts add up to ${sum(given)}; raise "trials" to at least that`);
  return { qubits, direction, trials, counts, warnings: [] };
}

/** Each error's share of all trials, with phases merged, the likeliest first. The identity has what is left. */
function probabilities(distribution: LogicalErrorDistribution): Record<string, number> {
  const { counts, trials } = checked(distribution);
  const merged = new Map<string, number>();
  for (const [key, count] of Object.entries(counts)) {
    const letters = withoutPhase(key);
    merged.set(letters, (merged.get(letters) ?? 0) + count);
  }
  return Object.fromEntries([...merged].sort(([, a], [, b]) => b - a).map(([key, count]) => [key, count / trials]));
}

/** Discards the trials with X or Y on any of `qubits`, and drops those qubits from the rest. */
function postselect(distribution: LogicalErrorDistribution, qubits: readonly number[]): LogicalErrorDistribution {
  checkQubitList(qubits, checked(distribution).qubits);
  // Keys are edited as text: parsing each would cost more than the propagation did.
  const flips = new Set(qubits.flatMap((qubit) => [`X${qubit}`, `Y${qubit}`]));
  const unseen = new Set(qubits.map((qubit) => `Z${qubit}`));
  const counts: Record<string, number> = {};
  let { trials, warnings } = distribution;
  for (const [key, count] of Object.entries(distribution.counts)) {
    const letters = withoutPhase(key);
    const factors = letters.split(" ");
    if (factors.some((factor) => flips.has(factor))) {
      trials -= count;
      continue;
    }
    const rest = factors.filter((factor) => !unseen.has(factor)).join(" ");
    const kept = key.slice(0, -letters.length) + rest;
    if (rest) counts[kept] = (counts[kept] ?? 0) + count;
  }
  if (trials === 0) {
    const rejected = `post-selection on [${listNames(qubits)}] rejects every trial (${formatCount(distribution.trials)})`;
    throw new InputError(`${rejected}; use more trials, less noise or fewer qubits`);
  }
  const mismatch = 'post-selection saw the errors before the circuit; to model final measurements, go "forward"';
  if (distribution.direction === "backward" && !warnings.includes(mismatch)) warnings = [...warnings, mismatch];
  return { ...distribution, trials, counts, warnings };
}

export const LogicalErrorDistribution = {
  from,
  probabilities,
  /** The share of trials that have any error. */
  errorRate: (distribution: LogicalErrorDistribution): number =>
    sum(checked(distribution).counts) / distribution.trials,
  postselect,
};
