import { type Control, controlledRotation, cx, range } from "./gates.ts";
import { type Bits, differing, type Plan, type Step, separatingControls } from "./plan.ts";

/** Narrows a set to one member, each time keeping the smaller side of the qubit that divides it most unevenly. */
function isolate(members: readonly number[], strings: readonly Bits[]): { member: number; tests: Control[] } {
  const tests: Control[] = [];
  let left = members;
  while (left.length > 1) {
    const ones = new Int32Array(strings[0].length);
    for (const i of left) for (let qubit = 0; qubit < ones.length; qubit++) ones[qubit] += strings[i][qubit];
    const minorities = ones.map((count) => Math.min(count, left.length - count) || left.length);
    const qubit = minorities.indexOf(Math.min(...minorities));
    const value = Number(ones[qubit] === minorities[qubit]);
    tests.push([qubit, value]);
    left = left.filter((i) => strings[i][qubit] === value);
  }
  return { member: left[0], tests };
}

/**
 * Gleinig and Hoefler, "An efficient algorithm for sparse quantum state preparation", DAC 2021. Working back from the
 * target, two configurations that few qubits single out are made to differ on one qubit alone, and merged there.
 */
export function sparsePlan(configurations: readonly Bits[]): Plan {
  const strings = configurations.map((bits) => bits.slice());
  const steps: Step[] = [];
  let present = range(strings.length);
  const flip = (control: number, target: number): void => {
    for (const i of present) strings[i][target] ^= strings[i][control];
  };
  while (present.length > 1) {
    const { member: from, tests } = isolate(present, strings);
    const [pivot] = tests.pop() as Control;
    const rivals = present.filter((i) => i !== from && tests.every(([qubit, value]) => strings[i][qubit] === value));
    const { member: to, tests: further } = isolate(rivals, strings);

    const spread = differing(strings[from], strings[to]).filter((qubit) => qubit !== pivot);
    for (const qubit of spread) flip(pivot, qubit);
    const ones = present.filter((i) => strings[i][pivot]);

    const others = present.filter((i) => i !== from && i !== to).map((i) => strings[i]);
    const greedy = separatingControls(strings[from], others, pivot);
    const found = [...tests, ...further].map(([qubit]): Control => [qubit, strings[from][qubit]]);
    const controls = greedy.length < found.length ? greedy : found;
    // They merge at `from`, and the relabelling below then moves the result to where `to` was, among the others.
    present = present.filter((i) => i !== to);
    const factor = strings[from][pivot] ? -2 : 2;
    // The rotation's first cx only relabels basis states, so the earlier steps aim at the new labels instead.
    const dropped = controls.length ? 1 : 0;
    if (dropped) flip(controlledRotation("ry", 1, factor, controls, pivot)[0].qubits[0], pivot);
    steps.push({
      from,
      to,
      split: (angle) => controlledRotation("ry", angle, factor, controls, pivot).slice(dropped),
      pivot,
      ones,
      after: spread.map((qubit) => cx(pivot, qubit)),
    });
  }
  return { start: strings[present[0]], steps: steps.reverse() };
}
