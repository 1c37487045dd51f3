import { type Circuit, describeOperation, type Operation, standardGate } from "../circuit/circuit.ts";
import type { GateName } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { pauliLetters } from "../pauli/transfer-matrix.ts";
import { drawError, ErrorSites } from "../random/error-sites.ts";
import type { Random } from "../random/random.ts";
import { attachNoise, checkCoverage, coverageWarnings, type NoisyOperation } from "./attach.ts";
import { checkRulesOnly } from "./beyond-rules.ts";
import { twirlChannel } from "./channel.ts";
import type { AppliedChannel, NoiseModel } from "./model.ts";

/** A Pauli channel that acts just before `operations[position]`. */
export interface PauliSite {
  readonly position: number;
  readonly qubits: readonly number[];
  readonly condition: Operation["condition"];
  /** By Pauli index. */
  readonly probabilities: Float64Array;
  /** The chance of any error. */
  readonly total: number;
}

/** A site's number and the Pauli index of its error. */
export type PauliError = readonly [site: number, pauli: number];

/** Draws the Pauli errors of one circuit under one model. */
export class PauliErrorSampler {
  /** The circuit's operations as the device runs them. */
  readonly operations: readonly Operation[];
  readonly sites: readonly PauliSite[];
  readonly #circuit: Circuit;
  readonly #model: NoiseModel;
  readonly #attached: readonly NoisyOperation[];
  readonly #line: ErrorSites;

  constructor(circuit: Circuit, model: NoiseModel) {
    checkRulesOnly(model, "only a simulator can run, as no Pauli errors stand for that");
    this.#circuit = circuit;
    this.#model = model;
    this.#attached = attachNoise(circuit, model);
    checkCoverage(
      this.#attached.filter(({ operation }) => operation.kind !== "measure"),
      model,
    );
    this.operations = this.#attached.map(({ operation }) => operation);
    const forms = new Map<AppliedChannel, ReturnType<typeof twirlChannel>>();
    this.sites = this.#attached.flatMap(({ operation, noise }, index) => {
      const site = (applied: AppliedChannel, position: number): PauliSite => {
        const { channel, qubits } = applied;
        const form = forms.get(applied) ?? twirlChannel(channel, qubits.length);
        forms.set(applied, form);
        if (!form.exact) {
          const which = `the ${channel.type} channel of ${describeOperation(operation)}`;
          throw new InputError(`${which} is not a Pauli channel; twirl the model first, or give it to a simulator`);
        }
        const { probabilities } = form;
        return { position, qubits, condition: operation.condition, probabilities, total: 1 - probabilities[0] };
      };
      return [
        ...noise.pre.map((applied) => site(applied, index)),
        ...noise.post.map((applied) => site(applied, index + 1)),
      ];
    });
    this.#line = new ErrorSites(this.sites.map(({ total }) => total));
  }

  get cleanChance(): number {
    return this.#line.cleanChance;
  }

  /** What of the model will not show in the drawn errors. An auxiliary circuit need match no rule. */
  warnings(auxiliary = false): string[] {
    const misread = this.#attached.some(({ readout }) => readout && readout.p0 + readout.p1 > 0);
    return [
      ...(auxiliary ? [] : coverageWarnings(this.#circuit, this.#attached, this.#model)),
      ...(misread ? ["readout errors are not Pauli gates, and were left out; give them to the backend"] : []),
    ];
  }

  /** One shot's errors, in order. */
  draw(random: Random): PauliError[] {
    return this.#drawFrom(this.#line.next(0, random), random);
  }

  /** The same, given that there is at least one. */
  drawSome(random: Random): PauliError[] {
    return this.#drawFrom(this.#line.first(random), random);
  }

  /** The circuit with these errors written in as noiseless gates. Cross-talk onto qubits that it lacks has no effect. */
  withErrors(errors: readonly PauliError[]): Circuit {
    const operations = [...this.operations];
    for (const [site, pauli] of errors.toReversed()) {
      const { position, qubits, condition } = this.sites[site];
      const gates = [...pauliLetters(pauli, qubits.length).toLowerCase()].flatMap((letter, i) =>
        letter === "i" || qubits[i] >= this.#circuit.qubits
          ? []
          : [{ ...standardGate(letter as GateName, [qubits[i]]), noiseless: true, ...(condition && { condition }) }],
      );
      operations.splice(position, 0, ...gates);
    }
    return { ...this.#circuit, operations };
  }

  #drawFrom(first: number, random: Random): PauliError[] {
    const errors: PauliError[] = [];
    for (let site = first; site < this.sites.length; site = this.#line.next(site + 1, random)) {
      errors.push([site, drawError(this.sites[site].probabilities, this.sites[site].total, random)]);
    }
    return errors;
  }
}
