import type { Backend } from "@mitflow/core";

const names = new WeakMap<Backend, string>();
const serials = new WeakMap<Backend, number>();
let made = 0;

/**
 * Gives a backend the name that it has in a spec. Its calibrations take their seeds from that, so they do not depend on
 * the other backends, or on what a cache already has.
 */
export const nameBackend = (backend: Backend, name: string): void => void names.set(backend, JSON.stringify(name));

export const nameOf = (backend: Backend): string | undefined => names.get(backend);

/** Tells a backend from all others of its run. Unless it has a name, this may differ between processes. */
export function identityOf(backend: Backend): string {
  if (!serials.has(backend)) serials.set(backend, made++);
  return nameOf(backend) ?? String(serials.get(backend));
}
