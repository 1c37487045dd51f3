import { buildCircuit, mitRes, NoiseModel, parseQasm, sample, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow } from "./support/command.ts";
import { EIGHT_RULES } from "./support/eight-rules.ts";

const model = NoiseModel.create(EIGHT_RULES);
const listed = (channels) => channels.map(({ channel, qubits }) => `${channel.type} ${qubits}`);
const pair = { type: "depolarizing", p: 0.3, qubits: 2 };
const single = { type: "depolarizing", p: 0.3, qubits: 1 };
const dephasing = { type: "phase-damping", gamma: 0.3 };

describe("lookup", () => {
  test.each([
    ["h", [0], 1, [], ["phase-damping 0", "amplitude-damping 1"]],
    ["cx", [0, 1], 1, ["amplitude-damping 0"], ["depolarizing 0,1"]],
    ["CX", [1, 0], 1, ["amplitude-damping 1"], ["depolarizing 1,0"]],
    ["h", [2], 2, [], ["phase-amplitude-damping 2"]],
    ["cx", [1, 2], 4, [], ["depolarizing 1,2", "kraus 1", "kraus 2"]],
    ["x", [1], 4, [], ["kraus 1"]],
    ["ccx", [0, 1, 2], 2, [], []],
  ])("%s on %j stops at level %i", (gate, qubits, level, pre, post) => {
    const found = NoiseModel.lookup(model, gate, qubits);
    expect([found.trace.length, listed(found.pre), listed(found.post)]).toEqual([level, pre, post]);
  });

  test("each level beats those after it, whatever the order written", () => {
    const triggers = [
      { gate: "any", qubits: 2 },
      { gate: "any", qubits: [0, 1] },
      { gate: "cx", qubits: 2 },
      { gate: "cx", qubits: [0, 1] },
    ];
    for (let count = 1; count <= 4; count++) {
      const rules = triggers.slice(0, count).map((trigger) => ({ ...trigger, channel: pair }));
      const winner = (given) => NoiseModel.lookup(NoiseModel.create({ rules: given }), "cx", [0, 1]).rules;
      expect([winner(rules), winner(rules.toReversed())]).toEqual([[count - 1], [0]]);
    }
  });

  test.each([
    ["cnott", [0, 1], /not a standard gate/],
    ["h", [0, 1], /h acts on 1 qubit, not 2/],
    ["cx", [1, 1], /distinct qubits/],
  ])("refuses %s on %j", (gate, qubits, message) => {
    expect(() => NoiseModel.lookup(model, gate, qubits)).toThrow(message);
  });
});

test("an overview places what is missing, inside expanded gates too", () => {
  const sparse = NoiseModel.create({
    rules: [{ gate: "cx", qubits: 2, channel: pair }],
    readout: [{ qubit: 1, p0: 0.1, p1: 0.2 }],
  });
  const circuit = parseQasm("gate bell a, b { h a; cx a, b; } qreg q[2]; cx q[0], q[1]; barrier q; bell q[1], q[0];");
  expect(NoiseModel.overview(sparse, circuit)).toMatchObject({
    gates: [
      { position: 0, gate: "cx", qubits: [0, 1], rules: [0] },
      { position: 2, gate: "h", qubits: [1], rules: [] },
      { position: 2, gate: "cx", qubits: [1, 0], rules: [0] },
    ],
    missing: [{ position: 2, gate: "h", trace: { length: 4 } }],
    readout: [{ qubit: 1, p0: 0.1, p1: 0.2 }],
    missingReadout: [0],
  });
});

test("custom labels trigger their own rules, and a later readout entry replaces an earlier one", async () => {
  const identity = [
    [1, 0],
    [0, 1],
  ];
  const base = NoiseModel.create({ readout: [{ qubit: "any", p0: 0.5, p1: 0.5 }] });
  const noise = NoiseModel.extend(base, {
    customGates: { U_0: 1, U_1: 1 },
    rules: [
      { gate: "U_0", qubits: [0], channel: single },
      { gate: "U_1", qubits: 1, channel: { type: "pauli", probabilities: { X: 1 } } },
    ],
    readout: [{ qubit: "any", p0: 0, p1: 0 }],
  });
  const circuit = buildCircuit(2, (c) => c.unitary("U_0", identity, [0]).unitary("U_1", identity, [1]));
  const { probabilities } = await sample(mitRes(simulator({ noise })), { circuit, shots: "exact" });
  expect(probabilities).toEqual({ "01": expect.closeTo(0.85, 14), 11: expect.closeTo(0.15, 14) });
  expect(base.rules).toEqual([]);
  expect(() => NoiseModel.extend(noise, { customGates: { U_0: 2 } })).toThrow(/"U_0" is already/);
});

