import { once } from "node:events";
import { startWorker } from "@mitflow/backends";
import { plural } from "@mitflow/core";
import { printable } from "../output/table.ts";
import { queueAt } from "./executor.ts";

export interface WorkerFlags {
  readonly queue: string;
  readonly threads?: number;
  readonly allow?: readonly string[];
  readonly lease?: number;
}

/** Works until interrupted. Standard output gets one line, once it is ready, and standard error the log. */
export async function workerCommand({ queue, ...flags }: WorkerFlags, interrupt: AbortSignal): Promise<void> {
  const stopped = Promise.race([once(interrupt, "abort"), once(process, "SIGTERM")]);
  // A worker goes on when nobody reads its log.
  process.stderr.on("error", () => {});
  const log = (line: string): void =>
    void process.stderr.write(`${new Date().toISOString()} ${printable(line.replaceAll("\n", " "))}\n`);
  const worker = await startWorker({ ...queueAt(queue), ...flags, log });
  process.stdout.write(`Taking jobs from ${worker.label} on ${plural(worker.threads, "thread")}\n`);
  if (!interrupt.aborted) await stopped;
  await worker.close();
}
