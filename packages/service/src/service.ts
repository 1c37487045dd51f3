import { mkdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { poolExecutor } from "@mitflow/backends";
import { checkKeys, checkWhole, type Executor, InputError, messageOf, plural } from "@mitflow/core";
import { readLimits, type ServiceLimits } from "./config/limits.ts";
import { readDevices } from "./devices/read-devices.ts";
import type { ServiceDevice } from "./devices/service-device.ts";
import { bodyReaders } from "./http/bodies.ts";
import { buildServer } from "./http/server.ts";
import { checkToken, keptToken } from "./http/token.ts";
import { lockFolder } from "./store/folder-lock.ts";
import { TaskStore } from "./store/task-store.ts";
import { startChecker } from "./tasks/checker.ts";
import { Intake } from "./tasks/intake.ts";
import { Runner } from "./tasks/runner.ts";

export interface ServiceOptions {
  /** 127.0.0.1 by default. */
  readonly host?: string;
  /** 4000 by default, and 0 for any free one. */
  readonly port?: number;
  /** The folder that keeps the tasks. `mitflow-data` by default. */
  readonly data?: string;
  /** By default one is generated, and kept in the file `token` in that folder. */
  readonly token?: string;
  /** Listed after the two built-in devices: a list, or the path of a devices file. */
  readonly devices?: string | readonly ServiceDevice[];
  /** Compiles and simulates. By default a pool of the service's own. One that is given is left open. */
  readonly executor?: Executor;
  readonly limits?: Partial<ServiceLimits>;
  /** Gets a line for each refusal, each task that ends and each warning of the executor. No line holds the token. */
  readonly log?: (line: string) => void;
}

export interface Service {
  readonly url: string;
  readonly token: string;
  /** Stops listening, and puts running tasks back in the queue for the next start. */
  close(): Promise<void>;
}

const OPTION_KEYS = ["host", "port", "data", "token", "devices", "executor", "limits", "log"];
const SWEEP_MILLISECONDS = 60_000;
const LOOPBACK = /^(?:127\.|::1$|::ffff:127\.)/;
const LISTEN_REMEDIES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use; choose another",
  EACCES: "permission denied; choose a port above 1023",
};

async function claimFolder(data: string): Promise<() => void> {
  try {
    mkdirSync(data, { recursive: true, mode: 0o700 });
    return await lockFolder(data);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot keep tasks in ${data} (${messageOf(error)}); name a writable folder on a local disk`);
  }
}

/** Starts the task service, and resumes whatever its data folder left unfinished. */
export async function startService(options: ServiceOptions = {}): Promise<Service> {
  checkKeys(options, OPTION_KEYS, "startService");
  const { host = "127.0.0.1", port = 4000, data = "mitflow-data" } = options;
  // Node takes an empty host to mean every address.
  if (typeof host !== "string" || !host.trim()) throw new InputError('"host" must be an address, such as 127.0.0.1');
  checkWhole(port, "port", 0, 65_535);
  if (options.token !== undefined) checkToken(options.token);
  const limits = readLimits(options.limits ?? {});
  const devices = readDevices(options.devices ?? []);

  const undo: (() => unknown)[] = [await claimFolder(data)];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= undo.reduceRight<Promise<void>>((before, step) => before.finally(step), Promise.resolve());
    return closing;
  };
  try {
    const tokenFile = join(data, "token");
    const token = options.token ?? keptToken(tokenFile);
    const log = (line: string): void =>
      options.log?.(`${new Date().toISOString()} ${line.replaceAll(token, "[token]")}`);
    const store = new TaskStore(data);
    undo.push(() => store.close());
    const parts = { store, devices, limits, log };
    const pool = poolExecutor({ always: true });
    const checker = startChecker();
    const runner = new Runner(parts, options.executor ?? pool);
    const expire = (): void => {
      try {
        for (const id of store.expire(Date.now())) runner.stop(id);
      } catch (error) {
        log(`old tasks cannot be purged: ${messageOf(error)}`);
      }
    };
    const sweeper = setInterval(() => {
      expire();
      runner.wake();
    }, SWEEP_MILLISECONDS).unref();
    const app = buildServer(
      { ...parts, runner, intake: new Intake(parts, checker), read: bodyReaders() },
      token,
      expire,
    );
    undo.push(
      pool.close,
      checker.close,
      () => runner.close(),
      () => app.close(),
      () => clearInterval(sweeper),
    );

    await app.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
      const remedy = LISTEN_REMEDIES[error.code ?? ""] ?? `${messageOf(error)}; name an address of this machine`;
      throw new InputError(`cannot listen on ${host}, port ${port}: ${remedy}`);
    });
    expire();
    const unfinished = store.count("SUBMITTED");
    if (unfinished) log(`resuming ${plural(unfinished, "task")}`);
    runner.wake();
    const bound = app.server.address() as AddressInfo;
    if (options.token === undefined) log(`clients need the token that is in ${tokenFile}`);
    if (!LOOPBACK.test(bound.address)) log("other machines can reach this service, over plain HTTP; put TLS in front");
    return { url: `http://${host.includes(":") ? `[${host}]` : host}:${bound.port}`, token, close };
  } catch (error) {
    await close();
    throw error;
  }
}
