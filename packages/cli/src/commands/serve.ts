import { once } from "node:events";
import { InputError } from "@mitflow/core";
import { type ServiceOptions, startService } from "@mitflow/service";
import { printable } from "../output/table.ts";
import { type ExecutorFlags, executorFor } from "./executor.ts";

export interface ServeFlags extends ExecutorFlags, Pick<ServiceOptions, "host" | "port" | "data" | "token"> {
  readonly devices?: string;
  readonly limit?: readonly string[];
}

function readLimit(text: string): [string, number] {
  const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (Number.isNaN(Number(value))) throw new InputError(`--limit cannot be "${text}"; write it as in shots=5000`);
  return [name, Number(value)];
}

/** Serves until interrupted. Standard output gets one line, which ends with the address. */
export async function serveCommand(flags: ServeFlags, interrupt: AbortSignal): Promise<void> {
  const { host, port, data, token, devices, limit = [] } = flags;
  const limits = Object.fromEntries(limit.map(readLimit));
  const executor = await executorFor(flags, true);
  const stopped = Promise.race([once(interrupt, "abort"), once(process, "SIGTERM")]);
  // Losing the log's reader is no reason to stop serving.
  process.stderr.on("error", () => {});
  const log = (line: string): void => void process.stderr.write(`${printable(line)}\n`);
  try {
    const service = await startService({ host, port, data, token, devices, limits, executor, log });
    process.stdout.write(`Listening on ${service.url}\n`);
    if (!interrupt.aborted) await stopped;
    await service.close();
  } finally {
    await executor.close();
  }
}
