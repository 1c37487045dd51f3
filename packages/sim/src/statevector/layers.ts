import { type MatrixOperation, type PhaseOperation, qubitsOf, type StateOperation, touchedMask } from "./operation.ts";
import { isUnitPhase, ratioPhase } from "./specialize.ts";

/** [[1, -t], [t, 1]] on one qubit. */
export interface Butterfly {
  readonly kind: "butterfly";
  readonly qubit: number;
  readonly t: number;
}

/** Every phase of a layer, for one pass, and a real factor that keeps the state's norm near 1. */
export interface Diagonal {
  readonly kind: "diagonal";
  readonly phases: readonly PhaseOperation[];
  readonly scale: number;
}

export type Pass = Exclude<StateOperation, PhaseOperation> | Butterfly | Diagonal;

/** Beyond this tangent, the growth of the norm within one layer could overflow. */
const STEEPEST = 1e3;

/** Relative costs of passes over the state. */
const COSTS = { diagonal: 2.4, general: 2.3, butterfly: 0.7 };

interface Factored {
  readonly before: PhaseOperation;
  readonly butterfly: Butterfly;
  readonly after: PhaseOperation;
  /** The modulus of the global factor that was taken out. */
  readonly scale: number;
}

/** [[a, b], [c, d]] = a·diag(1, u)·[[1, -t], [t, 1]]·diag(1, v), which a unitary between two diagonals always allows. */
function factor({ qubits: [qubit], matrix }: MatrixOperation): Factored | undefined {
  const scale = Math.hypot(matrix.re[0], matrix.im[0]);
  if (scale * STEEPEST < 1) return undefined;
  const [b, c, d] = [1, 2, 3].map((i) => ratioPhase(matrix, i, 0, 1 << qubit));
  const [productRe, productIm] = [b.im * c.im - b.re * c.re, -b.re * c.im - b.im * c.re];
  const norm = Math.hypot(d.re, d.im);
  const square = Math.hypot(productRe, productIm) / norm;
  const mismatch = Math.hypot(productRe - square * d.re, productIm - square * d.im);
  // Taking the sign of t from c leaves a real rotation with no phases at all.
  const t = Math.sqrt(square) * (c.re < 0 ? -1 : 1);
  if (!(norm > 0.1 && square > 0 && square < STEEPEST ** 2 && mismatch < 1e-14 * square)) return undefined;
  return {
    before: { ...b, re: -b.re / t, im: -b.im / t },
    butterfly: { kind: "butterfly", qubit, t },
    after: { ...c, re: c.re / t, im: c.im / t },
    scale,
  };
}

/**
 * Sorts operations into stages whose members commute: all the phases that can go in one pass, then other operations on
 * distinct qubits, and so on in turn. Where a layer has enough one-qubit gates, each is split into two phases, which
 * join the passes around it, and a butterfly.
 */
export function arrangeInLayers(operations: readonly StateOperation[], qubits: number): Pass[][] {
  const phases: Map<number, PhaseOperation>[] = [];
  const others: Exclude<StateOperation, PhaseOperation>[][] = [];
  const addPhase = (layer: number, phase: PhaseOperation): void => {
    phases[layer] ??= new Map();
    const { re, im } = phases[layer].get(phase.mask) ?? { re: 1, im: 0 };
    const product = { ...phase, re: re * phase.re - im * phase.im, im: re * phase.im + im * phase.re };
    if (isUnitPhase(product) || phase.mask === 0) phases[layer].delete(phase.mask);
    else phases[layer].set(phase.mask, product);
  };
  // The first layer that can take a phase on each qubit, and the first that can take anything else.
  const forPhase = new Int32Array(qubits);
  const forOther = new Int32Array(qubits);
  for (const operation of operations) {
    const touched = qubitsOf(touchedMask(operation));
    const ready = operation.kind === "phase" ? forPhase : forOther;
    const layer = touched.reduce((latest, qubit) => Math.max(latest, ready[qubit]), 0);
    if (operation.kind === "phase") {
      addPhase(layer, operation);
      for (const qubit of touched) forOther[qubit] = Math.max(forOther[qubit], layer);
    } else {
      others[layer] ??= [];
      others[layer].push(operation);
      for (const qubit of touched) forPhase[qubit] = forOther[qubit] = layer + 1;
    }
  }

  const stages: Pass[][] = [];
  for (let layer = 0; layer < Math.max(phases.length, others.length); layer++) {
    const members = others[layer] ?? [];
    const splits = members.map((member) =>
      member.kind === "matrix" && member.qubits.length === 1 ? factor(member) : undefined,
    );
    const count = splits.filter(Boolean).length;
    const needsAfter = splits.some((split) => split && !isUnitPhase(split.after));
    const newPasses = Number(!phases[layer]?.size) + Number(needsAfter && !phases[layer + 1]?.size);
    const worthwhile = count > 0 && newPasses * COSTS.diagonal + (count + 1) * COSTS.butterfly < count * COSTS.general;
    let scale = 1;
    const passes = members.map((member, i): Pass => {
      const split = worthwhile ? splits[i] : undefined;
      if (!split) return member;
      addPhase(layer, split.before);
      addPhase(layer + 1, split.after);
      scale *= split.scale;
      return split.butterfly;
    });
    const diagonal = [...(phases[layer]?.values() ?? [])];
    if (diagonal.length || scale !== 1) stages.push([{ kind: "diagonal", phases: diagonal, scale }]);
    if (passes.length) stages.push(passes);
  }
  return stages;
}
