import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const project = (name: string, include: string[], seconds: number) => ({
  extends: true as const,
  test: { name, include, testTimeout: seconds * 1000, hookTimeout: seconds * 1000 },
});

export default defineConfig({
  resolve: { alias: { mitflow: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  test: {
    isolate: false,
    projects: [
      project("unit", ["packages/*/src/**/*.test.ts", "tests/*.test.ts", ".ci/*.test.ts"], 60),
      project("shared", ["tests/shared/*.test.ts"], 120),
      project("peers", ["tests/peers/*.test.ts"], 300),
    ],
  },
});
