export {
  extrapolate,
  type FitOptions,
  type FoldOptions,
  foldCircuit,
  type SpectralOptions,
  spectral,
  type ZneOptions,
  zne,
} from "@mitflow/mitigation";
