import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

const source = (path: string): string => fileURLToPath(new URL(`${path}/index.ts`, import.meta.url));

/** Tests run on the source. Those of the command line, the examples and the manual run what was built. */
const alias = {
  "mitflow/chemistry": source("src/chemistry"),
  "mitflow/service": fileURLToPath(new URL("src/service.ts", import.meta.url)),
  mitflow: source("src"),
  ...Object.fromEntries(
    Object.keys(tsconfig.compilerOptions.paths).map((name) => [
      name,
      source(`${name.replace("@mitflow", "packages")}/src`),
    ]),
  ),
};

const project = (name: string, include: string[], seconds: number) => ({
  extends: true as const,
  test: { name, include, testTimeout: seconds * 1000, hookTimeout: seconds * 1000 },
});

export default defineConfig({
  resolve: { alias },
  test: {
    isolate: false,
    // Test files already run side by side, and uv leaves the peers uncompiled until they are first imported.
    env: { OMP_NUM_THREADS: "1", QISKIT_PARALLEL: "FALSE", PYTHONDONTWRITEBYTECODE: "" },
    maxWorkers: "100%",
    projects: [
      project("unit", ["packages/*/src/**/*.test.ts", "tests/*.test.ts", ".ci/*.test.ts"], 60),
      project("statistics", ["tests/statistics/*.test.ts"], 120),
      project("queue", ["tests/queue/*.test.ts"], 60),
      project("shared", ["tests/shared/*.test.ts"], 120),
      project("install", ["tests/install/*.test.ts"], 600),
      project("peers", ["tests/peers/*.test.ts"], 300),
    ],
  },
});
