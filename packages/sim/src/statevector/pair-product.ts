import { type Matrix, zeroMatrix } from "@mitflow/core";
import type { MatrixOperation } from "./operation.ts";

/** A running product of gates within two qubits. It works in place, since making a matrix costs more than using one. */
export class PairProduct implements Matrix {
  readonly size = 4;
  re = new Float64Array(16);
  im = new Float64Array(16);
  #spareRe = new Float64Array(16);
  #spareIm = new Float64Array(16);
  #pair: readonly number[] = [];

  restart(pair: readonly number[]): this {
    this.#pair = pair;
    for (let i = 0; i < 16; i++) {
      this.re[i] = i % 5 === 0 ? 1 : 0;
      this.im[i] = 0;
    }
    return this;
  }

  append(qubits: readonly number[], matrix: Matrix): void {
    const first = qubits[0] === this.#pair[0];
    if (qubits.length === 1) this.#appendSingle(matrix, first ? 8 : 4);
    else this.#appendDouble(matrix, !first);
  }

  toOperation(): MatrixOperation {
    const matrix = zeroMatrix(4);
    matrix.re.set(this.re);
    matrix.im.set(this.im);
    return { kind: "matrix", qubits: this.#pair, matrix };
  }

  /** Mixes the entries that are `stride` apart. */
  #appendSingle({ re: gateRe, im: gateIm }: Matrix, stride: number): void {
    const { re, im } = this;
    for (let j = stride; j < 16; j = (j + 1) | stride) {
      const i = j ^ stride;
      const xRe = re[i];
      const xIm = im[i];
      const yRe = re[j];
      const yIm = im[j];
      re[i] = gateRe[0] * xRe - gateIm[0] * xIm + (gateRe[1] * yRe - gateIm[1] * yIm);
      im[i] = gateRe[0] * xIm + gateIm[0] * xRe + (gateRe[1] * yIm + gateIm[1] * yRe);
      re[j] = gateRe[2] * xRe - gateIm[2] * xIm + (gateRe[3] * yRe - gateIm[3] * yIm);
      im[j] = gateRe[2] * xIm + gateIm[2] * xRe + (gateRe[3] * yIm + gateIm[3] * yRe);
    }
  }

  #appendDouble(gate: Matrix, swapped: boolean): void {
    const { re, im } = this;
    const [toRe, toIm] = [this.#spareRe, this.#spareIm];
    for (let i = 0; i < 16; i++) toRe[i] = toIm[i] = 0;
    for (let entry = 0; entry < 16; entry++) {
      const from = swapped ? ((entry & 0b0101) << 1) | ((entry & 0b1010) >> 1) : entry;
      const a = gate.re[from];
      const b = gate.im[from];
      if (a === 0 && b === 0) continue;
      for (let c = 0, to = entry & 12, at = 4 * (entry & 3); c < 4; c++, to++, at++) {
        toRe[to] += a * re[at] - b * im[at];
        toIm[to] += a * im[at] + b * re[at];
      }
    }
    this.#spareRe = re;
    this.#spareIm = im;
    this.re = toRe;
    this.im = toIm;
  }
}
