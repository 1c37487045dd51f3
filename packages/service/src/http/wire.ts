import { InputError, suggest } from "@mitflow/core";
import type { FastifyRequest } from "fastify";
import type { ServiceDevice } from "../devices/service-device.ts";
import type { Parts } from "../tasks/runner.ts";

/** A refusal with a status other than 400. The client hides the body of 408, 409, 429 and 5xx, so none is used. */
export class Refusal extends Error {
  readonly status: 403 | 404 | 405 | 413;

  constructor(status: Refusal["status"], message: string) {
    super(message);
    this.status = status;
  }
}

/** Where each QPU's routes start. */
export const QPU_PATH = "/qpus/:qpu";

export const paramOf = (request: FastifyRequest, name: string): string =>
  (request.params as Record<string, string>)[name];

export function deviceNamed({ devices }: Parts, id: string): ServiceDevice {
  const device = devices.get(id);
  if (!device) throw new Refusal(404, `there is no such QPU; ${suggest(id, [...devices.keys()])}`);
  return device;
}

/** The QPU of a request's path. Its body or query may name it too. */
export function deviceOf(parts: Parts, request: FastifyRequest, named?: unknown): ServiceDevice {
  const device = deviceNamed(parts, paramOf(request, "qpu"));
  if (named && named !== device.id) {
    throw new InputError(`"qpu_id" must be ${device.id} at this address; use the url that the QPU list gives`);
  }
  return device;
}

/* The protocol has three forms of time, and its clients parse each in one way. All are UTC. */
export const eventTime = (time: number): string =>
  new Date(time).toISOString().replace("T", " ").replace("Z", "000+00:00");
export const httpTime = (time: number): string => new Date(time).toUTCString();
export const isoTime = (time: number): string => new Date(time).toISOString();

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+ ]\d\d:\d\d)?)?$/;

/** A time in a query, in UTC unless it says otherwise. A bare day is its first moment, or with `end` its last. */
export function timeIn(request: FastifyRequest, name: string, { end = false } = {}): number | undefined {
  const text = (request.query as Record<string, unknown>)[name];
  if (text === undefined) return undefined;
  const [, day, clock = end ? "23:59:59.999" : "00:00", zone = "Z"] = DATE.exec(String(text)) ?? [];
  // The client does not escape a plus sign, which therefore arrives as a space.
  const time = Date.parse(`${day}T${clock}${zone.replace(" ", "+")}`);
  if (!day || Number.isNaN(time) || !isoTime(Date.parse(day)).startsWith(day)) {
    throw new InputError(`"${name}" is not a date; write it as 2025-01-31 or 2025-01-31T12:00:00Z`);
  }
  return time;
}
