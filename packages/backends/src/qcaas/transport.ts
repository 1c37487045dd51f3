import { setTimeout as sleep } from "node:timers/promises";
import { checkWhole, InputError, messageOf, schema } from "@mitflow/core";
import { QcaasError } from "./errors.ts";
import { hostGuard, readServiceUrl } from "./hosts.ts";

export interface QcaasConnection {
  readonly url: string;
  /** Or a function that gives it, which is called for each request. */
  readonly token: string | (() => string);
  /** Other hosts that may be sent the token: `HOST`, `HOST:PORT`, `*.DOMAIN` or `http://HOST:PORT`. */
  readonly allowHosts?: readonly string[];
  /** The times that a request is repeated after a passing failure. 8 by default. */
  readonly retries?: number;
  /** Seconds before the first repeat. Each pause is twice the last. 0.25 by default. */
  readonly backoff?: number;
  /** Seconds that one request may take. 30 by default. */
  readonly timeout?: number;
}

export const CONNECTION_KEYS = ["url", "token", "allowHosts", "retries", "backoff", "timeout"] as const;

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** Gets the service's warnings. */
  readonly warn?: (message: string) => void;
}

/** A failure after which nobody knows whether the request took effect. */
export class Passing extends Error {
  /** What the service asked for in Retry-After. */
  seconds = 0;
}

const PASSING_STATUSES = [408, 409, 425, 429, 500, 502, 503, 504];
const MOST_REDIRECTS = 5;
const LONGEST_PAUSE_SECONDS = 30;
/** An address that has never answered is more likely mistyped than down. */
const FIRST_CONTACT_RETRIES = 2;
const LONGEST_MESSAGE = 600;
/** Timers hold no more. */
const MOST_SECONDS = 2_000_000;

export function checkSeconds(value: number, name: string): void {
  if (typeof value === "number" && value > 0 && value <= MOST_SECONDS) return;
  throw new InputError(`"${name}" is ${value}, but must be a number of seconds, above 0 and at most 2,000,000`);
}

/** Rejects with the signal's own reason. */
export const pause = (seconds: number, signal: AbortSignal | undefined): Promise<void> =>
  sleep(1000 * seconds, undefined, { signal }).catch(() => signal?.throwIfAborted());

/** Runs `action` with a signal that follows `outer`, and also aborts with `late()` after some seconds. */
export async function within<T>(
  limit: { readonly seconds: number | undefined; late(): Error },
  outer: AbortSignal | undefined,
  action: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  outer?.throwIfAborted();
  const controller = new AbortController();
  const follow = (): void => controller.abort(outer?.reason);
  const timer = limit.seconds && setTimeout(() => controller.abort(limit.late()), 1000 * limit.seconds);
  outer?.addEventListener("abort", follow);
  try {
    return await action(controller.signal);
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener("abort", follow);
  }
}

/** Requests to one service. This is the only place where the token leaves the process. */
export class Transport {
  readonly url: URL;
  readonly #guard: (url: URL) => void;
  readonly #token: QcaasConnection["token"];
  readonly #timing: { readonly retries: number; readonly backoff: number; readonly timeout: number };
  #hasAnswered = false;

  constructor({ url, token, allowHosts = [], retries = 8, backoff = 0.25, timeout = 30 }: QcaasConnection) {
    this.url = readServiceUrl(url);
    this.#guard = hostGuard(this.url, allowHosts);
    this.#token = token;
    if (typeof token !== "function") this.#readToken();
    checkWhole(retries, "retries", 0);
    checkSeconds(backoff, "backoff");
    checkSeconds(timeout, "timeout");
    this.#timing = { retries, backoff, timeout };
  }

