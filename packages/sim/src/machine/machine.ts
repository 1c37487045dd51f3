import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { formatBytes, InputError } from "@mitflow/core";
import type { Routine } from "./command.ts";

/** The exports of assembly/index.ts. Addresses and masks are in bytes. */
export interface Kernels {
  run(start: number, end: number, state: number, tile: number, outside: number, scratch: number): void;
  chunkNorms(state: number, chunkBytes: number, count: number, out: number): void;
  overlap(first: number, second: number, free: number, out: number): void;
  copy(to: number, from: number, bytes: number): void;
  clear(to: number, bytes: number): void;
}

const PAGE = 2 ** 16;
const MOST_PAGES = 2 ** 16;
/** Holds the 4^5 lines of the widest transfer matrix. */
const SCRATCH_BYTES = 2 ** 18;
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

/** A WebAssembly memory and the kernels on it. It holds scratch space, then the states, then the commands. */
export class Machine {
  readonly kernels: Kernels;
  /** The address of the first state. */
  readonly states = SCRATCH_BYTES;
  /** All of the memory. It is replaced when the memory grows. */
  doubles: Float64Array;
  readonly #memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
  #commands = this.states;

  constructor() {
    const module = new WebAssembly.Module(readFileSync(new URL("./kernels.wasm", import.meta.url)));
    this.kernels = new WebAssembly.Instance(module, { env: { memory: this.#memory } }).exports as unknown as Kernels;
    this.doubles = new Float64Array(this.#memory.buffer);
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
  run({ words, sweeps, stateMask }: Routine, state: number): void {
    const at = this.workspace(words.byteLength);
    this.doubles.set(words, at / 8);
    for (const { start, end, tile } of sweeps) {
      const others = stateMask & ~tile;
      let outside = 0;
      do {
        this.kernels.run(at + 8 * start, at + 8 * end, state, tile, outside, 0);
        outside = (outside - others) & others;
      } while (outside);
    }
  }

  #growTo(bytes: number): void {
    if (bytes <= this.doubles.byteLength) return;
    this.#memory.grow(Math.ceil((bytes - this.doubles.byteLength) / PAGE));
    this.doubles = new Float64Array(this.#memory.buffer);
  }
}

let machine: Machine | undefined;

/** Engines are synchronous, so each thread needs only one machine. */
export function threadMachine(): Machine {
  machine ??= new Machine();
  return machine;
}
