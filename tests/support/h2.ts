import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mitflow, onSpec, outputsOf } from "./command.ts";

/** The checks of the H2 spec in this folder against the expected.json beside it. */
export function testH2Spec(folder: string): void {
  const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  const { "spec.yaml": spec, ...others } = files;
  const expected = JSON.parse(files["expected.json"]);

  test("with exact shots, the energies match to 1e-9", async () => {
    const exact = spec.replace(/^( +|.*device, )shots: 1000000/gm, "$1shots: exact");
    const outputs = outputsOf(await onSpec(exact, others));
    for (const name of ["ideal", "raw", "mitigated"]) {
      expect(Math.abs(outputs[name].value - expected[name])).toBeLessThan(1e-9);
      expect(outputs[name]).toMatchObject({ stderr: 0, shots: 0 });
    }
    const moved = outputsOf(await onSpec(exact.replace("-0.1072335", "0.4996755931358105"), others));
    expect(Math.abs(moved.ideal.value - expected["idealAtTheta0.4996755931358105"])).toBeLessThan(1e-9);
  });

  test.each(["auto", "statevector"])(
    "sampled on the %s engine, they are within 4 standard errors on any threads",
    async (engine) => {
      const chosen = spec.replace("noise: noise.yaml", `noise: noise.yaml, engine: ${engine}`);
      const runs = await Promise.all(
        [[], ["--threads", "1"], ["--threads", "2"]].map((flags) =>
          onSpec(chosen, others, ["run", "--json", ...flags]),
        ),
      );
      const [outputs, ...rest] = runs.map(outputsOf);
      expect(rest).toEqual([outputs, outputs]);
      expect(runs[0].stderr).toBe("");
      for (const name of ["raw", "mitigated"]) {
        expect(Math.abs(outputs[name].value - expected[name])).toBeLessThan(4 * outputs[name].stderr);
        expect(outputs[name].stderr).toBeLessThan(0.004);
      }
      expect([outputs.raw, outputs.mitigated]).toMatchObject([
        { shots: 1e6, circuits: 5 },
        { shots: 2e6, circuits: 17 },
      ]);
    },
  );

  test("the plan says what the run spends", async () => {
    const { stdout } = await mitflow(["plan", join(folder, "spec.yaml")]);
    expect(stdout).toMatch(/ideal +5 +exact\nraw +5 +1,000,000\nmitigated +17 +2,000,000\ntotal +27 +3,000,000\n/);
  });
}
