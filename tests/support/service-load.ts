import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { callerOf, type Info, Refused, serve } from "./service-process.ts";

/* A benchmark uses this file too, so it is type-checked. */

const [CLIENTS, EACH] = [20, 100];
/** The server is killed at these numbers of acknowledged tasks. */
const KILLS = [500, 1000, 1500];
/** Each client keeps this many tasks outstanding, so that a kill meets tasks in every state. */
const AHEAD = 10;
const MOST_POLLS = 2000;

export interface Load {
  readonly completed: number;
  readonly kills: number;
  /** Tasks that the restarted servers found unfinished. */
  readonly resumed: number;
  /** From the first submission to the last result, restarts included. */
  readonly seconds: number;
}

/* A task's shots and its first bit tell which it is. Three more bits are random, so that a fresh draw would differ. */
const shotsOf = (n: number): number => 1000 + n;
const taskOf = (n: number) => ({
  task_id: `task-${n}`,
  program: `OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; qreg r[3]; h r; ${n % 2 ? "x q;" : ""}`,
  config: { repeats: shotsOf(n) },
});
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Runs 2,000 tasks from 20 clients through three kills. Throws if one is lost, is wrong or ends twice. */
export async function loadThroughKills(data: string): Promise<Load> {
  let server = await serve(data);
  let direct = callerOf(server.url);
  let restart: Promise<void> | undefined;
  const logs: string[] = [];
  const killAndRestart = async (): Promise<void> => {
    await server.stop("SIGKILL");
    logs.push(server.output());
    server = await serve(data);
    direct = callerOf(server.url);
  };
  /** Tries again only when the connection fails, so an acknowledged task is never sent a second time. */
  const call = async <Reply>(path: string, body?: unknown): Promise<Reply> => {
    for (let tries = 1; ; tries++) {
      try {
        return await direct<Reply>(path, body);
      } catch (error) {
        if (error instanceof Refused || tries === 10) throw error;
        await restart;
      }
    }
  };

  const seen = new Map<number, Info["results"]>();
  let acknowledged = 0;
  const submit = async (n: number): Promise<void> => {
    await call("tasks/submit", { tasks: [taskOf(n)] });
    if (!KILLS.includes(++acknowledged)) return;
    restart = killAndRestart();
    await restart;
  };
  const collect = async (n: number): Promise<void> => {
    for (let tries = 0; tries < MOST_POLLS; tries++, await setTimeout(50)) {
      const { status, results } = await call<Info>(`tasks/task-${n}/all_info`);
      if (status === "COMPLETED") return void seen.set(n, results);
      assert.match(status, /^(SUBMITTED|RUNNING)$/, `task ${n} is ${status}`);
    }
    assert.fail(`task ${n} never ended`);
  };
  const eachClient = (work: (first: number) => Promise<void>): Promise<unknown> =>
    Promise.all(Array.from({ length: CLIENTS }, (_, k) => work(k * EACH)));

  try {
    const start = performance.now();
    await eachClient(async (first) => {
      for (let i = 0; i < EACH + AHEAD; i++) {
        if (i < EACH) await submit(first + i);
        if (i >= AHEAD) await collect(first + i - AHEAD);
      }
    });
    const seconds = (performance.now() - start) / 1000;
    await eachClient(async (first) => {
      for (let n = first; n < first + EACH; n++) {
        const { results } = await call<Info>(`tasks/task-${n}/results`);
        assert.deepEqual(results, seen.get(n), `the result of task ${n} changed`);
        const own = Object.entries(results ?? {}).filter(([key]) => key[0] === String(n % 2));
        assert.equal(sum(own.map(([, count]) => count)), shotsOf(n), `task ${n} has the wrong counts`);
      }
    });
    const statuses = (await call<Info[]>("tasks")).map(({ status }) => status);
    assert.deepEqual(statuses, Array(CLIENTS * EACH).fill("COMPLETED"));
    const log = [...logs, server.output()].join("");
    const completions = log.match(/task-\d+ completed/g);
    assert.equal(new Set(completions).size, completions?.length, "a task ended twice");
    const resumed = sum(Array.from(log.matchAll(/resuming (\d+)/g), ([, count]) => Number(count)));
    return { completed: statuses.length, kills: logs.length, resumed, seconds };
  } finally {
    await restart?.catch(() => {});
    await server.stop();
  }
}
