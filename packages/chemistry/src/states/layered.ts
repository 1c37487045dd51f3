import {
  buildCircuit,
  type Circuit,
  checkChoice,
  checkKeys,
  checkWhole,
  GATE_NAMES,
  GATES,
  type GateName,
  InputError,
  isCircuit,
  LIMITS,
  plural,
  standardGate,
  tooManyOperations,
} from "@mitflow/core";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { checkOnlyGates } from "../ansatz/checks.ts";
import { joinCircuits } from "../ansatz/join.ts";
import { type Reference, referenceCircuit } from "../ansatz/reference.ts";
import { substituteCircuit } from "../ansatz/symbols.ts";
import { range } from "./gates.ts";

/** A gate's name, or a small circuit. Each copy gets new symbols for its angles. */
export type Block = string | Circuit;

export interface HardwareEfficientOptions {
  /** One-qubit gates with angles, each put on every qubit. `["ry"]` by default. */
  readonly rotations?: readonly string[];
  readonly layers?: number;
  /** A two-qubit gate, `cx` by default. */
  readonly entangler?: string;
  /** Where the entangler goes. `linear` by default. */
  readonly pairs?: "linear" | "brick" | "ring" | "full" | readonly (readonly [number, number])[];
  /** Whether the rotations come once more at the end, as they do by default. */
  readonly cap?: boolean;
}

export interface LayeredOptions extends Pick<HardwareEfficientOptions, "layers" | "pairs"> {
  /** A block on k qubits is put on every run of k neighbours. */
  readonly rotations: readonly Block[];
  readonly entangler?: Block | false;
  readonly cap?: boolean | readonly Block[];
}

const KEYS = ["rotations", "layers", "entangler", "pairs", "cap"];

function blockCircuit(block: Block): Circuit {
  if (isCircuit(block)) {
    checkOnlyGates(block, "a block");
    return block;
  }
  const name = String(block).toLowerCase() as GateName;
  checkChoice(name, GATE_NAMES, "gate");
  const { qubits, params } = GATES[name];
  const symbols = range(params).map((i) => `p${i}`);
  const gate = standardGate(name, range(qubits), ...symbols.map((symbol) => ({ symbol })));
  return { ...buildCircuit(qubits), symbols, operations: [gate] };
}

function pairsOf(pairs: LayeredOptions["pairs"] = "linear", qubits: number): readonly (readonly number[])[] {
  if (Array.isArray(pairs)) {
    const fits = (qubit: number): boolean => Number.isInteger(qubit) && qubit >= 0 && qubit < qubits;
    for (const pair of pairs) {
      if (Array.isArray(pair) && pair.length === 2 && pair.every(fits) && pair[0] !== pair[1]) continue;
      throw new InputError(`${JSON.stringify(pair)} is not a pair; give two different qubits from 0 to ${qubits - 1}`);
    }
    return pairs;
  }
  checkChoice(pairs as string, ["linear", "brick", "ring", "full"], "pattern of pairs");
  const line = range(qubits - 1).map((i) => [i, i + 1]);
  if (pairs === "brick") return line.toSorted(([a], [b]) => (a % 2) - (b % 2));
  if (pairs !== "full") return pairs === "ring" && qubits > 2 ? [...line, [qubits - 1, 0]] : line;
  if (qubits ** 2 / 2 > LIMITS.operations) throw tooManyOperations();
  return range(qubits).flatMap((a) => range(qubits - 1 - a, a + 1).map((b) => [a, b]));
}

type Placed = readonly [block: Circuit, qubits: readonly number[]];

function alongLine(blocks: readonly Block[], qubits: number, option: string): Placed[] {
  if (!Array.isArray(blocks) || blocks.length === 0) {
    throw new InputError(`"${option}" has no blocks; give a list such as ["ry", "rz"]`);
  }
  return blocks.map(blockCircuit).flatMap((block) => {
    if (block.qubits < 1 || block.qubits > qubits) {
      throw new InputError(`a block of "${option}" has ${plural(block.qubits, "qubit")}; give it from 1 to ${qubits}`);
    }
    return range(qubits - block.qubits + 1).map((first): Placed => [block, range(block.qubits, first)]);
  });
}

function entanglers({ entangler = "cx", pairs }: LayeredOptions, qubits: number): Placed[] {
  if (entangler === false) {
    if (pairs === undefined) return [];
    throw new InputError('there are "pairs" but no entangler; remove one of the two options');
  }
  const block = blockCircuit(entangler);
  if (block.qubits !== 2) {
    throw new InputError(`the entangler has ${plural(block.qubits, "qubit")}; give a gate or a circuit on two`);
  }
  return pairsOf(pairs, qubits).map((pair) => [block, pair]);
}

/** Layers of rotation blocks and entanglers, and then a cap. The symbols are theta_0, theta_1, … as they act. */
export function layeredAnsatz(initialiser: Reference, options: LayeredOptions): Ansatz {
  checkKeys(options ?? {}, KEYS, "a layered ansatz");
  const reference = referenceCircuit(initialiser);
  const { qubits } = reference;
  const rotations = alongLine(options?.rotations, qubits, "rotations");
  const { layers = 1, cap = true } = options;
  checkWhole(layers, "layers", 0, LIMITS.operations);
  const layer = [...rotations, ...entanglers(options, qubits)];
  const ending = cap === true ? rotations : cap === false ? [] : alongLine(cap, qubits, "cap");
  const size = (list: Placed[]): number => list.reduce((sum, [block]) => sum + (block.operations.length || 1), 0);
  if (layers * size(layer) + size(ending) > LIMITS.operations) throw tooManyOperations();

  let count = 0;
  const empty = buildCircuit(qubits);
  const copies = [...range(layers).flatMap(() => layer), ...ending].map(([block, targets]): Circuit => {
    const fresh = Object.fromEntries(block.symbols.map((name) => [name, { symbol: `theta_${count++}` }]));
    const { symbols, definitions, operations } = substituteCircuit(block, fresh);
    const moved = operations.map((step) => ({ ...step, qubits: step.qubits.map((i) => targets[i]) }));
    return { ...empty, symbols, definitions, operations: moved };
  });
  return { family: "layered", reference, body: joinCircuits([empty, ...copies]) };
}

/** Kandala et al., Nature 549, 242 (2017): a layered ansatz of a device's own gates. */
export function hardwareEfficientAnsatz(reference: Reference, options: HardwareEfficientOptions = {}): Ansatz {
  checkKeys(options, KEYS, "a hardware-efficient ansatz");
  const { rotations = ["ry"] } = options;
  for (const name of Array.isArray(rotations) ? rotations : []) {
    const { qubits, symbols } = blockCircuit(name);
    if (qubits !== 1 || symbols.length === 0) {
      throw new InputError(`"${name}" is not a rotation of one qubit; use rx, ry, rz, p or u, or layeredAnsatz`);
    }
  }
  return { ...layeredAnsatz(reference, { ...options, rotations }), family: "hardware-efficient" };
}
