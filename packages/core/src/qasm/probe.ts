import type { Matrix } from "../algebra/matrix.ts";
import { gateMatrix } from "../circuit/gate.ts";
import { evaluate } from "../expression/expression.ts";
import type { Definitions } from "./definitions.ts";
import { invertSteps, type Step, upTo } from "./steps.ts";

type Values = Readonly<Record<string, number>>;

/** A small state with no symmetry, so that gates which differ move it differently. */
class Probe {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The sum of the global phases met, which is NaN after an unknown one. */
  phase = 0;
  private readonly width: number;

  constructor(width: number) {
    const size = 2 ** width;
    this.width = width;
    this.re = Float64Array.from({ length: size }, (_, i) => Math.cos(1 + 2.3 * i * i) * (1.5 + Math.sin(5 * i)));
    this.im = Float64Array.from({ length: size }, (_, i) => Math.sin(1 + 2.3 * i * i) * (1.5 + Math.sin(5 * i)));
  }

  run(steps: readonly Step[], wires: readonly number[], values: Values, definitions: Definitions): this {
    for (const step of steps) {
      const qubits = step.qubits.map((argument) => wires[argument]);
      if (step.kind === "phase") this.phase += step.angle === undefined ? Number.NaN : evaluate(step.angle, values);
      else if (step.kind === "defined") {
        const { params, steps: body } = definitions.get(step.name);
        const inner = Object.fromEntries(params.map((name, i) => [name, evaluate(step.params[i], values)]));
        this.run(step.adjoint ? invertSteps(body) : body, qubits, inner, definitions);
      } else if (step.kind !== "barrier") this.apply(gateMatrix(step, values), qubits);
    }
    return this;
  }

  private apply(matrix: Matrix, qubits: readonly number[]): void {
    const { re, im } = this;
    const { size } = matrix;
    let offsets = [0];
    for (const qubit of qubits)
      offsets = offsets.flatMap((offset) => [offset, offset | (1 << (this.width - 1 - qubit))]);
    const [oldRe, oldIm] = [re.slice(), im.slice()];
    const mask = offsets[size - 1];
    re.fill(0);
    im.fill(0);
    for (let entry = 0; entry < size * size; entry++) {
      const a = matrix.re[entry];
      const b = matrix.im[entry];
      if (a === 0 && b === 0) continue;
      const to = offsets[Math.floor(entry / size)];
      const from = offsets[entry % size];
      for (let rest = 0; rest < re.length; rest = ((rest | mask) + 1) & ~mask) {
        re[rest | to] += a * oldRe[rest | from] - b * oldIm[rest | from];
        im[rest | to] += a * oldIm[rest | from] + b * oldRe[rest | from];
      }
    }
  }
}

export interface Comparison {
  /** The largest difference between amplitudes, once the phase is taken out. */
  readonly distance: number;
  /** φ in first = exp(iφ)·second. NaN if either holds an unknown phase. */
  readonly phase: number;
}

/** Compares two sequences on `width` qubits by what they do to one generic state. */
export function compareSteps(
  [first, second]: readonly [readonly Step[], readonly Step[]],
  width: number,
  values: Values,
  definitions: Definitions,
): Comparison {
  const [a, b] = [first, second].map((steps) => new Probe(width).run(steps, upTo(width), values, definitions));
  const angle = Math.atan2(
    a.re.reduce((sum, re, i) => sum + b.re[i] * a.im[i] - b.im[i] * re, 0),
    a.re.reduce((sum, re, i) => sum + b.re[i] * re + b.im[i] * a.im[i], 0),
  );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const gaps = a.re.map((re, i) =>
    Math.hypot(re - cos * b.re[i] + sin * b.im[i], a.im[i] - sin * b.re[i] - cos * b.im[i]),
  );
  const phase = angle + a.phase - b.phase;
  return { distance: Math.max(...gaps), phase: Math.abs(phase) < 1e-13 ? 0 : phase };
}

/** Values for a gate's parameters. Across trials they take both signs, and pass π and 2π. */
export function trialValues(params: readonly string[], trial: number): Values {
  const scale = [1, -1.9, 9.7][trial];
  return Object.fromEntries(params.map((name, i) => [name, scale * (0.37 + ((0.71 * (i + trial)) % 1.3))]));
}
