import { randomUUID } from "node:crypto";
import { cloneFromBytes, cloneToBytes } from "@mitflow/core";
import type { Redis } from "ioredis";
import type { RedisAddress } from "./address.ts";
import { connect } from "./connect.ts";
import { PREFIX, QUEUE_NAME } from "./letters.ts";

/** Redis drops the mail of a party that died after this long. */
const LIFETIME_SECONDS = 3600;
const LETTERS_A_READ = 200;
/** The name that every worker answers to, besides its own. */
export const ANY_WORKER = "workers";

const streamOf = (id: string): string => `${PREFIX}:mail:${id}`;

/**
 * One party's end of the post. Letters wait in a Redis stream, so they arrive in order and outlast a dropped connection,
 * after which one may come twice. A subscription rings when there is mail, and shows others that the party is alive
 * however busy its thread is.
 */
export class Mailbox<In, Out> {
  readonly id = randomUUID();
  /** For commands, BullMQ's included. */
  readonly redis: Redis;
  readonly #bell: Redis;
  readonly #db: number;
  #receive: (letter: In) => void = () => {};
  #reading: Promise<void> = Promise.resolve();
  #nextRead: Promise<void> | undefined;

  private constructor(redis: Redis, bell: Redis, db: number) {
    this.redis = redis;
    this.#bell = bell;
    this.#db = db;
  }

  static async open<In, Out>(address: RedisAddress): Promise<Mailbox<In, Out>> {
    const both = await Promise.allSettled([connect(address), connect(address)]);
    const made = both.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
    const failure = both.find((outcome) => outcome.status === "rejected");
    if (!failure) return new Mailbox(made[0], made[1], address.db);
    for (const redis of made) redis.disconnect();
    throw failure.reason;
  }

  /** Channels, unlike keys, are common to all of a server's databases. */
  #channelOf(id: string): string {
    return `${PREFIX}:${this.#db}:${QUEUE_NAME}:${id}`;
  }

  async listen(receive: (letter: In) => void, ...otherNames: string[]): Promise<void> {
    this.#receive = receive;
    // A read that fails is made good by the owner's next regular one.
    this.#bell.on("message", () => void this.read().catch(() => {}));
    await this.#bell.subscribe(...[this.id, ...otherNames].map((id) => this.#channelOf(id)));
  }

  async send(to: string, letter: Out): Promise<void> {
    const replies = await this.redis
      .pipeline()
      .xadd(streamOf(to), "*", "letter", cloneToBytes(letter))
      .expire(streamOf(to), LIFETIME_SECONDS)
      .publish(this.#channelOf(to), "")
      .exec();
    for (const [error] of replies ?? []) if (error) throw error;
  }

  /** Delivers every letter that was sent before this call. */
  read(): Promise<void> {
    if (!this.#nextRead) {
      this.#nextRead = this.#reading.then(() => {
        this.#nextRead = undefined;
        return this.#readAll();
      });
      this.#reading = this.#nextRead.catch(() => {});
    }
    return this.#nextRead;
  }

  async #readAll(): Promise<void> {
    for (let full = true; full; ) {
      const entries = await this.redis.xrangeBuffer(streamOf(this.id), "-", "+", "COUNT", LETTERS_A_READ);
      full = entries.length === LETTERS_A_READ;
      if (entries.length) await this.redis.xdel(streamOf(this.id), ...entries.map(([id]) => id));
      for (const [, [, bytes]] of entries) this.#receive(cloneFromBytes(bytes));
    }
  }

  async isPresent(id: string): Promise<boolean> {
    const [, count] = (await this.redis.pubsub("NUMSUB", this.#channelOf(id))) as [string, number];
    return count > 0;
  }

  /** Gives `farewells`, and whatever else is on its way, a moment to reach Redis. */
  async close(farewells?: Promise<unknown>): Promise<void> {
    this.#receive = () => {};
    if (this.redis.status === "ready") {
      let timer: NodeJS.Timeout | undefined;
      const tidy = Promise.resolve(farewells).finally(() => this.redis.del(streamOf(this.id)));
      await Promise.race([tidy.catch(() => {}), new Promise((resolve) => (timer = setTimeout(resolve, 1000)))]);
      clearTimeout(timer);
    }
    this.redis.disconnect();
    this.#bell.disconnect();
  }
}
