import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseQasm } from "mitflow";
import { check, formatSeconds, medianSeconds, type Row, secondsOf, type Workload } from "./measure.ts";

const repeat = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

/** As a compiler writes it, with no two numeric angles alike. */
function program(gates: number): string {
  const line = (i: number): string => {
    const [a, b] = [(7 * i) % 50, (7 * i + 1 + (i % 13)) % 50];
    return [`cx q[${a}],q[${b}];`, `rz(${Math.sin(i)}) q[${a}];`, `${i % 2 ? "h" : "rx(-pi/2)"} q[${a}];`][i % 3];
  };
  return `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[50];\n${repeat(gates, line)}`;
}

export const reading: Workload = async () => {
  const readers = [1e6, 1e5].map((gates) => {
    const text = program(gates);
    return () => check(parseQasm(text).operations.length === gates, "gates went missing");
  });
  const [long, short] = await medianSeconds(readers);
  const workload = "Reading 1,000,000 gates of OpenQASM over 100,000, for each gate";
  return [{ workload, measured: `${formatSeconds(long)} and ${formatSeconds(short)}`, ratio: long / short / 10 }];
};

const WIDE = "qubit[100000] q; bit[100000] c;\n";
const doubling = (i: number): string => `gate g${i + 1} a { g${i} a; g${i} a; }`;

/** Each passes a limit, and as late as a short file can. */
const PROGRAMS: Readonly<Record<string, () => string>> = {
  "whole registers": () => WIDE + repeat(101, () => "h q;"),
  "two loops": () => WIDE + repeat(2, () => "for i in [0:8999999] rx(i) q[0];"),
  "uneven turns": () => `${WIDE}for i in [0:8999999] if (i % 2 == 0) pow(3) @ x q[0];`,
  definitions: () =>
    `${WIDE}gate g0 a { x a; }\n${repeat(100, doubling)}ctrl(16) @ g100 ${repeat(17, (i) => `q[${i}],`)};`,
  "a loop in a gate": () => `${WIDE}gate g a { for i in [0:8999999] x a; } g q[0]; g q[1];`,
  "wide barriers": () => WIDE + repeat(10_000, (i) => `barrier q[${i}:];`),
  "wide tests": () => WIDE + repeat(10_000, (i) => `if (c == ${i}) x q[0];`),
  "gates written out": () => WIDE + "x q[0];\n".repeat(1e7 + 1),
  "measurements with comments": () => WIDE + "c[0] = measure q[0]; //\n".repeat(1e7),
};

const SPECS: Readonly<Record<string, () => string>> = {
  "an exact sample of 40 entangled qubits": () => `backends: { d: { type: simulator } }
tasks:
  c: { use: circuit, qasm: "qubit[40] q; h q; t q; for i in [0:38] cx q[i], q[i + 1];" }
  s: { use: sample, circuit: $c, backend: d, shots: exact }`,
  aliases: () => `a0: &a0 [1]\n${repeat(60, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`,
  "nested YAML": () => `tasks: ${"[".repeat(4e6)}`,
  "nested JSON": () => "[".repeat(4e7),
};

export const refusals: Workload = async () => {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-"));
  const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
  const rows: Row[] = [];
  try {
    for (const [name, make] of Object.entries({ ...PROGRAMS, ...SPECS })) {
      writeFileSync(join(folder, "spec.yaml"), "tasks: { a: { use: circuit, file: a.qasm } }");
      writeFileSync(join(folder, name in SPECS ? "spec.yaml" : "a.qasm"), make());
      const seconds = await secondsOf(() => {
        const { status, stderr } = spawnSync(process.execPath, [command, "run", "spec.yaml"], { cwd: folder });
        check(status === 2 && /limit|more than/.test(String(stderr)), `${name} gave ${stderr}`);
      });
      const workload = `The whole command, refusing ${name}, over two seconds`;
      rows.push({ workload, measured: formatSeconds(seconds), ratio: seconds / 2, target: { atMost: 1 } });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return rows;
};
