import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entriesOf, reused } from "../support/cache.ts";
import { inFolder, mitflow, outputsOf, ROOT } from "../support/command.ts";

/* Each text holds its form before and after an edit, as <before|after>. */
const form = (text: string, edited: boolean): string => text.replace(/<([^<|]*)\|([^>]*)>/g, edited ? "$2" : "$1");

const noise = (p: string) => `{ validate: false, readout: [{ qubit: any, p0: 0.02, p1: 0.05 }],
    rules: [{ gate: cx, qubits: 2, channel: { type: depolarizing, p: ${p} } }] }`;
const on = (backend: string, more = "shots: 4000", circuit = "$c") =>
  `use: expectation, circuit: ${circuit}, operator: $h, backend: ${backend}, ${more}`;
const by = (technique: string, backend = "noisy") => on(backend, `shots: 4000, mitigation: [${technique}]`);
const h4 = (kind: string, more: string) => `use: ${kind}, molecule: $h4, ${more}`;
const search = "use: vqe, circuit: $ansatz, operator: $h";
const HALVES = "fragments: [{ atoms: [0, 1] }, { atoms: [2, 3] }]";

const FILES = {
  "noise.yaml": noise("<0.03|0.06>"),
  "device.yaml": "{ coupling: <line|ring>, qubits: 3 }",
  "c.qasm": 'OPENQASM 2.0; include "qelib1.inc"; include "own.inc"; qreg q[2]; own q[0]; cx q[0], q[1];',
  "own.inc": "gate own a { ry(<0.3|0.9>) a; }",
  "h.txt": "<0.5|0.7> Z0\n",
  "h2.xyz": "2\n\nH 0 0 0\nH 0 0 <0.7|0.8>\n",
  "basis.nw": 'BASIS "ao basis"\nH S\n <0.4|0.5> 1.0\nEND\n',
  "h2.fcidump": readFileSync(join(ROOT, "examples/molecules/h2.fcidump"), "utf8").replace(
    /\S+(?=(\s+0){4}\s*$)/,
    "<0.7|0.8>",
  ),
  "own.mjs": "export default ({ x }) => x + <1|2>;",
  "outer.mjs": 'import { k } from "./lib/inner.mjs"; export default () => k;',
  "lib/inner.mjs": "export const k = <1|2>;",
  "packaged.mjs": 'export { default } from "dependency";',
  "node_modules/dependency/package.json":
    '{ "version": "<1|2>.0.0", "type": "module", "exports": { "import": "./a.js" } }',
  "node_modules/dependency/a.js": "export default () => <1|2>;",
  "keyed.mjs": `import { MitTask, ports, TaskGraph } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
    import { k } from "./lib/inner.mjs";
    export default TaskGraph.of(new MitTask({ name: "k", inputs: {}, outputs: { k: ports.any }, cacheKey: 1, run: () => ({ k }) }));`,
  "same.mjs": "export default ({ x }) => [x]; export const other = ({ x }) => [x, x];",
  "pass.mjs": `const x = { kind: "standard", name: "x", qubits: [0], params: [] };
    export default (circuit, random) => random.next() < <0.1|0.4> ? { ...circuit, operations: [x, ...circuit.operations] } : circuit;`,
  "solver.mjs": "export default () => ({ energy: <-1|-2> });",
};

