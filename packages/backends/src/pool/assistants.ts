import { type Assignment, dismiss, MOST_ASSISTANTS, reportLoss } from "@mitflow/sim";
import type { Places } from "./places.ts";

/** A running job that could use other threads on its state. */
export interface Leader {
  readonly memory: WebAssembly.Memory;
  /** The most assistants that it may have. */
  readonly most: number;
  /** Runs an assignment on a free thread of the leader's pool. */
  start(assignment: Assignment): Promise<unknown>;
}

/** Lends a pool's idle threads to jobs with a large state, and takes them back for any job that waits. */
export class Assistants {
  readonly #places: Places;
  readonly #crews = new Map<Leader, Assignment[]>();

  constructor(places: Places) {
    this.#places = places;
  }

  add(leader: Leader): void {
    this.#crews.set(leader, []);
    this.lend();
  }

  remove(leader: Leader): void {
    this.#crews.get(leader)?.forEach(dismiss);
    this.#crews.delete(leader);
  }

  /** Gives each free place to the smallest crew. */
  lend(): void {
    for (;;) {
      const wanting = [...this.#crews].filter(([{ most }, crew]) => crew.length < Math.min(most, MOST_ASSISTANTS));
      const [smallest] = wanting.sort(([, a], [, b]) => a.length - b.length);
      if (!smallest || !this.#places.tryTake()) return;
      const [leader, crew] = smallest;
      const assignment = { memory: leader.memory, dismissed: new Int32Array(new SharedArrayBuffer(4)) };
      crew.push(assignment);
      leader
        .start(assignment)
        .catch(() => {
          reportLoss(assignment);
          this.remove(leader);
        })
        .finally(() => {
          this.#places.release();
          this.lend();
        });
    }
  }

  /** Frees one thread, as soon as it has done the piece that it holds. */
  recall(): void {
    const [largest] = [...this.#crews.values()].sort((a, b) => b.length - a.length);
    const assignment = largest?.pop();
    if (assignment) dismiss(assignment);
  }
}
