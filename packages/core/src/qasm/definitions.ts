import type { GateDefinition } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS, tooDeep } from "../errors/limits.ts";
import { NameSet } from "./names.ts";
import { type Step, withoutPhases } from "./steps.ts";

/** A definition, with what the reader knows about it. */
export interface Entry extends GateDefinition {
  /** The body with its global phases. */
  readonly steps: readonly Step[];
  /** Operations after full expansion, in which an empty gate counts as one. */
  readonly size: number;
  readonly depth: number;
}

/** The definitions of the circuit being read. Sizes are summed as they arrive, so nothing has to be expanded. */
export class Definitions {
  private readonly entries = new Map<string, Entry>();
  private readonly names = new NameSet();

  /** The entry has another name than the one wanted if that is taken. */
  add(wanted: string, params: readonly string[], qubits: number, steps: readonly Step[]): Entry {
    const depthOf = (step: Step): number => (step.kind === "defined" ? this.get(step.name).depth : 0);
    const depth = 1 + steps.reduce((most, step) => Math.max(most, depthOf(step)), 0);
    if (depth > LIMITS.nesting) throw new InputError(tooDeep(`the gate "${wanted}"`, "write some of its gates inline"));
    const name = this.names.claim(wanted);
    const entry = { name, params, qubits, body: withoutPhases(steps), steps, size: this.sizeOf(steps) || 1, depth };
    this.entries.set(name, entry);
    return entry;
  }

  get(name: string): Entry {
    return this.entries.get(name) as Entry;
  }

  sizeOf(steps: readonly Step[]): number {
    let size = 0;
    for (const step of steps)
      size += step.kind === "defined" ? this.get(step.name).size : Number(step.kind !== "phase");
    return size;
  }

  list(): GateDefinition[] {
    return [...this.entries.values()].map(({ name, params, qubits, body }) => ({ name, params, qubits, body }));
  }
}
