import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { Assistants } from "./assistants.ts";
import { Places } from "./places.ts";

function leader() {
  const sent = [];
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const start = ({ dismissed }) => new Promise((end, die) => sent.push({ dismissed, end, die }));
  return { memory, most: 8, start, sent, working: () => sent.filter(({ dismissed }) => !dismissed[0]).length };
}

test("idle threads are lent, recalled for a waiting job, and lent again to the smaller crew", async () => {
  const places = new Places(3);
  const assistants = new Assistants(places);
  const [first, second] = [leader(), leader()];
  assistants.add(first);
  expect([first.working(), places.full]).toEqual([3, true]);

  assistants.recall();
  const waiting = places.take(new AbortController().signal);
  first.sent.find(({ dismissed }) => dismissed[0]).end();
  await waiting;
  assistants.add(second);
  expect([first.working(), second.working()]).toEqual([2, 0]);

  places.release();
  assistants.lend();
  assistants.remove(first);
  expect([first.working(), second.working()]).toEqual([0, 1]);
});

test("an assistant that dies frees its place, marks the memory, and is not replaced", async () => {
  const places = new Places(1);
  const job = leader();
  new Assistants(places).add(job);
  job.sent[0].die(new Error("gone"));
  await setImmediate();
  expect([places.full, job.sent.length, new Int32Array(job.memory.buffer).some(Boolean)]).toEqual([false, 1, true]);
});
