// A general one-qubit gate on each of 16 qubits: the SIMD kernel beside a plain JavaScript loop.
import { GATES } from "@mitflow/core";
import { Bench } from "tinybench";
import { threadMachine } from "../machine/machine.ts";
import { compileUnfused, stateBytes } from "./compile.ts";
import { resetState } from "./measure.ts";

const QUBITS = 16;
const SIZE = 2 ** QUBITS;
const matrix = GATES.u.matrix([0.7, 0.3, -1.1]);
const targets = [...Array(QUBITS).keys()];

function plainGate(re: Float64Array, im: Float64Array, qubit: number): void {
  const [aRe, bRe, cRe, dRe] = matrix.re;
  const [aIm, bIm, cIm, dIm] = matrix.im;
  const stride = 1 << qubit;
  for (let block = 0; block < SIZE; block += 2 * stride) {
    for (let i = block, j = block + stride; i < block + stride; i++, j++) {
      const xRe = re[i];
      const xIm = im[i];
      const yRe = re[j];
      const yIm = im[j];
      re[i] = aRe * xRe - aIm * xIm + bRe * yRe - bIm * yIm;
      im[i] = aRe * xIm + aIm * xRe + bRe * yIm + bIm * yRe;
      re[j] = cRe * xRe - cIm * xIm + dRe * yRe - dIm * yIm;
      im[j] = cRe * xIm + cIm * xRe + dRe * yIm + dIm * yRe;
    }
  }
}

const [re, im] = [new Float64Array(SIZE), new Float64Array(SIZE)];
re[0] = 1;
const plain = (): void => {
  for (const qubit of targets) plainGate(re, im, qubit);
};

const machine = threadMachine();
machine.reserve(stateBytes(QUBITS));
resetState({ machine, address: machine.states, qubits: QUBITS });
const routine = compileUnfused(
  targets.map((qubit) => ({ kind: "matrix", qubits: [qubit], matrix })),
  QUBITS,
);
const simd = (): void => machine.run(routine, machine.states);

plain();
simd();
const state = machine.doubles.subarray(machine.states / 8);
if (!re.every((value, i) => Math.hypot(value - state[2 * i], im[i] - state[2 * i + 1]) < 1e-14)) {
  throw new Error("wrong answer: the kernel and the loop give different states");
}

const tasks = new Bench({ time: 1500 }).add("plain", plain).add("simd", simd).runSync();
const [slow, fast] = tasks.map(({ result }) => ("latency" in result ? (result.latency.p50 * 1e6) / SIZE / QUBITS : 0));
console.log(
  `One-qubit gate at ${QUBITS} qubits: ${fast.toFixed(2)} ns an amplitude, against ${slow.toFixed(2)} in plain ` +
    `JavaScript. Ratio ${(slow / fast).toFixed(2)}, target ≥ 2.5\n`,
);
