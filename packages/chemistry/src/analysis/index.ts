export type { NumberArray } from "../algebra/dense.ts";
export { matrixOf, rowsOf } from "../algebra/matrices.ts";
export { scfSettings } from "../drivers/request.ts";
export { UCC_TYPES } from "../families/ucc.ts";
export { fciMilliseconds } from "../solvers/fci/fci.ts";
export { type AmplitudeExcitations, amplitudeExcitations, initialValues } from "./amplitudes.ts";
export { orbitalCoefficients } from "./coefficients.ts";
export { ownDensity } from "./density.ts";
export {
  type DoubleFactorized,
  doubleFactorize,
  FACTORISATION_METHODS,
  factorizedIntegrals,
  factorizeSettings,
} from "./double-factorize.ts";
export { checkFreezing, freezeOrbitals } from "./freeze.ts";
export { type HartreeFockResult, hartreeFock } from "./hartree-fock.ts";
export { analyse } from "./jobs.ts";
export { type LowdinSystem, lowdinSystem } from "./lowdin.ts";
export { formatMolecule, parseMolecule, readMolecule, writeMolecule } from "./molecule-file.ts";
export { axesOf, ONE_ELECTRON_TYPES, oneElectronOperator } from "./one-electron.ts";
export { type Dipole, dipoleMoment, type Mulliken, mulliken } from "./properties.ts";
export { moleculeReport } from "./report.ts";
export { rotateOrbitals } from "./rotate.ts";
export { OWN_EXCITATIONS } from "./started-ansatz.ts";
