import {
  type Circuit,
  checkChoice,
  checkKeys,
  drawSeed,
  type Gate,
  isGate,
  LIMITS,
  type NoiseModel,
  Random,
  tooManyOperations,
} from "@mitflow/core";
import { deviceOperations } from "../technique/device-gates.ts";
import { checkScale, type FoldedCircuit, foldGates, foldWhole } from "./fold.ts";

/** The foldings that add gates and their inverses, and so need no noise model. */
export const UNITARY_FOLDINGS = ["circuit", "gate", "odd-gate", "two-qubit-gate"] as const;

export type UnitaryFolding = (typeof UNITARY_FOLDINGS)[number];

/** How to fold one circuit to one scale. */
export interface FoldPlan {
  /** The scale that every draw reaches. */
  readonly scale: number;
  /** Whether draws differ. */
  readonly varies: boolean;
  /** Whether there is no gate to fold. */
  readonly idle: boolean;
  draw(random: Random): Circuit;
}

/** `count` of the items, each set as likely as any other. */
function choose<T>(items: readonly T[], count: number, random: Random): Set<T> {
  const chosen = new Set<T>();
  for (const [i, item] of items.entries()) if (random.integer(items.length - i) < count - chosen.size) chosen.add(item);
  return chosen;
}

/**
 * Replaces gates G by G(G†G)^k. The folds are shared evenly among the gates that the folding picks, and those left
 * over go to a random few. Gates are taken as the device runs them, under `noise`.
 */
function planGateFolds(circuit: Circuit, scale: number, folding: UnitaryFolding, noise?: NoiseModel): FoldPlan {
  const operations = deviceOperations(circuit, noise);
  const counted = operations.flatMap((step, position) =>
    isGate(step) && !step.noiseless && (folding !== "two-qubit-gate" || step.qubits.length >= 2) ? [position] : [],
  );
  if (counted.length === 0) return { scale, varies: false, idle: true, draw: () => circuit };
  const picked = folding === "odd-gate" ? counted.filter((_, i) => i % 2 === 0) : counted;
  // The nearest whole number, and the lower of two that are as near.
  const total = Math.ceil((scale - 1) * (folding === "odd-gate" ? picked.length : picked.length / 2) - 0.5 - 1e-9);
  // A fold is two gates and two barriers.
  if (operations.length + 4 * total > LIMITS.operations) throw tooManyOperations();
  const [each, spare] = [Math.floor(total / picked.length), total % picked.length];
  const isPicked = new Set(picked);
  const draw = (random: Random): Circuit => {
    const extra = spare > 0 ? choose(picked, spare, random) : new Set();
    const folded = operations.flatMap((step, position) =>
      isPicked.has(position) ? foldGates([step as Gate], each + Number(extra.has(position))) : step,
    );
    return { ...circuit, operations: folded };
  };
  return { scale: 1 + (2 * total) / counted.length, varies: spare > 0, idle: false, draw };
}

export function planFolds(circuit: Circuit, scale: number, folding: UnitaryFolding, noise?: NoiseModel): FoldPlan {
  if (folding !== "circuit") return planGateFolds(circuit, scale, folding, noise);
  const folded = foldWhole(circuit, scale);
  return { scale: folded.scale, varies: false, idle: !circuit.operations.some(isGate), draw: () => folded.circuit };
}

export interface FoldOptions {
  /** `circuit` by default. */
  readonly folding?: UnitaryFolding;
  /** Picks the gates that get one fold more than the rest. Drawn at random by default. */
  readonly seed?: number | string;
}

/** A circuit with the same effect and about `scale` times the noise, and the scale that it really has. */
export function foldCircuit(circuit: Circuit, scale: number, options: FoldOptions = {}): FoldedCircuit {
  checkKeys(options, ["folding", "seed"], "foldCircuit");
  const { folding = "circuit", seed = drawSeed() } = options;
  checkChoice(folding, UNITARY_FOLDINGS, "folding");
  checkScale(scale);
  const plan = planFolds(circuit, scale, folding);
  return { circuit: plan.draw(new Random(seed)), scale: plan.scale };
}
