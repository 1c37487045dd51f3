import { checkKeys, InputError, suggest } from "@mitflow/core";
import { chunks, fewAtOnce, intoRequests, TASKS_A_REQUEST } from "./batches.ts";
import { type CollectOptions, collectTasks } from "./collect.ts";
import { QcaasError } from "./errors.ts";
import { type CallOptions, CONNECTION_KEYS, Passing, type QcaasConnection, Transport } from "./transport.ts";
import type { QcaasQpu, QcaasTask, QcaasTaskState, QcaasTaskSummary } from "./wire.ts";
import { fieldsOf, isoTime, readQpu, readSummary, statusOf, unwrap, writeTask } from "./wire.ts";

export interface QcaasTaskDetails extends QcaasTaskState, QcaasTaskSummary {
  /** For each event, its time in ISO 8601. */
  readonly timings: Readonly<Record<string, string | undefined>>;
  readonly metrics: Readonly<Record<string, unknown>>;
  /** Its place in the queue, if it is waiting and the QPU says. */
  readonly position?: number;
}

const MOST_PAGES = 100;

/** A client of mitflow's task service, or of OQC's. Every method but `qpus` takes a QPU's id first. */
export class QcaasClient {
  readonly #transport: Transport;
  readonly #portal: string;
  #known: readonly QcaasQpu[] | undefined;

  constructor(connection: QcaasConnection) {
    checkKeys(connection ?? {}, CONNECTION_KEYS, "QcaasClient");
    this.#transport = new Transport(connection ?? {});
    this.#portal = this.#transport.url.href.replace(/\/+$/, "");
  }

