export * from "./algebra/complex.ts";
export * from "./algebra/count-bits.ts";
export * from "./algebra/matrix.ts";
export * from "./algebra/slab.ts";
export { digestOf, sha256 } from "./cache/digest.ts";
export { readModuleCode } from "./cache/module-code.ts";
export { textsIn } from "./cache/named-files.ts";
export * from "./cache/remember.ts";
export type { RunCache } from "./cache/run-cache.ts";
export * from "./circuit/builder.ts";
export * from "./circuit/circuit.ts";
export * from "./circuit/circuit-matrix.ts";
export * from "./circuit/gate.ts";
export { pauliMatrix } from "./circuit/gate-matrices.ts";
export * from "./circuit/gate-table.ts";
export * from "./circuit/stats.ts";
export * from "./circuit/transform.ts";
export * from "./errors/errors.ts";
export * from "./errors/limits.ts";
export * from "./errors/wording.ts";
export * from "./execution/backend.ts";
export * from "./execution/clone-bytes.ts";
export * from "./execution/executor.ts";
export * from "./execution/inline-executor.ts";
export * from "./expression/expression.ts";
export { sourcesFor } from "./graph/compose.ts";
export type { Demand } from "./graph/demand.ts";
export * from "./graph/nested.ts";
export type { RunEvent } from "./graph/node-context.ts";
export * from "./graph/port.ts";
export * from "./graph/ports.ts";
export { type Plan, type Run, type RunOptions, seedFor } from "./graph/run.ts";
export { type Calibrated, calibrating, calibrationsIn, expecting } from "./graph/seating.ts";
export * from "./graph/share-calibration.ts";
export * from "./graph/task.ts";
export * from "./graph/task-graph.ts";
export * from "./graph/wiring.ts";
export * from "./noise/attach.ts";
export * from "./noise/beyond-rules.ts";
export * from "./noise/channel.ts";
export * from "./noise/idle.ts";
export type { NoiseOverview, OverviewEntry } from "./noise/inspect.ts";
export * from "./noise/leakage.ts";
export { findReadoutError, type GateNoise, type LookupStep } from "./noise/lookup.ts";
export {
  type AppliedChannel,
  checkNoiseModel,
  type Duration,
  type NoiseRule,
  type ReadoutError,
  type ReadoutRule,
} from "./noise/model.ts";
export * from "./noise/noise-model.ts";
export * from "./noise/pauli-sampler.ts";
export { noiseSchemas } from "./noise/read-model.ts";
export * from "./noise/schedule.ts";
export * from "./pauli/clifford-action.ts";
export * from "./pauli/operator.ts";
export * from "./pauli/operator-file.ts";
export * from "./pauli/pauli.ts";
export * from "./pauli/term-text.ts";
export * from "./pauli/transfer-matrix.ts";
export * from "./pauli-noise/index.ts";
export * from "./qasm/index.ts";
export * from "./random/error-sites.ts";
export * from "./random/random.ts";
export { checkUnfoldable } from "./statistics/correction/bayesian.ts";
export { type Confusion, marginalConfusion, measureConfusion } from "./statistics/correction/confusion.ts";
export type { Block as ReadoutBlock, Correction } from "./statistics/correction/correction.ts";
export { applyCorrection, describeSparse } from "./statistics/correction/unfold.ts";
export * from "./statistics/distribution.ts";
export { distributionFromResult, isDistribution } from "./statistics/distribution-data.ts";
export { averageInstances, type Draws } from "./statistics/instances.ts";
export { resultFromTally, type Tally } from "./statistics/tally.ts";
export { linearize, totalCost, Uncertain } from "./statistics/uncertain.ts";
export * from "./text/data-node.ts";
export * from "./text/read-text.ts";
export * as schema from "./text/schema.ts";
export * from "./text/write-file.ts";
