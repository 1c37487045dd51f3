import { LIMITS } from "../errors/limits.ts";
import { plural, suggest } from "../errors/wording.ts";
import { integerOf } from "./numbers.ts";
import type { Scope, Wires } from "./scope.ts";
import { withPlace } from "./source.ts";
import type { Term } from "./syntax.ts";

/** `count` numbers from `start`, each `step` after the last. */
export interface Progression {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** A range includes its end. In a register of `size`, either end can be left out or counted from the back. */
export function progressionOf(range: Term & { kind: "range" }, scope: Scope, size?: number): Progression {
  const step = range.step ? integerOf(range.step, scope) : 1;
  if (step === 0) throw scope.error(range.at, "this range has a step of 0; write it as [start:step:stop]");
  const end = (term: Term | undefined, isLow: boolean): number => {
    if (term) return size === undefined ? integerOf(term, scope) : positionOf(term, scope, size);
    if (size === undefined) throw scope.error(range.at, "this range has an open end; give both, as in [0:3]");
    return isLow ? 0 : size - 1;
  };
  const start = end(range.start, step > 0);
  return { start, step, count: Math.max(0, Math.floor((end(range.stop, step < 0) - start) / step) + 1) };
}

function positionOf(term: Term, scope: Scope, size: number): number {
  const index = integerOf(term, scope);
  if (index >= -size && index < size) return index < 0 ? index + size : index;
  const remedy = size ? `use 0 to ${size - 1}, or declare a larger one` : "declare a larger one";
  throw scope.error(term.at, `index ${index} is outside a register of size ${size}; ${remedy}`);
}

/** Whether the term is built from qubits or from bits, if from either. */
export function kindOf(term: Term, scope: Scope): Wires["kind"] | undefined {
  if (term.kind === "physical") return "qubits";
  if (term.kind === "index") return kindOf(term.target, scope);
  if (term.kind === "set") return term.items.length ? kindOf(term.items[0], scope) : undefined;
  const kind = term.kind === "name" ? scope.find(term.text)?.kind : undefined;
  return kind === "qubits" || kind === "bits" ? kind : undefined;
}

/** The qubits or bits that a term names. `physical` gives the number of a qubit such as `$3`, where one may stand. */
export function wiresOf(term: Term, scope: Scope, kind: Wires["kind"], physical?: (index: number) => number): Wires {
  if (term.kind === "name") return namedWires(term.text, term.at, scope, kind);
  if (term.kind === "index") {
    const { indices } = wiresOf(term.target, scope, kind, physical);
    const { index } = term;
    if (index.kind === "set") {
      return {
        kind,
        indices: index.items.map((item) => indices[positionOf(item, scope, indices.length)]),
        single: false,
      };
    }
    if (index.kind !== "range")
      return { kind, indices: [indices[positionOf(index, scope, indices.length)]], single: true };
    const { start, step, count } = progressionOf(index, scope, indices.length);
    if (step === 1) return { kind, indices: indices.slice(start, start + count), single: false };
    const taken = new Array<number>(count);
    for (let i = 0; i < count; i++) taken[i] = indices[start + i * step];
    return { kind, indices: taken, single: false };
  }
  if (term.kind === "set") {
    let width = 0;
    const parts = term.items.map((item) => {
      const { indices } = wiresOf(item, scope, kind, physical);
      width += indices.length;
      if (width <= LIMITS.width) return indices;
      throw scope.error(item.at, `this joins more than the limit of ${plural(LIMITS.width, "wire")}; join fewer`);
    });
    return { kind, indices: joined(parts), single: false };
  }
  if (term.kind === "physical" && kind === "qubits" && physical && !scope.inGate) {
    try {
      return { kind, indices: [physical(Number(term.text.slice(1)))], single: true };
    } catch (error) {
      throw withPlace(error, scope.source, term.at);
    }
  }
  const example = scope.inGate
    ? "one of the gate's own"
    : `a register, or a part such as ${kind === "bits" ? "c" : "q"}[0]`;
  throw scope.error(term.at, `expected ${kind} here; name ${example}`);
}

/** `flat` is many times slower than `concat`, which can take only so many arguments. */
const joined = (parts: readonly (readonly number[])[]): number[] =>
  parts.length < 1000 ? ([] as number[]).concat(...parts) : parts.flat();

function namedWires(name: string, at: number, scope: Scope, kind: Wires["kind"]): Wires {
  const binding = scope.find(name);
  if (binding?.kind === kind) return binding as Wires;
  const known = scope.list(kind);
  const declare = `declare it first, as in "${kind === "qubits" ? "qreg" : "creg"} ${name}[2];"`;
  if (binding) throw scope.error(at, `"${name}" does not hold ${kind}; ${suggest(name, known)}`);
  if (scope.inGate) throw scope.error(at, `"${name}" is not one of this gate's qubits; ${suggest(name, known)}`);
  const remedy = known.length ? `${declare}, or else ${suggest(name, known)}` : declare;
  throw scope.error(at, `the register "${name}" is not declared; ${remedy}`);
}

export function hasRepeats(indices: readonly number[]): boolean {
  if (indices.length <= 2) return indices.length === 2 && indices[0] === indices[1];
  return new Set(indices).size < indices.length;
}
