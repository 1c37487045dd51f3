// The functions that other threads and machines can run, as the module "mitflow:chemistry".
export { analyseMolecule } from "../analysis/jobs.ts";
export { activeState } from "../drivers/pyscf/tasks.ts";
export { builtinMolecule } from "../drivers/task.ts";
export { ansatzCircuit } from "../families/task.ts";
export { fragmentWork } from "../fragments/jobs.ts";
export { realOrbitals } from "../periodic/supercell.ts";
export { correlatedEnergy, qubitHamiltonian } from "../solvers/tasks.ts";
export { searchByAdjoint } from "../vqe/adjoint-search.ts";
