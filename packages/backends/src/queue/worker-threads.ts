import { InputError, type JobHost } from "@mitflow/core";
import { moduleGate, pathOf, readAllowed } from "../pool/allowed-modules.ts";
import { confinedPool, type PoolExecutor } from "../pool/pool-executor.ts";
import type { Work } from "./letters.ts";
import { moduleDigest, type UserModule } from "./user-modules.ts";

/**
 * Where a worker runs jobs. Our own share one pool. Users' modules get a pool for each sender, since a thread keeps all
 * that it has imported: a later run would meet an earlier one's state, and files as they were before an edit.
 */
export class WorkerThreads {
  readonly #newPool: () => PoolExecutor;
  readonly #admit: (module: string) => string;
  readonly #shared: PoolExecutor;
  readonly #bySender = new Map<string, { readonly pool: PoolExecutor; jobs: number; unused: boolean }>();

  constructor(threads: number, allow: readonly string[]) {
    const allowed = readAllowed(allow);
    this.#admit = moduleGate(allowed);
    this.#newPool = () => confinedPool({ threads, always: true }, allowed);
    this.#shared = this.#newPool();
  }

  async run(sender: string, work: Work, host: Omit<JobHost, "seed">): Promise<unknown> {
    // Only these three are taken, since an estimate of a job's time can keep it on this thread.
    const job = { module: String(work.module), export: String(work.export), data: work.data };
    const seeded = { ...host, seed: work.seed };
    if (!work.userModule) return this.#shared.execute(job, seeded);
    this.#checkCopy(work.userModule);
    const own = this.#bySender.get(sender) ?? { pool: this.#newPool(), jobs: 0, unused: false };
    this.#bySender.set(sender, own);
    own.jobs++;
    own.unused = false;
    return own.pool.execute(job, seeded).finally(() => own.jobs--);
  }

  #checkCopy({ module, digest }: UserModule): void {
    const admitted = this.#admit(module);
    if (digest === undefined || digest === moduleDigest(admitted)) return;
    throw new InputError(
      `the worker's copy of ${pathOf(module)} differs from the sender's; put the same file on every worker's machine`,
    );
  }

  /** Stops the idle threads of senders that have gone, at the second call, so that a cancelled job has time to tidy up. */
  async sweep(isPresent: (sender: string) => Promise<boolean>): Promise<void> {
    for (const [sender, own] of this.#bySender) {
      const gone = !(await isPresent(sender));
      const wasUnused = own.unused;
      own.unused = gone && own.jobs === 0;
      if (!(wasUnused && own.unused)) continue;
      this.#bySender.delete(sender);
      await own.pool.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#shared.close(), ...[...this.#bySender.values()].map(({ pool }) => pool.close())]);
  }
}
