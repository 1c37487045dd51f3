import { compareStrategies, expectation, familyCircuit, mitEx, mitRes, readout, simulator, zne } from "mitflow";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { noisy } from "./support/library.ts";

const ideal = mitEx(mitRes(simulator()));

test.each([
  ["ghz", { width: 5 }],
  ["mirror", { width: 4, depth: 3, seed: 2 }],
  ["clifford", { width: 6, depth: 4, seed: 3 }],
])("the %s family has the value 1", async (family, options) => {
  expect((await expectation(ideal, { ...familyCircuit(family, options), shots: "exact" })).value).toBeCloseTo(1, 12);
});

test("one Ising step leaves the magnetisation at the cosine of the field", async () => {
  const { value } = await expectation(ideal, { ...familyCircuit("ising", { width: 4 }), shots: "exact" });
  expect(value).toBeCloseTo(Math.cos(0.4), 12);
});

test("strategies spend one budget, and their bias and spread follow the formulas", async () => {
  const device = mitRes(noisy({ readout: [{ qubit: "any", p0: 0.1, p1: 0.1 }] }));
  const { circuit } = familyCircuit("ghz", { width: 2 });
  const {
    ranking,
    refused,
    ideal: truths,
  } = await compareStrategies({
    problems: { bell: { circuit, operator: { qubits: 2, terms: { "Z0 Z1": 1 } } } },
    strategies: {
      raw: mitEx(device),
      corrected: mitEx(readout(device, { shots: 3000 })),
      extrapolated: zne(mitEx(device)),
      lavish: mitEx(readout(device, { shots: 20_000 })),
    },
    shots: 10_000,
    seeds: 100,
    seed: 1,
  });
  expect(truths.bell).toBeCloseTo(1, 12);
  expect(ranking.map(({ name }) => name)[0]).toBe("corrected");
  for (const { shots } of ranking) expect(shots >= 9950 && shots <= 10_000).toBe(true);
  expect(refused).toEqual([{ name: "lavish", problem: "bell", reason: expect.stringMatching(/takes the budget/) }]);

  const raw = ranking.find(({ name }) => name === "raw");
  const deviation = Math.sqrt((1 - 0.64 ** 2) / 10_000);
  expect(Math.abs(raw.bias + 0.36)).toBeLessThan((4 * deviation) / 10);
  expect(Math.abs(raw.spread / deviation - 1)).toBeLessThan(4 / Math.sqrt(200));
  expect(raw.rmse).toBeCloseTo(Math.hypot(raw.bias, raw.spread * Math.sqrt(0.99)), 12);
});

describe.concurrent("mitflow compare", () => {
  const HEAD = `seed: 3
backends:
  clean: { type: simulator }
  device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.05, p1: 0.1 }] } }
`;
  const TASKS = `${HEAD}tasks:
  c: { use: circuit, qasm: "qreg q[2]; ry(1) q[0]; cx q[0], q[1];" }
  o: { use: operator, terms: { Z0: 1, X0 X1: 1 } }
  e:
    use: expectation
    circuit: $c
    operator: $o
    backend: device
`;
  const section = "compare: { seeds: 4, strategies: [[], [{ readout: { shots: 4000 } }]] }\n";

  test("prints a winner that runs when pasted, within the budget", async () => {
    const { stdout } = await onSpec(`${TASKS}    shots: 10000\n${section}`, {}, ["compare"]);
    expect(stdout).toMatch(/strategy .*\nreadout\(shots: 4000\) .*\nnone /);
    const pasted = stdout.slice(stdout.indexOf("# The winner")).replace(/^/gm, "    ");
    const { value, stderr, shots } = outputsOf(await onSpec(TASKS + pasted)).e;
    expect(shots >= 9950 && shots <= 10_000).toBe(true);
    expect(Math.abs(value - Math.cos(1) - Math.sin(1))).toBeLessThan(4 * stderr);
  });

  test("gives one answer on any number of threads", async () => {
    const spec = `${HEAD}compare: { seeds: 3, strategies: [[zne], [twirl]], families: [{ family: mirror, widths: [2, 3] }] }`;
    const [one, two] = await Promise.all(
      ["1", "2"].map((n) => onSpec(spec, {}, ["compare", "--json", "--threads", n])),
    );
    expect(Object.keys(JSON.parse(one.stdout).ideal)).toEqual(["mirror 2", "mirror 3"]);
    expect(two).toEqual(one);
  });

  test.each([
    [HEAD, /nothing to compare on/],
    [`${HEAD}compare: { families: [{ family: ghzz, widths: [2] }] }`, /^spec.yaml:5:\d+: .*did you mean "ghz"/],
    [
      `${HEAD}compare: { families: [{ family: ghz, widths: [2], depths: [3] }] }`,
      /^spec.yaml:5:\d+: .*leave the depth out/,
    ],
    [`${TASKS}    shots: 10\ncompare: { tasks: [f] }`, /no expectation task "f"/],
    [`${TASKS}    shots: 10\ncompare: { strategies: [[zen]] }`, /no technique "zen"/],
    [`${TASKS}    shots: 10\ncompare: { strategies: [[readout]] }`, /no strategy could run/],
    [`${TASKS.replace("backend: device", "backend: clean")}    shots: 10`, /no noisy backend/],
  ])("refuses bad input %#", async (spec, message) => {
    expect(await onSpec(spec, {}, ["compare"])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

test("a strategy that knows the answer without measuring it is not ranked", async () => {
  const spec = `backends: { d: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.02, p1: 0.05 }] } } }
compare: { families: [{ family: ghz, widths: [2] }], strategies: [[cdr], [symmetry], [readout]], shots: 4000, seeds: 2 }`;
  const { ranking, refused } = JSON.parse((await onSpec(spec, {}, ["compare", "--json"])).stdout);
  expect(ranking.map(({ name }) => name)).toEqual(["readout"]);
  expect(refused).toMatchObject(
    ["cdr", "symmetry"].map((name) => ({ name, reason: expect.stringMatching(/nothing of the device/) })),
  );
});
