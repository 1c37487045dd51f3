import { type DefinedGate, type Gate, type StandardGate, standardGate } from "../circuit/circuit.ts";
import { decomposeGate, tooManyOperations } from "../circuit/gate.ts";
import { multiControlledX } from "../circuit/gate-decompositions.ts";
import type { GateName } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Expression } from "../expression/expression.ts";
import type { Definitions, Entry } from "./definitions.ts";
import { tooMuchInDefinitions } from "./emitter.ts";
import { compareSteps, trialValues } from "./probe.ts";
import { invertSteps, phaseStep, type Step, upTo } from "./steps.ts";

export const MOST_CONTROLS = 16;

/** The table's row for each gate under one control, with any angles that go before the gate's own. */
const CONTROLLED: Readonly<Partial<Record<GateName, readonly [GateName, ...number[]]>>> = {
  x: ["cx"],
  y: ["cy"],
  z: ["cz"],
  h: ["ch"],
  s: ["cp", Math.PI / 2],
  sdg: ["cp", -Math.PI / 2],
  t: ["cp", Math.PI / 4],
  tdg: ["cp", -Math.PI / 4],
  sx: ["csx"],
  rx: ["crx"],
  ry: ["cry"],
  rz: ["crz"],
  p: ["cp"],
  u1: ["cu1"],
  u2: ["cu3", Math.PI / 2],
  u3: ["cu3"],
  u: ["cu3"],
  cx: ["ccx"],
  swap: ["cswap"],
  ccx: ["c3x"],
  c3x: ["c4x"],
};

const use = ({ name }: Entry, qubits: readonly number[], params: readonly Expression[]): DefinedGate => ({
  kind: "defined",
  name,
  qubits,
  params,
});

/** Puts gates under controls, exactly. Where the table has no row for the result, it becomes a definition. */
export class Controls {
  private readonly definitions: Definitions;
  private readonly made = new Map<string, Entry>();
  private stepsMade = 0;

  constructor(definitions: Definitions) {
    this.definitions = definitions;
  }

  /** The steps, acting only if all of `controls` are 1. */
  apply(steps: readonly Step[], controls: readonly number[]): readonly Step[] {
    const [only] = steps;
    if (steps.length === 1 && only.kind === "standard" && only.name === "x" && controls.length > 4) {
      return [use(this.wideX(controls.length), [...controls, ...only.qubits], [])];
    }
    return controls.reduceRight((inner, control) => inner.flatMap((step) => this.underOne(step, control)), steps);
  }

  private underOne(step: Step, control: number): Step[] {
    if (step.kind === "barrier") return [step];
    if (step.kind === "phase" && step.angle !== undefined) return [standardGate("p", [control], step.angle)];
    if (step.kind !== "standard" && step.kind !== "defined") {
      const cause = "this gate, or one in it, stands for another that equals it only up to a global phase";
      throw new InputError(`${cause}, so it cannot be controlled; give its definition a name of its own`);
    }
    if (step.adjoint) return invertSteps(this.underOne({ ...step, adjoint: false }, control));
    const qubits = [control, ...step.qubits];
    if (step.kind === "standard") {
      if (step.name === "id" || step.name === "u0") return [step];
      const row = CONTROLLED[step.name];
      if (row) return [standardGate(row[0], qubits, ...(row.slice(1) as number[]), ...step.params)];
    }
    return [use(this.controlled(step), qubits, step.params)];
  }

  private controlled(gate: StandardGate | DefinedGate): Entry {
    return this.once(`${gate.kind} ${gate.name}`, () => {
      const { params, steps } = gate.kind === "defined" ? this.definitions.get(gate.name) : this.exactBody(gate);
      this.stepsMade += steps.length;
      if (this.stepsMade > LIMITS.madeInDefinitions) throw tooMuchInDefinitions();
      const body = steps.flatMap((step) => this.underOne({ ...step, qubits: step.qubits.map((i) => i + 1) }, 0));
      if (this.definitions.sizeOf(body) > LIMITS.operations) throw tooManyOperations();
      return this.definitions.add(`ctrl_${gate.name}`, params, gate.qubits.length + 1, body);
    });
  }

  /** A row's decomposition, with the phase that it leaves out. For every row that gets here, that is a constant. */
  private exactBody({ name, qubits, params: angles }: StandardGate): Pick<Entry, "params" | "steps"> {
    const params = angles.map((_, i) => `p${i}`);
    const gate = standardGate(name, upTo(qubits.length), ...params.map((symbol) => ({ symbol })));
    const body = decomposeGate(gate, []) as Gate[];
    const { phase } = compareSteps([[gate], body], qubits.length, trialValues(params, 0), this.definitions);
    return { params, steps: phase === 0 ? body : [...body, phaseStep(phase)] };
  }

  /** Far shorter than adding the controls one by one. */
  private wideX(controls: number): Entry {
    const name = `c${controls}x`;
    return this.once(name, () => {
      const pieces = multiControlledX(controls + 1, Math.PI);
      const body = pieces.map(([piece, qubits, ...params]) => standardGate(piece as GateName, qubits, ...params));
      return this.definitions.add(name, [], controls + 1, body);
    });
  }

  private once(key: string, make: () => Entry): Entry {
    const entry = this.made.get(key) ?? make();
    this.made.set(key, entry);
    return entry;
  }
}
