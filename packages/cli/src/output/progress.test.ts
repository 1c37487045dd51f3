import { afterEach, expect, test, vi } from "vitest";
import { progressLine } from "./progress.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function follow(isTTY) {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
  const written = [];
  const line = progressLine(3, { isTTY, columns: 60, write: (text) => written.push(text) });
  line.next({ type: "started", path: "a" });
  line.next({ type: "finished", path: "a", milliseconds: 0 });
  line.next({ type: "started", path: "energy/execute" });
  line.next({ type: "progress", path: "energy/execute", fraction: 0.5 });
  vi.advanceTimersByTime(100);
  line.complete();
  return written;
}

test("a terminal gets one line that is redrawn, and then erased", () => {
  expect(follow(true).slice(-2)).toEqual([
    `\r\u001b[2K${"█".repeat(10)}${"░".repeat(10)} 50%  1/3 nodes  0.1 s  energy`,
    "\r\u001b[2K",
  ]);
});

test("a pipe gets nothing", () => {
  expect(follow(false)).toEqual([]);
});
