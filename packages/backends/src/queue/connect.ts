import { InputError } from "@mitflow/core";
import type { Redis } from "ioredis";
import { type RedisAddress, safeMessage } from "./address.ts";

const CONNECT_SECONDS = 4;
const LONGEST_PAUSE_MILLISECONDS = 1000;

function describeFailure(error: unknown, address: RedisAddress): Error {
  const message = safeMessage(error, address);
  if (/^(?:WRONGPASS|NOAUTH|NOPERM)|invalid password/.test(message)) {
    return new InputError(`Redis at ${address.label} refused the login; check the user and the password`);
  }
  if (/DB index/.test(message)) return new InputError(`${address.label} is not one of Redis's databases; use /0`);
  return new Error(`cannot reach Redis at ${address.label} (${message}); start it, or check the URL`);
}

/** Fails within seconds if Redis is not there. Once made, the connection is remade for as long as it is open. */
export async function connect(address: RedisAddress): Promise<Redis> {
  const { Redis } = await import("./libraries.ts");
  const { host, port, db, username, password, tls } = address;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    ...(tls && { tls: /^[\d.]+$|:/.test(host) ? {} : { servername: host } }),
    protocol: 2,
    lazyConnect: true,
    // BullMQ needs commands to wait through an outage. Whoever cannot wait for ever watches the connection.
    maxRetriesPerRequest: null,
    retryStrategy: (times) => Math.min(100 * times, LONGEST_PAUSE_MILLISECONDS),
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // Counted in ticks, so that time in which this thread was busy is not held against Redis.
      let ticks = 0;
      timer = setInterval(() => ++ticks >= CONNECT_SECONDS && reject(`no answer in ${CONNECT_SECONDS} s`), 1000);
      // This listener stays, since ioredis prints any error that has none.
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    throw describeFailure(error, address);
  } finally {
    clearInterval(timer);
  }
}
