import type { TaskKind } from "../../task-kind.ts";

/** Chemistry is loaded only for a spec that uses it. */
export const lazy =
  (load: () => Promise<TaskKind>): TaskKind =>
  async (node, scope) =>
    (await load())(node, scope);

export const CHEMISTRY_KINDS: Readonly<Record<string, TaskKind>> = {
  molecule: lazy(async () => (await import("./molecule.ts")).molecule),
  crystal: lazy(async () => (await import("./periodic.ts")).crystal),
  supercell: lazy(async () => (await import("./periodic.ts")).supercell),
  subsystem: lazy(async () => (await import("./periodic.ts")).subsystem),
  "freeze-orbitals": lazy(async () => (await import("./orbitals.ts")).freeze),
  "rotate-orbitals": lazy(async () => (await import("./orbitals.ts")).rotate),
  lowdin: lazy(async () => (await import("./orbitals.ts")).lowdin),
  scf: lazy(async () => (await import("./orbitals.ts")).scf),
  "double-factorization": lazy(async () => (await import("./orbitals.ts")).doubleFactorization),
  amplitudes: lazy(async () => (await import("./amplitudes.ts")).amplitudes),
  "one-electron-operator": lazy(async () => (await import("./properties.ts")).oneElectronOperator),
  density: lazy(async () => (await import("./properties.ts")).density),
  dipole: lazy(async () => (await import("./properties.ts")).dipole),
  mulliken: lazy(async () => (await import("./properties.ts")).mulliken),
  "molecule-report": lazy(async () => (await import("./properties.ts")).report),
  "save-molecule": lazy(async () => (await import("./properties.ts")).save),
  energy: lazy(async () => (await import("./energy.ts")).energy),
  hamiltonian: lazy(async () => (await import("./hamiltonian.ts")).hamiltonian),
  ansatz: lazy(async () => (await import("./ansatz.ts")).ansatz),
  ccsd: lazy(async () => (await import("./pyscf.ts")).ccsd),
  pdms: lazy(async () => (await import("./pyscf.ts")).pdms),
  "energy-correction": lazy(async () => (await import("./pyscf.ts")).correction),
  cube: lazy(async () => (await import("./pyscf.ts")).cube),
  vqe: lazy(async () => (await import("./vqe.ts")).vqe),
  dmet: lazy(async () => (await import("./fragments.ts")).dmet),
  "impurity-dmet": lazy(async () => (await import("./fragments.ts")).impurityDmet),
  fmo: lazy(async () => (await import("./fragments.ts")).fmo),
};
