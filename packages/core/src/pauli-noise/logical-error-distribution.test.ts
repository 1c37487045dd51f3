import { expect, test } from "vitest";
import { LogicalErrorDistribution } from "./logical-error-distribution.ts";

const { from, probabilities, errorRate, postselect } = LogicalErrorDistribution;

const errors = from({ X0: 10, "-iX0": 5, "-iX0 Z1": 20, "Z0 Y1": 8, Z1: 7, X11: 30, "-I": 4 }, { trials: 100 });

test("probabilities merge phases and divide by all trials", () => {
  expect(Object.entries(probabilities(errors))).toEqual([
    ["X11", 0.3],
    ["X0 Z1", 0.2],
    ["X0", 0.15],
    ["Z0 Y1", 0.08],
    ["Z1", 0.07],
  ]);
  expect(errorRate(errors)).toBe(0.8);
  expect(from({ XI: 2, X0: 1, II: 5 })).toMatchObject({ trials: 8, counts: { X0: 3 } });
});

test("post-selection discards X and Y, drops Z, and shrinks the denominator", () => {
  const counts = { X0: 10, "-iX0": 25, X11: 30 };
  expect(postselect(errors, [1])).toEqual({ qubits: 12, direction: "forward", trials: 92, counts, warnings: [] });
  expect(postselect(errors, [])).toEqual(errors);
  expect(postselect({ ...errors, direction: "backward" }, [1]).warnings).toEqual([expect.stringContaining("forward")]);
});

test("refusals name their cause", () => {
  expect(() => postselect(from({ X0: 3, Y0: 2 }), [0])).toThrow("rejects every trial (5)");
  expect(() => postselect(errors, [12])).toThrow("no qubit 12");
  expect(() => from({ X0: 3 }, { trials: 2 })).toThrow("add up to 3");
  expect(() => from({ X0: 0.5 })).toThrow("count 0.5");
  expect(() => from({ X3: 1 }, { qubits: 2 })).toThrow("acts on qubit 3");
  expect(() => errorRate({ X0: 1 } as never)).toThrow("not a logical error distribution");
  expect(() => from({})).toThrow('"trials" is 0');
});
