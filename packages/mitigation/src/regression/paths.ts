import {
  type Circuit,
  type CliffordAction,
  collectSymbols,
  type Gate,
  isGate,
  type Operation,
  type PrimitiveGate,
  standardGate,
  substitute,
} from "@mitflow/core";
import { backwardActionOf, letterOf } from "../technique/clifford-gates.ts";
import { withInsertions } from "../technique/device-gates.ts";
import { angleOf, deviceCircuit, QUARTER, type Template } from "./template.ts";

/*
 * Taken back through a rotation that it anticommutes with, a Pauli string splits into a cosine part and a sine part. A
 * *path* takes one part at each split. It is also a Clifford circuit, with each of those angles at 0 or a quarter turn,
 * in which the string has the value ±1 once the right state is prepared. Pauli noise multiplies that by a number.
 */

/** A setting that a path needs: an angle's number and its value, or "position qubit" and the letter to prepare there. */
type Need = readonly [key: number | string, value: number];

export interface Path {
  readonly needs: readonly Need[];
  /** The noiseless value. */
  readonly sign: number;
  /** Whether it ends in Zs on |0⟩. Only such paths add to the value of the original circuit. */
  readonly counts: boolean;
  /** For each operation, the index of the string that the path has on its qubits just after it. */
  readonly strings: Uint16Array;
}

interface Branch {
  readonly action: CliffordAction;
  readonly needs: readonly Need[];
  /** The logarithm of its size. */
  readonly weight: number;
}

type Chain<Item> = { readonly item: Item; readonly rest: Chain<Item> } | undefined;

interface Walker {
  readonly letters: Uint8Array;
  sign: number;
  weight: number;
  needs: Chain<readonly Need[]>;
  strings: Chain<number>;
}

function unchain<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.rest) items.push(link.item);
  return items;
}

/** Each way to make the gate a Clifford one, with all its angles at 0 first. None if there is no way. */
function branchesOf(gate: Gate, { angles }: Template): Branch[] {
  const symbols = [...new Set(gate.params.flatMap((param) => [...collectSymbols(param)]))];
  return Array.from({ length: 2 ** symbols.length }, (_, turned) => {
    let weight = 0;
    const needs = symbols.map((symbol, i): Need => {
      const { value, step } = angles[angleOf(symbol)];
      const isTurned = (turned >> i) & 1;
      weight += Math.log(Math.abs((isTurned ? Math.sin : Math.cos)((value * QUARTER) / step)));
      return [angleOf(symbol), isTurned * step];
    });
    const values = Object.fromEntries(symbols.map((symbol, i) => [symbol, needs[i][1]]));
    const bound = { ...gate, params: gate.params.map((param) => substitute(param, values)) } as PrimitiveGate;
    const action = backwardActionOf(bound);
    return action ? [{ action, needs, weight }] : [];
  }).flat();
}

/** Errors are tried on this many of a gate's qubits. */
export const ERROR_QUBITS = 3;

function indexAt({ letters }: Walker, qubits: readonly number[], most = qubits.length): number {
  let index = 0;
  for (let i = 0; i < Math.min(most, qubits.length); i++) index = 4 * index + letters[qubits[i]];
  return index;
}

function take(walker: Walker, { action }: Branch, qubits: readonly number[], index: number): Walker {
  for (let i = 0; i < qubits.length; i++) walker.letters[qubits[i]] = letterOf(action.images[index], i, qubits.length);
  if (action.negated[index]) walker.sign = -walker.sign;
  return walker;
}

/** The state that the walker's string needs on this qubit must be prepared at `position`. */
function prepare(walker: Walker, qubit: number, position: number): void {
  if (walker.letters[qubit])
    walker.needs = { item: [[`${position} ${qubit}`, walker.letters[qubit]]], rest: walker.needs };
  walker.letters[qubit] = 0;
}

/** Finds the paths of products of Zs at the end of a template. */
export class PathFinder {
  readonly #template: Template;
  readonly #branches = new Map<Operation, Branch[]>();

  constructor(template: Template) {
    this.#template = template;
  }

  /** The path with every angle at 0, unless a gate or a measurement blocks it. */
  plain(qubits: readonly number[]): Path | undefined {
    return this.#search(qubits, 0).paths[0];
  }

