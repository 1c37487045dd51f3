import type { RunCache } from "@mitflow/core";
import { fewAtOnce } from "./batches.ts";
import type { QcaasClient } from "./client.ts";
import type { CallOptions } from "./transport.ts";
import { isPending } from "./wire.ts";

/**
 * Where a backend notes the ids of its tasks before it submits them. A run that is started again with the same seed and
 * cache collects those tasks, and does not pay for them twice.
 */
export interface TaskJournal {
  get(key: string): readonly string[] | undefined;
  set(key: string, ids: readonly string[]): void;
}

/** A failure to write ends the run, since tasks that were not noted would be paid for again. */
export const journalIn = (cache: RunCache, path: string): TaskJournal => ({
  get: (key) => cache.read(key, path),
  set: (key, ids) => cache.store.write(key, ids, { flush: true }),
});

export interface Claim {
  readonly id: string;
  readonly submitted: boolean;
}

/** An id for each of `count` tasks: the remembered one if it can still give a result, and else a new one. */
export async function claimIds(
  client: QcaasClient,
  { qpu, count, remembered = [] }: { qpu: string; count: number; remembered?: readonly string[] },
  options: CallOptions & { readonly tag?: string },
): Promise<Claim[]> {
  const known = Array.isArray(remembered) && remembered.length === count ? remembered : [];
  const kept = await fewAtOnce(known, async (id) => {
    const status = await client.status(qpu, id, options);
    return isPending(status) || status === "COMPLETED" ? { id, submitted: status !== "CREATED" } : undefined;
  });
  const fresh = await client.reserve(qpu, count - kept.filter(Boolean).length, options);
  return Array.from({ length: count }, (_, i) => kept[i] ?? { id: fresh.shift() as string, submitted: false });
}
