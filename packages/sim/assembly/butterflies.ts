import { next, realLanes, whole } from "./complex";

/*
 * A butterfly is [[1, -t], [t, 1]] on one qubit: a real rotation without its cosine. It takes a quarter of the
 * multiplications of a general gate, and three of them share one pass over the state. Each command lists
 * [target, t] for each of its qubits.
 */

function upper(a: v128, b: v128, t: v128): v128 {
  return f64x2.sub(a, f64x2.mul(t, b));
}

function lower(a: v128, b: v128, t: v128): v128 {
  return f64x2.add(b, f64x2.mul(t, a));
}

function finish(at: usize, stride: u32, a: v128, b: v128, t: v128): void {
  v128.store(at, upper(a, b, t));
  v128.store(at + stride, lower(a, b, t));
}

export function butterfly1(command: usize, base: usize, tile: u32): void {
  const p = whole(command);
  const t = realLanes(command + 8);
  const free = tile & ~p;
  let i: u32 = 0;
  do {
    finish(base + i, p, v128.load(base + i), v128.load(base + i + p), t);
    i = next(i, free);
  } while (i);
}

export function butterfly2(command: usize, base: usize, tile: u32): void {
  const p = whole(command);
  const s = realLanes(command + 8);
  const q = whole(command + 16);
  const t = realLanes(command + 24);
  const free = tile & ~(p | q);
  let i: u32 = 0;
  do {
    const at = base + i;
    const a = v128.load(at);
    const b = v128.load(at + p);
    const c = v128.load(at + q);
    const d = v128.load(at + q + p);
    finish(at, q, upper(a, b, s), upper(c, d, s), t);
    finish(at + p, q, lower(a, b, s), lower(c, d, s), t);
    i = next(i, free);
  } while (i);
}

export function butterfly3(command: usize, base: usize, tile: u32): void {
  const p = whole(command);
  const s = realLanes(command + 8);
  const q = whole(command + 16);
  const t = realLanes(command + 24);
  const r = whole(command + 32);
  const u = realLanes(command + 40);
  const free = tile & ~(p | q | r);
  let i: u32 = 0;
  do {
    const at = base + i;
    const far = at + r;
    const a0 = v128.load(at);
    const a1 = v128.load(at + p);
    const b0 = upper(a0, a1, s);
    const b1 = lower(a0, a1, s);
    const a2 = v128.load(at + q);
    const a3 = v128.load(at + q + p);
    const b2 = upper(a2, a3, s);
    const b3 = lower(a2, a3, s);
    const a4 = v128.load(far);
    const a5 = v128.load(far + p);
    const b4 = upper(a4, a5, s);
    const b5 = lower(a4, a5, s);
    const a6 = v128.load(far + q);
    const a7 = v128.load(far + q + p);
    const b6 = upper(a6, a7, s);
    const b7 = lower(a6, a7, s);
    finish(at, r, upper(b0, b2, t), upper(b4, b6, t), u);
    finish(at + q, r, lower(b0, b2, t), lower(b4, b6, t), u);
    finish(at + p, r, upper(b1, b3, t), upper(b5, b7, t), u);
    finish(at + q + p, r, lower(b1, b3, t), lower(b5, b7, t), u);
    i = next(i, free);
  } while (i);
}