  /** Up to `most` of the largest paths, with those that count first. Others are left out if the search saw them all. */
  largest(qubits: readonly number[], most: number): Path[] {
    const { paths, isWhole } = this.#search(qubits, 16 * most);
    const counting = paths.filter(({ counts }) => counts);
    const others = isWhole && counting.length ? [] : paths.filter(({ counts }) => !counts);
    return [...counting, ...others].slice(0, most);
  }

  /** A beam search of this width, or with 0 only the first branch of each gate. */
  #search(qubits: readonly number[], width: number): { paths: Path[]; isWhole: boolean } {
    const { circuit, meanings } = this.#template;
    const letters = new Uint8Array(circuit.qubits);
    for (const qubit of qubits) letters[qubit] = 3;
    let walkers: Walker[] = [{ letters, sign: 1, weight: 0, needs: undefined, strings: undefined }];
    let isWhole = true;
    const rank = (): Walker[] => walkers.sort((a, b) => b.weight - a.weight);
    for (let position = meanings.length - 1; position >= 0; position--) {
      const { qubits: own } = circuit.operations[position];
      for (const walker of walkers) walker.strings = { item: indexAt(walker, own, ERROR_QUBITS), rest: walker.strings };
      for (const step of meanings[position].toReversed()) {
        const next: Walker[] = [];
        for (const walker of walkers) this.#pass(walker, step, position, width > 0, next);
        walkers = next;
        if (walkers.length <= Math.max(1, width)) continue;
        walkers = rank().slice(0, width);
        isWhole = false;
      }
    }
    const paths = rank().map((walker) => {
      for (let qubit = 0; qubit < circuit.qubits; qubit++) prepare(walker, qubit, 0);
      const needs = unchain(walker.needs).flat();
      const counts = needs.every(([key, value]) => typeof key === "number" || value === 3);
      return { needs, counts, sign: walker.sign, strings: Uint16Array.from(unchain(walker.strings)) };
    });
    return { paths, isWhole };
  }

  /** Adds to `next` whatever the walker becomes on the way back through the step. */
  #pass(walker: Walker, step: Operation, position: number, splits: boolean, next: Walker[]): void {
    const { kind, qubits, condition } = step;
    const index = kind === "barrier" ? 0 : indexAt(walker, qubits);
    if (index === 0 || (kind === "measure" && index === 3)) next.push(walker);
    else if (kind === "reset" && !condition) {
      prepare(walker, qubits[0], position + 1);
      next.push(walker);
    } else if (isGate(step) && !condition) {
      const branches = this.#branches.get(step) ?? branchesOf(step, this.#template);
      this.#branches.set(step, branches);
      if (branches.length === 0) return;
      const { images, negated } = branches[0].action;
      if (
        branches.every(
          ({ action }) => action.images[index] === images[index] && action.negated[index] === negated[index],
        )
      ) {
        next.push(take(walker, branches[0], qubits, index));
        return;
      }
      for (const branch of splits ? branches : branches.slice(0, 1)) {
        const needs = { item: branch.needs, rest: walker.needs };
        const child = { ...walker, letters: walker.letters.slice(), weight: walker.weight + branch.weight, needs };
        next.push(take(child, branch, qubits, index));
      }
    }
  }
}

/** From |0⟩ to the +1 state of X or of Y. Like a Pauli, it would be merged into the gates beside it. */
const preparation = (letter: number, qubit: number): Gate => ({
  ...(letter === 1 ? standardGate("h", [qubit]) : standardGate("sxdg", [qubit])),
  noiseless: true,
});

/** Few Clifford circuits that hold all of the paths, and for each path the one that holds it. */
export function packPaths(template: Template, paths: readonly Path[]): { circuits: Circuit[]; homes: number[] } {
  const packs: Map<number | string, number>[] = [];
  const homes = paths.map(({ needs }) => {
    const fitting = packs.findIndex((pack) => needs.every(([key, value]) => (pack.get(key) ?? value) === value));
    const home = fitting >= 0 ? fitting : packs.push(new Map()) - 1;
    for (const [key, value] of needs) packs[home].set(key, value);
    return home;
  });
  const circuits = packs.map((pack) => {
    const preparations = [...pack].flatMap(([key, letter]) => {
      if (typeof key === "number" || letter === 3) return [];
      const [position, qubit] = key.split(" ").map(Number);
      return [[position, [preparation(letter, qubit)]] as const];
    });
    const angles = template.angles.map((_, i) => pack.get(i) ?? 0);
    return withInsertions(deviceCircuit(template, angles), preparations);
  });
  return { circuits, homes };
}
