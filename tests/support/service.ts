import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { inlineExecutor } from "mitflow";
import { startService } from "mitflow/service";
import { EMULATOR, TOKEN } from "./service-process.ts";

export { EMULATOR, serve, TOKEN } from "./service-process.ts";

export const NOISY = "qpu:mitflow:noisy-32";
const FINAL = ["COMPLETED", "FAILED", "CANCELLED", "EXPIRED", "UNKNOWN"];

export const qasm = (qubits: number, body: string): string =>
  `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[${qubits}];\ncreg c[${qubits}];\n${body}\nmeasure q -> c;\n`;

/** A program whose only outcome is `bits`. */
export const spelling = (bits: string): string =>
  qasm(bits.length, [...bits].map((bit, i) => (bit === "1" ? `x q[${i}];` : "")).join(""));

/** Layers that entangle a line of qubits, and that no Clifford engine can take. */
export function entangling(qubits: number, layers: number): string {
  const layer = (k: number): string[] =>
    Array.from(
      { length: qubits },
      (_, i) => `ry(${1 + Math.sin(7 * i + k)}) q[${i}]; rz(${Math.cos(i + 3 * k)}) q[${i}];`,
    ).concat(Array.from({ length: qubits - 1 }, (_, i) => ((i + k) % 2 ? `cx q[${i}], q[${i + 1}];` : "")));
  return qasm(qubits, Array.from({ length: layers }, (_, k) => layer(k).join("\n")).join("\n"));
}

/** The protocol's calls on one QPU, written out plainly. */
export function clientOf(url: string, qpu = EMULATOR, token = TOKEN) {
  const call = async (path: string, body?: unknown) => {
    const response = await fetch(path.startsWith("/") ? url + path : `${url}/qpus/${qpu}/${path}`, {
      method: body === undefined ? "GET" : "POST",
      headers: { "Authentication-Token": token, "Content-Type": "application/json" },
      body: typeof body === "string" ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(20_000),
    });
    return { code: response.status, body: await response.json() };
  };
  const ok = async (path: string, sent?: unknown) => {
    const { code, body } = await call(path, sent);
    if (code !== 200) throw new Error(`${code} ${body.message}`);
    return body;
  };
  const submit = async (program: string, config = {}, more = {}): Promise<string> =>
    (await ok("tasks/submit", { tasks: [{ program, config: JSON.stringify(config), ...more }] }))[0].task_id;
  const status = async (id: string): Promise<string> => (await ok(`tasks/${id}/status`)).status;
  const until = async (id: string, wanted = FINAL) => {
    for (const deadline = performance.now() + 50_000; performance.now() < deadline; await setTimeout(4)) {
      const info = await ok(`tasks/${id}/all_info`);
      if (wanted.includes(info.status)) return { id, ...info };
    }
    throw new Error(`the task ${id} never became ${wanted}`);
  };
  const run = async (...task: Parameters<typeof submit>) => until(await submit(...task));
  const metrics = async (id: string) => (await ok(`tasks/${id}/execution_metadata`)).execution_metadata;
  return { call, ok, submit, status, until, run, metrics };
}

export const newFolder = (): string => mkdtempSync(join(tmpdir(), "mitflow service "));
export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true });

/** A service in this process, on a port and in a folder of its own. */
export async function testService(options = {}) {
  const data = newFolder();
  const lines: string[] = [];
  const log = (line: string) => void lines.push(line);
  const service = await startService({ port: 0, data, token: TOKEN, log, executor: inlineExecutor(), ...options });
  const close = () => service.close().then(() => removeFolder(data));
  return { url: service.url, data, lines, close, ...clientOf(service.url), noisy: clientOf(service.url, NOISY) };
}

/** An executor with one worker, which starts a job only when told to, and then holds its result until told again. */
export function steppedExecutor() {
  const inline = inlineExecutor();
  const jobs: { start(): void; finish(): void; signal: AbortSignal }[] = [];
  return {
    async next() {
      for (let i = 0; i < 5000 && !jobs.some(({ signal }) => !signal.aborted); i++) await setTimeout(2);
      return jobs.splice(0, jobs.findIndex(({ signal }) => !signal.aborted) + 1).at(-1);
    },
    execute: (job, host) =>
      new Promise((resolve, reject) => {
        let result: Promise<unknown>;
        host.signal.addEventListener("abort", () => reject(host.signal.reason));
        const start = () => {
          result = inline.execute(job, host);
          result.catch(reject);
        };
        jobs.push({ start, finish: () => resolve(result), signal: host.signal });
      }),
  };
}
