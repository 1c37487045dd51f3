import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildCircuit, formatQasm } from "mitflow";
import { type Load, loadThroughKills } from "../tests/support/service-load.ts";
import { type Call, callerOf, type Info, serve } from "../tests/support/service-process.ts";
import { check, figure, formatSeconds, median, medianSeconds, type Row, secondsOf, type Workload } from "./measure.ts";

const TASKS = 2000;
const PROBES = 1000;
const MOST_POLLS = 10_000;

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
  const program = formatQasm(buildCircuit(3, (c) => c.h(0).cx(0, 1).x(2)));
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

/** Of a program that a loop takes past the limit on gates. */
async function refusalSeconds(call: Call): Promise<number> {
  const refused = async (): Promise<void> => {
    const reply = await submit(call, "qubit q; for int i in [0:9000000] { U(1, 0, 0) q; }").catch(String);
    check(reply.includes("limit of 200,000 gates"), "a program past the limit was not refused");
  };
  return (await medianSeconds([refused], 21))[0];
}

async function measure(call: Call, killed: Load): Promise<Row[]> {
  await tasksASecond(call, 20, TASKS / 4);
  const [many, one] = [await tasksASecond(call, 20, TASKS), await tasksASecond(call, 1, TASKS / 4)];
  const idle = await statusSeconds(call, await submit(call, "qreg q[1];"));
  const idleRefusal = await refusalSeconds(call);
  const deep = buildCircuit(40, (c) => {
    for (let k = 0; k < 60 * 39; k++) c.ry(1 + Math.sin(k), k % 39).cx(k % 39, (k % 39) + 1);
  });
  const ids: string[] = [];
  for (let k = 0; k < Math.min(64, availableParallelism()); k++)
    ids.push(await submit(call, formatQasm(deep), { bond_dimension: 150 }));
  for (const id of ids) await reach(call, id, "RUNNING");
  const busy = await statusSeconds(call, ids[0]);
  const busyRefusal = await refusalSeconds(call);
  for (const id of ids) check((await call<Info>(`tasks/${id}/status`)).status === "RUNNING", "a thread fell idle");
  const latency = (name: string, loaded: number, unloaded: number): Row => ({
    workload: `The service's ${name}, with every thread simulating over idle`,
    measured: `${formatSeconds(loaded)} and ${formatSeconds(unloaded)}`,
    ratio: loaded / unloaded,
  });
  const interrupted = killed.completed / killed.seconds;
  const measured = `${figure(many)} and ${figure(one)} tasks a second`;
  return [
    { workload: "The service's throughput, 20 clients over one", measured, ratio: many / one },
    {
      workload: `The service's throughput through ${killed.kills} kills, which left ${killed.resumed} tasks to resume, over none`,
      measured: `${figure(interrupted)} and ${figure(many)} tasks a second`,
      ratio: interrupted / many,
    },
    latency("status latency, median", busy.median, idle.median),
    latency("status latency, 99th percentile", busy.slow, idle.slow),
    latency("time to refuse too many gates", busyRefusal, idleRefusal),
  ];
}

export const service: Workload = async () => {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-"));
  try {
    const killed = await loadThroughKills(join(folder, "killed"));
    const server = await serve(join(folder, "steady"));
    return await measure(callerOf(server.url), killed).finally(server.stop);
  } finally {
    rmSync(folder, { recursive: true });
  }
};
