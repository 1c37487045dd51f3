import {
  type Circuit,
  expandGates,
  GATES,
  type Gate,
  isGate,
  type Operation,
  type PauliSite,
  setBits,
} from "@mitflow/core";
import { actionOf, letterOf } from "../technique/clifford-gates.ts";
import { framePaulis, withInsertions } from "../technique/device-gates.ts";
import type { DiagonalTerm } from "../technique/diagonal-groups.ts";

/*
 * A Pauli error commutes with Pauli noise and passes through Clifford gates, so it need not be run where it was drawn.
 * Pushed forward, it reverses some rotations, stops at other gates, and flips the signs of some terms. That is its
 * *effect*: a mask with a bit for each term, and above those a bit for each change to the circuit. Effects add by XOR,
 * and errors with equal changes share a circuit.
 */

type Change = readonly (readonly [position: number, gates: readonly Gate[]])[];

export interface Effects {
  /** For each site, the effects of X and of Z on its first qubit, then on its second, and so on. */
  readonly generators: readonly (readonly bigint[])[];
  /** The circuit with these changes, which are an effect without its terms' bits. */
  circuitWith(changes: bigint): Circuit;
}

/** The effect of the string with this index. */
export function effectOf(generators: readonly bigint[], index: number): bigint {
  const width = generators.length / 2;
  let effect = 0n;
  for (let i = 0; i < width; i++) {
    const letter = letterOf(index, i, width);
    if (letter === 1 || letter === 2) effect ^= generators[2 * i];
    if (letter >= 2) effect ^= generators[2 * i + 1];
  }
  return effect;
}

function axisOf(gate: Gate): string | undefined {
  if (gate.kind === "pauli-exponential") return gate.pauli;
  if (gate.kind !== "standard") return undefined;
  return gate.name === "t" || gate.name === "tdg" ? "Z" : GATES[gate.name].axis;
}

/** Walks a circuit from its end, and knows the effect of an error at the point that it has reached. */
class BackwardWalk {
  readonly changes: Change[] = [];
  readonly #circuit: Circuit;
  readonly #terms: number;
  readonly #x: bigint[];
  readonly #z: bigint[];

  constructor(circuit: Circuit, terms: number) {
    this.#circuit = circuit;
    this.#terms = terms;
    this.#x = Array<bigint>(circuit.qubits).fill(0n);
    this.#z = [...this.#x];
  }

  at(qubits: readonly number[]): bigint[] {
    const generators: bigint[] = [];
    for (const qubit of qubits) generators.push(this.#x[qubit] ?? 0n, this.#z[qubit] ?? 0n);
    return generators;
  }

  /** The effect that is to write in this letter at each of the positions. */
  written(letter: string, qubit: number, positions: readonly number[], condition?: Operation["condition"]): bigint {
    const gates = framePaulis(letter, [qubit], condition);
    return 1n << BigInt(this.#terms + this.changes.push(positions.map((position) => [position, gates])) - 1);
  }

  /** Passes a point at which only X matters, and has this effect. */
  collapse(qubit: number, effect: bigint): void {
    [this.#x[qubit], this.#z[qubit]] = [effect, 0n];
  }

  pass(step: Operation, position: number): void {
    const { kind, qubits, condition } = step;
    if (kind === "barrier" || (isGate(step) && !this.at(qubits).some(Boolean))) return;
    if (condition) this.#stop(qubits, position);
    else if (isGate(step)) this.#passGate(step, position);
    else this.collapse(qubits[0], kind === "measure" ? this.written("X", qubits[0], [position]) : 0n);
  }

  #passGate(gate: Gate, position: number): void {
    const parts =
      gate.kind === "defined" || gate.qubits.length > 2
        ? expandGates({ ...this.#circuit, operations: [gate] }, (g) => g.kind === "defined" || g.qubits.length > 2)
            .filter(isGate)
            .reverse()
        : [gate];
    const actions = parts.map(actionOf);
    const axis = axisOf(gate);
    if (actions.every((action) => action !== undefined)) {
      parts.forEach(({ qubits }, k) => {
        const after = this.at(qubits);
        qubits.forEach((qubit, i) => {
          const place = 4 ** (qubits.length - 1 - i);
          this.#x[qubit] = effectOf(after, actions[k].images[place]);
          this.#z[qubit] = effectOf(after, actions[k].images[3 * place]);
        });
      });
    } else if (axis) this.#passRotation(gate.qubits, axis, position);
    else this.#stop(gate.qubits, position);
  }

  /** R(θ)·E = E·R(-θ) if E anticommutes with the axis, and R(-θ) is R(θ) between two such Paulis. */
  #passRotation(qubits: readonly number[], axis: string, position: number): void {
    const letters = qubits.flatMap((qubit, i) => (axis[i] === "I" ? [] : [{ qubit, letter: axis[i] }]));
    const own = letters.reduce(
      (sum, { qubit, letter }) => sum ^ effectOf(this.at([qubit]), "IXYZ".indexOf(letter)),
      0n,
    );
    // Where the axis itself has no effect, neither has the angle.
    if (own === 0n) return;
    const reversal = this.written(letters[0].letter === "Z" ? "X" : "Z", letters[0].qubit, [position, position + 1]);
    for (const { qubit, letter } of letters) {
      if (letter !== "X") this.#x[qubit] ^= reversal;
      if (letter !== "Z") this.#z[qubit] ^= reversal;
    }
  }

  #stop(qubits: readonly number[], position: number): void {
    for (const qubit of qubits) {
      this.#x[qubit] = this.written("X", qubit, [position]);
      this.#z[qubit] = this.written("Z", qubit, [position]);
    }
  }
}

export interface Layout {
  /** As the device runs it, without its final measurements. */
  readonly circuit: Circuit;
  /** The qubits of those, in order. Sites past the circuit's end stand among them. */
  readonly read: readonly number[];
  readonly sites: readonly PauliSite[];
  readonly terms: readonly DiagonalTerm[];
  /** Whether a flip before the readout is as good as one after it, and so needs no gate. */
  readonly flipsCommute: boolean;
}

export function findEffects({ circuit, read, sites, terms, flipsCommute }: Layout): Effects {
  const { operations } = circuit;
  const walk = new BackwardWalk(circuit, terms.length);
  const flips = (qubit: number): bigint =>
    flipsCommute
      ? terms.reduce((mask, { qubits }, k) => (qubits.includes(qubit) ? mask | (1n << BigInt(k)) : mask), 0n)
      : walk.written("X", qubit, [operations.length]);
  const generators = Array<bigint[]>(sites.length);
  let reached = operations.length + read.length;
  for (let site = sites.length - 1; site >= 0; site--) {
    const { position, qubits, condition } = sites[site];
    while (reached > position) {
      const qubit = read[--reached - operations.length];
      if (reached < operations.length) walk.pass(operations[reached], reached);
      else walk.collapse(qubit, flips(qubit));
    }
    // An error that happens only under a condition is written in where it stands.
    generators[site] = walk
      .at(qubits)
      .map((effect, i) =>
        condition && effect ? walk.written("XZ"[i % 2], qubits[i >> 1], [position], condition) : effect,
      );
  }
  return {
    generators,
    circuitWith: (changes) =>
      withInsertions(
        circuit,
        setBits(changes).flatMap((bit) => walk.changes[bit]),
      ),
  };
}
