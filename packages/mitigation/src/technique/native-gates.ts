import {
  attachNoise,
  buildCircuit,
  type CliffordAction,
  type Compiler,
  cliffordAction,
  type Gate,
  type GateName,
  invertGate,
  lacksDuration,
  lacksRule,
  leakChance,
  type NoiseModel,
  type NoisyOperation,
  type StandardGate,
  standardGate,
} from "@mitflow/core";
import { memoize } from "./memoize.ts";

const QUARTER = Math.PI / 2;

/** One-qubit Clifford gates in the order applied. Their qubit does not matter. */
type Word = readonly StandardGate[];

const word = (names: string): Word =>
  names ? names.split(" ").map((name) => standardGate(name as GateName, [0])) : [];
const undo = (gates: Word): Word => gates.map((gate) => invertGate(gate) as StandardGate).reverse();

/** cz, as a two-qubit gate with words before and after it on each of its arguments. */
interface Entangler {
  readonly gate: StandardGate;
  readonly before: readonly [string, string];
  readonly after: readonly [string, string];
}

const ENTANGLERS: readonly Entangler[] = [
  { gate: standardGate("cx", [0, 1]), before: ["", "h"], after: ["", "h"] },
  { gate: standardGate("cz", [0, 1]), before: ["", ""], after: ["", ""] },
  { gate: standardGate("cy", [0, 1]), before: ["", "h s"], after: ["", "sdg h"] },
  { gate: standardGate("ecr", [0, 1]), before: ["sdg", "h sxdg"], after: ["x", "h"] },
  { gate: standardGate("rzz", [0, 1], QUARTER), before: ["", ""], after: ["sdg", "sdg"] },
  { gate: standardGate("rxx", [0, 1], QUARTER), before: ["h", "h"], after: ["h sdg", "h sdg"] },
];

/** What turns X, Y and Z into Z. */
const TO_Z = { X: "h", Y: "sdg h", Z: "" } as const;

const NAMED = word("x y z h s sdg sx sxdg");

function rotations(): Word {
  const angles = [0, QUARTER, -QUARTER, Math.PI];
  const axes: GateName[] = ["rz", "rx", "ry", "p", "u1"];
  const eulers = [QUARTER, Math.PI, 0].flatMap((a) => angles.flatMap((b) => (a ? angles : [0]).map((c) => [a, b, c])));
  return [
    ...axes.flatMap((name) => angles.slice(1).map((angle) => standardGate(name, [0], angle))),
    ...(["u", "u3"] as const).flatMap((name) => eulers.map((params) => standardGate(name, [0], ...params))),
  ];
}

let everyGate: Word | undefined;
const actionOf = memoize((gate: StandardGate) => cliffordAction(gate) as CliffordAction);

/** A one-qubit Clifford is known by its images of X and Z. Each is a letter's index, plus 4 if it is negated. */
const IDENTITY = 8 * 1 + 3;

function followedBy(clifford: number, gate: StandardGate): number {
  const action = actionOf(gate);
  const image = (signed: number): number =>
    action.images[signed & 3] + ((signed & 4) ^ (4 * action.negated[signed & 3]));
  return 8 * image(clifford >> 3) + image(clifford & 7);
}

/**
 * Writes the gates that a technique adds in those that the device has and its model covers, so that they are as noisy as the
 * circuit's own, and are not refused. Whatever cannot be written is undefined.
 */
export class NativeGates {
  readonly #model: NoiseModel | undefined;
  readonly #compiler: Compiler | undefined;
  readonly #spellings = new Map<number, Map<number, Word>>();
  readonly #links = new Map<string, Gate[] | undefined>();

  constructor(model: NoiseModel | undefined, compiler: Compiler | undefined) {
    this.#model = model;
    this.#compiler = compiler;
  }

  /** Named one-qubit Clifford gates, such as `"x h"`, up to a global phase. */
  local(names: string, qubit: number): Gate[] | undefined {
    return this.#spell(word(names), qubit);
  }

  /** A controlled Pauli. With `undoing`, its one-qubit gates cancel those of the plain form even if the rest fails. */
  controlled(letter: keyof typeof TO_Z, control: number, target: number, undoing = false): Gate[] | undefined {
    const key = `${letter} ${control} ${target} ${undoing}`;
    if (!this.#links.has(key)) this.#links.set(key, this.#link(word(TO_Z[letter]), control, target, undoing));
    return this.#links.get(key);
  }

  /** Whether the model has gate rules, and yet leaves a two-qubit gate among these without any noise. */
  escapesNoise(gates: readonly Gate[]): boolean {
    return Boolean(this.#model?.rules.length) && gates.some((gate) => gate.qubits.length > 1 && !this.#isKnown(gate));
  }

  #attached(gate: Gate, model: NoiseModel): NoisyOperation {
    return attachNoise({ ...buildCircuit(0), operations: [gate] }, model)[0];
  }

  #isKnown(gate: Gate): boolean {
    const model = this.#model;
    return model !== undefined && (!lacksRule(this.#attached(gate, model)) || leakChance(model, gate) > 0);
  }

  #isAllowed(gate: Gate): boolean {
    if (this.#compiler && !this.#compiler.isNative(gate)) return false;
    const model = this.#model;
    return !model?.validate || !(lacksRule(this.#attached(gate, model)) || lacksDuration(model, gate));
  }

  #link(toZ: Word, control: number, target: number, undoing: boolean): Gate[] | undefined {
    const forms = ENTANGLERS.flatMap(({ gate, before, after }) =>
      [
        [control, target],
        [target, control],
      ].flatMap((qubits) => {
        const middle = { ...gate, qubits };
        if (!this.#isAllowed(middle)) return [];
        const words = qubits.map((qubit, i) => {
          const turn = qubit === target ? toZ : [];
          const [first, last] = [
            [...turn, ...word(before[i])],
            [...word(after[i]), ...undo(turn)],
          ];
          return [first, last, undo(last), undo(first)].map((gates) => this.#spell(gates, qubit));
        });
        if (words.flat().includes(undefined)) return [];
        const at = (k: number): Gate[] => words.flatMap((own) => own[k] ?? []);
        const plain = [...at(0), middle, ...at(1)];
        const gates = undoing ? [...at(2), invertGate(middle), ...at(3)] : plain;
        const isCovered = this.#model !== undefined && !lacksRule(this.#attached(middle, this.#model));
        return [{ gates, rank: plain.length + (isCovered ? 0 : this.#isKnown(middle) ? 100 : 200) }];
      }),
    );
    return forms.sort((a, b) => a.rank - b.rank)[0]?.gates;
  }

  /** The shortest equal word, from a breadth-first search of the 24 Cliffords. */
  #spell(gates: Word, qubit: number): Gate[] | undefined {
    let shortest = this.#spellings.get(qubit);
    if (!shortest) {
      const isLimited = this.#model?.validate || this.#compiler;
      if (isLimited) everyGate ??= [...NAMED, ...rotations()];
      const choices = isLimited && everyGate ? everyGate : NAMED;
      const allowed = choices.filter((gate) => this.#isAllowed({ ...gate, qubits: [qubit] }));
      shortest = new Map<number, Word>([[IDENTITY, []]]);
      for (const [clifford, spelling] of shortest) {
        for (const gate of allowed) {
          const next = followedBy(clifford, gate);
          if (!shortest.has(next)) shortest.set(next, [...spelling, gate]);
        }
      }
      this.#spellings.set(qubit, shortest);
    }
    return shortest.get(gates.reduce(followedBy, IDENTITY))?.map((gate) => ({ ...gate, qubits: [qubit] }));
  }
}
