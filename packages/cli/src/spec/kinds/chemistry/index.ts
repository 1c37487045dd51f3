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
  ccsd: lazy(async () => (await import("./pyscf.ts")).ccsd),
  pdms: lazy(async () => (await import("./pyscf.ts")).pdms),
  correction: lazy(async () => (await import("./pyscf.ts")).correction),
  cube: lazy(async () => (await import("./pyscf.ts")).cube),
};
