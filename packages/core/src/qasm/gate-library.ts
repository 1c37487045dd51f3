import { completenessError, matrixFromRows } from "../algebra/matrix.ts";
import { type Barrier, type Gate, standardGate } from "../circuit/circuit.ts";
import { decomposeGate } from "../circuit/gate.ts";
import { GATE_ALIASES, GATE_NAMES, GATES, type GateName, isGateName } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { suggest } from "../errors/wording.ts";
import type { Expression } from "../expression/expression.ts";
import { Definitions } from "./definitions.ts";
import type { Marker } from "./markers.ts";
import { compareSteps, trialValues } from "./probe.ts";
import { phaseStep, type Step, upTo, withoutPhases } from "./steps.ts";

/** What a gate's name stands for. */
export interface Callee {
  readonly qubits: number;
  readonly params: number;
  /** Operations after full expansion. */
  readonly size: number;
  /** One use of the gate, with the global phase by which the file's meaning differs from ours. */
  readonly steps: (qubits: readonly number[], params: readonly Expression[]) => readonly Step[];
}

/** A `gate` statement whose body has been read. */
export interface Declaration {
  readonly name: string;
  readonly params: readonly string[];
  readonly qubits: number;
  readonly steps: readonly Step[];
  readonly marker: Marker;
}

/** A longer body is not compared with the table, so that an exponential one is never expanded. */
const LONGEST_COMPARED = 2000;

const rowName = (name: string): GateName | undefined => (isGateName(name) ? name : GATE_ALIASES.get(name));

/** The gates that a file can name: its own, and behind them the table. */
export class GateLibrary {
  readonly definitions = new Definitions();
  private readonly declared = new Map<string, Callee | "opaque">();
  /** In lower case, the declared names that mean something else than the table says. */
  private readonly ownMeanings = new Set<string>();
  private readonly builtIn = new Map<string, Callee>();

