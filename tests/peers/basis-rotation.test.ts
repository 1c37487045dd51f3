import { Random } from "mitflow";
import {
  Ansatz,
  basisRotationAnsatz,
  basisRotationValues,
  multiConfigurationState,
  rotateAnsatz,
} from "mitflow/chemistry";
import { QrDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";

const random = new Random(1);
const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));

/** The determinant is 1 or -1 by chance. */
function orthogonal(n) {
  const rows = new QrDecomposition(list(n, () => list(n, () => random.next() - 0.5))).orthogonalMatrix.to2DArray();
  return random.integer(2)
    ? rows
    : rows.with(
        0,
        rows[0].map((entry) => -entry),
      );
}

/** Two determinants: the lowest orbitals filled, and the same with each spin moved up by a different amount. */
function twoDeterminants(orbitals, electrons) {
  const bits = (shifts) =>
    list(2 * orbitals, (m) => Number(((m >> 1) + shifts[m % 2]) % orbitals < electrons[m % 2])).join("");
  return { [bits([0, 0])]: 0.8, [bits([1, 2])]: -0.6 };
}

const cases = [
  [2, 1, 1],
  [3, 2, 1],
  [4, 2, 2],
  [5, 1, 3],
  [6, 3, 3],
  [7, 5, 4],
].flatMap(([orbitals, ...electrons]) => {
  const [alpha, beta] = [orthogonal(orbitals), orthogonal(orbitals)];
  const state = twoDeterminants(orbitals, electrons);
  const matrix = list(2 * orbitals, (i) =>
    list(2 * orbitals, (j) => ((i + j) % 2 ? 0 : [alpha, beta][i % 2][i >> 1][j >> 1])),
  );
  return [
    { state, electrons, alpha, beta: alpha, rotation: { type: "restricted", matrix: alpha } },
    { state, electrons, alpha, beta, rotation: { type: "unrestricted", alpha, beta } },
    { state, electrons, alpha, beta, rotation: { type: "generalized", matrix } },
  ];
});

test("basis rotations give ffsim's amplitudes", () => {
  const answers = askPeer("chemistry", "ffsim_rotation.py", cases);
  for (const [i, { state, rotation }] of cases.entries()) {
    const vectors = [
      Ansatz.vector(basisRotationAnsatz(state, { type: rotation.type }), basisRotationValues(rotation)),
      Ansatz.vector(rotateAnsatz(multiConfigurationState(state), rotation)),
    ];
    for (const { re, im } of vectors) {
      for (const [bits, [real, imaginary]] of Object.entries(answers[i])) {
        re[Number.parseInt(bits, 2)] -= real;
        im[Number.parseInt(bits, 2)] -= imaginary;
      }
      expect(Math.sqrt(re.reduce((sum, x, k) => sum + x ** 2 + im[k] ** 2, 0)), `case ${i}`).toBeLessThan(1e-10);
    }
  }
});
