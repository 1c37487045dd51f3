import { listNames, plural } from "@mitflow/core";
import { AT_ONCE } from "./batches.ts";
import { QcaasError } from "./errors.ts";
import { type CallOptions, checkSeconds, pause, within } from "./transport.ts";
import { isPending, type QcaasTaskState } from "./wire.ts";

export interface CollectOptions extends CallOptions {
  /** The most seconds to wait. No limit by default. The tasks are left as they are. */
  readonly deadline?: number;
  /** Called for each task as it ends. If it throws, the wait ends with that error. */
  readonly onEnd?: (state: QcaasTaskState) => void;
}

/** The pause between polls is a share of the time since a task last ended, within these bounds. */
const POLL = { share: 0.2, least: 0.01, most: 10 };
/** A task that is only reserved for this long was never submitted, and will never end. */
const UNSUBMITTED_SECONDS = 60;

export const lateError = (seconds: number | undefined, ids: readonly string[], fate: string): QcaasError =>
  new QcaasError(
    `the deadline of ${seconds} s passed${ids.length ? ` with ${plural(ids.length, "task")} unfinished (${listNames(ids)})` : ""}; ${fate}`,
    ids,
  );

/** Polls the tasks in turn, a few at a time, until each has a final status. */
export async function collectTasks(
  ids: readonly string[],
  read: (id: string, options: CallOptions) => Promise<QcaasTaskState>,
  { deadline, onEnd, signal: outer, warn }: CollectOptions,
): Promise<Map<string, QcaasTaskState>> {
  if (deadline !== undefined) checkSeconds(deadline, "deadline");
  const ended = new Map<string, QcaasTaskState>();
  const waiting = [...new Set(ids)];
  const unfinished = (): string[] => ids.filter((id) => !ended.has(id));
  const late = (): Error => lateError(deadline, unfinished(), "collect them later by these ids, or cancel them");
  await within({ seconds: deadline, late }, outer, async (signal) => {
    const start = performance.now() / 1000;
    let lastEnd = start;
    while (waiting.length) {
      const asked = waiting.splice(0, AT_ONCE);
      const states = await Promise.all(asked.map((id) => read(id, { signal, warn }))).catch((error) => {
        throw error instanceof QcaasError && !signal.aborted ? new QcaasError(error.message, unfinished()) : error;
      });
      const now = performance.now() / 1000;
      for (const state of states) {
        if (isPending(state.status) && !(state.status === "CREATED" && now - start > UNSUBMITTED_SECONDS)) {
          waiting.push(state.id);
          continue;
        }
        lastEnd = now;
        ended.set(state.id, state);
        onEnd?.(state);
      }
      if (lastEnd < now) await pause(Math.min(POLL.most, POLL.least + POLL.share * (now - lastEnd)), signal);
    }
  });
  return new Map(ids.map((id) => [id, ended.get(id) as QcaasTaskState]));
}
