import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { ROOT } from "./command.ts";

const children = new Set<ChildProcess>();

/** A loopback port that nothing listens on. */
export async function closedPort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A process that is killed by `killAll`, or after two minutes. */
export function launch(command: string, args: string[], options = {}) {
  const child = spawn(command, args, { cwd: tmpdir(), timeout: 120_000, killSignal: "SIGKILL", ...options });
  children.add(child);
  const streams = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (streams[name] += text));
  const ended = once(child, "close").then(([status]) => ({ status, ...streams }));
  const output = (): string => streams.stdout + streams.stderr;
  return {
    pid: child.pid,
    ended,
    output,
    signal: (name: NodeJS.Signals) => child.kill(name),
    stop(name: NodeJS.Signals = "SIGKILL") {
      child.kill(name);
      return ended;
    },
    async until(pattern: RegExp): Promise<void> {
      const died = ended.then(() => Promise.reject(new Error(`${command} ended before ${pattern}: ${output()}`)));
      await Promise.race([vi.waitUntil(() => pattern.test(output()), { timeout: 30_000, interval: 5 }), died]);
    },
  };
}

export const launchMitflow = (args: string[], options = {}) =>
  launch(process.execPath, [join(ROOT, "dist/cli.js"), ...args], options);

export function killAll(): void {
  for (const child of children) child.kill("SIGKILL");
  children.clear();
}

/** A Redis of the test's own, which keeps nothing on disk. */
export async function startRedis({ password = "", port = 0 } = {}) {
  port ||= await closedPort();
  const flags = { bind: "127.0.0.1", port, save: "", appendonly: "no", requirepass: password, databases: 32 };
  const redis = launch(
    "redis-server",
    Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  await redis.until(/Ready to accept connections/);
  return { ...redis, port, url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}` };
}

export const FIXTURES = join(ROOT, "tests/fixtures");

export async function startWorker(url: string, flags = ["--allow", FIXTURES], options = {}) {
  const worker = launchMitflow(["worker", "--queue", url, "--threads", "1", "--lease", "1", ...flags], options);
  await worker.until(/Taking jobs/);
  return worker;
}
