import { formatBytes, InputError, LIMITS, plural, type Shots } from "@mitflow/core";
import { densityMatrixEngine } from "../density/engine.ts";
import { withLeakage } from "../leakage/engine.ts";
import { leakOf } from "../leakage/histories.ts";
import { memoryLimit } from "../machine/machine.ts";
import { setUpMilliseconds } from "../mps/costs.ts";
import { mpsEngine } from "../mps/engine.ts";
import type { Part } from "../program/program.ts";
import { tooManyOutcomes } from "../results/recorder.ts";
import { stabilizerEngine } from "../stabilizer/engine.ts";
import { stateVectorEngine } from "../trajectories/engine.ts";
import { type Effort, ENGINE_NAMES, type Engine, type EngineName, type EngineSettings, type Method } from "./engine.ts";

const ENGINES: Readonly<Record<EngineName, Engine>> = {
  statevector: stateVectorEngine,
  "density-matrix": densityMatrixEngine,
  stabilizer: stabilizerEngine,
  mps: mpsEngine,
};

const ALL_BUT_MPS = ENGINE_NAMES.filter((name) => name !== "mps");

/** Milliseconds for each outcome of an exact distribution and each bit misread, and for each shot in a shot table. */
const COSTS = { outcome: 5e-5, shot: 3e-5 };

export interface Selection extends Required<Effort> {
  readonly method: Method;
}

const fits = ({ bytes }: Method): boolean => bytes <= memoryLimit();
const suits = ({ gives }: Method, shots: Shots): boolean => shots !== "exact" || gives === "probabilities";
const total = (effort: Effort): number => effort.fixedMilliseconds + effort.divisibleMilliseconds;

/** The methods that the engines offer for one part. An engine is asked only when it is wanted. */
export class Offers {
  readonly #part: Part;
  readonly #settings: EngineSettings;
  readonly #answers = new Map<EngineName, ReturnType<Engine>>();

  constructor(part: Part, settings: EngineSettings = {}) {
    this.#part = part;
    this.#settings = settings;
  }

  methods(engine: EngineName | "auto"): readonly Method[] {
    if (engine === "auto") return ENGINE_NAMES.flatMap((name) => this.methods(name));
    const answer = this.#ask(engine);
    return "reason" in answer ? [] : answer;
  }

  /** The cheapest of the methods that suit the request and fit in memory. Throws, with the reason, if there is none. */
  choose(shots: Shots, engine: EngineName | "auto"): Selection {
    const clear = engine === "auto" ? this.#clearOfMps(shots) : undefined;
    const chosen = clear ?? this.#cheapest(this.#candidates(shots, engine), shots);
    if (shots === "exact") {
      const misreadBothWays = this.#part.finals.filter(({ readout }) => readout?.p0 && readout.p1).length;
      if (2 ** misreadBothWays > LIMITS.outcomes) throw tooManyOutcomes();
    }
    return chosen;
  }

  /** The other engines' best, if no matrix product state could beat it. Its survey takes longer than a small run. */
  #clearOfMps(shots: Shots): Selection | undefined {
    const { steps } = this.#part;
    if (!this.#listable || steps.some(leakOf)) return undefined;
    const candidates: Method[] = [];
    for (const name of ALL_BUT_MPS) {
      for (const method of this.methods(name)) if (suits(method, shots) && fits(method)) candidates.push(method);
    }
    if (candidates.length === 0) return undefined;
    const best = this.#cheapest(candidates, shots);
    const noisy = steps.some(({ kind }) => kind === "noise");
    // Under noise, a matrix product state gives only counts.
    const drawing = !noisy ? 0 : shots === "exact" ? Number.POSITIVE_INFINITY : shots * COSTS.shot;
    return total(best) <= setUpMilliseconds(steps.length) + drawing ? best : undefined;
  }

  #candidates(shots: Shots, engine: EngineName | "auto"): readonly Method[] {
    const offered = this.methods(engine);
    let allowed = offered.filter((method) => suits(method, shots));
    // A pure state has no exact form with gate noise. The caller reports that the density matrix stood in.
    if (allowed.length === 0 && offered.length > 0) {
      allowed = this.methods("density-matrix").filter((method) => suits(method, shots) && fits(method));
    }
    let candidates = allowed.filter(fits);
    if (candidates.length === 0) throw this.#refusal(allowed, shots, engine);
    const prefer = (wanted: (method: Method) => boolean): void => {
      if (candidates.some(wanted)) candidates = candidates.filter(wanted);
    };
    prefer(({ approximate }) => !approximate);
    prefer(({ gives }) => gives === "counts" || this.#listable);
    return candidates;
  }

  get #listable(): boolean {
    return 2 ** this.#part.bits.length <= LIMITS.outcomes;
  }

  #cheapest(candidates: readonly Method[], shots: Shots): Selection {
    return candidates
      .map((method) => this.#withReadout(method, shots))
      .reduce((best, next) => (total(next) < total(best) ? next : best));
  }

  #ask(engine: EngineName): ReturnType<Engine> {
    const answer = this.#answers.get(engine) ?? withLeakage(engine, ENGINES[engine], this.#part, this.#settings);
    this.#answers.set(engine, answer);
    return answer;
  }

  #withReadout(method: Method, shots: Shots): Selection {
    const { bits, finals } = this.#part;
    const count = shots === "exact" ? 0 : shots;
    let { fixedMilliseconds, divisibleMilliseconds, onceMilliseconds = 0 } = method.effort(count);
    if (method.gives === "counts") divisibleMilliseconds += count * COSTS.shot;
    else {
      const noisyBits = method.misreads ? 0 : finals.filter(({ readout }) => readout).length;
      fixedMilliseconds += 2 ** Math.min(bits.length, 40) * (1 + noisyBits) * COSTS.outcome;
    }
    return { method, fixedMilliseconds, divisibleMilliseconds, onceMilliseconds };
  }

  #refusal(allowed: readonly Method[], shots: Shots, engine: EngineName | "auto"): InputError {
    const remedy = this.#remedy(shots);
    const answer = engine === "auto" ? [] : this.#ask(engine);
    if ("reason" in answer) {
      return new InputError(`the ${engine} engine cannot run this circuit: ${answer.reason}; ${remedy}`);
    }
    if (allowed.length === 0) {
      const who = engine === "auto" ? "no engine has an" : `the ${engine} engine has no`;
      return new InputError(`${who} exact form for this circuit and its noise; ${remedy}`);
    }
    const least = allowed.reduce((best, next) => (next.bytes < best.bytes ? next : best));
    return new InputError(
      `the state is too large for memory: simulating ${plural(this.#part.qubits, "interacting qubit")} on the ` +
        `${least.engine} engine needs ${formatBytes(least.bytes)}, and the limit is ${formatBytes(memoryLimit())}; ${remedy}`,
    );
  }

  #remedy(shots: Shots): string {
    const fitting = this.methods("auto").filter(fits);
    const rescue = fitting.find((method) => suits(method, shots));
    if (rescue) return `set "engine" to ${rescue.engine} or auto`;
    if (fitting.length > 0) return "give a number of shots instead of exact, or use fewer qubits";
    const cap = this.#settings.bondDimension ? 'lower "bondDimension"' : 'set "bondDimension" to approximate the state';
    return `use fewer qubits, or ${cap}`;
  }
}