  /** Checked here, since fetch would quote a header that it refuses. */
  #readToken(): string {
    const given = typeof this.#token === "function" ? this.#token() : this.#token;
    if (typeof given === "string" && /^[ -~]+$/.test(given.trim())) return given.trim();
    throw new InputError("the token is missing, or is not one line of ASCII; give the service's token");
  }

  /** A service's words, made fit to show. */
  quote(text: string): string {
    return text.replaceAll(this.#readToken(), "[token]").replace(/\s+/g, " ").trim().slice(0, LONGEST_MESSAGE);
  }

  /** Repeats `attempt`, with growing pauses, for as long as its failures are passing ones. */
  async retrying<T>(attempt: (isRepeat: boolean) => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    const { retries, backoff } = this.#timing;
    for (let done = 0; ; done++) {
      try {
        return await attempt(done > 0);
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof Passing)) throw error;
        if (done >= (this.#hasAnswered ? retries : Math.min(retries, FIRST_CONTACT_RETRIES))) {
          const tries = done ? `, after ${done + 1} tries` : "";
          throw new QcaasError(`${error.message}${tries}; check the address, and that the service is up`);
        }
        // The spread keeps clients that failed together from returning together.
        const seconds = Math.max(error.seconds, backoff * 2 ** done * (0.75 + Math.random() / 2));
        await pause(Math.min(seconds, LONGEST_PAUSE_SECONDS), signal);
      }
    }
  }

  /** For requests that do no harm if they take effect twice. */
  call(url: string, body: object | undefined, options: CallOptions): Promise<unknown> {
    return this.retrying(() => this.once(url, body, options), options.signal);
  }

  /** A POST if there is a body, and else a GET. */
  async once(address: string, body: object | undefined, { signal, warn }: CallOptions): Promise<unknown> {
    const { timeout: seconds } = this.#timing;
    const url = new URL(address);
    const late = (): Error => new Passing(`${url.origin} did not answer within ${seconds} s`);
    const { response, text } = await within({ seconds, late }, signal, (limit) => this.#follow(url, body, limit));
    let reply: unknown;
    try {
      reply = JSON.parse(text.replace(/^\uFEFF/, "") || "null");
    } catch {
      if (response.ok) throw new QcaasError(`${url.origin} did not answer in JSON; check that it is a QCaaS service`);
    }
    const { message, messages, error } = schema.isMapping(reply) ? reply : ({} as Record<string, unknown>);
    const said = [message, messages, error].flat().filter((item) => typeof item === "string");
    if (!response.ok)
      throw this.#refusal(url, response, this.quote(said.join(" ") || (/^\s*</.test(text) ? "" : text)));
    for (const line of said) if (line.startsWith("Warning")) warn?.(this.quote(line.replace(/^Warning:?/, "")));
    return reply;
  }

  #refusal({ origin }: URL, { status, headers }: Response, said: string): Error {
    const answer = `${origin} answered ${status}${said && `: ${said}`}`;
    if (PASSING_STATUSES.includes(status)) {
      const after = headers.get("retry-after") ?? "";
      return Object.assign(new Passing(answer), {
        seconds: Number(after) || (Date.parse(after) - Date.now()) / 1000 || 0,
      });
    }
    if (status === 401 || status === 403) return new InputError(`the token was refused; check it (${answer})`);
    return status >= 400 && status < 500 ? new InputError(answer) : new QcaasError(answer);
  }

  /** fetch would follow a redirect to any host, and take the token's header along. */
  async #follow(first: URL, body: object | undefined, signal: AbortSignal) {
    const headers = { "Authentication-Token": this.#readToken(), ...(body && { "Content-Type": "application/json" }) };
    const request = { method: body ? "POST" : "GET", body: body && JSON.stringify(body), headers, signal };
    for (let url = first, hops = 0; hops <= MOST_REDIRECTS; hops++) {
      this.#guard(url);
      const { response, text } = await fetch(url, { ...request, redirect: "manual" })
        .then(async (response) => ({ response, text: await response.text() }))
        .catch((error) => {
          signal.throwIfAborted();
          throw new Passing(`cannot reach ${url.origin} (${error.cause?.code ?? messageOf(error.cause ?? error)})`);
        });
      this.#hasAnswered = true;
      const location = response.headers.get("location");
      const moved = [301, 302, 307, 308].includes(response.status) || (response.status === 303 && !body);
      if (!moved || !location || !URL.canParse(location, url)) return { response, text };
      url = new URL(location, url);
    }
    throw new QcaasError(`${first.origin} redirected a request more than ${MOST_REDIRECTS} times; check the address`);
  }
}
