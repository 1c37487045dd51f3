import { type Circuit, type Cost, listPort, type Operator, type Port, port, type SymbolValues } from "@mitflow/core";
import { type Estimate, isEstimate } from "@mitflow/mitigation";
import type { Ansatz } from "../ansatz/ansatz.ts";
import type { Optimizer } from "./options.ts";

/** An operator to minimise over the symbols of a circuit. */
export interface VqeProblem {
  readonly circuit: Circuit | Ansatz;
  readonly operator: Operator;
  /** Where to start. A symbol that it does not name starts at 0. */
  readonly initial?: SymbolValues;
}

/** The energy at one point of the search, and what had been spent by then. */
export interface VqeStep {
  readonly value: number;
  readonly stderr: number;
  readonly evaluations: number;
  readonly shots: number;
}

/** `shots` and `circuits` count the search, its calibrations and the final measurement. */
export interface VqeResult extends Cost {
  /** The energy, measured afresh at `parameters`. */
  readonly value: number;
  readonly stderr: number;
  readonly parameters: SymbolValues;
  /** How many energies were asked for. An adjoint gradient comes with its energy. */
  readonly evaluations: number;
  readonly iterations: number;
  readonly converged: boolean;
  readonly optimizer: Optimizer;
  readonly history: readonly VqeStep[];
  /** The final measurement in full. */
  readonly estimate: Estimate;
}

const result: Port<VqeResult> = {
  ...port<VqeResult>("vqe result", (value) => isEstimate((value as VqeResult | undefined)?.estimate)),
  summary: ({ history: _history, estimate: _estimate, ...rest }) => rest,
};

const results: Port<readonly VqeResult[]> = {
  ...listPort(result),
  summary: (all) => all.map((each) => result.summary?.(each)),
};

export const vqePorts = {
  problems: listPort(port<VqeProblem>("vqe problem", (value) => typeof value === "object" && value !== null)),
  result,
  results,
};
