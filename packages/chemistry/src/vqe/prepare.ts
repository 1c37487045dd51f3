import {
  type Circuit,
  checkKeys,
  checkSymbolValues,
  flattenWiring,
  InputError,
  type Operator,
  type Shots,
  schema,
} from "@mitflow/core";
import { type MitEx, mitEx, mitRes, type ObservableExperiment, stackOf } from "@mitflow/mitigation";
import { valuesAt } from "../gradient/angles.ts";
import { adjointForm, readPair } from "../gradient/energy-gradient.ts";
import type { RealForm } from "../gradient/real-form.ts";
import type { Point } from "../optimizers/search.ts";
import type { VqeProblem } from "./contract.ts";
import { type Settings, settingsFor, type VqeOptions } from "./options.ts";

/** A problem that has been checked. */
export interface Prepared {
  readonly circuit: Circuit;
  readonly operator: Operator;
  readonly start: Point;
  readonly settings: Settings;
  /** Present if the adjoint method can stand in for the graph. */
  readonly form?: RealForm;
}

export const experimentAt = (
  { circuit, operator }: Pick<Prepared, "circuit" | "operator">,
  point: Point,
  shots: Shots,
): ObservableExperiment => ({ circuit, operator, shots, values: valuesAt(circuit.symbols, point) });

/** Whether the graph is a noiseless backend and nothing else: no technique, and no task of the user's. */
export function isBare(graph: MitEx): boolean {
  const { backend } = stackOf(graph);
  const names = ({ wiring }: MitEx): string => String(flattenWiring(wiring).nodes.map(({ name }) => name));
  return backend?.noiseless === true && names(graph) === names(mitEx(mitRes(backend)));
}

export function prepare(problem: VqeProblem, options: VqeOptions, bare: boolean): Prepared {
  checkKeys(problem, ["circuit", "operator", "initial"], "a vqe problem");
  const { circuit, operator } = readPair(problem.circuit, problem.operator);
  const { initial = {} } = problem;
  if (!schema.isMapping(initial) || ArrayBuffer.isView(initial)) {
    throw new InputError('"initial" is not a mapping; give values by symbol, as in { t: 0.1 }');
  }
  checkSymbolValues(circuit.symbols, initial);
  const start = circuit.symbols.map((symbol) => (Object.hasOwn(initial, symbol) ? initial[symbol] : 0));
  const settings = settingsFor(options, start.length);
  const form = bare && settings.optimizer === "l-bfgs" && start.length ? adjointForm(circuit, operator) : undefined;
  return { circuit, operator, start, settings, form: typeof form === "object" ? form : undefined };
}
