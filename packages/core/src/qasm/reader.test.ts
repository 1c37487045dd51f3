import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import { bindCircuit, expandGates } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { Emitter } from "./emitter.ts";
import { listing } from "./fixtures.ts";
import { formatQasm, parseQasm, parseQasmWithin, readQasm } from "./index.ts";

const read = (text: string): string[] => listing(parseQasm(text));

test("registers are numbered in the order declared, and broadcast", () => {
  const circuit = parseQasm(`OPENQASM 2.0; include "qelib1.inc";
    qreg a[2]; creg d[1]; qreg b[2]; creg c[2];
    CX a, b; cz a[1], b; U(1, 2, 3) b[0]; barrier a, b[1], a[0]; reset a; measure b -> c;`);
  expect(listing(circuit).join("; ")).toBe(
    "cx 0 2; cx 1 3; cz 1 2; cz 1 3; u(1, 2, 3) 2; barrier 0 1 3; reset 0; reset 1; measure 2 > 1; measure 3 > 2",
  );
  expect(circuit).toMatchObject({ qubits: 4, bits: 3, classicalRegisters: [{ name: "d" }, { name: "c", size: 2 }] });
});

test("a definition stays a definition, and a minus works in its body", () => {
  const circuit = parseQasm("gate g(t) a, b { rx(-t) b; barrier a, b; } qreg q[2]; g(0.1*pi+0.4*pi) q[1], q[0];");
  expect(listing(circuit)).toEqual(["g(pi/2) 1 0"]);
  const operations = expandGates(circuit, ({ kind }) => kind === "defined");
  expect(listing({ operations })).toEqual(["rx(-pi/2) 0", "barrier 1 0"]);
});

test("inputs are symbols in the order declared, used or not", () => {
  const circuit = parseQasm("OPENQASM 3; input float[64] β; input angle a; input float idle; qubit q; rz(a**2 - β) q;");
  expect(circuit.symbols).toEqual(["β", "a", "idle"]);
  expect(listing(bindCircuit(circuit, { a: 3, β: 1 }))).toEqual(["rz(8) 0"]);
});

test.each([
  ["bit[2] c = measure q[1:2]; c[1] = measure q[0];", "measure 1 > 0; measure 2 > 1; measure 0 > 1"],
  ['output bit[4] c = "0000"; c = measure q;', "measure 0 > 0; measure 1 > 1; measure 2 > 2; measure 3 > 3"],
  ["x q[-1]; y q[3:-2:0]; z q[{2, 0}]; h q[:1]; s q[3:];", "x 3; y 3; y 1; z 2; z 0; h 0; h 1; s 3"],
  ["let r = q[2:3] ++ q[0]; let one = r[2]; cx one, r[0:1];", "cx 0 2; cx 0 3"],
  ["let r = {q[3], q[1]}; x r;", "x 3; x 1"],
  ["const int n = 5; const float a = n/2; rx(a) q[n/2];", "rx(2.5) 2"],
  ["for int i in [0:2] cx q[i], q[i + 1];", "cx 0 1; cx 1 2; cx 2 3"],
  ["for uint[8] i in [3:-2:0] { for j in {0.5, i} { rx(j/2) q[i]; } }", "rx(0.25) 3; rx(1.5) 3; rx(0.25) 1; rx(0.5) 1"],
  ["for int i in [1:0] x q; for int i in [0:1] if (i > 0) cx q[i - 1], q[i];", "cx 0 1"],
  ["gphase(1); barrier; box { phase(1) q[0]; cphase(2) q[0], q[1]; }", "barrier 0 1 2 3; p(1) 0; cp(2) 0 1"],
  ["pragma any 'thing; /*\n#pragma more\n@note x q;\nx /* y q;\n */ q[0];;", "x 0"],
  ["H q[0]; Cx q[0], q[1]; CREG c[1]; Rz(PI) q[0]; Measure q[0] -> c[0];", "h 0; cx 0 1; rz(pi) 0; measure 0 > 0"],
])("version 3: %s", (text, expected) => {
  expect(read(`OPENQASM 3.0;\nqubit[4] q;\n${text}`).join("; ")).toBe(expected);
});

