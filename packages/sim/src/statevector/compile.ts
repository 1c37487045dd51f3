import { countBits } from "@mitflow/core";
import { digitOffsets, extendCommand, type Routine, singleTile, writeCommand } from "../machine/command.ts";
import { buildRoutine } from "../machine/sweeps.ts";
import { fuse } from "./fuse.ts";
import { arrangeInLayers, type Butterfly, type Diagonal, type Pass } from "./layers.ts";
import { type MatrixOperation, maskOf, type RotationOperation, type StateOperation } from "./operation.ts";
import { specialize } from "./specialize.ts";

export const AMPLITUDE_BYTES = 16;

export const stateBytes = (qubits: number): number => AMPLITUDE_BYTES * 2 ** qubits;

const inBytes = (mask: number): number => mask * AMPLITUDE_BYTES;

function writeMatrix(words: number[], { qubits, matrix: { size, re, im } }: MatrixOperation): void {
  const start = words.length;
  const strides = qubits.map((qubit) => inBytes(1 << qubit));
  if (strides.length > 2) writeCommand(words, "manyQubit", [size, ...digitOffsets(strides, 2)]);
  else writeCommand(words, strides.length === 1 ? "oneQubit" : "twoQubit", strides);
  for (let i = 0; i < re.length; i++) words.push(re[i], im[i]);
  extendCommand(words, start);
}

function writeDiagonal(words: number[], { phases, scale }: Diagonal, qubits: number): void {
  // Longer rows spread the work for each row more thinly, and take longer to build.
  const rowMask = 2 ** Math.max(1, Math.min(8, qubits - 4)) - 1;
  const rank = (mask: number): number => 2 * (32 - Math.clz32(mask & rowMask)) + Number(countBits(mask & rowMask) > 1);
  const inRows = phases.filter(({ mask }) => mask & rowMask).sort((a, b) => rank(a.mask) - rank(b.mask));
  const rest = phases.filter(({ mask }) => !(mask & rowMask));
  const spanning = inRows.reduce((bits, { mask }) => bits | mask, 0) & ~rowMask;
  const args = [scale, inBytes(rowMask + 1), inBytes(spanning), inRows.length, rest.length];
  for (const { mask, re, im } of [...inRows, ...rest]) {
    const norm = re * re + im * im;
    args.push(inBytes(mask), re, im, re / norm, -im / norm);
  }
  writeCommand(words, "diagonal", args);
}

/** P|i⟩ = i^(number of Ys)·(-1)^(parity of i & z)·|i ^ x⟩ */
function writeRotation(words: number[], { x, z, angle }: RotationOperation): void {
  const sin = Math.sin(angle / 2);
  const ys = countBits(x & z) & 3;
  const [re, im] = ys & 1 ? [ys === 1 ? sin : -sin, 0] : [0, ys === 0 ? -sin : sin];
  writeCommand(words, "pauliRotation", [inBytes(x), inBytes(z), Math.cos(angle / 2), -re, im, re, im]);
}

function writePass(words: number[], pass: Exclude<Pass, Butterfly>, qubits: number): void {
  if (pass.kind === "diagonal") writeDiagonal(words, pass, qubits);
  else if (pass.kind === "rotation") writeRotation(words, pass);
  else if (pass.kind === "matrix") writeMatrix(words, pass);
  else writeCommand(words, "exchange", [inBytes(pass.fixed), inBytes(pass.first), inBytes(pass.second)]);
}

const BUTTERFLIES = ["butterfly1", "butterfly2", "butterfly3"] as const;

/** Each pass mixes low and high qubits, since eight addresses a multiple of 4 KiB apart fight over one cache set. */
function writeButterflies(words: number[], butterflies: Butterfly[]): void {
  butterflies.sort((a, b) => a.qubit - b.qubit);
  const passes = Math.ceil(butterflies.length / BUTTERFLIES.length);
  for (let pass = 0; pass < passes; pass++) {
    const args: number[] = [];
    for (let i = pass; i < butterflies.length; i += passes)
      args.push(inBytes(1 << butterflies[i].qubit), butterflies[i].t);
    writeCommand(words, BUTTERFLIES[args.length / 2 - 1], args);
  }
}

function movedMask(pass: Pass): number {
  switch (pass.kind) {
    case "diagonal":
      return 0;
    case "butterfly":
      return 1 << pass.qubit;
    case "matrix":
      return maskOf(pass.qubits);
    case "exchange":
      return pass.first ^ pass.second;
    case "rotation":
      return pass.x;
  }
}

function toRoutine(stages: readonly (readonly Pass[])[], qubits: number, fresh: boolean): Routine {
  const items = stages.map((stage) => stage.map((pass) => ({ pass, needs: inBytes(movedMask(pass)) })));
  return buildRoutine(items, { bytes: stateBytes(qubits), elementBytes: AMPLITUDE_BYTES, fresh }, (words, chosen) => {
    const butterflies: Butterfly[] = [];
    for (const { pass } of chosen) {
      if (pass.kind === "butterfly") butterflies.push(pass);
      else writePass(words, pass, qubits);
    }
    writeButterflies(words, butterflies);
  });
}

/** Fuses and reorders operations into few, cheap passes over the state. A `fresh` state is |0…0⟩. */
export function compileFused(operations: readonly StateOperation[], qubits: number, { fresh = false } = {}): Routine {
  return toRoutine(arrangeInLayers(fuse(operations), qubits), qubits, fresh);
}

/** Appends one operation as one pass, which is best for a state so small that fusing costs more than it saves. */
export function writeUnfused(words: number[], operation: StateOperation, qubits: number): void {
  if (operation.kind === "phase") {
    if (operation.mask) writeDiagonal(words, { kind: "diagonal", phases: [operation], scale: 1 }, qubits);
    return;
  }
  const [first] = operation.kind === "matrix" ? specialize(operation) : [operation];
  if (first) writePass(words, first.kind === "phase" ? operation : first, qubits);
}

export const wholeStateRoutine = (words: ArrayLike<number>, qubits: number): Routine =>
  singleTile(words, stateBytes(qubits) - AMPLITUDE_BYTES);

export function compileUnfused(operations: readonly StateOperation[], qubits: number): Routine {
  const words: number[] = [];
  for (const operation of operations) writeUnfused(words, operation, qubits);
  return wholeStateRoutine(words, qubits);
}

/** From this many qubits on, fusing an operation takes less time than it saves. */
export const FUSE_FROM = 11;

export function compile(operations: readonly StateOperation[], qubits: number): Routine {
  return (qubits >= FUSE_FROM ? compileFused : compileUnfused)(operations, qubits);
}
