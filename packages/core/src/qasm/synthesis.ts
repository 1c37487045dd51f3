import { adjoint, type Matrix } from "../algebra/matrix.ts";
import { type StandardGate, standardGate } from "../circuit/circuit.ts";
import { upTo } from "./steps.ts";

const NEGLIGIBLE = 1e-14;

/**
 * Gates `rz`, `ry` and `cx` that equal a unitary on n qubits up to a global phase: at most about 2n·4^n of them.
 *
 * Rotations G bring U† to a diagonal D one column at a time, so that U = D†G. Column k is gathered into row k by
 * halving it along each qubit in turn, and all the pairs of rows along one qubit share two multiplexed rotations.
 * Rows above k are finished and are never touched: a pair that holds one has nothing to move.
 */
export function synthesise(unitary: Matrix): StandardGate[] {
  const work = adjoint(unitary);
  const { size, re, im } = work;
  const width = Math.log2(size);
  const gates: StandardGate[] = [];
  for (let column = 0; column < size - 1; column++) {
    for (let target = width - 1; target >= 0; target--) {
      const stride = 1 << (width - 1 - target);
      const [aboutZ, aboutY] = [new Float64Array(size / 2), new Float64Array(size / 2)];
      for (let low = column & (stride - 1); low < size; low += 2 * stride) {
        const [a, b] = [low * size + column, (low + stride) * size + column];
        const [sizeA, sizeB] = [Math.hypot(re[a], im[a]), Math.hypot(re[b], im[b])];
        if (low < column || (column & stride ? sizeA : sizeB) < NEGLIGIBLE) continue;
        const pair = Math.floor(low / (2 * stride)) * stride + (low % stride);
        aboutZ[pair] = Math.atan2(im[a], re[a]) - Math.atan2(im[b], re[b]);
        aboutY[pair] = column & stride ? 2 * Math.atan2(sizeA, sizeB) : -2 * Math.atan2(sizeB, sizeA);
        rotateRowsInPlace(work, low, low + stride, aboutZ[pair], aboutY[pair]);
      }
      const controls = upTo(width).filter((qubit) => qubit !== target);
      appendMultiplexed(gates, "rz", aboutZ, controls, target);
      appendMultiplexed(gates, "ry", aboutY, controls, target);
    }
  }
  // A diagonal is a multiplexed rz on its last qubit, times a diagonal of the pairs' mean phases on the others.
  let phases = upTo(size).map((i) => -Math.atan2(im[i * size + i], re[i * size + i]));
  for (let target = width - 1; target >= 0; target--) {
    const pairs = upTo(phases.length / 2).map((i) => [phases[2 * i], phases[2 * i + 1]]);
    const differences = Float64Array.from(pairs, ([a, b]) => b - a);
    appendMultiplexed(gates, "rz", differences, upTo(target), target);
    phases = pairs.map(([a, b]) => (a + b) / 2);
  }
  return gates;
}

/** Applies rz(aboutZ) and then ry(aboutY) to a pair of rows. */
function rotateRowsInPlace(
  { size, re, im }: Matrix,
  first: number,
  second: number,
  aboutZ: number,
  aboutY: number,
): void {
  const [cosZ, sinZ, cosY, sinY] = [
    Math.cos(aboutZ / 2),
    Math.sin(aboutZ / 2),
    Math.cos(aboutY / 2),
    Math.sin(aboutY / 2),
  ];
  for (let a = first * size, b = second * size; a < (first + 1) * size; a++, b++) {
    const reA = cosZ * re[a] + sinZ * im[a];
    const imA = cosZ * im[a] - sinZ * re[a];
    const reB = cosZ * re[b] - sinZ * im[b];
    const imB = cosZ * im[b] + sinZ * re[b];
    re[a] = cosY * reA - sinY * reB;
    im[a] = cosY * imA - sinY * imB;
    re[b] = sinY * reA + cosY * reB;
    im[b] = sinY * imA + cosY * imB;
  }
}

/**
 * Rotates the target by `angles[j]` when the controls read j, and overwrites `angles`. A cx from each control in a
 * set S gives a rotation the sign (-1)^|j∧S|, so the rotations needed are the Walsh transform of the angles, and a
 * Gray code visits every S with one cx each.
 */
export function appendMultiplexed(
  gates: StandardGate[],
  name: "rz" | "ry",
  angles: Float64Array,
  controls: readonly number[],
  target: number,
): void {
  for (let stride = 1; stride < angles.length; stride *= 2) {
    for (let i = 0; i < angles.length; i++) {
      if (i & stride) continue;
      [angles[i], angles[i | stride]] = [(angles[i] + angles[i | stride]) / 2, (angles[i] - angles[i | stride]) / 2];
    }
  }
  let current = 0;
  const moveTo = (set: number): void => {
    for (const [i, control] of controls.entries()) {
      if (((set ^ current) >> (controls.length - 1 - i)) & 1) gates.push(standardGate("cx", [control, target]));
    }
    current = set;
  };
  for (let step = 0; step < angles.length; step++) {
    const set = step ^ (step >> 1);
    if (Math.abs(angles[set]) < NEGLIGIBLE) continue;
    moveTo(set);
    gates.push(standardGate(name, [target], angles[set]));
  }
  moveTo(0);
}