describe("refuses", () => {
  const root = Math.SQRT1_2;
  const incomplete = [
    [
      [0, 0],
      [0, 0],
    ],
    [
      [0, root],
      [root, 0],
    ],
  ];
  const on = (qubits, channel) => ({ gate: "any", qubits, channel });
  test.each([
    ["incomplete Kraus operators", on(1, { type: "kraus", operators: incomplete }), /not complete/],
    ["Pauli errors short of 1", on(2, { type: "pauli", probabilities: { II: 0.5, XI: 0.25, YY: 0.2 } }), /up to 0.95/],
    ["h on two qubits", { gate: "h", qubits: [0, 1], targets: [0], channel: dephasing }, /h acts on 1 qubit, not 2/],
    ["one target for a pair", { gate: "h", qubits: [0], targets: [0], channel: pair }, /2 qubits cannot act on 1/],
    ["a pair's channel on one-qubit gates", on(1, pair), /2 qubits cannot act on 1/],
    ["an unknown gate", { gate: "'unsupported'", qubits: [0, 1], channel: pair }, /not a standard gate/],
    ["an undeclared label", { gate: "U_0", qubits: 1, channel: single }, /nor listed in customGates/],
    ["Kraus operators of two sizes", on(1, { type: "kraus", operators: [incomplete[1], [[1]]] }), /operator 2/],
    [
      "too much damping",
      on(1, { type: "phase-amplitude-damping", gammaAmplitude: 0.6, gammaPhase: 0.6 }),
      /more than 1/,
    ],
    ["an impossible t2", on(1, { type: "thermal-relaxation", t1: 1, t2: 3, time: 1 }), /within 2·t1/],
    ["a missing parameter", on(1, { type: "bit-flip", p0: 0.1 }), /"p1" is missing/],
  ])("%s", (_, rule, message) => {
    expect(() => NoiseModel.create({ rules: [rule] })).toThrow(message);
  });

  test("an uncovered gate or readout, unless validation is off", async () => {
    const circuit = buildCircuit(1, (c) => c.x(0));
    const run = (keys) => sample(mitRes(simulator({ noise: NoiseModel.create(keys) })), { circuit, shots: 5 });
    await expect(run({})).rejects.toThrow(/no noise rule covers x on qubit 0/);
    await expect(run({ rules: [on(1, dephasing)] })).rejects.toThrow(/no readout rule covers qubit 0/);
    expect((await run({ validate: false })).counts).toEqual({ 1: 5 });
  });
});

describe.concurrent("mitflow noise", () => {
  const files = {
    "n.yaml": `rules:
  - { gate: cx, qubits: 2, channel: { type: depolarizing, p: 0.01 } }
  - { gate: cx, qubits: 2, when: pre, targets: [2], channel: { type: amplitude-damping, gamma: 0.05 } }
readout: [{ qubit: 0, p0: 0.01, p1: 0.03 }]`,
    "bad.yaml": "rules: [{ gate: cx, qubits: 2, channel: { type: depolarizing, p: 2 } }]",
    "c.qasm": "qreg q[2]; h q[0]; cx q[0], q[1]; cx q[0], q[1];",
  };
  const noise = (...args) => inFolder(files, (folder) => mitflow(["noise", ...args], folder));

  test("shows each gate's channels, and the gates that get none", async () => {
    const { status, stdout } = await noise("n.yaml", "--circuit", "c.qasm");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^h \[0\] +1 +none$/m);
    expect(stdout).toMatch(/^cx \[0, 1\] +2 +0, 1 +before: amplitude-damping\(gamma=0.05\) on \[2\]\n +after: +depol/m);
    expect(stdout).toMatch(/No rule covers 1 gate \(h \[0\]\), or the readout of 1 qubit. A run would be refused/);
  });

  test("gives the overview as JSON, and the model as a file", async () => {
    const [json, file] = await Promise.all([
      noise("n.yaml", "--circuit", "c.qasm", "--json"),
      noise("n.yaml", "--format", "mitflow"),
    ]);
    const read = NoiseModel.parse(files["n.yaml"]);
    expect(JSON.parse(json.stdout)).toEqual({ version: 1, ...NoiseModel.overview(read, parseQasm(files["c.qasm"])) });
    expect(NoiseModel.parse(file.stdout)).toEqual(read);
  });

  test.each([
    [["bad.yaml"], /^bad.yaml:1:66: "p" is 2/],
    [["n.yaml", "--circuit", "absent.qasm"], /absent.qasm/],
    [["n.yaml", "--trace"], /add --circuit/],
    [["n.yaml", "--format", "mitflow", "--circuit", "c.qasm"], /remove --circuit/],
    [["n.yaml", "--format", "qermit"], /^n.yaml: /],
  ])("%j exits 2", async (args, message) => {
    expect(await noise(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});
