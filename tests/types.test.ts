import { expect, test } from "vitest";
import { node } from "./support/command.ts";

test("wrong wiring fails to compile against the built declarations", async () => {
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node".split(" ");
  expect(await node(["node_modules/typescript/bin/tsc", ...flags, "tests/fixtures/wiring.ts"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});
