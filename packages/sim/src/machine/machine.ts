import { totalmem } from "node:os";
import { countBits, formatBytes, InputError } from "@mitflow/core";
import { CHORE, type Chore } from "./chores.ts";
import type { Routine } from "./command.ts";
import { CREW_BYTES, Hand } from "./crew.ts";
import type { Kernels } from "./kernels.ts";

const PAGE = 2 ** 16;
const MOST_PAGES = 2 ** 16;
/** Commands are small, except for the matrices of wide custom gates. */
const COMMAND_ALLOWANCE = 2 ** 28;

let limit: number | undefined;

/** The most that one job's states may take: what 32-bit WebAssembly can address, or less on a small machine. */
export function memoryLimit(): number {
  limit ??= Math.min(
    MOST_PAGES * PAGE - COMMAND_ALLOWANCE,
    0.8 * Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY),
  );
  return limit;
}

/** Clearing, copying and summing are cut into pieces of this size. */
const PIECE_BYTES = 2 ** 19;

/** A memory cannot shrink, so one that has grown past this is left for the garbage collector between jobs. */
const KEPT_BYTES = 2 ** 27;

let kept: Machine | undefined;
let latest: WeakRef<Machine> | undefined;
let recruiter: ((memory: WebAssembly.Memory) => void) | undefined;

/** `recruit` is called once, when this thread next has work that other threads could share. */
export function whenHelpIsUseful(recruit: typeof recruiter): void {
  recruiter = recruit;
}

/** A WebAssembly memory and the kernels on it. It holds scratch space, then the states, then the commands. */
export class Machine {
  readonly #memory = new WebAssembly.Memory({ initial: CREW_BYTES / PAGE + 8, maximum: MOST_PAGES, shared: true });
  readonly #hand = new Hand(this.#memory, 0);
  readonly kernels: Kernels = this.#hand.kernels;
  /** The address of the first state. */
  readonly states = CREW_BYTES;
  /** All of the memory. It is replaced when the memory grows. */
  doubles = new Float64Array(this.#memory.buffer);
  /** Asking a view of shared memory for its length is slow. */
  #bytes = this.doubles.byteLength;
  #commands = this.states;

  get broken(): boolean {
    return this.#hand.broken;
  }

  /** Makes room for states from `states` on. What they hold is kept. */
  reserve(bytes: number): void {
    if (bytes > memoryLimit()) {
      throw new InputError(`the simulation needs more than ${formatBytes(memoryLimit())}; use fewer qubits or bits`);
    }
    this.#commands = this.states + bytes;
    this.#growTo(this.#commands);
  }

  /** Room for a kernel's results, valid until the next routine runs. */
  workspace(bytes: number): number {
    this.#growTo(this.#commands + bytes);
    return this.#commands;
  }

  /** Applies the routine to the state at this address, in place. */
  run({ words, sweeps }: Routine, state: number, onSweep?: (fraction: number) => void): void {
    const at = this.workspace(8 * words.length);
    this.doubles.set(words, at / 8);
    for (const { start, end, tile, others } of sweeps) {
      this.#share(CHORE.sweep, 1 << countBits(others), [at + 8 * start, at + 8 * end, state, tile, others]);
      onSweep?.(end / words.length);
    }
  }

  /** Here and below, a size is a power of two. */
  clear(to: number, bytes: number): void {
    const piece = Math.min(bytes, PIECE_BYTES);
    this.#share(CHORE.clear, bytes / piece, [to, piece]);
  }

  copy(to: number, from: number, bytes: number): void {
    const piece = Math.min(bytes, PIECE_BYTES);
    this.#share(CHORE.copy, bytes / piece, [to, from, piece]);
  }

  /** The squared norms of `count` equal chunks of a state, valid until the next routine runs. */
  chunkNorms(state: number, bytes: number, count: number): Float64Array {
    const out = this.workspace(8 * count);
    const pieces = Math.min(count, Math.ceil(bytes / PIECE_BYTES));
    this.#share(CHORE.chunkNorms, pieces, [state, bytes / count, count / pieces, out]);
    return this.doubles.subarray(out / 8, out / 8 + count);
  }

  #share(chore: Chore, pieces: number, args: readonly number[]): void {
    if (pieces > 1 && recruiter) {
      recruiter(this.#memory);
      recruiter = undefined;
    }
    this.#hand.lead(chore, pieces, args);
  }

  #growTo(bytes: number): void {
    if (bytes <= this.#bytes) return;
    this.#memory.grow(Math.ceil((bytes - this.#bytes) / PAGE));
    this.doubles = new Float64Array(this.#memory.buffer);
    this.#bytes = this.doubles.byteLength;
    if (bytes > KEPT_BYTES && kept === this) kept = undefined;
  }
}

/** Engines are synchronous, so each thread needs only one machine. */
export function threadMachine(): Machine {
  let machine = kept ?? latest?.deref();
  if (!machine || machine.broken) {
    machine = kept = new Machine();
    latest = new WeakRef(machine);
  }
  return machine;
}
