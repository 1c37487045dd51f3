import { setMaxListeners } from "node:events";
import { InputError, listNames, messageOf, plural, sha256, type TaskContext } from "@mitflow/core";
import type { Places } from "../pool/places.ts";
import { chunks, TASKS_A_REQUEST } from "./batches.ts";
import type { QcaasClient } from "./client.ts";
import { lateError } from "./collect.ts";
import { QcaasError } from "./errors.ts";
import { claimIds, type TaskJournal } from "./journal.ts";
import { within } from "./transport.ts";
import type { QcaasTask, QcaasTaskState } from "./wire.ts";

export interface Dispatch {
  readonly client: QcaasClient;
  readonly qpu: string;
  /** Bounds the batches that are on the service at once. */
  readonly places: Places;
  readonly deadline: number | undefined;
  readonly keepTasks: boolean;
  readonly journal: TaskJournal | undefined;
  /** Names this call among all that a journal may hear of. */
  readonly name: string;
}

const CANCEL_SECONDS = 5;
const PATIENCE_SECONDS = 60;
/** The code with which a service blames the task. */
const BAD_TASK = 400;

const ENDINGS: Readonly<Record<string, string>> = {
  CANCELLED: "was cancelled on the service; run it again",
  EXPIRED: "has expired, and its results are gone; run it again",
  UNKNOWN: "is unknown to the service; run it again",
  CREATED: "never reached the service's queue; run it again",
};

function failureOf({ id, status, error }: QcaasTaskState): Error {
  const failed = `failed${error?.code ? ` with code ${error.code}` : ""}: ${error?.message ?? "no reason given"}`;
  const ending = status === "FAILED" ? failed : (ENDINGS[status] ?? `ended as ${status.slice(0, 40)}, with no results`);
  const message = `the remote task ${id} ${ending}`;
  return error?.code === BAD_TASK ? new InputError(message) : new QcaasError(message, [id]);
}

/**
 * Reserves ids, submits and collects, batch by batch. `take` gets each completed task. The first failure, the deadline or
 * the run's signal stops all the batches, and this settles only when their tasks have been cancelled.
 */
export async function dispatch(
  tasks: readonly Omit<QcaasTask, "id">[],
  take: (index: number, state: QcaasTaskState) => void,
  { client, qpu, places, deadline, keepTasks, journal, name }: Dispatch,
  { signal: outer, warn }: Pick<TaskContext, "signal" | "warn">,
): Promise<void> {
  /** Reserved or submitted, and not known to have ended. */
  const open = new Set<string>();

  async function runBatch(batch: typeof tasks, first: number, signal: AbortSignal): Promise<void> {
    const call = { signal, warn };
    const key = journal ? sha256(JSON.stringify([name, first, batch])) : "";
    const remembered = journal?.get(key);
    const claims = await claimIds(client, { qpu, count: batch.length, remembered }, { ...call, tag: batch[0].tag });
    const ids = claims.map(({ id }) => id);
    for (const id of ids) open.add(id);
    journal?.set(key, ids);
    const unsent = batch.map((task, i) => ({ ...task, id: ids[i] })).filter((_, i) => !claims[i].submitted);
    await client.submit(qpu, unsent, call);
    const onEnd = (state: QcaasTaskState): void => {
      open.delete(state.id);
      if (state.status !== "COMPLETED") throw failureOf(state);
      take(first + ids.indexOf(state.id), state);
    };
    await client.collect(qpu, ids, { ...call, onEnd });
  }

  async function runAll(limit: AbortSignal): Promise<void> {
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    limit.addEventListener("abort", () => stop.abort(limit.reason));
    const batches = chunks(tasks, TASKS_A_REQUEST).map(async (batch, i) => {
      await places.take(stop.signal);
      await runBatch(batch, i * TASKS_A_REQUEST, stop.signal)
        .catch((error) => stop.abort(error))
        .finally(() => places.release());
    });
    await Promise.allSettled(batches);
    stop.signal.throwIfAborted();
  }

  const fate = keepTasks
    ? "they are left on the service"
    : 'they are being cancelled, so raise "deadline" and run again';
  const late = (): Error => lateError(deadline, [...open], open.size ? fate : 'raise "deadline"');
  const patience = setTimeout(() => {
    const [id] = open;
    if (id)
      warn(`still waiting for ${plural(open.size, "remote task")}; "mitflow tasks show ${id}" tells of the first`);
  }, 1000 * PATIENCE_SECONDS);
  try {
    await within({ seconds: deadline, late }, outer, runAll);
  } catch (error) {
    const ids = [...open];
    const left = `${plural(ids.length, "task")} may still run on ${qpu} (${listNames(ids)})`;
    if (ids.length && keepTasks) warn(left);
    else if (ids.length) {
      const limit = { seconds: CANCEL_SECONDS, late: () => new Error(`no answer in ${CANCEL_SECONDS} s`) };
      await within(limit, undefined, (signal) => client.cancel(qpu, ids, { signal })).catch((failure) =>
        warn(`${left}, since cancelling failed (${messageOf(failure)}); use "mitflow tasks cancel"`),
      );
    }
    throw error;
  } finally {
    clearTimeout(patience);
  }
}
