import {
  binary,
  cliffordAction,
  type Expression,
  GATES,
  type Gate,
  type GateName,
  gateMatrix,
  negate,
  pauliLetters,
  type Random,
  type StandardGate,
  transferMatrix,
} from "@mitflow/core";

export const FRAMES = ["universal", "pauli"] as const;

export type Frames = (typeof FRAMES)[number];

/** Paulis around a gate, and the gate to put between them, such that the three together are the gate as written. */
export interface Dressing {
  readonly before: string;
  readonly gate: Gate;
  readonly after: string;
}

/** Draws one of a gate's dressings. `whole` says that every Pauli is equally likely, which makes its noise a Pauli channel. */
export interface Dresser {
  readonly whole: boolean;
  draw(random: Random): Dressing;
}

const randomLetters = (width: number, random: Random): string =>
  Array.from({ length: width }, () => "IXYZ"[random.integer(4)]).join("");

const anticommute = (a: string, b: string): boolean =>
  [...a].filter((letter, i) => letter !== "I" && b[i] !== "I" && letter !== b[i]).length % 2 === 1;

/** P·G·P as one gate of the same kind, for the letters P. */
type Conjugate = (letters: string) => Gate;

function aboutAxis(gate: Gate, axis: string, reversed: Gate): Conjugate {
  return (letters) => (anticommute(letters, axis) ? reversed : gate);
}

const OPPOSITES: Partial<Record<GateName, GateName>> = { t: "tdg", tdg: "t" };

/** U(θ, φ, λ) = Rz(φ)·Ry(θ)·Rz(λ). Where θ is fixed, as in u2, Ry(-θ) = Rz(π)·Ry(θ)·Rz(-π). */
function euler(gate: StandardGate): Conjugate {
  return (letter) => {
    const signed = (angle: Expression, axis: string): Expression => (anticommute(letter, axis) ? negate(angle) : angle);
    const [phi, lambda] = gate.params.slice(-2).map((angle) => signed(angle, "Z"));
    if (gate.name !== "u2") return { ...gate, params: [signed(gate.params[0], "Y"), phi, lambda] };
    const turn = anticommute(letter, "Y") ? Math.PI : 0;
    return { ...gate, params: [binary("+", phi, turn), binary("-", lambda, turn)] };
  };
}

function conjugator(gate: Gate): Conjugate | undefined {
  const reversed = { ...gate, params: gate.params.map(negate) };
  if (gate.kind === "pauli-exponential") return aboutAxis(gate, gate.pauli, reversed);
  if (gate.kind !== "standard" || gate.adjoint) return undefined;
  const [{ axis }, opposite] = [GATES[gate.name], OPPOSITES[gate.name]];
  if (axis) return aboutAxis(gate, axis, reversed);
  if (opposite) return aboutAxis(gate, "Z", { ...gate, name: opposite, undoes: gate.undoes ?? gate.name });
  return ["u", "u3", "u2"].includes(gate.name) ? euler(gate) : undefined;
}

/** Gates wider than this are left alone unless they are rotations. */
const WIDEST_EXAMINED = 3;

/** The Paulis that are still Paulis after the gate. They form a group, which for a Clifford gate is all of them. */
function passing(gate: Gate): Dressing[] {
  const width = gate.qubits.length;
  const identity = "I".repeat(width);
  if (gate.kind === "defined" || width > WIDEST_EXAMINED) return [{ before: identity, gate, after: identity }];
  const dress = (before: number, after: number): Dressing => ({
    before: pauliLetters(before, width),
    gate,
    after: pauliLetters(after, width),
  });
  // Symbols stand for any value, so they are given ones that are special in no way.
  const params = gate.params.map((angle, i) => (typeof angle === "number" ? angle : 0.7 + 0.37 * i));
  const action = cliffordAction({ ...gate, params });
  if (action) return [...action.images].map((image, index) => dress(index, image));
  const count = 4 ** width;
  const transfer = transferMatrix([gateMatrix({ ...gate, params })]);
  const isOnlyEntry = (i: number): boolean =>
    Array.from({ length: count }, (_, row) => row * count + (i % count)).every(
      (j) => j === i || Math.abs(transfer[j]) < 1e-13,
    );
  return [...transfer].flatMap((value, i) =>
    Math.abs(value) > 0.5 && isOnlyEntry(i) ? [dress(i % count, Math.floor(i / count))] : [],
  );
}

/** `pauli` frames never change a gate. `universal` frames also reverse the rotations that they do not commute with. */
export function dresserFor(gate: Gate, frames: Frames): Dresser {
  const width = gate.qubits.length;
  const conjugate = frames === "universal" ? conjugator(gate) : undefined;
  if (!conjugate) {
    const dressings = passing(gate);
    return { whole: dressings.length === 4 ** width, draw: (random) => dressings[random.integer(dressings.length)] };
  }
  return {
    whole: true,
    draw(random) {
      const letters = randomLetters(width, random);
      return { before: letters, gate: conjugate(letters), after: letters };
    },
  };
}
