import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@mitflow/core";
import { decoder, encode } from "./exchange.ts";

const SCRIPT = fileURLToPath(new URL("./python/worker.py", import.meta.url));
const KEPT_CHARACTERS = 600;

type Answer =
  | { readonly fault?: undefined; readonly result: unknown; readonly warnings: readonly string[] }
  | { readonly fault: "input" | "failed"; readonly message: string }
  | { readonly fault: "missing"; readonly message: string; readonly package: string };

const install = (python: string, name: string): string =>
  `"${/^[\w./-]+$/.test(python) ? python : `'${python.replaceAll("'", "'\\''")}'`} -m pip install ${name}"`;

function errorOf(answer: Exclude<Answer, { result: unknown }>, python: string): Error {
  if (answer.fault === "input") return new InputError(answer.message);
  if (answer.fault !== "missing") return new Error(`PySCF failed: ${answer.message}`);
  const what = answer.package === "pyscf" ? "PySCF" : `the extension ${answer.package}`;
  return new Error(
    `${python} cannot load ${what} (${answer.message}); install it with ${install(python, answer.package)}, or set MITFLOW_PYTHON to a Python that has it`,
  );
}

/** One running worker. It answers one request at a time. */
export class WorkerProcess {
  readonly python: string;
  readonly #scratch = mkdtempSync(join(tmpdir(), "mitflow-pyscf-"));
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #waiting?: { resolve(answer: Answer): void; reject(error: Error): void };
  #failure?: Error;
  #printed = "";

  constructor(python: string) {
    this.python = python;
    // Answers have a channel of their own, so nothing that Python or native code prints can get among them. Standard
    // input is never written to: it closes when this process ends, however it ends, and the worker then stops.
    const child = spawn(python, [SCRIPT, this.#scratch], {
      stdio: ["pipe", "pipe", "pipe", "pipe"],
      detached: true,
      // With more threads, sums change order from run to run, and degenerate orbitals with them.
      env: { OMP_NUM_THREADS: "1", ...process.env },
    });
    this.#child = child;
    for (const stream of this.#streams) stream.on("error", () => {});
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text) => {
        this.#printed = (this.#printed + text).slice(-KEPT_CHARACTERS);
      });
    }
    const take = decoder((answer) => this.#waiting?.resolve(answer as Answer));
    this.#streams[3]?.on("data", (chunk) => {
      try {
        take(chunk);
      } catch (cause) {
        this.#fail(new Error("the PySCF worker's answer cannot be read", { cause }));
        void this.stop();
      }
    });
    child.on("error", ({ code }: NodeJS.ErrnoException) => {
      const remedy = `install Python 3.10 or later, then PySCF with ${install("python3", "pyscf")}, or set MITFLOW_PYTHON to a Python that has it`;
      this.#fail(new Error(`cannot start ${python} (${code}), and PySCF needs Python; ${remedy}`));
    });
    child.on("exit", () => this.#killGroup());
    this.#ended = new Promise((resolve) => {
      child.on("close", (status, signal) => {
        rmSync(this.#scratch, { recursive: true, force: true });
        this.#fail(this.#crash(status ?? 0, signal));
        resolve();
      });
    });
  }

  get alive(): boolean {
    return !this.#failure;
  }

  get #streams(): Socket[] {
    return (this.#child.stdio ?? []) as unknown as Socket[];
  }

  #crash(status: number, signal: string | null): Error {
    const name = signal ?? Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
    const remedy =
      name === "SIGKILL" ? "it may have run out of memory" : `check that ${this.python} is a Python that can run PySCF`;
    const printed = this.#printed.trim() && `. It last printed:\n${this.#printed.trim()}`;
    return new Error(`the PySCF worker stopped with ${name ?? `exit status ${status}`}; ${remedy}${printed}`);
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#waiting?.reject(this.#failure);
  }

  #killGroup(): void {
    try {
      if (this.#child.pid) process.kill(-this.#child.pid, "SIGKILL");
    } catch {
      // None of it is left.
    }
  }

  async call(operation: string, request: unknown, warn: (message: string) => void): Promise<unknown> {
    const answer = await new Promise<Answer>((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#waiting = { resolve, reject };
      for (const bytes of encode({ operation, request })) this.#streams[3]?.write(bytes);
    });
    if (answer.fault) throw errorOf(answer, this.python);
    for (const warning of answer.warnings) warn(warning);
    return answer.result;
  }

  /** Whether it keeps Node running. */
  hold(held: boolean): void {
    for (const handle of [this.#child, ...this.#streams]) handle[held ? "ref" : "unref"]();
  }

  /** Resolves once no process of it is left. */
  async stop(): Promise<void> {
    this.#fail(new Error("the PySCF worker has been stopped"));
    this.hold(true);
    this.#child.stdin?.destroy();
    // For a program that never became the worker.
    const timer = setTimeout(() => this.#killGroup(), 1000);
    await this.#ended;
    clearTimeout(timer);
  }
}
