import { type PoolExecutor, poolExecutor, type QcaasBackend, queueExecutor } from "@mitflow/backends";
import type { Spec } from "../spec/read-spec.ts";
import { interruptEnforced } from "./interrupt.ts";

export interface ExecutorFlags {
  readonly threads?: number;
  readonly queue?: string;
}

/** The password may come from the environment, since every user of a machine can see a command's arguments. */
export const queueAt = (url: string) => ({ url, password: process.env.MITFLOW_QUEUE_PASSWORD });

/** A queue is connected to at once, so that a command fails before it has spent anything. */
export async function executorFor(
  { threads, queue }: ExecutorFlags,
  always = threads !== undefined,
): Promise<PoolExecutor> {
  if (queue === undefined) return poolExecutor({ threads, always });
  const executor = queueExecutor(queueAt(queue));
  await executor.connect();
  return executor;
}

const UNCONFIRMED = 'remote tasks may still be running; find them with "mitflow tasks list"';

/** Closing it also waits for the spec's remote tasks to be cancelled, if the run ended early. */
export async function executorForSpec({ scope }: Spec, flags: ExecutorFlags): Promise<PoolExecutor> {
  await interruptEnforced();
  const executor = await executorFor(flags);
  const remote = [...scope.backends.values()].filter((backend): backend is QcaasBackend => "settled" in backend);
  // Those tasks cost money, so a request to terminate is handled like Ctrl-C.
  if (remote.length) process.once("SIGTERM", () => process.emit("SIGINT"));
  // Ctrl-C ends the process within a second, even if a service has not yet confirmed the cancelling.
  const warn = (): void => void process.stderr.write(`warning: ${UNCONFIRMED}\n`);
  if (remote.length) process.once("exit", warn);
  return {
    execute: (job, host) => executor.execute(job, host),
    async close() {
      const settled = Promise.all(remote.map((backend) => backend.settled())).then(() => process.off("exit", warn));
      await Promise.all([executor.close(), settled]);
    },
  };
}
