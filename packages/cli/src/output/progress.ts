import { formatPlace, type RunEvent } from "@mitflow/core";
import type { Spec } from "../spec/read-spec.ts";
import { printable } from "./table.ts";

const REDRAW_MILLISECONDS = 80;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\u001b[2K";

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Prints each warning once for each task, with the task's place. */
export function warningPrinter(spec: Spec, stream: Terminal): (warning: { path: string; message: string }) => void {
  const seen = new Set<string>();
  return ({ path, message }) => {
    const place = spec.originOf(path).keyPlace;
    const line = `${place ? `${formatPlace(place)}: ` : ""}warning: in task "${path.split("/")[0]}", ${message}`;
    if (!seen.has(line)) stream.write(`${stream.isTTY ? ERASE_LINE : ""}${printable(line)}\n`);
    seen.add(line);
  };
}

const isLive = (stream: Terminal): boolean => Boolean(stream.isTTY) && process.env.TERM !== "dumb";

/** A bar with some text after it, redrawn in place on a terminal. Elsewhere it writes nothing. */
export function fractionLine(stream: Terminal): { draw(fraction: number, text: string): void; erase(): void } {
  if (!isLive(stream)) return { draw() {}, erase() {} };
  return {
    draw(fraction, text) {
      const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      const line = `${bar} ${Math.round(100 * fraction)}%  ${text}`;
      stream.write(ERASE_LINE + printable(line).slice(0, (stream.columns || 80) - 1));
    },
    erase: () => void stream.write(ERASE_LINE),
  };
}

/** On a terminal, keeps one line up to date with the run, and erases it at the end. Elsewhere it writes nothing. */
export function progressLine(nodes: number, stream: Terminal): { next(event: RunEvent): void; complete(): void } {
  if (!isLive(stream)) return { next() {}, complete() {} };
  const line = fractionLine(stream);
  const running = new Map<string, number>();
  const values = new Map<string, number>();
  const started = performance.now();
  let finished = 0;
  let drawn = Number.NEGATIVE_INFINITY;
  const draw = (): void => {
    drawn = performance.now();
    // The bar is for the nodes now running, since the others mostly take no time.
    const fractions = [...running.values()];
    const share = fractions.reduce((a, b) => a + b, 0) / Math.max(1, fractions.length);
    const label = (path: string): string => `${path.split("/")[0]} ${values.get(path)?.toFixed(6) ?? ""}`.trimEnd();
    const names = [...new Set([...running.keys()].map(label))].join(", ");
    line.draw(share, `${finished}/${nodes} nodes  ${((drawn - started) / 1000).toFixed(1)} s  ${names}`);
  };
  const timer = setInterval(draw, REDRAW_MILLISECONDS).unref();
  return {
    next(event) {
      if (event.type === "started") running.set(event.path, 0);
      if (event.type === "progress" && running.has(event.path))
        running.set(event.path, Math.max(0, Math.min(1, event.fraction || 0)));
      if (event.type === "progress" && event.value !== undefined) values.set(event.path, event.value);
      if (event.type === "finished" && running.delete(event.path)) finished++;
      if (performance.now() - drawn > 2 * REDRAW_MILLISECONDS) draw();
    },
    complete() {
      clearInterval(timer);
      line.erase();
    },
  };
}

/** Says at the end which tasks were taken from a cache, if any were. */
export function cacheSummary(stream: Terminal): { next(event: RunEvent): void; complete(): void } {
  const tasks = new Set<string>();
  return {
    next: ({ type, path }) => void (type === "cached" && tasks.add(path.split("/")[0])),
    complete: () =>
      void (tasks.size && stream.write(`${printable(`From the cache: ${[...tasks].sort().join(", ")}`)}\n`)),
  };
}
