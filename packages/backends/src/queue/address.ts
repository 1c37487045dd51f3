import { InputError, messageOf } from "@mitflow/core";

/** Where Redis is, and how to log in. Only `label` is ever shown. */
export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly tls: boolean;
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** The URL without its user and password. */
  readonly label: string;
}

/** A refusal never quotes the URL, since in a malformed one the password can be anywhere. */
export function readAddress(text: string, otherPassword?: string): RedisAddress {
  const malformed = new InputError(
    "the queue's URL is not valid; write it as redis://HOST:6379 or rediss://USER:PASSWORD@HOST:6379/0, " +
      "with any of :/?#@% in the password percent-encoded",
  );
  if (typeof text !== "string" || !URL.canParse(text)) throw malformed;
  const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(?:\/\d{0,5})?$/.test(pathname) || search || hash)
    throw malformed;
  const decode = (part: string): string | undefined => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw malformed;
    }
  };
  const db = Number(pathname.slice(1));
  return {
    host: hostname.replace(/^\[|\]$/g, ""),
    port: Number(port || 6379),
    db,
    tls: protocol === "rediss:",
    username: decode(username),
    password: decode(password) ?? (otherPassword || undefined),
    label: `${protocol}//${hostname}:${port || 6379}${db ? `/${db}` : ""}`,
  };
}

/** An error's text without the password. The error itself may hold the login command, so it is never passed on. */
export function safeMessage(error: unknown, { password }: RedisAddress): string {
  const message = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  return password ? message.replaceAll(password, "***") : message;
}
