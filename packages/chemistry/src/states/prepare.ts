import {
  type Circuit,
  type Complex,
  checkChoice,
  checkKeys,
  InputError,
  plural,
  type StandardGate,
} from "@mitflow/core";
import type { State } from "../fermions/state.ts";
import { readState } from "./configurations.ts";
import { circuitOf, countCx, shortenPreparation } from "./gates.ts";
import { givensPlan, sameParticles } from "./givens.ts";
import { multiplexedGates } from "./multiplexed.ts";
import { type Bits, planGates } from "./plan.ts";
import { sparsePlan } from "./sparse.ts";

type Method = "givens" | "sparse" | "multiplexed";

export interface PreparationOptions {
  /** `auto`, the default, takes whichever needs the fewest CX. */
  readonly method?: Method | "auto";
}

const BUILDERS: Record<Method, (configurations: readonly Bits[], amplitudes: readonly Complex[]) => StandardGate[]> = {
  sparse: (configurations, amplitudes) => planGates(sparsePlan(configurations), amplitudes),
  givens: (configurations, amplitudes) => planGates(givensPlan(configurations, false), amplitudes),
  multiplexed: multiplexedGates,
};

const METHODS = Object.keys(BUILDERS) as Method[];
const MOST = { configurations: 1024, qubits: 256, multiplexedQubits: 16 };

const fits = (method: Method, { length, 0: bits }: readonly Bits[]): boolean =>
  method === "multiplexed"
    ? bits.length <= MOST.multiplexedQubits
    : length <= MOST.configurations && bits.length <= MOST.qubits;

export function checkSize(method: Method, configurations: readonly Bits[]): void {
  if (fits(method, configurations)) return;
  throw new InputError(
    `a state of ${plural(configurations.length, "configuration")} on ${configurations[0].length} qubits is too large; "sparse" and "givens" take up to ${plural(MOST.configurations, "configuration")} on ${MOST.qubits} qubits, and "multiplexed" any fixed state on ${MOST.multiplexedQubits}`,
  );
}

/** A circuit that takes |0…0⟩ to the state, global phase included. */
export function prepareState(state: State, options: PreparationOptions = {}): Circuit {
  checkKeys(options, ["method"], "a state preparation");
  const { method = "auto" } = options;
  checkChoice(method, ["auto", ...METHODS], "method");
  const { configurations, amplitudes } = readState(state);
  const usable = METHODS.filter(
    (each) => fits(each, configurations) && (each !== "givens" || sameParticles(configurations)),
  );
  const methods = method === "auto" ? usable : [method];
  checkSize(methods[0] ?? "sparse", configurations);
  const qubits = configurations[0].length;
  const candidates = methods.map((each) => shortenPreparation(BUILDERS[each](configurations, amplitudes), qubits));
  const leanest = candidates.reduce((a, b) => (countCx(b) < countCx(a) ? b : a));
  return circuitOf(qubits, leanest);
}
