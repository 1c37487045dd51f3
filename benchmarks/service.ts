import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { buildCircuit, toQasm } from "mitflow";
import { check, figure, formatSeconds, median, type Row, secondsOf, type Workload } from "./measure.ts";

const TOKEN = "benchmark";
const TASKS = 2000;
const PROBES = 1000;
const MOST_POLLS = 10_000;

type Call = <Reply>(path: string, body?: unknown) => Promise<Reply>;
type Info = { status: string; results: Record<string, number> | null };

/** `fetch` would take more of the machine than the server does. */
function callerOf(url: string, agent: Agent): Call {
  const headers = { "Authentication-Token": TOKEN, "Content-Type": "application/json" };
  return async <Reply>(path: string, body?: unknown) => {
    const sent = request(`${url}/qpus/qpu:mitflow:emulator/${path}`, { method: body ? "POST" : "GET", headers, agent });
    const [response] = await once(sent.end(JSON.stringify(body)), "response");
    check(response.statusCode === 200, `${path} got the status ${response.statusCode}`);
    return (await json(response)) as Reply;
  };
}

const submit = async (call: Call, program: string, config = {}): Promise<string> =>
  (await call<{ task_id: string }[]>("tasks/submit", { tasks: [{ program, config }] }))[0].task_id;

async function reach(call: Call, id: string, status: string): Promise<Info> {
  for (let i = 0; i < MOST_POLLS; i++, await setTimeout(2)) {
    const info = await call<Info>(`tasks/${id}/all_info`);
    if (info.status === status) return info;
  }
  throw new Error(`the task ${id} never became ${status}`);
}

/** Each task has a request of its own, and every result is fetched and checked. */
async function tasksASecond(call: Call, clients: number, tasks: number): Promise<number> {
  const program = toQasm(buildCircuit(3, (c) => c.h(0).cx(0, 1).x(2)));
  const client = async (): Promise<void> => {
    const ids: string[] = [];
    for (let i = 0; i < tasks / clients; i++) ids.push(await submit(call, program));
    for (const id of ids) {
      const { results } = await reach(call, id, "COMPLETED");
      check(Number(results?.["001"]) + Number(results?.["111"]) === 1000, "a task has the wrong counts");
    }
  };
  return tasks / (await secondsOf(() => Promise.all(Array.from({ length: clients }, client))));
}

async function statusSeconds(call: Call, id: string): Promise<{ median: number; slow: number }> {
  const times: number[] = [];
  for (let i = 0; i < PROBES; i++, await setTimeout(1)) times.push(await secondsOf(() => call(`tasks/${id}/status`)));
  return { median: median(times), slow: times.toSorted((a, b) => a - b)[0.99 * PROBES] };
}

async function measure(call: Call): Promise<Row[]> {
  await tasksASecond(call, 20, TASKS / 4);
  const [many, one] = [await tasksASecond(call, 20, TASKS), await tasksASecond(call, 1, TASKS / 4)];
  const idle = await statusSeconds(call, await submit(call, "qreg q[1];"));
  const deep = buildCircuit(40, (c) => {
    for (let k = 0; k < 60 * 39; k++) c.ry(1 + Math.sin(k), k % 39).cx(k % 39, (k % 39) + 1);
  });
  const ids: string[] = [];
  for (let k = 0; k < Math.min(64, availableParallelism()); k++)
    ids.push(await submit(call, toQasm(deep), { bond_dimension: 150 }));
  for (const id of ids) await reach(call, id, "RUNNING");
  const busy = await statusSeconds(call, ids[0]);
  for (const id of ids) check((await call<Info>(`tasks/${id}/status`)).status === "RUNNING", "a thread fell idle");
  const latency = (name: string, key: keyof typeof busy): Row => ({
    workload: `The service's status latency, ${name}, with every thread simulating over idle`,
    measured: `${formatSeconds(busy[key])} and ${formatSeconds(idle[key])}`,
    ratio: busy[key] / idle[key],
  });
  const measured = `${figure(many)} and ${figure(one)} tasks a second`;
  return [
    { workload: "The service's throughput, 20 clients over one", measured, ratio: many / one },
    latency("median", "median"),
    latency("99th percentile", "slow"),
  ];
}

export const service: Workload = async () => {
  const data = mkdtempSync(join(tmpdir(), "mitflow-"));
  const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
  const server = spawn(process.execPath, [command, "serve", "--port", "0", "--data", data, "--token", TOKEN], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = once(server, "close");
  const agent = new Agent({ keepAlive: true });
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), closed]);
    check(String(line).startsWith("Listening on "), "the service did not start");
    return await measure(callerOf(String(line).trim().replace("Listening on ", ""), agent));
  } finally {
    agent.destroy();
    server.kill();
    await closed;
    rmSync(data, { recursive: true });
  }
};
