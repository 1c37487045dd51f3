import { createHash, randomUUID } from "node:crypto";
import { atPlace, formatCount, InputError, LIMITS, plural } from "@mitflow/core";
import { type Settings, type Submission, settingsReader } from "../config/settings.ts";
import type { ServiceDevice } from "../devices/service-device.ts";
import { makeOrder, type Verdict } from "../jobs/order.ts";
import type { Checker } from "./checker.ts";
import { ERROR_CODES, type Parts } from "./runner.ts";

export interface Offer extends Submission {
  readonly id: string | undefined;
  readonly tag: string;
}

interface Entry {
  readonly id: string;
  readonly tag: string;
  readonly program: string;
  readonly config: string;
  readonly settings: Settings;
  readonly warnings: readonly string[];
  readonly digest: string;
}

/** Reserved ids that may wait to be used, for each place in the queue. */
const RESERVATIONS_A_PLACE = 100;

/** Takes tasks in. A request is stored whole or not at all. */
export class Intake {
  readonly #parts: Parts;
  readonly #checker: Checker;
  readonly #readSettings: ReturnType<typeof settingsReader>;

  constructor(parts: Parts, checker: Checker) {
    this.#parts = parts;
    this.#checker = checker;
    this.#readSettings = settingsReader(parts.limits);
  }

  reserve(device: ServiceDevice, count: number, tag: string): string[] {
    const { store, limits } = this.#parts;
    const most = RESERVATIONS_A_PLACE * limits.queue;
    if (store.count("CREATED") + count > most) {
      throw new InputError(`this would pass the limit of ${formatCount(most)} unused ids; submit or cancel some`);
    }
    const ids = Array.from({ length: count }, () => randomUUID());
    for (const id of ids) store.reserve(id, device.id, tag, Date.now());
    return ids;
  }

  /** Gives the ids, in order. An id that is already submitted changes nothing. */
  async submit(device: ServiceDevice, offers: readonly Offer[]): Promise<string[]> {
    const { store, limits } = this.#parts;
    const received = Date.now();
    const prefix = (i: number): string => (offers.length > 1 ? `tasks[${i}]: ` : "");
    const entries = offers.map((offer, i) => atPlace(undefined, () => this.#read(offer, device), prefix(i)));
    const verdicts = new Map<string, Verdict>();
    // One at a time, so that a long list takes turns with other clients' tasks.
    for (const entry of this.#newAmong(entries, device)) {
      if (verdicts.has(entry.digest)) continue;
      const verdict = await this.#checker.check(makeOrder(entry.program, entry.settings, device, limits));
      if (verdict.refusal) throw new InputError(prefix(entries.indexOf(entry)) + verdict.refusal);
      verdicts.set(entry.digest, verdict);
    }
    // Other requests have had their turn meanwhile. From here on there is no pause.
    for (const entry of this.#newAmong(entries, device)) {
      const timings = { SERVER_RECEIVED: received, SERVER_ENQUEUED: Date.now() };
      store.reserve(entry.id, device.id, "", received);
      store.submit(entry.id, { ...entry, settings: JSON.stringify(entry.settings), timings });
      const error = verdicts.get(entry.digest)?.failure;
      if (error === undefined) continue;
      const ended = { ...timings, SERVER_DEQUEUED: Date.now() };
      store.end(entry.id, { errorCode: ERROR_CODES.badTask, error, timings: ended, warnings: entry.warnings });
    }
    await store.durable();
    return entries.map(({ id }) => id);
  }

  #read(offer: Offer, device: ServiceDevice): Entry {
    const { id = randomUUID(), tag, program } = offer;
    const warnings: string[] = [];
    const settings = this.#readSettings(offer, device, (message) => warnings.push(message));
    checkNesting([offer.config, settings]);
    const config = typeof offer.config === "string" ? offer.config : JSON.stringify(offer.config ?? {});
    // SQLite's text would end there.
    if (program.includes("\0")) throw new InputError("the program holds a zero byte; send OpenQASM 2 or 3, as text");
    const digest = createHash("sha256").update(JSON.stringify(settings)).update(program).digest("base64");
    return { id, tag, program, config, settings, warnings, digest };
  }

  /** Those that are not repeats. Refuses an id that belongs to another task, and more than the queue has room for. */
  #newAmong(entries: readonly Entry[], device: ServiceDevice): Entry[] {
    const { store, limits } = this.#parts;
    const fresh = new Map<string, Entry>();
    for (const entry of entries) {
      const known = store.find(entry.id);
      if (known?.status === "EXPIRED") throw new InputError(`the task ${entry.id} has expired; use a new id`);
      const digest = known?.digest ?? fresh.get(entry.id)?.digest ?? entry.digest;
      if (digest !== entry.digest || (known && known.qpu !== device.id)) {
        throw new InputError(`the id ${entry.id} belongs to a task with another program, config or QPU; use a new id`);
      }
      if (!known || known.status === "CREATED") fresh.set(entry.id, entry);
    }
    const queued = store.count("SUBMITTED") + store.count("RUNNING");
    if (fresh.size && queued + fresh.size > limits.queue) {
      throw new InputError(
        `the queue holds ${plural(queued, "task")}, and ${formatCount(fresh.size)} more would pass its limit of ` +
          `${formatCount(limits.queue)}; submit them when some have ended`,
      );
    }
    return [...fresh.values()];
  }
}

/** Deeper values would overflow the stack as they are stored or sent to a thread. */
function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > LIMITS.nesting)
    throw new InputError(`the config is nested past the limit of ${LIMITS.nesting}; flatten it`);
  for (const item of Object.values(value)) checkNesting(item, depth + 1);
}
