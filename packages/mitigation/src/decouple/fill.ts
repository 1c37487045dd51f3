import {
  type Circuit,
  durationOf,
  type Gate,
  isGate,
  isWait,
  LIMITS,
  type NoiseModel,
  type Operation,
  scheduleOperations,
  standardGate,
  tooManyOperations,
  waitUnit,
} from "@mitflow/core";
import { deviceOperations } from "../technique/device-gates.ts";
import type { NativeGates } from "../technique/native-gates.ts";

export interface Filling {
  readonly pulses: readonly string[];
  readonly minWindow: number | undefined;
  /** The device, with the durations to plan by. */
  readonly timing: NoiseModel;
  readonly native: NativeGates;
}

export interface Filled {
  readonly circuit: Circuit;
  readonly windows: number;
  /** Qubits that wait, but for which the model covers no pulse. */
  readonly unreachable: readonly number[];
}

/**
 * For each operation and each of its qubits, whether a phase picked up just before it can matter. It cannot next to a
 * measurement or a reset, nor before the qubit's first gate or after its last.
 */
function phaseMatters(operations: readonly Operation[]): boolean[][] {
  const pass = (ordered: readonly Operation[], including: boolean): boolean[][] => {
    const coherent: boolean[] = [];
    return ordered.map((operation) =>
      operation.qubits.map((qubit) => {
        const before = coherent[qubit] ?? false;
        if (isGate(operation)) coherent[qubit] ||= !operation.noiseless && !isWait(operation);
        else if (operation.kind !== "barrier" && !operation.condition) coherent[qubit] = false;
        return including ? (coherent[qubit] ?? false) : before;
      }),
    );
  };
  const ahead = pass(operations.toReversed(), true).reverse();
  return pass(operations, false).map((behind, position) => behind.map((is, i) => is && ahead[position][i]));
}

/**
 * Fills each idle window with n pulses, τ apart and τ/2 from its ends, so that the qubit waits as long flipped as not.
 * They take exactly the window's time, and so delay nothing.
 */
export function fillWindows(circuit: Circuit, { pulses, minWindow, timing, native }: Filling): Filled {
  const operations = deviceOperations(circuit, timing);
  const { idle } = scheduleOperations(operations, timing);
  const matters = phaseMatters(operations);
  const result: Operation[] = [];
  const unreachable = new Set<number>();
  let windows = 0;

  const fill = (qubit: number, time: number): boolean => {
    const spelt = pulses.map((pulse) => native.local(pulse, qubit));
    if (!spelt.every((gates) => gates !== undefined)) {
      unreachable.add(qubit);
      return false;
    }
    const busy = spelt.flat().reduce((sum, gate) => sum + durationOf(timing, gate), 0);
    if (time * (1 + 1e-12) < Math.max(busy, minWindow ?? 2 * busy)) return false;
    const spacing = (time - busy) / pulses.length / waitUnit(timing, qubit);
    const wait = (share: number): Gate[] =>
      spacing > 0 ? [{ ...standardGate("u0", [qubit], share * spacing), noiseless: true }] : [];
    result.push(...spelt.flatMap((gates, k) => [...wait(k ? 1 : 0.5), ...gates]), ...wait(0.5));
    if (result.length > LIMITS.operations) throw tooManyOperations();
    windows++;
    return true;
  };
  operations.forEach((operation, position) => {
    const filled = operation.qubits.filter((qubit, i) => {
      const time = idle[position][i];
      return time > 0 && matters[position][i] && !(isWait(operation) && operation.condition) && fill(qubit, time);
    });
    // The sequence has taken the time of a wait, which stays for the sake of its own noise.
    result.push(isWait(operation) && filled.length ? { ...operation, params: [0] } : operation);
  });
  return { circuit: windows ? { ...circuit, operations: result } : circuit, windows, unreachable: [...unreachable] };
}
