import type { TaskKind } from "../../task-kind.ts";

/** Chemistry is loaded only for a spec that uses it. */
export const lazy =
  (load: () => Promise<TaskKind>): TaskKind =>
  async (node, scope) =>
    (await load())(node, scope);

export const CHEMISTRY_KINDS: Readonly<Record<string, TaskKind>> = {
  molecule: lazy(async () => (await import("./molecule.ts")).molecule),
  energy: lazy(async () => (await import("./energy.ts")).energy),
  hamiltonian: lazy(async () => (await import("./hamiltonian.ts")).hamiltonian),
  ansatz: lazy(async () => (await import("./ansatz.ts")).ansatz),
  vqe: lazy(async () => (await import("./vqe.ts")).vqe),
};
