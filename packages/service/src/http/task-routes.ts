import type { FastifyInstance, FastifyRequest } from "fastify";
import { batchesOf, type Settings } from "../config/settings.ts";
import type { TaskRow, Timings } from "../store/task-store.ts";
import type { Intake } from "../tasks/intake.ts";
import type { Parts, Runner } from "../tasks/runner.ts";
import type { BodyReaders } from "./bodies.ts";
import { deviceOf, eventTime, httpTime, paramOf, QPU_PATH, Refusal, timeIn } from "./wire.ts";

export interface Routing extends Parts {
  readonly runner: Runner;
  readonly intake: Intake;
  readonly read: BodyReaders;
}

const MOST_LISTED = 10_000;

const errorOf = (task: TaskRow | undefined) =>
  task?.error ? { error_code: task.errorCode, error_message: task.error } : null;

/** The client turns messages that start so into Python warnings. */
const messagesOf = (task: TaskRow | undefined): string[] =>
  JSON.parse(task?.warnings ?? "[]").map((warning: string) => `Warning: ${warning}`);

/** The settings that were used, defaults included. */
function describeSettings({ repeats, format, hardware, emulator }: Settings) {
  return {
    repeats,
    results_format: format,
    ...(hardware && {
      batches: batchesOf(repeats).length,
      repetition_period: hardware.repetitionPeriod,
      optimization_level: hardware.level,
    }),
    ...(emulator && { noise: emulator.noise, bond_dimension: emulator.bondDimension }),
  };
}

/** An object with one more key, whose value is JSON already. */
const withJson = (rest: object, key: string, json: string): string =>
  `{"${key}":${json},${JSON.stringify(rest).slice(1)}`;

export function addTaskRoutes(app: FastifyInstance, routing: Routing): void {
  const { store, intake, runner, read, devices } = routing;
  const tasks = `${QPU_PATH}/tasks`;

  app.post(tasks, async (request) => {
    const { qpu_id, task_count, tag } = read.reserve(request.body);
    return intake.reserve(deviceOf(routing, request, qpu_id), task_count, tag ?? "");
  });

  app.post(`${tasks}/submit`, async (request) => {
    const device = deviceOf(routing, request);
    const offers = read.submit(request.body).tasks.map(({ task_id, qpu_id, tag, ...submission }) => {
      deviceOf(routing, request, qpu_id);
      return { ...submission, id: task_id ?? undefined, tag: tag ?? "" };
    });
    const ids = await intake.submit(device, offers);
    runner.wake();
    return ids.map((id) => ({ task_id: id, qpu_id: device.id, status: store.find(id)?.status }));
  });

  app.post(`${tasks}/cancel_many`, async (request) => {
    deviceOf(routing, request);
    const messages: string[] = [];
    const outcomes = read.cancel(request.body).tasks.map((id) => {
      const task = store.find(id);
      // Hardware cannot be stopped once it has started, but an emulator can.
      if (task && !(task.status === "RUNNING" && devices.get(task.qpu)?.type === "hardware")) store.cancel(id);
      const status = store.find(id)?.status ?? "UNKNOWN";
      if (status !== "CANCELLED") messages.push(`Warning: the task ${id} is ${status}, so it cannot be cancelled`);
      return { task_id: id, status };
    });
    await store.durable();
    for (const { task_id, status } of outcomes) if (status === "CANCELLED") runner.stop(task_id);
    return { tasks: outcomes, messages };
  });

  app.get(tasks, async (request) => {
    const qpu_id = deviceOf(routing, request).id;
    const from = timeIn(request, "start_date") ?? 0;
    const to = timeIn(request, "end_date", { end: true }) ?? Number.MAX_SAFE_INTEGER;
    return store
      .list(qpu_id, from, to, MOST_LISTED)
      .map(({ id, status, tag, created }) => ({ id, task_id: id, qpu_id, status, tag, created_at: httpTime(created) }));
  });

  const find = (request: FastifyRequest): TaskRow | undefined => {
    deviceOf(routing, request);
    return store.find(paramOf(request, "id"));
  };

  app.get(`${tasks}/:id/status`, async (request) => ({ status: find(request)?.status ?? "UNKNOWN" }));

  app.get(`${tasks}/:id/all_info`, async (request, reply) => {
    const task = find(request);
    const rest = { status: task?.status ?? "UNKNOWN", task_error: errorOf(task), messages: messagesOf(task) };
    reply.type("application/json");
    return withJson(rest, "results", task ? store.output(task.id, "results") : "null");
  });

  const views: Record<string, (task: TaskRow) => string | object> = {
    results: (task) => withJson({ messages: messagesOf(task) }, "results", store.output(task.id, "results")),
    error: (task) => ({ task_error: errorOf(task) }),
    execution_metadata: ({ id }) => `{"execution_metadata":${store.output(id, "metrics")}}`,
    timings(task) {
      const events = Object.entries(JSON.parse(task.timings) as Timings);
      return { timings: Object.fromEntries(events.map(([event, time]) => [event, eventTime(time)])) };
    },
    metadata({ id, qpu, tag, created }) {
      const { config = null, settings } = store.configuration(id) ?? {};
      const used = settings ? describeSettings(JSON.parse(settings)) : null;
      const created_at = httpTime(created);
      return { metadata: { id, qpu_id: qpu, tag, config, settings: used, created_at, allow_support_access: false } };
    },
  };
  for (const [name, view] of Object.entries(views)) {
    app.get(`${tasks}/:id/${name}`, async (request, reply) => {
      const task = find(request);
      if (!task) throw new Refusal(404, "there is no task with this id; check the id, or submit the task again");
      reply.type("application/json");
      return view(task);
    });
  }
}
