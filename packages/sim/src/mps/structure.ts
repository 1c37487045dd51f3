import { GATES, type GateName, type Matrix } from "@mitflow/core";
import type { GateStep, NoiseStep, Step } from "../program/program.ts";

/** What limits the operator Schmidt rank of a step, whatever its angles are and whichever error strikes. */
export interface Structure {
  /** Bit i is set if argument i goes from one basis state to one basis state. Such a qubit at most doubles a rank. */
  readonly controls: number;
  /** Whether it is a sum of two products of one-qubit operators. */
  readonly twoTerms: boolean;
}

function structureOf(matrices: readonly Matrix[]): Structure {
  const { size } = matrices[0];
  let mixed = 0;
  let twoTerms = true;
  for (const { re, im } of matrices) {
    let [zeroStays, zeroFlips, oneStays, oneFlips] = [0, 0, 0, 0];
    for (let r = 0; r < size; r++) {
      for (let c = 0; c < size; c++) {
        const i = r * size + c;
        // Controlled by every qubit but the last: the identity, outside of the last 2 × 2 block.
        if (Math.min(r, c) < size - 2 && (re[i] !== Number(r === c) || im[i] !== 0)) twoTerms = false;
        if (re[i] === 0 && im[i] === 0) continue;
        zeroStays |= ~c & ~r;
        zeroFlips |= ~c & r;
        oneStays |= c & r;
        oneFlips |= c & ~r;
      }
    }
    mixed |= (zeroStays & zeroFlips) | (oneStays & oneFlips);
  }
  let controls = 0;
  for (let bit = 1; bit < size; bit *= 2) controls = 2 * controls + Number(!(mixed & bit));
  return { controls, twoTerms };
}

/** At these angles, an entry of a gate is 0 only if it always is. */
const GENERIC_ANGLES = [0.3, 0.7, 1.1, 1.9];
const PAULI_ERROR: Structure = { controls: -1, twoTerms: true };

const tableGates = new Map<GateName, Structure>();
const others = new WeakMap<Matrix | readonly Matrix[], Structure>();

function remembered(key: Matrix | readonly Matrix[]): Structure {
  const known = others.get(key) ?? structureOf([key].flat());
  others.set(key, known);
  return known;
}

/** Each row of the gate table is looked at once, and a user's own matrices are read as they are. */
export function structure(step: GateStep | NoiseStep): Structure {
  if (step.kind === "noise") return step.channel.pauli ? PAULI_ERROR : remembered(step.channel.kraus);
  const { gate } = step;
  if (gate.kind === "unitary") return remembered(gate.matrix);
  if (gate.kind === "pauli-exponential") {
    return { controls: Number(gate.pauli[0] === "Z") + 2 * Number(gate.pauli[1] === "Z"), twoTerms: true };
  }
  let known = tableGates.get(gate.name);
  if (!known) {
    const { matrix, params, axis } = GATES[gate.name];
    known = structureOf([matrix(GENERIC_ANGLES.slice(0, params))]);
    if (axis) known = { ...known, twoTerms: true };
    tableGates.set(gate.name, known);
  }
  return known;
}

/** log2 of the rank at most, across a cut that has the arguments in the mask `left` on one side. */
export function rankBits({ controls, twoTerms }: Structure, width: number, left: number): number {
  if (twoTerms) return 1;
  let [leftBits, rightBits] = [0, 0];
  for (let i = 0; i < width; i++) {
    if ((left >> i) & 1) leftBits += 2 - ((controls >> i) & 1);
    else rightBits += 2 - ((controls >> i) & 1);
  }
  return Math.min(leftBits, rightBits);
}

/** Pauli errors act on each qubit by itself, however many they strike. */
export const entangles = (step: Step): boolean =>
  step.qubits.length > 1 && !(step.kind === "noise" && step.channel.pauli);

/** A step that reads or writes bits, or collapses a qubit. Such steps keep their order. */
export const isClassical = ({ kind, condition }: Step): boolean =>
  condition !== undefined || kind === "measure" || kind === "reset";

export const isSwap = (step: Step): boolean =>
  step.kind === "gate" && step.gate.kind === "standard" && step.gate.name === "swap";

/** A Pauli exponential that is applied as its two terms, wherever its qubits are. */
export const isPauliString = (step: Step): boolean =>
  step.kind === "gate" && step.gate.kind === "pauli-exponential" && step.qubits.length > 2;
