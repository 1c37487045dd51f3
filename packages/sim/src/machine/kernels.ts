import { readFileSync } from "node:fs";

/** The exports of assembly/index.ts. Addresses and masks are in bytes. */
export interface Kernels {
  run(start: number, end: number, state: number, tile: number, outside: number, scratch: number): void;
  chunkNorms(state: number, chunkBytes: number, count: number, out: number): void;
  overlap(first: number, second: number, free: number, out: number): void;
  copy(to: number, from: number, bytes: number): void;
  clear(to: number, bytes: number): void;
}

let module: WebAssembly.Module | undefined;

/** The kernels, working on this memory. They keep nothing of their own in it. */
export function loadKernels(memory: WebAssembly.Memory): Kernels {
  module ??= new WebAssembly.Module(readFileSync(new URL("./kernels.wasm", import.meta.url)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
}
