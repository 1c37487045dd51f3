import {
  type Complex,
  type Expression,
  imaginaryPart,
  polar,
  realPart,
  type StandardGate,
  standardGate,
  times,
} from "@mitflow/core";
import type { Control } from "./gates.ts";

export type Bits = Uint8Array;

/** Brings in one more configuration. `from` and `to` are positions in the list of configurations. */
export interface Step {
  readonly from: number;
  readonly to: number;
  /** Leaves cos(angle) of the amplitude of `from`, gives sin(angle) of it to `to`, and changes no other. */
  readonly split: (angle: Expression) => StandardGate[];
  /** A qubit that tells the two apart just after the split, and the configurations so far in which it is 1. */
  readonly pivot: number;
  readonly ones: readonly number[];
  /** Flips that follow. */
  readonly after: readonly StandardGate[];
}

/** How to reach any superposition of some configurations, from one basis state. */
export interface Plan {
  readonly start: Bits;
  readonly steps: readonly Step[];
}

export const NEGLIGIBLE = 1e-14;

export function differing(a: Bits, b: Bits): number[] {
  const qubits: number[] = [];
  for (let qubit = 0; qubit < a.length; qubit++) if (a[qubit] !== b[qubit]) qubits.push(qubit);
  return qubits;
}

/** Few controls that hold for `wanted` and for none of `others`, chosen greedily. The target is never one. */
export function separatingControls(wanted: Bits, others: readonly Bits[], target: number): Control[] {
  const controls: Control[] = [];
  for (let left = others; left.length; ) {
    const excluded = new Int32Array(wanted.length);
    for (const bits of left)
      for (let qubit = 0; qubit < bits.length; qubit++) excluded[qubit] += bits[qubit] ^ wanted[qubit];
    excluded[target] = -1;
    const best = excluded.indexOf(Math.max(...excluded));
    controls.push([best, wanted[best]]);
    left = left.filter((bits) => bits[best] === wanted[best]);
  }
  return controls;
}

export const phaseOf = (value: Complex): number => Math.atan2(imaginaryPart(value), realPart(value));

/** The angle in (-π/2, π/2] that differs by a multiple of π. A sign is left to a real rotation, which is cheaper. */
export function upToSign(angle: number): number {
  const reduced = angle - Math.PI * Math.ceil(angle / Math.PI - 0.5 - NEGLIGIBLE);
  return Math.abs(reduced) < NEGLIGIBLE ? 0 : reduced;
}

/** The gate that multiplies |0…0⟩ by exp(i·phase), if one is needed. */
export const globalPhase = (phase: number): StandardGate[] =>
  Math.abs(phase) < NEGLIGIBLE ? [] : [standardGate("rz", [0], -2 * phase)];

/**
 * Undoes the steps, last first, to find each one's angle. The phase between its two configurations comes from a phase
 * gate on the pivot. That needs no controls, since the earlier steps allow for what it does to the others.
 */
function solvePlan(
  { steps }: Plan,
  target: readonly Complex[],
): { angles: number[]; phases: number[]; overall: number } {
  const amplitudes = [...target];
  const [angles, phases]: number[][] = [[], []];
  for (const { from, to, ones } of steps.toReversed()) {
    const phase = upToSign((ones.includes(to) ? 1 : -1) * (phaseOf(amplitudes[to]) - phaseOf(amplitudes[from])));
    for (const i of ones) amplitudes[i] = times(amplitudes[i], polar(-phase));
    const shared = upToSign(phaseOf(amplitudes[from]));
    const [cos, sin] = [from, to].map((i) => realPart(times(amplitudes[i], polar(-shared))));
    amplitudes[from] = polar(shared, Math.hypot(cos, sin));
    angles.push(Math.atan2(sin, cos));
    phases.push(phase);
  }
  return { angles: angles.reverse(), phases: phases.reverse(), overall: phaseOf(amplitudes[steps[0]?.from ?? 0]) };
}

/** All the gates from |0…0⟩ to these amplitudes. */
export function planGates(plan: Plan, amplitudes: readonly Complex[]): StandardGate[] {
  const { angles, phases, overall } = solvePlan(plan, amplitudes);
  return [
    ...globalPhase(overall),
    ...[...plan.start].flatMap((bit, qubit) => (bit ? [standardGate("x", [qubit])] : [])),
    ...plan.steps.flatMap(({ split, pivot, after }, i) => [
      ...split(angles[i]),
      ...(phases[i] ? [standardGate("p", [pivot], phases[i])] : []),
      ...after,
    ]),
  ];
}
