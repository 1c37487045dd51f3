export type { FragmentProblem, FragmentSolution, FragmentSolver } from "./contract.ts";
export { type DmetOptions, type DmetResult, dmet, dmetTask } from "./dmet.ts";
export { type FmoOptions, type FmoResult, fmo, fmoTask } from "./fmo.ts";
export { type Fragment, fragmentAtoms, fragmentOrbitals } from "./fragment.ts";
export { type ImpurityOptions, type ImpurityResult, impurityDmet, impurityDmetTask } from "./impurity.ts";
export { activeSpaceSolver } from "./solvers/active-space.ts";
export { ccsdSolver, fciSolver, hfSolver, mp2Solver } from "./solvers/classical.ts";
export { type VqeSolverOptions, vqeSolver } from "./solvers/vqe.ts";
