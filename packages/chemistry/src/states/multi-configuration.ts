import {
  checkAllBound,
  checkChoice,
  checkKeys,
  evaluate,
  formatExpression,
  InputError,
  imaginaryPart,
  modulus,
  realPart,
  type SymbolValues,
} from "@mitflow/core";
import type { Ansatz, Split } from "../ansatz/ansatz.ts";
import { referenceCircuit } from "../ansatz/reference.ts";
import type { Occupation, State } from "../fermions/state.ts";
import { readConfigurations, readState } from "./configurations.ts";
import { circuitOf } from "./gates.ts";
import { givensPlan } from "./givens.ts";
import { checkSize, type PreparationOptions, prepareState } from "./prepare.ts";
import { sparsePlan } from "./sparse.ts";

const ROUNDING = 1e-12;

/** One fixed state, as an ansatz without symbols. */
export function multiConfigurationState(state: State, options?: PreparationOptions): Ansatz {
  const body = prepareState(state, options);
  return { family: "multi-configuration-state", reference: referenceCircuit(body.qubits), body };
}

/** Every real superposition of m configurations, with the m - 1 symbols theta_0, theta_1, … */
export function multiConfigurationAnsatz(
  configurations: readonly (string | Occupation)[],
  options: { readonly method?: "givens" | "sparse" } = {},
): Ansatz {
  checkKeys(options, ["method"], "multiConfigurationAnsatz");
  const { method = "givens" } = options;
  checkChoice(method, ["givens", "sparse"], "method");
  const list = readConfigurations(configurations);
  if (list.length < 2) {
    throw new InputError("one configuration leaves nothing to vary; give two or more, or use multiConfigurationState");
  }
  checkSize(method, list);
  const { start, steps } = method === "givens" ? givensPlan(list, true) : sparsePlan(list);
  const symbols = steps.map((_, i) => `theta_${i}`);
  const gates = steps.flatMap(({ split, after }, i) => [...split({ symbol: symbols[i] }), ...after]);
  return {
    family: "multi-configuration",
    reference: referenceCircuit([...start]),
    body: circuitOf(start.length, gates, symbols),
    splits: steps.map(({ from, to }, i) => ({
      from: list[from].join(""),
      to: list[to].join(""),
      angle: { symbol: symbols[i] },
    })),
  };
}

function splitsOf({ splits, family }: Ansatz): readonly Split[] {
  if (splits) return splits;
  throw new InputError(
    `this ${family} ansatz has no list of configurations; use one from multiConfigurationAnsatz, with its own reference`,
  );
}

/** The coefficient of each configuration at these values, by formula and so at any width. */
export function configurationCoefficients(ansatz: Ansatz, values: SymbolValues): Record<string, number> {
  const splits = splitsOf(ansatz);
  checkAllBound(ansatz.body, values);
  const coefficients = { [splits[0].from]: 1 };
  for (const { from, to, angle } of splits) {
    const value = evaluate(angle, values);
    coefficients[to] = coefficients[from] * Math.sin(value);
    coefficients[from] *= Math.cos(value);
  }
  return coefficients;
}

/** The values at which the ansatz is this real state. A configuration that is left out has the coefficient 0. */
export function configurationValues(ansatz: Ansatz, state: State): SymbolValues {
  const splits = splitsOf(ansatz);
  readState(state);
  const left = new Map([splits[0].from, ...splits.map(({ to }) => to)].map((key) => [key, 0]));
  for (const [key, amplitude] of Object.entries(state)) {
    if (left.has(key)) left.set(key, realPart(amplitude));
    else if (modulus(amplitude) > ROUNDING) {
      throw new InputError(`the ansatz lacks the configuration ${key}; add it there, or remove it from the state`);
    }
    if (Math.abs(imaginaryPart(amplitude)) > ROUNDING) {
      throw new InputError(`the amplitude of ${key} is complex; give real ones, or use multiConfigurationState`);
    }
  }
  const values = new Map<string, number>();
  for (const { from, to, angle } of splits.toReversed()) {
    if (typeof angle === "number" || !("symbol" in angle) || values.has(angle.symbol)) {
      throw new InputError(
        `the angle for ${to} is ${formatExpression(angle)}, which is not a symbol of its own; find the values before substituting`,
      );
    }
    const [cos, sin] = [left.get(from) ?? 0, left.get(to) ?? 0];
    values.set(angle.symbol, Math.atan2(sin, cos));
    left.set(from, Math.hypot(cos, sin));
  }
  return Object.fromEntries([...values].reverse());
}
