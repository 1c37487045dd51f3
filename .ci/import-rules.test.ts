import { expect, test } from "vitest";
import { importProblem } from "./import-rules.ts";

test.each([
  ["packages/core/src/a.ts", "@mitflow/sim"],
  ["packages/mitigation/src/a.ts", "@mitflow/backends"],
  ["packages/mitigation/src/a.ts", "../../sim/src/index.ts"],
  ["packages/sim/src/a.ts", "node:worker_threads"],
  ["packages/cli/src/a.ts", "mitflow"],
  ["packages/new/src/a.ts", "node:fs"],
  ["tests/a.test.ts", "@mitflow/core"],
  ["examples/h2/a.ts", "../../packages/core/src/index.ts"],
])("%s may not import %s", (file, specifier) => {
  expect(importProblem(file, specifier)).toBeDefined();
});

test.each([
  ["packages/backends/src/a.ts", "@mitflow/sim"],
  ["packages/core/src/graph/a.ts", "../errors/errors.ts"],
  ["benchmarks/a.ts", "mitflow"],
  ["src/index.ts", "@mitflow/core"],
])("%s may import %s", (file, specifier) => {
  expect(importProblem(file, specifier)).toBeUndefined();
});
