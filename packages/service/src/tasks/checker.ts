import { poolExecutor } from "@mitflow/backends";
import { checkTask } from "../jobs/index.ts";
import { JOBS_MODULE, type Order, type Verdict } from "../jobs/order.ts";

const THREADS = 2;
/** Well within the 30 s that the protocol's client waits for a reply. */
const CHECK_SECONDS = 10;

export interface Checker {
  check(order: Order): Promise<Verdict>;
  close(): Promise<void>;
}

/** Reads programs on threads of its own, so that a refusal waits neither for the queue nor holds up the server. */
export function startChecker(): Checker {
  const pool = poolExecutor({ threads: THREADS, always: true });
  return {
    async check(data) {
      const stop = new AbortController();
      let timer: NodeJS.Timeout | undefined;
      const answer = (): void => {
        timer = setTimeout(() => stop.abort(), CHECK_SECONDS * 1000);
      };
      try {
        const host = { seed: "", signal: stop.signal, answer, progress: () => {}, warn: () => {} };
        return await pool.execute({ module: JOBS_MODULE, export: "checkTask", data, local: checkTask }, host);
      } catch (error) {
        if (!stop.signal.aborted) throw error;
        return { refusal: `reading the program passed the limit of ${CHECK_SECONDS} s; simplify it` };
      } finally {
        clearTimeout(timer);
      }
    },
    close: () => pool.close(),
  };
}
