import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { digestOf } from "./digest.ts";

const data = fc.anything({ withMap: true, withSet: true, withTypedArray: true, withBigInt: true, maxDepth: 2 });

test("cloning keeps a digest, and values with one digest are equal", () => {
  const seen = new Map<string | undefined, unknown>();
  const holds = (value: unknown): void => {
    const digest = digestOf(value);
    expect(digest).toMatch(/^[\da-f]{64}$/);
    expect(digestOf(structuredClone(value))).toBe(digest);
    if (seen.has(digest)) expect(isDeepStrictEqual(seen.get(digest), value)).toBe(true);
    seen.set(digest, value);
  };
  fc.assert(fc.property(data, holds), { seed: 1, numRuns: 300 });
});

test("values that JSON or a join would confuse are told apart", () => {
  const values = [
    ...[0, -0, "0", 0n, null, undefined, Number.NaN, Infinity, "null", "\ud800", "\ud801"],
    ...[[], {}, new Map(), new Set(), [undefined], [[]], ["a,b"], ["a", "b"], { a: undefined }],
    ...[{ a: 1, b: 2 }, { b: 2, a: 1 }, [0, 0], new Int32Array(2), new Uint32Array(2), new Float64Array(1)],
  ];
  expect(new Set(values.map(digestOf)).size).toBe(values.length);
});

test("only content counts, and not what is shared or where a view lies", () => {
  const long = Array.from({ length: 500 }, (_, i) => i);
  expect(digestOf([long, long])).toBe(digestOf([long, [...long]]));
  expect(digestOf(Float64Array.of(1, 2, 3).subarray(1))).toBe(digestOf(Float64Array.of(2, 3)));
});

test("what is not plain data has none", () => {
  const loop: unknown[] = [];
  loop.push(loop);
  for (const value of [{ f() {} }, [Symbol()], new (class {})(), loop]) expect(digestOf(value)).toBeUndefined();
});