test("physical qubits keep their numbers", () => {
  const circuit = parseQasm("bit[1] q; ecr $4, $1; q[0] = measure $1;");
  expect(listing(circuit)).toEqual(["ecr 4 1", "measure 1 > 0"]);
  expect(circuit.quantumRegisters).toEqual([{ name: "q_1", size: 5 }]);
});

test("version 2 may use the newer keywords and gate names as its own names", () => {
  const text = "opaque delay(t) a; gate inv(tau) in { rx(tau^2) in; } qreg input[1]; qreg x[1]; inv(3) input; x x;";
  const circuit = parseQasm(`OPENQASM 2.0; ${text}`);
  expect(listing({ operations: expandGates(circuit, ({ kind }) => kind === "defined") })).toEqual(["rx(9) 0", "x 1"]);
});

test("marks, line ends and typographic characters are cleaned", () => {
  expect(read("\uFEFFinclude “qelib1.inc”;\r// note\rqreg\u00A0q[1];\r\nrx(\u22121) q;")).toEqual(["rx(-1) 0"]);
});

test.each([
  ["hh q[0];", 1, /unknown gate "hh".*did you mean "h"/],
  ["x r[0];", 3, /"r" is not declared/],
  ["x Q[0];", 3, /did you mean "q"/],
  ["x c[0];", 3, /does not hold qubits/],
  ["x q[2];", 5, /index 2 is outside.*use 0 to 1/],
  ["x q[0.5];", 5, /whole number/],
  ["x q[0]\nx q[1];", 7, /expected ";"/],
  ["cx q[0] q[1];", 9, /expected ";" but found "q"/],
  ["cx q[0];", 1, /got 1 qubit; give it 2/],
  ["rx q[0];", 1, /got 0 angles/],
  ["cx q, q[1];", 1, /uses a qubit twice/],
  ["qreg r[3]; cx q, r;", 18, /sizes 2 and 3/],
  ["rx(theta) q;", 4, /input float theta/],
  ["rx(1/0) q;", 5, /not a finite/],
  ["rx(2^2) q;", 5, /writes a power as "\*\*"/],
  ["measure q -> c[0];", 1, /2 qubits cannot be measured into 1 bit/],
  ["measure q;", 10, /keep the result/],
  ["creg q[1];", 6, /already declared/],
  ["qreg measure[1];", 6, /is a keyword/],
  ["qreg r[-1];", 1, /cannot have -1 qubits/],
  ["qreg r[99999];", 1, /cannot have 100,001 qubits/],
  ["x $0;", 3, /cannot be mixed/],
  ["gate g a { g a; }", 12, /unknown gate "g"/],
  ["gate g a { x q; }", 14, /not one of this gate's qubits/],
  ["gate g a, a { }", 11, /already declared/],
  ["gate g a { reset a; }", 12, /only gates/],
  ["gate g a { } gate g a { }", 19, /already defined/],
  ["input float t; gate g a { rx(t) a; }", 30, /gate's parameters/],
  ["gate myGate a { } mygate q;", 19, /did you mean "myGate"/],
  ["opaque magic a; magic q;", 17, /is opaque/],
  ["if (c[0]) { qubit r; }", 13, /top level/],
  ["c[0] = 1;", 1, /cannot be assigned/],
  ['bit[2] d = "01";', 12, /bits start at 0/],
  ["input int n;", 7, /float or angle/],
  ["int n = 0; if (c[0]) { n = 1; } x q[n];", 37, /no known value/],
  ["for int i in [0:0:3] x q;", 14, /step of 0/],
  ["for int i in [0:1] { break; }", 22, /"break" is not supported/],
  ["while (c == 0) { x q; }", 1, /"while" is not supported/],
  ["delay[10ns] q;", 1, /"delay" is not supported/],
  ["def f(qubit a) { x a; }", 1, /"def" is not supported/],
  ["defcal x $0 { play(); }", 1, /"defcal" is not supported/],
  ["box[1us] { x q; }", 4, /duration/],
  ["#pragma braket noise bit_flip(0.1) q[0]", 1, /changes the circuit/],
  ["# a comment", 1, /a comment starts with/],
  ["/* never closed", 1, /never ends/],
  ["OPENQASM 4.0;", 10, /2.0 or 3.0/],
  ['include "other.inc";', 1, /cannot read other.inc/],
  ["rx(2×pi) q;", 5, /"×" has no meaning/],
  ["x r; ?", 3, /"r" is not declared/],
])("%j is refused at column %i", (text, column, message) => {
  const parse = (): unknown => parseQasm(`OPENQASM 3.0;\nqubit[2] q; bit[2] c;\n${text}`, { file: "a.qasm" });
  expect(parse).toThrow(message);
  expect(parse).toThrow(expect.objectContaining({ name: "InputError", place: { file: "a.qasm", line: 3, column } }));
});

test("an empty text and an unknown option are refused", () => {
  expect(() => parseQasm("// nothing\n")).toThrow(/no OpenQASM here/);
  expect(() => parseQasm("qubit q;", { fil: "a" } as never)).toThrow(/did you mean "file"/);
});

describe("includes", () => {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-qasm-"));
  const write = (name: string, text: string | Buffer): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  mkdirSync(join(folder, "lib"));
  afterAll(() => rmSync(folder, { recursive: true }));

  test("are relative to the file that holds them", () => {
    write("lib/inner.inc", Buffer.from("\uFEFFgate inner a { x a; }", "utf16le"));
    write("lib/outer.inc", 'include "inner.inc"; gate outer a { inner a; }');
    expect(listing(readQasm(write("main.qasm", 'include "lib/outer.inc"; qreg q[1]; outer q;')))).toEqual(["outer 0"]);
  });

  test("report an error in the file that has it", () => {
    const bad = write("lib/bad.inc", "\n oops a;");
    expect(() => readQasm(write("bad.qasm", 'include "lib/bad.inc";'))).toThrow(`${bad}:2:2: unknown gate`);
    write("lib/empty.inc", "");
    const after = write("after.qasm", 'include "lib/empty.inc";\noops a;');
    expect(() => readQasm(after)).toThrow(`${after}:2:1: unknown gate`);
  });

  test("cannot form a cycle, or multiply without end", () => {
    write("lib/back.inc", 'include "../cycle.qasm";');
    expect(() => readQasm(write("cycle.qasm", 'include "lib/back.inc";'))).toThrow(/back.inc:1:1: .*include itself/);
    for (let i = 0; i <= 40; i++) write(`${i}.inc`, `include "${i + 1}.inc";`.repeat(i < 40 ? 2 : 0));
    expect(() => readQasm(join(folder, "0.inc"))).toThrow(/limit of 200 includes/);
  });

  test("need a file", () => {
    expect(() => parseQasm(`include "${write("plain.inc", "qreg q[1];")}";`)).toThrow(/not a file/);
  });
});

describe("limits", () => {
  const chain = (length: number, copies: number): string =>
    Array.from({ length }, (_, i) => `gate g${i + 1} a { ${`g${i} a; `.repeat(copies)}}`).join("\n");

  test.each([
    ["doubling definitions", `gate g0 a { x a; } ${chain(100, 2)} g100 q[0];`],
    ["doubling empty definitions", `gate g0 a { } ${chain(100, 2)} g100 q[0];`],
    ["doubling definitions under a table name", `gate g0 a { x a; } ${chain(100, 2)} gate id a { g100 a; } id q[0];`],
    ["doubling definitions under a control", `gate g0 a { x a; } ${chain(100, 2)} ctrl @ g100 q[0], q[1];`],
    ["a long loop", "for int i in [0:1000000000000] { }"],
    ["nested loops", "for i in [0:999] for j in [0:999] for k in [0:999] rx(i + j) q[k];"],
    ["a triangular loop", "for i in [0:99999] for j in [0:i] x q[0];"],
    ["loops around a branch", "for i in [0:9999] for j in [0:9999] if (i < j) x q[0];"],
    ["loops in a branch in a loop", "for i in [0:9] if (i == 7) for j in [0:99999] x q;"],
    ["a loop over a register", "for i in [0:99999] x q;"],
    ["many uses of a register", "h q;".repeat(10_001)],
    ["two loops, each within the limit", "for i in [0:8999999] x q[0];".repeat(2)],
    ["wide barriers", `qubit[99000] r; ${"barrier q, r;".repeat(2000)}`],
    ["wide aliases", `qubit[99000] r; ${Array.from({ length: 2000 }, (_, i) => `let a${i} = r;`).join("")}`],
    ["wide tests", `bit[100000] c; ${"if (c == 5) x q[0];".repeat(2000)}`],
    ["a high power", "pow(1e9) @ x q[0];"],
  ])("%s: refused without being expanded", (_, text) => {
    const emitted = vi.spyOn(Emitter.prototype, "add");
    expect(() => parseQasm(`qubit[1000] q; ${text}`)).toThrow(/limit of 10,000,000 operations/);
    expect(emitted.mock.calls.length).toBeLessThan(100_000);
    emitted.mockRestore();
  });

  test.each([
    ["a loop in a gate", "gate g a { for i in [0:9999] for j in [0:999] x a; }", /200,000 steps to gate definitions/],
    ["a power in a gate", "gate g a { pow(150000) @ x a; } gate k a { pow(150000) @ x a; }", /200,000 steps/],
    ["uneven turns", "for i in [0:8999999] pow(i % 2 + 1) @ x q[0];", /limit of 100,000 statements/],
  ])("%s meets a limit of its own", (_, text, message) => {
    expect(() => parseQasm(`qubit[2] q; ${text}`)).toThrow(message);
  });

  test("a program that is counted first is read whole, and refused where it passes the limit", () => {
    const text = "qubit[1000] q; bit c;\nfor i in [0:59] x q;\nc = measure q[0]; if (c) h q[1];\n";
    expect(parseQasm(text).operations.length).toBe(60_002);
    expect(parseQasmWithin(text, 60_002)).toEqual(parseQasm(text));
    expect(parseQasmWithin(text, 60_001)).toBeUndefined();
    expect(() => parseQasm(`${text}pow(9939998) @ x q[0];\n  x q[0];`)).toThrow(/^5:3: .*limit of 10,000,000/);
  });

  test("exactly the limit is allowed", () => {
    const text = `qubit q; gate g0 a { x a; } ${chain(7, 10)} g7 q;`;
    expect(read(text)).toEqual(["g7 0"]);
    expect(() => parseQasm(`${text} x q;`)).toThrow(/limit of 10,000,000/);
  });

  test.each([
    ["definitions", `gate g0 a { } ${chain(300, 1)}`],
    ["blocks", "{".repeat(100_000)],
    ["branches", "if (c) x q; else ".repeat(100_000)],
    ["conditions", `if (${"c && ".repeat(100_000)}c) x q;`],
  ])("%s cannot nest without end", (_, text) => {
    expect(() => parseQasm(`qubit q; bit c; ${text}`)).toThrow(/limit of 200 levels/);
  });
});

test("mutated text gives an InputError with a place, or a circuit that can be written and read again", () => {
  const tokens = `OPENQASM 3.0 ; include "stdgates.inc" ; input float [ 64 ] t ; const int n = 3 ; qubit [ n ] q ;
    bit [ 2 ] c ; gate g ( a ) u , v { rx ( - a / 2 ) u ; gphase ( a ) ; cx u , v ; } gate sx u { h u ; s u ; h u ; }
    let r = q [ 0 : 1 ] ++ q [ { 2 } ] ; ctrl @ pow ( 2 ) @ g ( t ** 2 ) q [ 0 ] , q [ 1 ] , r [ 2 ] ;
    c = measure q [ 0 : 1 ] ; if ( c [ 0 ] && ! c [ 1 ] || c > 2 ) { reset q ; } else barrier q ; int k ; k = c ;
    for int i in [ 0 : 2 ] { sx q [ i ] ; } switch ( k ) { case 0 , 1 { x q ; } default { } }`.split(/\s+/);
  const extras = [
    "",
    "",
    "1e400",
    "0x",
    "$1",
    '"',
    "/*",
    "\0",
    "😀",
    "__proto__",
    "1.5",
    "^",
    "&",
    "0",
    "opaque",
    "\n",
  ];
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...tokens, ...extras));
  expect(read(tokens.join(" ")).length).toBeGreaterThan(10);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const text = edits.reduce((list, [at, token]) => list.with(at, token), tokens).join(" ");
    let circuit: ReturnType<typeof parseQasm>;
    try {
      circuit = parseQasm(text);
    } catch (error) {
      return error instanceof InputError && error.place !== undefined;
    }
    expect(parseQasm(formatQasm(circuit))).toEqual(circuit);
    return true;
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
