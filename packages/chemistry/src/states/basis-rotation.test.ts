import { Random, realPart } from "@mitflow/core";
import fc from "fast-check";
import { determinant } from "ml-matrix";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { randomConfigurations, randomOrthogonal, randomState, shuffled, stateDistance } from "../ansatz/fixtures.ts";
import { FermionOperator } from "../fermions/operator.ts";
import type { State } from "../fermions/state.ts";
import {
  type BasisRotation,
  basisRotationAnsatz,
  basisRotationCircuit,
  basisRotationValues,
  rotateAnsatz,
} from "./basis-rotation.ts";
import { range } from "./gates.ts";
import { multiConfigurationState } from "./multi-configuration.ts";

const TYPES = ["generalized", "restricted", "unrestricted"] as const;

function entry(rotation: BasisRotation, i: number, j: number): number {
  if (rotation.type === "generalized") return rotation.matrix[i][j];
  const matrix = rotation.type === "unrestricted" ? [rotation.alpha, rotation.beta][i % 2] : rotation.matrix;
  return i % 2 === j % 2 ? matrix[i >> 1][j >> 1] : 0;
}

/** ⟨I|R|J⟩ is the determinant of the rows I and the columns J. */
function byDeterminants(rotation: BasisRotation, state: State, modes: number): State {
  const filled = (bits: string): number[] => range(modes).filter((mode) => bits[mode] === "1");
  const result: Record<string, number> = {};
  for (const bits of range(2 ** modes).map((i) => i.toString(2).padStart(modes, "0"))) {
    const rows = filled(bits);
    for (const [source, amplitude] of Object.entries(state)) {
      const columns = filled(source);
      if (columns.length !== rows.length) continue;
      const minor = determinant(rows.map((i) => columns.map((j) => entry(rotation, i, j))));
      result[bits] = (result[bits] ?? 0) + minor * realPart(amplitude);
    }
  }
  return result;
}

function check(type: BasisRotation["type"], size: number, random: Random, draw: () => number[][]): void {
  const rotation: BasisRotation =
    type === "unrestricted" ? { type, alpha: draw(), beta: draw() } : { type, matrix: draw() };
  const modes = type === "generalized" ? size : 2 * size;
  const state = randomState(
    random,
    randomConfigurations(random, modes, 4, 1 + random.integer(Math.min(modes, 4))),
    true,
  );
  const expected = byDeterminants(rotation, state, modes);
  const [ansatz, values] = [basisRotationAnsatz(state, { type }), basisRotationValues(rotation)];
  expect(Object.keys(values)).toEqual(Ansatz.symbols(ansatz));
  expect(stateDistance(Ansatz.state(ansatz, values), expected)).toBeLessThan(1e-10);
  expect(stateDistance(Ansatz.state(rotateAnsatz(multiConfigurationState(state), rotation)), expected)).toBeLessThan(
    1e-10,
  );
}

test.each(TYPES)("a %s rotation gives the determinant formula, for either sign of determinant", (type) => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: type === "generalized" ? 7 : 4 }), (seed, size) => {
    const random = new Random(seed);
    check(type, size, random, () => randomOrthogonal(random, size, size + random.integer(2)));
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test.each(TYPES)("so does a %s permutation with signs", (type) => {
  const random = new Random(2);
  for (let trial = 0; trial < 8; trial++) {
    check(type, 4, random, () =>
      shuffled(4, random).map((at) => range(4).map((j) => (j === at ? 1 - 2 * random.integer(2) : 0))),
    );
  }
});

test("so do six orbitals, and rotations of only some of them", () => {
  const random = new Random(3);
  check("unrestricted", 6, random, () => randomOrthogonal(random, 6, 7));
  const only =
    (...pairs: number[]) =>
    () => {
      const rows = randomOrthogonal(random, 5, 0);
      for (const p of pairs) [rows[p][p], rows[p][p + 1], rows[p + 1][p], rows[p + 1][p + 1]] = [0.6, -0.8, 0.8, 0.6];
      return rows;
    };
  check("restricted", 5, random, only(2));
  check("restricted", 5, random, only(0, 3));
});

test("the excitations give the circuit's state", () => {
  const symbolic = basisRotationAnsatz([1, 1, 0, 1, 0, 0], { type: "unrestricted" });
  const ansatz = Ansatz.substitute(symbolic, Ansatz.randomValues(symbolic, { seed: 4 }));
  const { add, scale, multiply, from, apply } = FermionOperator;
  // Each generator has G³ = -G, so exp(tG) = 1 + sin(t)·G + (1 - cos(t))·G².
  const state = (ansatz.excitations ?? []).reduce((before, { angle, generator: g }) => {
    const t = angle as number;
    return apply(add(from({ I: 1 }), scale(g, Math.sin(t)), scale(multiply(g, g), 1 - Math.cos(t))), before);
  }, Ansatz.referenceState(ansatz));
  expect(stateDistance(state, Ansatz.state(ansatz))).toBeLessThan(1e-12);
});

test("CX counts follow their formulas", () => {
  expect(Ansatz.resources(basisRotationAnsatz(8, { type: "generalized" }))).toMatchObject({
    cx: 8 * 7,
    cxDepth: 2 * 8,
  });
  expect(Ansatz.resources(basisRotationAnsatz(14, { type: "restricted" })).cx).toBe(2 * 7 * 6 + 2 * (3 * 7 - 5));
  expect(
    basisRotationCircuit({ type: "restricted", matrix: randomOrthogonal(new Random(1), 4, 0) }).operations,
  ).toEqual([]);
});

test.each<[() => unknown, RegExp]>([
  [
    () =>
      basisRotationCircuit({
        type: "restricted",
        matrix: [
          [1, 1],
          [0, 1],
        ],
      }),
    /not unitary/,
  ],
  [() => basisRotationValues({ type: "unrestricted", alpha: [[1]], beta: [[0.9]] }), /β matrix is not unitary/],
  [
    () =>
      basisRotationValues({
        type: "unrestricted",
        alpha: [[1]],
        beta: [
          [1, 0],
          [0, 1],
        ],
      }),
    /one size/,
  ],
  [() => basisRotationCircuit({ type: "generalized", matrix: [[1, 0]] }), /not a square matrix/],
  [() => basisRotationCircuit({ type: "generalized", matrix: [[[0, 1] as never]] }), /finite real numbers/],
  [() => basisRotationCircuit([[1]] as never), /has no type/],
  [() => basisRotationAnsatz(3, { type: "restricted" }), /two for each spatial orbital/],
  [() => basisRotationAnsatz(202, { type: "generalized" }), /at most 200/],
  [() => basisRotationAnsatz(2, { type: "generalised" as never }), /did you mean "generalized"/],
  [
    () => rotateAnsatz(multiConfigurationState({ "1100": 1 }), { type: "restricted", matrix: [[1]] }),
    /acts on 2 spin orbitals/,
  ],
])("bad input %# is refused", (action, message) => expect(action).toThrow(message));
