import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { mitflow, onSpec, outputsOf, ROOT } from "./support/command.ts";

const HEAD = `backends: { sim: { type: simulator } }
tasks:
  c: { use: circuit, qasm: "qreg q[2]; h q[0]; cx q[0], q[1];" }
  o: { use: operator, terms: { "Z0 Z1": 0.5, I: 2 } }
`;
const SYMBOLIC = '  s: { use: circuit, qasm: "input float t; qubit[1] q; ry(t) q[0];" }\n';
const expectationOf = (keys) => `  e: { use: expectation, backend: sim, shots: 100, ${keys} }\n`;
const wide = (width) =>
  `qreg q[${width}]; h q; t q; ${Array.from({ length: 12 * width }, (_, k) => `cx q[${k % width}], q[${(k + 1 + (k % 7)) % width}]; ry(0.4) q[${k % width}];`).join(" ")}`;

describe.concurrent("run", () => {
  test("prints each kind of output in its documented form, whatever the order of tasks", async () => {
    const spec = `${HEAD}  b: { use: bind, circuit: $s, values: { t: 3.141592653589793 } }
${SYMBOLIC}  exact: { use: sample, circuit: $b, backend: sim, shots: exact }
  drawn: { use: sample, circuit: $b, backend: sim, shots: 10 }
${expectationOf("circuit: $c, operator: $o")}outputs: [s, o, exact, drawn, e, e.value]`;
    expect(outputsOf(await onSpec(spec))).toEqual({
      s: { qubits: 1, gates: 1, twoQubitGates: 0, depth: 1, symbols: ["t"] },
      o: { qubits: 2, terms: { "Z0 Z1": 0.5, I: 2 } },
      exact: { probabilities: { 1: 1 }, shots: 0, circuits: 1 },
      drawn: { counts: { 1: 10 }, probabilities: { 1: 1 }, shots: 10, circuits: 1 },
      e: { value: 2.5, stderr: 0, shots: 100, circuits: 1 },
      "e.value": 2.5,
    });
    expect((await onSpec(spec, {}, ["run"])).stdout).toMatch(
      /e +2\.50+ +0 +100 +1\n[\s\S]*drawn: 10 shots, 1 circuit\n[\s\S]*seed \d+\n$/,
    );
  });

  test("reports the seed that it drew, and --seed repeats the run", async () => {
    const spec = `${HEAD}  s: { use: sample, circuit: $c, backend: sim, shots: 1000000 }`;
    const first = JSON.parse((await onSpec(spec)).stdout);
    expect(Object.keys(first)).toEqual(["version", "seed", "outputs"]);
    expect(Object.keys(first.outputs)).toEqual(["o", "s"]);
    expect(
      JSON.parse((await onSpec(`seed: 1\n${spec}`, {}, ["run", "--json", "--seed", `${first.seed}`])).stdout),
    ).toEqual(first);
  });

  test("reads JSON, and YAML as Windows saves it, in any letter case", async () => {
    const typed = `Backends: { sim: { Type: Simulator } }\r\n\r\nTASKS:\r\n  c: { Use: Circuit, File: 'in\\c.qasm' }\r\n  s: { use: SAMPLE, Circuit: $c, backend: sim, Shots: Exact, mitigation: [Readout] }\r\n`;
    const json = JSON.stringify(
      {
        backends: { sim: { type: "simulator" } },
        tasks: {
          c: { use: "circuit", file: "in/c.qasm" },
          s: { use: "sample", circuit: "$c", backend: "sim", shots: "exact", mitigation: ["readout"] },
        },
      },
      null,
      "\t",
    );
    for (const spec of [Buffer.from(`\uFEFF${typed}`, "utf16le"), json]) {
      expect(outputsOf(await onSpec(spec, { "in/c.qasm": "qreg q[2]; x q[0];" })).s.probabilities).toEqual({ 10: 1 });
    }
  });

  test("idle qubits cost nothing", async () => {
    const spec = `${HEAD}  w: { use: circuit, qasm: "qreg q[5000]; x q[1]; cx q[1], q[4999];" }\n  s: { use: sample, circuit: $w, backend: sim, shots: 1000 }`;
    expect(outputsOf(await onSpec(spec)).s.counts).toEqual({ [`01${"0".repeat(4997)}1`]: 1000 });
  });

  test("runs a user's functions and tasks, with wires anywhere in their inputs", async () => {
    const tasks = `import { MitTask, ports } from "${pathToFileURL(`${ROOT}dist/index.js`)}";
export default ({ from, note }) => ({ angle: from.values[0] - from.whole.value, note });
export const halve = new MitTask({ name: "h", inputs: { x: ports.number }, outputs: { low: ports.number, high: ports.number }, run: ({ x }) => ({ low: x / 2, high: x }) });`;
    const spec = `${HEAD}${SYMBOLIC}${expectationOf("circuit: $c, operator: $o")}  m: { use: module, file: tasks.mjs, from: { whole: $e, values: [$h.high] }, note: $$5 }
  h: { use: module, file: tasks.mjs, export: halve, x: $e.shots }
  b: { use: bind, circuit: $s, values: { t: $m.angle } }
outputs: [m, h, b]`;
    expect(outputsOf(await onSpec(spec, { "tasks.mjs": tasks }))).toMatchObject({
      m: { angle: 97.5, note: "$5" },
      h: { low: 50, high: 100 },
      b: { symbols: [] },
    });
  });

  test("folding and extrapolation can be written out", async () => {
    const spec = `backends: { d: { type: simulator, noise: { validate: false, rules: [{ gate: x, channel: { type: depolarizing, p: 0.1 } }] } } }
tasks:
  c: { use: circuit, qasm: "qreg q[1]; x q[0];" }
  z: { use: operator, terms: { Z0: 1 } }
  f: { use: fold, circuit: $c, scale: 3 }
  e1: { use: expectation, circuit: $c, operator: $z, backend: d, shots: exact }
  e3: { use: expectation, circuit: $f.circuit, operator: $z, backend: d, shots: exact }
  fit: { use: extrapolate, estimates: [$e1, $e3], scales: [1, $f.scale] }
  job: { use: experiment, circuit: $c, shots: 25 }
  pieces: { use: shot-split, experiments: $job, maxShots: 10 }
  runs: { use: execute, experiments: $pieces.experiments, backend: d }
  whole: { use: merge, distributions: $runs, pieces: $pieces.pieces }`;
    expect(outputsOf(await onSpec(spec))).toMatchObject({
      fit: { value: expect.closeTo(-1.5 * 0.9 + 0.5 * 0.729, 12) },
      whole: [{ shots: 25, circuits: 3 }],
    });
  });

  test("warns on standard error, with the task's place", async () => {
    const spec = `${HEAD.replace("simulator", "simulator, noise: n.yaml")}${expectationOf("circuit: $c, operator: $o")}`;
    const { status, stderr } = await onSpec(spec, {
      "n.yaml": "validate: false\nrules: [{ gate: cz, channel: { type: depolarizing, p: 0.1 } }]",
    });
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^spec.yaml:5:3: warning: in task "e", no noise rule matched[^\n]*\n$/),
    ]);
  });

  test.each([
    ["throws", 'throw new Error("broken")', /^spec.yaml:1:10: task "m" failed: broken\n$/],
    ["kills its worker", "process.exit(0)", /^spec.yaml:1:10: task "m" failed: the worker thread died/],
    ["returns NaN", "return { x: NaN }", /the output "m" holds NaN/],
  ])("exits 1 when a user's task %s", async (_, body, message) => {
    const result = await onSpec("tasks: { m: { use: module, file: m.mjs } }", {
      "m.mjs": `export default () => { ${body} }`,
    });
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describe.concurrent("bad input exits 2, with the place and the remedy", () => {
  const files = {
    "bad.qasm": "OPENQASM 2.0;\nqreg q[1];\nhh q[0];\n",
    "wide.qasm": wide(40),
    "bad.yaml": "rules:\n  - { gate: cx, qubit: 2 }",
  };
  const e = (keys) => HEAD + expectationOf(keys);
  const both = "circuit: $c, operator: $o";

  test.each([
    ["malformed YAML", "tasks:\n  a: { use: circuit\n  b: 1", /^spec.yaml:3:\d+: this is not valid YAML.*; check/],
    ["malformed QASM", "tasks: { c: { use: circuit, file: bad.qasm } }", /^bad.qasm:3:1: .*"hh".*did you mean/],
    [
      "malformed inline QASM",
      "tasks:\n  c:\n    use: circuit\n    qasm: |\n      qreg q[1];\n      h  r[0];",
      /^spec.yaml:6:10: .*"r"/,
    ],
    [
      "a bad noise file",
      HEAD.replace("simulator", "simulator, noise: bad.yaml"),
      /^bad.yaml:2:17: unknown key "qubit"; did you mean "qubits"/,
    ],
    [
      "a missing file",
      "tasks: { c: { use: circuit, file: none.qasm } }",
      /^spec.yaml:1:35: cannot read none.qasm.*check the path/,
    ],
    [
      "an unbound symbol",
      `${HEAD + SYMBOLIC}  e: { use: sample, circuit: $s, backend: sim, shots: 1 }`,
      /^spec.yaml:6:3: .*"t" has no value; bind/,
    ],
    [
      "a misspelt symbol",
      `${HEAD}${SYMBOLIC}  b: { use: bind, circuit: $s, values: { tt: 1 } }`,
      /^spec.yaml:6:3: .*no symbol "tt"; did you mean "t"/,
    ],
    [
      "an operator wider than its circuit",
      e(both).replace("Z1", "Z7"),
      /^spec.yaml:5:3: .*acts on qubit 7.*has 2 qubits; number/,
    ],
    [
      "a cycle",
      "tasks:\n  a: { use: bind, circuit: $b, values: {} }\n  b: { use: bind, circuit: $a, values: {} }",
      /^spec.yaml:2:28: .*cycle: a needs b needs a; remove/,
    ],
    [
      "a wire of the wrong type",
      e("circuit: $o, operator: $o"),
      /^spec.yaml:5:61: "circuit" of "e" takes the type circuit, but "o" gives operator; wire/,
    ],
    ["a wire without its $", e("circuit: c, operator: $o"), /^spec.yaml:5:61: .*did you mean \$c/],
    ["a wire to nothing", e("circuit: $cc, operator: $o"), /^spec.yaml:5:61: there is no task "cc"; did you mean "c"/],
    ["a missing wire", e("circuit: $c"), /^spec.yaml:5:6: "operator" is missing; add/],
    ["an unknown key", e(`${both}, groupng: none`), /^spec.yaml:5:79: unknown key "groupng"; did you mean "grouping"/],
    ["an unknown backend", e(both).replace("backend: sim", "backend: sin"), /^spec.yaml:5:35: .*did you mean "sim"/],
    ["an unknown technique", e(`${both}, mitigation: [zen]`), /^spec.yaml:5:92: .*did you mean "zne"/],
    ["one noise scale", e(`${both}, mitigation: [zne: { scales: [2] }]`), /^spec.yaml:5:92: .*use two or more/],
    [
      "ZNE on a sample",
      `${HEAD}  s: { use: sample, circuit: $c, backend: sim, shots: 1, mitigation: [zne] }`,
      /^spec.yaml:5:71: .*move it/,
    ],
    ["no shots", e(both).replace("100", "0"), /^spec.yaml:5:47: "shots" is 0, but must be a whole number/],
    ["a later version", `version: 2\n${HEAD}`, /^spec.yaml:1:10: "version" is 2/],
    [
      "a state too large for memory",
      `${HEAD}  w: { use: circuit, file: wide.qasm }\n  s: { use: sample, circuit: $w, backend: sim, shots: 1 }`,
      /^spec.yaml:6:3: .*40 interacting qubits.* needs 16 TiB.*; use fewer/,
    ],
  ])("%s", async (_, spec, message) => {
    const result = await onSpec(spec, files);
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr.trimEnd()).not.toContain("\n");
  });

  test("plan finds what a run would find", async () => {
    expect(await onSpec(e(both).replace("Z1", "Z7"), {}, ["plan"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/wider than its circuit/),
    });
  });

  test.each([
    [["run"]],
    [["run", "absent.yaml"]],
    [["run", "examples/h2/spec.yaml", "--threads", "0"]],
    [["graph", "x", "--format", "png"]],
    [["walk"]],
  ])("%j", async (args) => {
    expect(await mitflow(args)).toMatchObject({ status: 2, stdout: "" });
  });
});

test("plan runs no user's task, and says what depends on one", async () => {
  const spec = `${HEAD}  m: { use: module, file: m.mjs }\n  s: { use: sample, circuit: $m, backend: sim, shots: 7 }\n${expectationOf("circuit: $c, operator: $o")}`;
  const { stdout } = await onSpec(spec, { "m.mjs": "export default () => { throw new Error('ran') }" }, [
    "plan",
    "--json",
  ]);
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    circuits: 1,
    shots: 100,
    tasks: { e: { circuits: 1, shots: 100 } },
    unknown: ["s"],
  });
});

