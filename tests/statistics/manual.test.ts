import { join } from "node:path";
import { NoiseModel, ReadoutCalibration } from "mitflow";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf, ROOT } from "../support/command.ts";
import { blocks } from "../support/manual.ts";

describe.concurrent("the manual's specs and commands", () => {
  test.each(blocks("yaml"))("$name is a spec that runs, or a noise file", async ({ code }) => {
    if (/^tasks:/m.test(code)) expect(outputsOf(await onSpec(code))).not.toEqual({});
    else if (/^compare:/m.test(code))
      expect(await onSpec(code, {}, ["compare"])).toMatchObject({ status: 0, stderr: "" });
    else expect(NoiseModel.parse(code).rules).not.toEqual([]);
  });

  const commands = blocks("sh").flatMap(({ code }) => code.split("\n").filter((line) => line.startsWith("mitflow ")));
  test.each(commands)("%s succeeds", async (line) => {
    expect(await mitflow(line.split(" ").slice(1))).toMatchObject({ status: 0, stderr: "" });
  });
});

test("the saved calibration loads, and the commands that write reports succeed", async () => {
  const [calibration] = blocks("json");
  expect(ReadoutCalibration.parse(calibration.code).groups).toHaveLength(1);
  const commands = blocks("text").flatMap(({ code }) => code.match(/^mitflow .* --report .*/gm) ?? []);
  expect(commands).toHaveLength(2);
  for (const line of commands) {
    const [, command, spec, ...flags] = line.split(" ");
    const run = (folder) => mitflow([command, join(ROOT, spec), ...flags], folder);
    expect(await inFolder({}, run)).toMatchObject({ status: 0 });
  }
});
