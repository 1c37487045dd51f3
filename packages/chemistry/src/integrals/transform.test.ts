import { Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { transformTensor, transformTwoBody } from "./transform.ts";

test("rectangular matrices transform a tensor as the plain sum does", () => {
  const random = new Random(1);
  const [left, right] = [5, 2].map((columns) => ({
    rows: 3,
    columns,
    values: Float64Array.from({ length: 3 * columns }, () => random.next()),
  }));
  const digits = (at: number, strides: number[], sizes: number[]) =>
    strides.map((s, i) => Math.floor(at / s) % sizes[i]);
  const old = (at: number) => digits(at, [27, 9, 3, 1], [3, 3, 3, 3]);
  const tensor = Float64Array.from({ length: 81 }, (_, at) => {
    const [p, q, r, s] = old(at);
    return Math.sin(p * q + p + q + 7 * (r + s) + (p + q) * r * s);
  });
  const matrices = [left, left, right, right];
  const sums = Array.from({ length: 100 }, (_, at) => {
    const indices = digits(at, [20, 4, 2, 1], [5, 5, 2, 2]);
    const weight = (from: number) =>
      old(from).reduce((product, p, i) => product * matrices[i].values[p * matrices[i].columns + indices[i]], 1);
    return expect.closeTo(
      tensor.reduce((sum, value, from) => sum + value * weight(from), 0),
      12,
    );
  });
  expect([...transformTwoBody(tensor, left, right)]).toEqual(sums);
  expect([...transformTensor(tensor, matrices)]).toEqual(sums);
});
