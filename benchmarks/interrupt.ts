// How long the command takes to stop after Ctrl-C. MITFLOW_PYTHON must name a Python with PySCF.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const dist = (name: string): string => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));

const layer = (qubits: number): string =>
  Array.from({ length: qubits }, (_, i) => `ry(${i + 1}) q[${i}]; cx q[${i}], q[${(i + 5) % qubits}];`).join("");
const chain = (atom: string, length: number): string =>
  Array.from({ length }, (_, i) => `${atom} 0 ${i % 2} ${1.5 * i}`).join(";");

const SPINNING = `import { MitTask, ports } from ${JSON.stringify(dist("index.js"))};
export const spin = () => { for (;;); };
export const task = new MitTask({ name: "spin", inputs: {}, outputs: { y: ports.any }, run: spin });`;

const WORKLOADS: Record<string, string> = {
  "A 24-qubit state vector": `
  c: { use: circuit, qasm: "qreg q[24]; ${layer(24).repeat(60)}" }
  s: { use: sample, circuit: $c, backend: ideal, shots: 100 }`,
  "Sampled VQE": `
  c: { use: circuit, qasm: "input float t; qubit[2] q; ry(t) q[0]; cx q[0], q[1];" }
  h: { use: operator, terms: { Z0: 0.5, X0 X1: 1 } }
  v: { use: vqe, circuit: $c, operator: $h, backend: ideal, shots: 100, optimizer: spsa, maxIterations: 100000 }`,
  "FCI of H12": `
  m: { use: molecule, geometry: "${chain("H", 12)}", basis: sto-3g }
  e: { use: energy, molecule: $m, method: fci }`,
  "PySCF's SCF": `
  m: { use: molecule, geometry: "${chain("Ne", 30)}", basis: cc-pvtz, driver: pyscf }`,
  "An endless loop on the pool": "\n  t: { use: module, file: spin.mjs, export: spin }",
  "An endless loop on the main thread": "\n  t: { use: module, file: spin.mjs, export: task }",
};

async function interrupt(folder: string, afterMilliseconds: number): Promise<number> {
  const args = [dist("cli.js"), "run", "spec.yaml", "--cache", `kept-${afterMilliseconds}`];
  // PySCF's scratch folder is then in this one, and so on its command line.
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, TMPDIR: folder },
    stdio: "inherit",
  });
  const exited = once(child, "exit");
  await setTimeout(afterMilliseconds);
  const sent = performance.now();
  child.kill("SIGINT");
  const [status, signal] = await exited;
  const milliseconds = performance.now() - sent;
  if (status !== 130) throw new Error(`the command ended with ${status ?? signal}`);
  if (execFileSync("ps", ["-A", "-ww", "-o", "args="]).includes(folder)) throw new Error("a process was left behind");
  return milliseconds;
}

const folder = mkdtempSync(join(tmpdir(), "mitflow-interrupt-"));
try {
  writeFileSync(join(folder, "spin.mjs"), SPINNING);
  for (const [name, tasks] of Object.entries(WORKLOADS)) {
    writeFileSync(join(folder, "spec.yaml"), `backends: { ideal: { type: simulator } }\ntasks:${tasks}`);
    const times: number[] = [];
    for (const after of [1000, 2000, 3000]) times.push(await interrupt(folder, after));
    console.log(`${name}: at most ${Math.round(Math.max(...times))} ms`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