  async qpus(options: CallOptions = {}): Promise<QcaasQpu[]> {
    const found = new Map<string, QcaasQpu>();
    for (let page = 1; page <= MOST_PAGES; page++) {
      const address = `${this.#portal}/admin/qpu?per_page=1000${page > 1 ? `&page=${page}` : ""}`;
      const { items, total } = fieldsOf(await this.#transport.call(address, undefined, options));
      if (!Array.isArray(items)) throw this.#misshapen("a list of QPUs");
      const before = found.size;
      for (const qpu of items.map((item) => readQpu(item, this.#portal))) found.set(qpu.id, qpu);
      if (found.size === before || !(found.size < Number(total))) break;
    }
    this.#known = [...found.values()];
    return [...this.#known];
  }

  async qpu(id: string, options: CallOptions = {}): Promise<QcaasQpu> {
    const named = (qpu: QcaasQpu): boolean => qpu.id === id;
    const found = this.#known?.find(named) ?? (await this.qpus(options)).find(named);
    if (found) return found;
    const ids = (this.#known ?? []).map((qpu) => qpu.id);
    throw new InputError(`${this.#portal} has no QPU "${id}"; ${suggest(String(id), ids)}`);
  }

  /** New ids. They cost nothing until they are submitted, so this is safe to repeat. */
  async reserve(qpu: string, count: number, options: CallOptions & { readonly tag?: string } = {}): Promise<string[]> {
    if (!(Number.isInteger(count) && count >= 0))
      throw new InputError(`cannot reserve ${count} ids; give a whole number`);
    const ids: string[] = [];
    while (ids.length < count) {
      const task_count = Math.min(TASKS_A_REQUEST, count - ids.length);
      const reply = await this.#call(qpu, "/tasks", { qpu_id: qpu, task_count, tag: options.tag ?? "" }, options);
      if (!Array.isArray(reply) || reply.length !== task_count) throw this.#misshapen("the ids asked for");
      ids.push(...reply.map(String));
    }
    if (new Set(ids).size < count) throw this.#misshapen("distinct ids");
    return ids;
  }

  /**
   * Submits tasks in as few requests as will hold them. After a failure it asks which have arrived, and sends only the
   * others, under the same ids, so it does not rely on the service to recognise a repeat.
   */
  async submit(qpu: string, tasks: readonly QcaasTask[], options: CallOptions = {}): Promise<void> {
    const target = await this.qpu(qpu, options);
    const written = tasks.map((task) => writeTask(task, target) as { readonly task_id: string });
    if (new Set(tasks.map(({ id }) => id)).size < tasks.length)
      throw new InputError("two tasks have one id; reserve an id for each");
    for (let unsent of intoRequests(written)) {
      const dropArrived = async (): Promise<void> => {
        const ask = (id: string) => this.#transport.once(target.url + pathOf(id, "status"), undefined, options);
        const statuses = await fewAtOnce(unsent, async ({ task_id }) => statusOf(await ask(task_id)));
        unsent = unsent.filter((_, i) => statuses[i] === "CREATED" || statuses[i] === "UNKNOWN");
      };
      await this.#transport.retrying(async (isRepeat) => {
        if (isRepeat) await dropArrived();
        if (unsent.length === 0) return;
        await this.#transport.once(`${target.url}/tasks/submit`, { tasks: unsent }, options).catch(async (error) => {
          if (!(isRepeat && error instanceof InputError)) throw error;
          // An earlier request may have landed late, and this one been refused as a repeat.
          const { length } = unsent;
          await dropArrived();
          if (unsent.length === length) throw error;
          if (unsent.length) throw new Passing(error.message);
        });
      }, options.signal);
    }
  }

  /** Waits until every task has ended, in whatever way, and gives their states by id. */
  collect(qpu: string, ids: readonly string[], options: CollectOptions = {}): Promise<Map<string, QcaasTaskState>> {
    checkKeys(options, ["signal", "warn", "deadline", "onEnd"], "collect");
    return collectTasks(ids, (id, each) => this.state(qpu, id, each), options);
  }

  async status(qpu: string, id: string, options: CallOptions = {}): Promise<string> {
    return statusOf(await this.#call(qpu, pathOf(id, "status"), undefined, options));
  }

  /** The status, with any results or error. */
  async state(qpu: string, id: string, options: CallOptions = {}): Promise<QcaasTaskState> {
    const reply = fieldsOf(await this.#call(qpu, pathOf(id, "all_info"), undefined, options));
    const status = statusOf(reply);
    let { results } = reply;
    // A service may say that a task is complete a moment before it has stored the results.
    if (status === "COMPLETED")
      results ??= fieldsOf(await this.#call(qpu, pathOf(id, "results"), undefined, options)).results;
    const { error_code: code, error_message: message } = fieldsOf(reply.task_error);
    const error = {
      code: Number(code) || undefined,
      message: this.#transport.quote(String(message ?? "no reason given")),
    };
    return {
      id,
      status,
      ...(results != null && { results: unwrap(results) }),
      ...(reply.task_error != null && { error }),
    };
  }

  /** All that the service knows of a task. */
  async details(qpu: string, id: string, options: CallOptions = {}): Promise<QcaasTaskDetails> {
    const state = await this.state(qpu, id, options);
    // What a QPU refuses to say, as an emulator does of its queue, is left out.
    const ask = (path: string, body?: object): Promise<Record<string, unknown>> =>
      this.#call(qpu, path, body, options).then(fieldsOf, (error) => {
        if (error instanceof InputError) return {};
        throw error;
      });
    const [metadata, timings, metrics] = await Promise.all(
      ["metadata", "timings", "execution_metadata"].map(async (view) => fieldsOf((await ask(pathOf(id, view)))[view])),
    );
    const waits =
      state.status === "SUBMITTED" ? await ask("/monitoring/task_wait_time", { task_ids: [id], qpu_id: qpu }) : {};
    const position = fieldsOf([waits.task_wait_times].flat()[0]).position_in_queue;
    return {
      ...readSummary(metadata, qpu),
      ...state,
      timings: Object.fromEntries(Object.entries(timings).map(([event, time]) => [event, isoTime(time)])),
      metrics,
      ...(typeof position === "number" && { position }),
    };
  }

  /** The QPU's tasks, newest first. */
  async list(qpu: string, options: CallOptions = {}): Promise<QcaasTaskSummary[]> {
    const reply = await this.#call(qpu, "/tasks", undefined, options);
    const items = Array.isArray(reply) ? reply : (fieldsOf(reply).items ?? fieldsOf(reply).tasks);
    if (!Array.isArray(items)) throw this.#misshapen("a list of tasks");
    return newestFirst(items.map((item) => readSummary(item, qpu)));
  }

  /** As the QPU gives it. mitflow's service puts the QPU's description under `device`. */
  async calibration(qpu: string, options: CallOptions = {}): Promise<Record<string, unknown>> {
    const path = `/monitoring/calibrations?qpu_id=${encodeURIComponent(qpu)}`;
    return fieldsOf(await this.#call(qpu, path, undefined, options));
  }

  /** Asks for the tasks to be cancelled. Hardware finishes one that it has started. */
  async cancel(qpu: string, ids: readonly string[], options: CallOptions = {}): Promise<void> {
    for (const tasks of chunks(ids, 10 * TASKS_A_REQUEST))
      await this.#call(qpu, "/tasks/cancel_many", { tasks }, options);
  }

  async #call(qpu: string, path: string, body: object | undefined, options: CallOptions): Promise<unknown> {
    return unwrap(await this.#transport.call((await this.qpu(qpu, options)).url + path, body, options));
  }

  #misshapen(expected: string): QcaasError {
    return new QcaasError(`${this.#portal} did not answer with ${expected}; check that it is a QCaaS service`);
  }
}

export const newestFirst = (tasks: readonly QcaasTaskSummary[]): QcaasTaskSummary[] =>
  tasks.toSorted((a, b) => (Date.parse(b.created ?? "") || 0) - (Date.parse(a.created ?? "") || 0));

function pathOf(id: string, view: string): string {
  if (typeof id !== "string" || /^\.*$/.test(id))
    throw new InputError(`"${id}" is not a task's id; give one from reserve or list`);
  return `/tasks/${encodeURIComponent(id)}/${view}`;
}
