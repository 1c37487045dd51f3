import { type BitTest, standardGate } from "@mitflow/core";
import type { Part, Step } from "../program/program.ts";
import { Histogram } from "../results/histogram.ts";

/**
 * The part with its leakage spelt out in ordinary steps. Each qubit that may leak gets a further bit, which is 1 while it
 * is leaked, and the steps on it happen only while that is 0. Nothing then touches a leaked qubit, which to the others
 * is the same as its being gone. A flag is set by misreading a spare qubit in |0⟩, or with `blind` by reading none.
 */
export function flagLeaks(part: Part, reads: 0 | 1, blind: boolean): Part {
  const flags = new Map<number, number>();
  /** The qubits that may be leaked at this point. */
  const exposed = new Set<number>();
  const steps: Step[] = [];
  /** Steps under one condition object can be fused. */
  const shared = new Map<string, BitTest[]>();

  const when = (qubits: readonly number[], value: "0" | "1", own?: Step["condition"]): BitTest[] => {
    const bits = qubits.map((qubit) => flags.get(qubit) as number);
    const tests = shared.get(`${bits} ${value}`) ?? [{ bits, value: value.repeat(bits.length) }];
    shared.set(`${bits} ${value}`, tests);
    return own ? [...own, ...tests] : tests;
  };
  const drawFlag = (qubit: number, chance: number, condition: BitTest[]): void => {
    const [bit, readout] = [flags.get(qubit), { p0: chance, p1: 0 }];
    steps.push({ kind: "measure", qubits: [blind ? qubit : part.qubits], condition, bit, readout, blind });
  };
  const showValue = (qubit: number): void => {
    if (!exposed.has(qubit)) return;
    const [qubits, condition] = [[qubit], when([qubit], "1")];
    steps.push({ kind: "reset", qubits, condition });
    if (reads) steps.push({ kind: "gate", qubits, condition, gate: standardGate("x", qubits) });
  };

  for (const step of part.steps) {
    const [qubit] = step.qubits;
    if (step.kind === "noise" && step.leak) {
      if (!flags.has(qubit)) flags.set(qubit, part.bits.length + flags.size);
      exposed.add(qubit);
      drawFlag(qubit, step.leak.chance, when([qubit], "0", step.condition));
    } else if (step.kind === "measure") {
      showValue(qubit);
      steps.push(step);
    } else if (step.kind === "reset") {
      steps.push(step);
      if (exposed.has(qubit)) drawFlag(qubit, 0, when([qubit], "1", step.condition));
      if (!step.condition) exposed.delete(qubit);
    } else {
      const doubtful = step.qubits.filter((each) => exposed.has(each));
      steps.push(doubtful.length ? { ...step, condition: when(doubtful, "0", step.condition) } : step);
    }
  }
  for (const { qubit } of part.finals) showValue(qubit);
  const bits = [...part.bits, ...Array<number>(flags.size).fill(-1)];
  return { qubits: part.qubits + Number(!blind), bits, steps, finals: part.finals };
}

/** Sums over all but the first `bits` bits. */
export function withoutFlags({ size, words, keys, weights }: Histogram, bits: number): Histogram {
  const summed = new Histogram(bits);
  const key = new Uint32Array(summed.words);
  for (let entry = 0; entry < size; entry++) {
    for (let w = 0; w < key.length; w++) key[w] = keys[entry * words + w];
    if (bits & 31) key[key.length - 1] &= ~(-1 << bits);
    summed.add(key, 0, weights[entry]);
  }
  return summed;
}
