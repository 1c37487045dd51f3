import type { InputError } from "../errors/errors.ts";
import type { Expression } from "../expression/expression.ts";
import { errorAt, type Source } from "./source.ts";
import type { Name } from "./syntax.ts";

/** Qubits or bits by their numbers in the circuit. A `single` one is repeated beside registers. */
export interface Wires {
  readonly kind: "qubits" | "bits";
  readonly indices: readonly number[];
  readonly single: boolean;
}

/** A whole number read from bits, lowest first. A place that a mask has cleared is undefined. */
export type Digits = readonly (number | undefined)[];

/** What a type can hold: any real number, or whole numbers of so many bits, a sign apart. */
export type Capacity = "real" | { readonly bits: number; readonly signed: boolean };

/** `variable` is on the names that can be assigned to. */
export type Binding = { readonly variable?: Capacity } & (
  | Wires
  | { readonly kind: "value"; readonly value: Expression }
  /** A variable that holds what some bits read, for as long as `isCurrent` says that they still do. */
  | { readonly kind: "copy"; readonly digits: Digits; readonly isCurrent: () => boolean }
  /** A variable whose value is not known while the file is read. */
  | { readonly kind: "unset" }
);

/** The names that a block can see, gates apart. */
export class Scope {
  /** The text being read, which changes during an include. */
  source: Source;
  readonly parent: Scope | undefined;
  /** Whether this is a gate's body or lies in one. From outside, a gate sees only constants. */
  readonly inGate: boolean;
  private readonly names = new Map<string, Binding>();

  constructor(source: Source, parent?: Scope, inGate = false) {
    this.source = source;
    this.parent = parent;
    this.inGate = inGate;
  }

  child(inGate = this.inGate): Scope {
    return new Scope(this.source, this, inGate);
  }

  find(name: string): Binding | undefined {
    const own = this.names.get(name);
    if (own || !this.parent) return own;
    const outer = this.parent.find(name);
    if (this.inGate === this.parent.inGate) return outer;
    return outer?.kind === "value" && typeof outer.value === "number" && !outer.variable ? outer : undefined;
  }

  declare({ text, at }: Name, binding: Binding): void {
    if (this.names.has(text)) throw this.error(at, `"${text}" is already declared; choose another name`);
    this.names.set(text, binding);
  }

  /** The value lasts to the end of this block. Outside it the variable is unset, since the block may not have run. */
  assign(name: string, binding: Binding): void {
    if (!this.names.has(name)) this.parent?.assign(name, { kind: "unset", variable: binding.variable });
    this.names.set(name, binding);
  }

  /** The visible names of one kind. */
  list(kind: Binding["kind"]): string[] {
    const names = new Set([...(this.parent?.list(kind) ?? []), ...this.names.keys()]);
    return [...names].filter((name) => this.find(name)?.kind === kind);
  }

  error(at: number, reason: string): InputError {
    return errorAt(this.source, at, reason);
  }
}
