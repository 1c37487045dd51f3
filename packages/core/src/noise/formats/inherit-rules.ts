import type { NoiseRule } from "../model.ts";

/**
 * The rules of `parent` that a gate would fall back on: those for triggers that its own rules leave open. Copied under
 * the gate's name, they have the same effect in a format that does not fall back that way.
 */
export function inheritedRules<Rule extends NoiseRule>(rules: readonly Rule[], gate: string, parent: string): Rule[] {
  const sizeOf = ({ qubits }: NoiseRule): number | "any" => (typeof qubits === "object" ? qubits.length : qubits);
  const taken = new Set(rules.filter((rule) => rule.gate === gate).map(({ qubits }) => JSON.stringify(qubits)));
  return rules.filter(
    (rule) => rule.gate === parent && !taken.has(JSON.stringify(rule.qubits)) && !taken.has(`${sizeOf(rule)}`),
  );
}

/** Whether a rule on `measure` leaves final measurements as they are, which Fermioniq runs without any rule. */
export function sparesFinalReading({ when, qubits, targets }: NoiseRule): boolean {
  return when !== "pre" && (!targets || (typeof qubits === "object" && `${targets}` === `${qubits}`));
}
