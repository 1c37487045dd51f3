import { InputError } from "@mitflow/core";
import { type Dense, flatten, multiplyTransposedInto, type NumberArray } from "../algebra/dense.ts";
import { bySpin, checkIntegrals, type Integrals } from "./integrals.ts";
import { transformOneBody, transformTwoBody } from "./transform.ts";

const TOLERANCE = 1e-8;

function readRotation(matrix: NumberArray, n: number): Dense {
  const rotation = { rows: n, columns: n, values: flatten(matrix, n, 2, "the rotation") };
  const product = new Float64Array(n * n);
  multiplyTransposedInto(product, rotation, rotation.values, n);
  const error = product.reduce((most, value, at) => Math.max(most, Math.abs(value - (at % (n + 1) ? 0 : 1))), 0);
  if (error <= TOLERANCE) return rotation;
  throw new InputError(
    `the rotation is not unitary: U·Uᵀ is ${error.toPrecision(2)} from the identity; give a real orthogonal matrix`,
  );
}

/** The integrals over the orbitals in the columns of these matrices, which may be fewer than the old ones. */
export function transformIntegrals(integrals: Integrals, alpha: Dense, beta: Dense = alpha): Integrals {
  const shared = { orbitals: alpha.columns, constant: integrals.constant };
  if (integrals.kind === "restricted" && beta === alpha) {
    const { oneBody, twoBody } = integrals;
    return {
      kind: "restricted",
      ...shared,
      oneBody: transformOneBody(oneBody, alpha),
      twoBody: transformTwoBody(twoBody, alpha),
    };
  }
  const { oneBody, twoBody } = bySpin(integrals);
  return {
    kind: "unrestricted",
    ...shared,
    oneBody: [transformOneBody(oneBody[0], alpha), transformOneBody(oneBody[1], beta)],
    twoBody: [
      transformTwoBody(twoBody[0], alpha),
      transformTwoBody(twoBody[1], beta),
      transformTwoBody(twoBody[2], alpha, beta),
    ],
  };
}

export function rotateIntegrals(integrals: Integrals, rotation: NumberArray, betaRotation?: NumberArray): Integrals {
  checkIntegrals(integrals);
  const n = integrals.orbitals;
  return transformIntegrals(integrals, readRotation(rotation, n), betaRotation && readRotation(betaRotation, n));
}
