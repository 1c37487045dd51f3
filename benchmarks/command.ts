import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { check, formatSeconds, medianSeconds, type Workload } from "./measure.ts";

export const command: Workload = async () => {
  const node = (...args: string[]): string => execFileSync(process.execPath, args, { encoding: "utf8" });
  const run = (): string => node("dist/cli.js", "run", "examples/h2/spec.yaml", "--json");
  const { value, stderr } = JSON.parse(run()).outputs.mitigated;
  const { mitigated } = JSON.parse(readFileSync("examples/h2/expected.json", "utf8"));
  check(Math.abs(value - mitigated) < 4 * stderr, `the mitigated energy is ${value}`);
  const [whole, bare] = await medianSeconds([run, () => node("-e", "0")], 11);
  return [
    {
      workload: "The whole H2 command over starting Node",
      measured: `${formatSeconds(whole)} and ${formatSeconds(bare)}`,
      ratio: whole / bare,
    },
  ];
};