/** The outputs of these differ after the edit. */
const EDITED = {
  noiseFile: on("filed"),
  noiseInline: on("inline"),
  engine: on("capped", "shots: exact"),
  pass: on("passing", "shots: 200"),
  backend: on("<noisy|second>"),
  shots: on("noisy", "shots: <1000|2000>"),
  grouping: on("noisy", "shots: 4000, grouping: <qubitwise|none>"),
  values: on("noisy", "shots: 4000, values: { t: <0.1|0.9> }", "$ansatz"),
  included: on("noisy", "shots: 4000", "$fromFile"),
  bound: on("noisy", "shots: 4000", "$binding"),
  operatorFile: "use: expectation, circuit: $c, operator: $hFile, backend: noisy, shots: exact",
  sample: "use: sample, circuit: $c, backend: noisy, shots: <100|200>",
  compile: "use: compile, circuit: $ring, device: device.yaml",
  readout: by("{ readout: { shots: <1000|2000> } }"),
  readoutOnSecond: by("{ readout: { method: bayesian, iterations: <2|3> } }", "second"),
  trex: by("{ trex: { shots: <1000|2000> } }"),
  twirl: by("{ twirl: { instances: <4|8> } }"),
  split: by("{ shot-split: { maxShots: <500|900> } }"),
  pauliNoise: by("{ pauli-noise: { noise: noise.yaml } }", "ideal"),
  decouple: by(
    "{ decouple: { sequence: <xx|xy4>, durations: [{ gate: any, qubits: 1, time: 1 }, { gate: cx, qubits: 2, time: 9 }] } }",
    "xNoisy",
  ).replace("$c", "$ring"),
  leakage: by("{ leakage: { maxQubits: <3|4> } }", "xNoisy"),
  checks: by("{ pauli-checks: { sampler: random, instances: <2|3> } }"),
  postselect:
    'use: sample, circuit: $c, backend: noisy, shots: 500, mitigation: [{ postselect: { bits: [0], value: "<0|1>" } }]',
  symmetry: by('{ symmetry: { symmetries: { "Z0 Z1": <1|-1> } } }'),
  zne: by("{ zne: { fit: <linear|richardson> } }"),
  spectral: on("noisy", "shots: 4000, values: { t: 0.4 }, mitigation: [{ spectral: { points: <5|7> } }]", "$ansatz"),
  pec: by("{ pec: { noise: noise.yaml, circuits: 16 } }"),
  learnedPec: by("{ learned-pec: { shots: <2000|4000> } }"),
  cdr: by("{ cdr: { circuits: <6|8> } }"),
  dfsc: by("{ dfsc: { shots: <1000|2000> } }"),
  staged: "use: estimate, tracker: $tracker, distributions: $corrected",
  folded: on("noisy", "shots: 4000", "$fold.circuit"),
  extrapolated: "use: extrapolate, estimates: [$plain, $onSecond], scales: [1, <2|3>], fit: linear",
  adjoint: `${search}, backend: ideal, shots: exact, maxIterations: <1|2>`,
  spsa: `${search}, backend: filed, shots: 500, optimizer: spsa, maxIterations: 3, mitigation: [readout]`,
  geometry: "use: energy, molecule: $byGeometry, method: hf",
  basis: "use: energy, molecule: $byBasis, method: hf",
  fcidump: "use: energy, molecule: $byFcidump, method: fci",
  method: h4("energy", "method: <mp2|fci>"),
  hamiltonian: h4("hamiltonian", "taper: <true|false>"),
  family: h4("ansatz", "type: <uccd|uccsd>"),
  frozen: "use: energy, molecule: $freeze, method: fci",
  rotated: "use: energy, molecule: $rotate, method: mp2",
  reconverged: "use: energy, molecule: $scf, method: hf",
  factorized: h4("double-factorization", "tolerance: <0.1|0.0001>"),
  amplitudes: h4("amplitudes", "threshold: <0.001|0.05>"),
  property: h4("one-electron-operator", "type: dipole, component: <z|x>"),
  density: h4("density", "method: <hf|fci>"),
  dipole: h4("dipole", "density: $density"),
  mulliken: h4("mulliken", "density: $density"),
  report: "use: molecule-report, molecule: $byGeometry",
  dmet: h4("dmet", `${HALVES}, solver: <hf|fci>`),
  impurity: h4("impurity-dmet", "fragment: { atoms: [<0|1>] }, solver: fci"),
  ownSolver: h4("impurity-dmet", "fragment: { atoms: [0] }, solver: module, file: solver.mjs"),
  fmo: h4("fmo", `${HALVES}, solver: <hf|mp2>`),
  moduleText: "use: module, file: own.mjs, x: 1",
  moduleImport: "use: module, file: outer.mjs",
  modulePackage: "use: module, file: packaged.mjs",
  moduleTask: "use: module, file: keyed.mjs",
  moduleInput: "use: module, file: same.mjs, x: <1|2>",
  moduleExport: "use: module, file: same.mjs, x: 1, export: <default|other>",
};

/** These are untouched by it. */
const SAME = {
  plain: on("noisy"),
  onSecond: on("second"),
  calibrated: by("zne, readout"),
  h4: 'use: molecule, geometry: "H 0 0 0; H 0 0 0.8; H 0 0 2; H 0 0 2.9", basis: sto-3g',
  h2: 'use: molecule, geometry: "H 0 0 0; H 0 0 0.8", basis: sto-3g',
  lowdin: "use: lowdin, molecule: $h2",
  unchanged: "use: module, file: same.mjs, x: $plain.value",
};

const HELPERS = {
  c: 'use: circuit, qasm: "qreg q[2]; ry(0.7) q[0]; rz(0.3) q[0]; cx q[0], q[1]; rz(0.2) q[1];"',
  ring: 'use: circuit, qasm: "qreg q[3]; ry(1) q[0]; cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[0];"',
  ansatz: 'use: circuit, qasm: "input float t; qubit[2] q; ry(t) q[0]; cx q[0], q[1];"',
  fromFile: "use: circuit, file: c.qasm",
  binding: "use: bind, circuit: $ansatz, values: { t: <0.2|1> }",
  h: "use: operator, terms: { Z0: 0.5, Z1: 0.2, X0 X1: 1 }",
  hFile: "use: operator, file: h.txt",
  fold: "use: fold, circuit: $c, scale: <3|5>",
  tracker: "use: measurement-reduction, circuit: $c, operator: $h",
  allocated: "use: shot-allocation, tracker: $tracker, shots: 3000",
  executed: "use: execute, experiments: $allocated, backend: filed",
  calibration: "use: readout-calibration, experiments: $allocated, backend: noisy, shots: <500|900>",
  corrected: "use: readout-correction, experiments: $allocated, distributions: $executed, calibration: $calibration",
  byGeometry: "use: molecule, geometry: h2.xyz, basis: sto-3g",
  byBasis: 'use: molecule, geometry: "H 0 0 0; H 0 0 0.7", basis: basis.nw',
  byFcidump: "use: molecule, fcidump: h2.fcidump",
  freeze: h4("freeze-orbitals", "activeSpace: { electrons: 2, orbitals: <2|3> }"),
  rotate: "use: rotate-orbitals, molecule: $h2, rotation: <[[1, 0], [0, 1]]|[[0.8, 0.6], [-0.6, 0.8]]>",
  scf: "use: scf, molecule: $byGeometry",
  save: "use: save-molecule, molecule: $h2, file: h2.json",
  saving: by("{ readout: { save: calibration.json } }"),
};

