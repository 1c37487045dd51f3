import {
  decomposeGate,
  type Expression,
  GATES,
  type Gate,
  type GateName,
  type Matrix,
  standardGate,
} from "@mitflow/core";
import { EULER_GATES, firstOf, TILTS, Z_ROTATIONS } from "../device/native-sets.ts";
import { equalUpToPhase, isNamed, isNumeric, matrixOf, TOLERANCE } from "./steps.ts";

const { PI } = Math;
const QUARTER = PI / 2;

/** The same angle in (-π, π]. Multiples of π/4 come out exact, so that Clifford circuits stay so. */
export function tidyAngle(angle: number): number {
  const eighths = Math.round(angle / (PI / 4));
  if (Math.abs(angle - eighths * (PI / 4)) < TOLERANCE) return (((((eighths + 3) % 8) + 8) % 8) - 3) * (PI / 4);
  return angle - 2 * PI * Math.round(angle / (2 * PI));
}

/** θ in [0, π], φ and λ, such that the matrix is rz(φ)·ry(θ)·rz(λ) up to a phase. */
function eulerAngles({ re, im }: Matrix): [theta: number, phi: number, lambda: number] {
  const theta = tidyAngle(2 * Math.atan2(Math.hypot(re[2], im[2]), Math.hypot(re[0], im[0])));
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => Math.atan2(im[i], re[i]));
  if (theta === 0) return [0, 0, tidyAngle(d - a)];
  if (theta === PI) return [PI, 0, tidyAngle(b + PI - c)];
  // The phases of small entries are imprecise, so the larger pair fixes the sum or the difference.
  return [theta, tidyAngle(c - a), tidyAngle(theta < QUARTER ? d - c : b + PI - a)];
}

/** The gates that equal a matrix with these Euler angles, if a rotation about Z is `turn`. */
function withTilt(
  tilt: (typeof TILTS)[number],
  [theta, phi, lambda]: readonly number[],
  { qubit, turn, hasX }: { qubit: number; turn: (angle: number) => Gate[]; hasX: boolean },
): Gate[] {
  const gate = (name: GateName, ...params: number[]): Gate => standardGate(name, [qubit], ...params);
  if (theta === 0) return turn(phi + lambda);
  if (Math.abs(theta) === PI && hasX) return [...turn(lambda - phi + PI), gate("x")];
  if (tilt === "ry") return [...turn(lambda), gate("ry", theta), ...turn(phi)];
  if (tilt === "rx") return [...turn(lambda - QUARTER), gate("rx", theta), ...turn(phi + QUARTER)];
  // sx is rz(-π/2)·ry(π/2)·rz(π/2), and h is ry(π/2)·rz(π).
  const [before, after] = tilt === "sx" ? [-QUARTER, QUARTER] : [PI, 0];
  if (theta === QUARTER) return [...turn(lambda + before), gate(tilt), ...turn(phi + after)];
  return [
    ...turn(lambda + QUARTER + before),
    gate(tilt),
    ...turn(theta + PI + before + after),
    gate(tilt),
    ...turn(phi + QUARTER + after),
  ];
}

/** Writes one-qubit gates in a native set. */
export class OneQubitBasis {
  readonly #gates: readonly GateName[];
  readonly #fixed: readonly (readonly [GateName, Matrix])[];
  readonly #euler: GateName | undefined;
  readonly #aboutZ: GateName | undefined;

  constructor(gates: readonly GateName[]) {
    this.#gates = gates;
    this.#euler = firstOf(EULER_GATES, gates);
    this.#aboutZ = firstOf(Z_ROTATIONS, gates);
    this.#fixed = gates
      .filter((name) => GATES[name].qubits === 1 && GATES[name].params === 0)
      .map((name) => [name, GATES[name].matrix([])]);
  }

  /** As few native gates as it finds for a matrix, and none for the identity. */
  write(matrix: Matrix, qubit: number): Gate[] {
    const angles = eulerAngles(matrix);
    const [theta, phi, lambda] = angles;
    if (theta === 0 && lambda === 0) return [];
    const fixed = this.#fixed.find(([, own]) => equalUpToPhase(matrix, own));
    if (fixed) return [standardGate(fixed[0], [qubit])];
    const turn = (angle: number): Gate[] => (tidyAngle(angle) === 0 ? [] : [this.#turn(tidyAngle(angle), qubit)]);
    const context = { qubit, turn, hasX: this.#gates.includes("x") };
    const forms = TILTS.filter((tilt) => this.#aboutZ && this.#gates.includes(tilt)).flatMap((tilt) =>
      [angles, [-theta, phi + PI, lambda + PI]].map((own) => withTilt(tilt, own, context)),
    );
    if (theta === 0) forms.push(turn(lambda));
    if (this.#euler) forms.push([standardGate(this.#euler, [qubit], ...angles)]);
    return forms.reduce((best, form) => (form.length < best.length ? form : best));
  }

  /** An equal sequence in which every gate with a symbol is native. The others are left for `write`. */
  isolateSymbols(gate: Gate): Gate[] {
    if (isNumeric(gate) || (gate.kind === "standard" && this.#gates.includes(gate.name))) return [gate];
    const [qubit] = gate.qubits;
    if (gate.kind === "standard" && GATES[gate.name].axis === "Z") return [this.#turn(gate.params[0], qubit)];
    if (!isNamed(gate, "u")) return (decomposeGate(gate, []) as Gate[]).flatMap((part) => this.isolateSymbols(part));
    if (this.#euler) return [standardGate(this.#euler, [qubit], ...gate.params)];
    const [theta, phi, lambda] = gate.params;
    const at = (name: GateName, ...params: Expression[]): Gate => standardGate(name, [qubit], ...params);
    let middle = [at("sx"), this.#turn(theta, qubit), at("sxdg")];
    if (typeof theta === "number" || this.#gates.includes("ry")) middle = [at("ry", theta)];
    else if (this.#gates.includes("rx")) middle = [at("sdg"), at("rx", theta), at("s")];
    const turn = (angle: Expression): Gate[] => (angle === 0 ? [] : [this.#turn(angle, qubit)]);
    return [...turn(lambda), ...middle, ...turn(phi)];
  }

  /** Native gates for any one-qubit gate. */
  rebase(gate: Gate): Gate[] {
    return this.isolateSymbols(gate).flatMap((part) =>
      isNumeric(part) ? this.write(matrixOf(part), part.qubits[0]) : [part],
    );
  }

  #turn(angle: Expression, qubit: number): Gate {
    return this.#aboutZ
      ? standardGate(this.#aboutZ, [qubit], angle)
      : standardGate(this.#euler ?? "u", [qubit], 0, 0, angle);
  }
}
