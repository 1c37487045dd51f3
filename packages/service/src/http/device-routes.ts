import { findReadoutError } from "@mitflow/core";
import type { FastifyInstance, FastifyRequest } from "fastify";
import manifest from "../../../../package.json" with { type: "json" };
import { type Hardware, type ServiceDevice, widthOf } from "../devices/service-device.ts";
import { LIFETIME_MILLISECONDS } from "../store/task-store.ts";
import type { Routing } from "./task-routes.ts";
import { deviceNamed, deviceOf, isoTime, paramOf, QPU_PATH, Refusal, timeIn } from "./wire.ts";

export const VERSION_PATH = "/admin/version";

function hardwareOnly(device: ServiceDevice, subject: string): Hardware {
  if (device.type === "hardware") return device;
  throw new Refusal(405, `${device.id} is an emulator, which has no ${subject}; ask a hardware device`);
}

/** The service is always on, so there is one window, as long as a task may live. */
const windowsFrom = (now: number) => [
  { start_time: isoTime(now), end_time: isoTime(now + LIFETIME_MILLISECONDS), window_description: "CURRENT" },
];

function calibrationOf({ id, description, illustrative = false, device, noise }: Hardware) {
  const readout = Array.from({ length: device.qubits }, (_, qubit) => {
    const { p0 = 0, p1 = 0 } = (noise && findReadoutError(noise, qubit)) ?? {};
    return { qubit, p0, p1 };
  });
  return { qpu_id: id, description, illustrative, device, readout, noise: noise ? { version: 1, ...noise } : null };
}

export function addDeviceRoutes(app: FastifyInstance, routing: Routing): void {
  const { store, runner, read, devices, limits } = routing;

  // The address is the one that the client used, since the client sends its token to whichever the list names.
  const entryOf = (device: ServiceDevice, { headers, host }: FastifyRequest) => ({
    id: device.id,
    name: device.name ?? device.id,
    description: device.description ?? "",
    illustrative: device.illustrative ?? false,
    url: `${headers["x-forwarded-proto"] === "https" ? "https" : "http"}://${host}${QPU_PATH.replace(":qpu", device.id)}`,
    active: true,
    status: "ACTIVE",
    region: "local",
    generation: 0,
    price_per_shot: "0",
    price_per_task: "0",
    feature_set: {
      qubit_count: widthOf(device, limits.qubits),
      simulator: device.type === "emulator",
      always_on: true,
      maximum_shots: limits.shots,
    },
  });

  app.get(VERSION_PATH, async () => ({ version: manifest.version }));
  app.get("/admin/qpu", async (request) => {
    const items = [...devices.values()].map((device) => entryOf(device, request));
    return { items, page: 1, per_page: items.length, total: items.length };
  });
  app.get("/admin/qpu/:qpu", async (request) => entryOf(deviceNamed(routing, paramOf(request, "qpu")), request));

  const monitoring = `${QPU_PATH}/monitoring`;
  /** When the task that has this many waiting before it should start. All devices share one queue. */
  const startAfter = (waiting: number, running: number, now: number): string =>
    isoTime(now + (1000 * runner.meanSeconds * (waiting + running / 2)) / Math.max(1, running));

  app.post(`${monitoring}/task_wait_time`, async (request) => {
    hardwareOnly(deviceOf(routing, request), "execution estimates");
    const { task_ids, qpu_id } = read.taskWait(request.body);
    deviceOf(routing, request, qpu_id);
    const [now, running] = [Date.now(), store.count("RUNNING")];
    const places = new Map(store.waiting(limits.queue).map((id, i) => [id, i + 1]));
    const task_wait_times = task_ids.flatMap((id) => {
      const task = store.find(id);
      if (!task) return [];
      const place = places.get(id);
      const started: number | undefined = JSON.parse(task.timings).COMPILER_DEQUEUED;
      const estimated_start_time = place ? startAfter(place - 1, running, now) : started ? isoTime(started) : null;
      const about = { task_id: id, status: task.status, position_in_queue: place ?? 0, estimated_start_time };
      return [{ ...about, timestamp: isoTime(now), windows: windowsFrom(now) }];
    });
    return { task_wait_times };
  });

  app.post(`${monitoring}/qpu_wait_time`, async (request) => {
    hardwareOnly(deviceOf(routing, request), "execution estimates");
    const [now, waiting, running] = [Date.now(), store.count("SUBMITTED"), store.count("RUNNING")];
    const qpu_wait_times = read.qpuWait(request.body).targets.map((id) => ({
      qpu_id: hardwareOnly(deviceNamed(routing, id), "execution estimates").id,
      tasks_in_queue: waiting,
      average_processing_seconds: runner.meanSeconds,
      estimated_availability_time: startAfter(waiting, running, now),
      timestamp: isoTime(now),
      windows: windowsFrom(now),
    }));
    return { qpu_wait_times };
  });

  app.get(`${monitoring}/calibrations`, async (request) => {
    const device = deviceOf(routing, request, (request.query as Record<string, unknown>).qpu_id);
    // A simulated device does not drift, so every date has the same calibration.
    const date = isoTime(timeIn(request, "date") ?? Date.now());
    return { ...calibrationOf(hardwareOnly(device, "calibrations")), date };
  });

  app.get(`${monitoring}/statuses`, async (request) => ({
    qpu_id: deviceOf(routing, request).id,
    status: "ACTIVE",
    tasks_in_queue: store.count("SUBMITTED"),
    tasks_running: store.count("RUNNING"),
  }));

  app.get(`${QPU_PATH}/windows/next`, async (request) => {
    deviceOf(routing, request);
    return { next_window: { starting: `${isoTime(Date.now()).slice(0, 19)}Z` } };
  });
  // These are windows booked for one customer, and there are none.
  app.get(`${QPU_PATH}/windows/history`, async (request) => {
    deviceOf(routing, request);
    return [];
  });
}
