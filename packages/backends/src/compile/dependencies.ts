import type { Operation } from "@mitflow/core";
import { isPair } from "./steps.ts";

/** The order that operations must keep, as routing sees it. */
export interface Dependencies {
  /** The qubits of each two-qubit gate, and -1 for the other operations. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly successors: readonly (readonly number[])[];
  /** How many times each is listed among the successors. */
  readonly waiting: Int32Array;
}

/** Operations that share a qubit or a classical bit keep their order. */
export function dependenciesOf(steps: readonly Operation[]): Dependencies {
  const { length } = steps;
  const [first, second] = [new Int32Array(length).fill(-1), new Int32Array(length).fill(-1)];
  const successors = steps.map((): number[] => []);
  const waiting = new Int32Array(length);
  const [lastOnQubit, lastOnBit]: number[][] = [[], []];
  steps.forEach((step, i) => {
    const follow = (last: number[], wire: number): void => {
      if (last[wire] !== undefined && last[wire] !== i) {
        successors[last[wire]].push(i);
        waiting[i]++;
      }
      last[wire] = i;
    };
    for (const qubit of step.qubits) follow(lastOnQubit, qubit);
    for (const { bits } of step.condition ?? []) for (const bit of bits) follow(lastOnBit, bit);
    if (step.kind === "measure") follow(lastOnBit, step.bit);
    if (isPair(step)) [first[i], second[i]] = step.qubits;
  });
  return { first, second, successors, waiting };
}

/** Only what bears on routing: two-qubit gates, once for each run on a pair, and what ties wires together. */
export function skeletonOf(steps: readonly Operation[]): Operation[] {
  const last: Operation[] = [];
  return steps.filter((step) => {
    const { qubits } = step;
    if (qubits.length < 2) return step.kind === "measure" || step.condition !== undefined;
    if (isPair(step) && last[qubits[0]] && last[qubits[0]] === last[qubits[1]] && isPair(last[qubits[0]])) return false;
    for (const qubit of qubits) last[qubit] = step;
    return true;
  });
}

/** Splits off the measurements that can wait until the end, so that no swap passes through a qubit already read. */
export function splitFinal(steps: readonly Operation[]): { body: Operation[]; final: Operation[] } {
  const [body, final]: Operation[][] = [[], []];
  const [busyQubits, busyBits] = [new Set<number>(), new Set<number>()];
  for (const step of steps.toReversed()) {
    if (step.kind === "measure" && !step.condition && !busyQubits.has(step.qubits[0]) && !busyBits.has(step.bit)) {
      final.push(step);
      continue;
    }
    body.push(step);
    if (step.kind === "barrier") continue;
    for (const qubit of step.qubits) busyQubits.add(qubit);
    for (const { bits } of step.condition ?? []) for (const bit of bits) busyBits.add(bit);
    if (step.kind === "measure") busyBits.add(step.bit);
  }
  return { body: body.reverse(), final: final.reverse() };
}