test.concurrent.each([
  ["dot", 'label="<b>\\"x\\" &amp; y";'],
  ["mermaid", '["#60;b#62;#34;x#34; #38; y"]'],
  ["svg", ">&#60;b&#62;&#34;x&#34; &#38; y</text>"],
])("graph draws the expanded stages as %s, and names stay text", async (format, escaped) => {
  const spec =
    HEAD + expectationOf("circuit: $c, operator: $o, mitigation: [readout, zne]").replace("  e:", `  '<b>"x" & y':`);
  const { stdout } = await onSpec(spec, {}, ["graph", "--format", format]);
  for (const part of [escaped, "zne/fold", "zne/mitex/reduce", "zne/mitex/readout/calibrate/mitres/execute"])
    expect(stdout).toContain(part);
});

test("a module whose promise never settles fails the run, and does not end it in silence", async () => {
  const files = {
    "never.mjs": 'export default { name: "never", inputs: {}, outputs: {}, run: () => new Promise(() => {}) };',
  };
  const result = await onSpec("tasks: { a: { use: module, file: never.mjs } }", files);
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("nothing can settle") });
});

test.each([[[]], [["--threads", "1"]]])("what a module prints stays out of the output, with %j", async (flags) => {
  const files = { "loud.mjs": 'console.log("loaded"); export default () => { console.log("called"); return 1; };' };
  const result = await onSpec("tasks: { a: { use: module, file: loud.mjs } }", files, ["run", "--json", ...flags]);
  expect(outputsOf(result)).toEqual({ a: 1 });
  expect(result.stderr).toContain("loaded");
});

test("a flag is not taken for the path that the one before it lacks", async () => {
  const result = await onSpec("tasks: {}", {}, ["run", "--cache", "--json"]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("Write ./--json") });
});

test("a plan refuses a sample that is too wide to correct", async () => {
  const spec = `backends: { d: { type: simulator } }
tasks: { c: { use: circuit, qasm: "qreg q[23];" }, s: { use: sample, circuit: $c, backend: d, shots: 9, mitigation: [readout] } }`;
  expect(await onSpec(spec, {}, ["plan"])).toMatchObject({ status: 2, stderr: expect.stringContaining("23 bits") });
});