const SPEC = `seed: 3
backends:
  ideal: { type: simulator }
  noisy: { type: simulator, noise: ${noise("0.02")} }
  second: { type: simulator, noise: ${noise("0.04")} }
  filed: { type: simulator, noise: noise.yaml }
  inline: { type: simulator, noise: ${noise("<0.01|0.2>")} }
  xNoisy: { type: simulator, noise: ${noise("0.05").replace("cx, qubits: 2", "any, qubits: 1")} }
  capped: { type: simulator, engine: mps, bondDimension: <1|2> }
  passing: { type: transpiler, pass: { file: pass.mjs } }
tasks:
${Object.entries({ ...HELPERS, ...SAME, ...EDITED })
  .map(([name, keys]) => `  ${name}: { ${keys} }`)
  .join("\n")}
outputs: [${Object.keys({ ...SAME, ...EDITED })}]`;

const filesOf = (edited: boolean): Record<string, string> =>
  Object.fromEntries(Object.entries({ ...FILES, "spec.yaml": SPEC }).map(([name, text]) => [name, form(text, edited)]));

const warningsOf = ({ stderr }): string[] =>
  stderr
    .split("\n")
    .filter((line) => line.includes("warning"))
    .sort();

test("after an edit to any option or file, a cached run gives what an uncached one does", () =>
  inFolder(filesOf(false), async (folder) => {
    const run = (...flags: string[]) => mitflow(["run", "spec.yaml", "--json", ...flags], folder);
    const first = await run("--cache", "kept");
    const before = outputsOf(first);
    const saved = ["h2.json", "calibration.json"].map((name) => join(folder, name));
    for (const file of saved) rmSync(file);
    const again = await run("--cache", "kept");
    expect(again.stdout).toBe(first.stdout);
    expect(warningsOf(again)).toEqual(warningsOf(first));
    expect(warningsOf(again).join()).toMatch(/truncated to bond dimension 1/);
    expect(saved.map(existsSync)).toEqual([true, true]);
    const alwaysRun = ["staged", "extrapolated", "dipole", "mulliken", "report"];
    expect(Object.keys(before).filter((name) => !reused(again).includes(name))).toEqual(alwaysRun);

    for (const [name, text] of Object.entries(filesOf(true))) writeFileSync(join(folder, name), text);
    const uncached = await run();
    const cached = await run("--cache", "kept");
    const after = outputsOf(uncached);
    expect(outputsOf(cached)).toEqual(after);
    expect(warningsOf(cached)).toEqual(warningsOf(uncached));
    const unmoved = Object.keys(after).filter((name) => JSON.stringify(after[name]) === JSON.stringify(before[name]));
    expect(unmoved).toEqual(Object.keys(SAME));
    expect(reused(cached)).toEqual(expect.arrayContaining(Object.keys(SAME)));
  }));

test("a comparison is kept, and follows its noise file", () => {
  const spec = `backends: { device: { type: simulator, noise: noise.yaml } }
compare: { families: [{ family: ghz, widths: [3] }], strategies: [[], [zne, readout]], shots: 5000, seeds: 3 }`;
  return inFolder({ "spec.yaml": spec, "noise.yaml": noise("0.01") }, async (folder) => {
    const compare = async (...flags: string[]) =>
      JSON.parse((await mitflow(["compare", "spec.yaml", "--json", ...flags], folder)).stdout);
    const first = await compare("--cache", "kept");
    const written = entriesOf(join(folder, "kept")).map((file) => statSync(file).ino);
    expect(written.length).toBeGreaterThanOrEqual(6);
    expect(await compare("--cache", "kept")).toEqual(first);
    expect(entriesOf(join(folder, "kept")).map((file) => statSync(file).ino)).toEqual(written);
    writeFileSync(join(folder, "noise.yaml"), noise("0.1"));
    const edited = await compare("--cache", "kept");
    expect(edited).toEqual(await compare("--seed", String(first.seed)));
    expect(edited.ranking).not.toEqual(first.ranking);
  });
});
