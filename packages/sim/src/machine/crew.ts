import { type Chore, PIECES } from "./chores.ts";
import { type Kernels, loadKernels } from "./kernels.ts";

/*
 * Other threads can join in the work on one machine's memory, and leave, at any time. The leader posts a chore by
 * raising END, everyone claims its pieces by raising NEXT, and the leader goes on once DONE has caught up. Who does a
 * piece never changes its result. This package starts no threads: whoever has some sends them to `assist`.
 */

export const MOST_ASSISTANTS = 15;
/** Each thread's own. It holds the 4^5 lines of the widest transfer matrix. */
const SCRATCH_BYTES = 2 ** 18;
const BOARD_BYTES = 2 ** 16;
/** The board and the scratch spaces come first in the memory. */
export const CREW_BYTES = BOARD_BYTES + (1 + MOST_ASSISTANTS) * SCRATCH_BYTES;

/** Positions of 32-bit words on the board. SEATS has a bit for each assistant. */
const [END, CHORE, SEATS, BROKEN, ARGS, NEXT, DONE] = [0, 1, 2, 3, 4, 16, 32];
/** Some 50 µs of looking before going to sleep. Waking takes longer than most gaps between chores. */
const SPINS = 3000;
const SLEEP_MILLISECONDS = 20;

const boardOf = (memory: WebAssembly.Memory): Int32Array => new Int32Array(memory.buffer, 0, DONE + 1);

/** One thread's place at a memory. The leader's seat is 0. */
export class Hand {
  readonly kernels: Kernels;
  readonly #board: Int32Array;
  readonly #args: Uint32Array;
  readonly #scratch: number;

  constructor(memory: WebAssembly.Memory, seat: number) {
    this.kernels = loadKernels(memory);
    this.#board = boardOf(memory);
    this.#args = new Uint32Array(memory.buffer, 4 * ARGS, NEXT - ARGS);
    this.#scratch = BOARD_BYTES + seat * SCRATCH_BYTES;
  }

  get broken(): boolean {
    return Atomics.load(this.#board, BROKEN) !== 0;
  }

  /** Returns once all the pieces are done, by this thread or by others. */
  lead(chore: Chore, pieces: number, args: readonly number[]): void {
    const board = this.#board;
    for (let i = 0; i < args.length; i++) this.#args[i] = args[i];
    if (pieces === 1) {
      PIECES[chore](this.kernels, this.#args, 0, this.#scratch);
      return;
    }
    board[CHORE] = chore;
    const end = (Atomics.add(board, END, pieces) + pieces) | 0;
    if (Atomics.load(board, SEATS)) Atomics.notify(board, END);
    try {
      this.work();
    } catch (error) {
      Atomics.store(board, BROKEN, 1);
      throw error;
    }
    for (let spins = 0, done = Atomics.load(board, DONE); done !== end; done = Atomics.load(board, DONE)) {
      if (this.broken) throw new Error("a worker thread died while it shared this simulation");
      if (++spins > SPINS) Atomics.wait(board, DONE, done, SLEEP_MILLISECONDS);
    }
  }

  /** Does pieces until none is left to claim, or until `dismissed` is set. Returns the END that it last saw. */
  work(dismissed?: Int32Array): number {
    const board = this.#board;
    for (;;) {
      const next = Atomics.load(board, NEXT);
      const end = Atomics.load(board, END);
      if (next === end || (dismissed && Atomics.load(dismissed, 0))) return end;
      if (Atomics.compareExchange(board, NEXT, next, next + 1) !== next) continue;
      // The claim keeps this chore posted, so `end` and the arguments are its own.
      PIECES[board[CHORE] as Chore](this.kernels, this.#args, (end - next - 1) | 0, this.#scratch);
      if (((Atomics.add(board, DONE, 1) + 1) | 0) === end && dismissed) Atomics.notify(board, DONE);
    }
  }
}

/** A call for help. Both parts are shared, not copied, when it is sent to another thread. */
export interface Assignment {
  readonly memory: WebAssembly.Memory;
  readonly dismissed: Int32Array;
}

/** Helps the memory's leader until dismissed. It blocks the calling thread. */
export function assist({ memory, dismissed }: Assignment): void {
  const board = boardOf(memory);
  let seat = 1;
  while (seat <= MOST_ASSISTANTS && Atomics.or(board, SEATS, 1 << seat) & (1 << seat)) seat++;
  if (seat > MOST_ASSISTANTS) return;
  const hand = new Hand(memory, seat);
  while (!Atomics.load(dismissed, 0)) {
    const end = hand.work(dismissed);
    for (let spins = 0; Atomics.load(board, END) === end && !Atomics.load(dismissed, 0); spins++) {
      if (spins > SPINS) Atomics.wait(board, END, end, SLEEP_MILLISECONDS);
    }
  }
  Atomics.and(board, SEATS, ~(1 << seat));
}

export function dismiss({ memory, dismissed }: Assignment): void {
  Atomics.store(dismissed, 0, 1);
  Atomics.notify(boardOf(memory), END);
}

/** Tells the leader that an assistant died, so that it does not wait for a piece that will never be done. */
export function reportLoss({ memory }: Assignment): void {
  Atomics.store(boardOf(memory), BROKEN, 1);
}