  constructor() {
    for (const name of [...GATE_NAMES, ...GATE_ALIASES.keys()]) {
      const row = rowName(name) as GateName;
      const steps: Callee["steps"] = (qubits, params) => [{ kind: "standard", name: row, qubits, params }];
      this.builtIn.set(name, { qubits: GATES[row].qubits, params: GATES[row].params, size: 1, steps });
    }
    this.builtIn.set("gphase", { qubits: 0, params: 1, size: 1, steps: (_, [angle]) => [phaseStep(angle)] });
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  /** The gate that is spelt just so, if it can be used. */
  exactly(name: string): Callee | undefined {
    const found = this.declared.get(name) ?? this.builtIn.get(name);
    return found === "opaque" ? undefined : found;
  }

  find(name: string): Callee {
    const found = this.declared.get(name) ?? this.builtIn.get(name) ?? this.inOtherCase(name.toLowerCase());
    if (found === "opaque") throw new InputError(`"${name}" is opaque, so what it does is unknown; give it a body`);
    if (found) return found;
    const known = [...this.declared.keys(), ...GATE_NAMES, "measure", "reset", "barrier", "qreg", "creg", "qubit"];
    throw new InputError(`unknown gate "${name}"; define it before this line, or else ${suggest(name, known)}`);
  }

  declareOpaque(name: string): void {
    this.declared.set(name, "opaque");
    this.ownMeanings.add(name.toLowerCase());
  }

  declare(declaration: Declaration): void {
    const { name, params, qubits, steps, marker } = declaration;
    const row = this.asRow(declaration);
    if (!row) this.ownMeanings.add(name.toLowerCase());
    const replaced = row ?? this.asMarked(declaration);
    const own = replaced ? "" : this.definitions.add(marker.name ?? name, params, qubits, steps).name;
    const [gate, ...phases]: readonly [Gate, ...Step[]] = replaced ?? [
      { kind: "defined", name: own, qubits: [], params: [] },
    ];
    const use: Callee["steps"] = (targets, angles) => [{ ...gate, qubits: targets, params: angles }, ...phases];
    this.declared.set(name, { qubits, params: params.length, size: this.definitions.sizeOf([gate]), steps: use });
  }

  /** Another letter case is not guessed at where it might mean one of the file's own gates. */
  private inOtherCase(lower: string): Callee | undefined {
    return this.ownMeanings.has(lower) ? undefined : this.builtIn.get(lower);
  }

  /** The table's gate of the same name and the phase between the two, if that is all that they differ by. */
  private asRow({ name, params, qubits, steps, marker }: Declaration): [Gate, ...Step[]] | undefined {
    const row = marker.name === undefined ? rowName(name) : undefined;
    if (!row || GATES[row].qubits !== qubits || GATES[row].params !== params.length) return undefined;
    if (this.definitions.sizeOf(steps) > LONGEST_COMPARED) return undefined;
    const gate = standardGate(row, upTo(qubits), ...params.map((symbol) => ({ symbol })));
    try {
      const trials = upTo(params.length ? 3 : 1).map((trial) =>
        compareSteps([steps, [gate]], qubits, trialValues(params, trial), this.definitions),
      );
      if (!trials.every(({ distance }) => distance < 1e-9)) return undefined;
      const [{ phase }] = trials;
      if (!trials.every((trial) => Math.abs(Math.sin((trial.phase - phase) / 2)) < 1e-9)) {
        return [gate, phaseStep(undefined)];
      }
      return phase === 0 ? [gate] : [gate, phaseStep(phase)];
    } catch (error) {
      // The body has no value at a trial angle, as with sqrt(t), whereas every row has one.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** The operation that a marker names. The body is what other readers obey, so it wins if the two disagree. */
  private asMarked(declaration: Declaration): [Gate, Step] | undefined {
    const gate = this.asUnitary(declaration) ?? this.asExponential(declaration) ?? this.asAdjoint(declaration);
    return gate && [gate, phaseStep(undefined)];
  }

  private asUnitary({ name, params, qubits, steps, marker }: Declaration): Gate | undefined {
    if (params.length > 0 || qubits > LIMITS.unitaryQubits || marker.matrix?.length !== 2 ** qubits) return undefined;
    const matrix = matrixFromRows(marker.matrix);
    if (steps.some(({ kind }) => kind !== "standard") || !(completenessError([matrix]) <= 1e-8)) return undefined;
    const gate: Gate = { kind: "unitary", name: marker.name ?? name, matrix, qubits: upTo(qubits), params: [] };
    return compareSteps([steps, [gate]], qubits, {}, this.definitions).distance < 1e-6 ? gate : undefined;
  }

  private asExponential({ params, qubits, steps, marker: { pauli } }: Declaration): Gate | undefined {
    if (pauli?.length !== qubits || params.length !== 1) return undefined;
    const angles = [{ symbol: params[0] }];
    const gate: Gate = { kind: "pauli-exponential", name: "pauliexp", pauli, qubits: upTo(qubits), params: angles };
    return isSameBody(decomposeGate(gate, []), steps) ? gate : undefined;
  }

  private asAdjoint({ params, qubits, steps, marker: { adjoint } }: Declaration): Gate | undefined {
    const callee = adjoint === undefined ? undefined : (this.declared.get(adjoint) ?? this.builtIn.get(adjoint));
    if (typeof callee !== "object" || callee.qubits !== qubits || callee.params !== params.length) return undefined;
    const angles = params.map((symbol) => ({ symbol }));
    const [plain] = callee.steps(upTo(qubits), angles);
    if ((plain.kind !== "standard" && plain.kind !== "defined") || plain.adjoint) return undefined;
    const gate = { ...plain, adjoint: true };
    const definitions = plain.kind === "defined" ? [this.definitions.get(plain.name)] : [];
    return isSameBody(decomposeGate(gate, definitions), steps) ? gate : undefined;
  }
}

function isSameBody(expected: readonly (Gate | Barrier)[] | undefined, steps: readonly Step[]): boolean {
  const describe = (step: Gate | Barrier): string => {
    if (step.kind === "barrier") return step.qubits.join();
    const detail = step.kind === "unitary" ? step.matrix : "pauli" in step ? step.pauli : Boolean(step.adjoint);
    return JSON.stringify([step.kind, step.name, step.qubits, step.params, detail]);
  };
  const body = withoutPhases(steps);
  return expected?.length === body.length && expected.every((step, i) => describe(step) === describe(body[i]));
}
