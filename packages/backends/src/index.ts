export { type CompiledCircuit, type CompileOptions, compileCircuit } from "./compile/compile.ts";
export {
  Device,
  type DeviceDescription,
  type DeviceOptions,
  readDeviceEntry,
  readDeviceNode,
} from "./device/device.ts";
export { MAPS as COUPLING_MAPS } from "./device/maps.ts";
export { type PoolExecutor, type PoolOptions, poolExecutor } from "./pool/pool-executor.ts";
export * from "./qcaas/index.ts";
export * from "./queue/index.ts";
export { expectedSeconds } from "./simulator/expected-seconds.ts";
export { SIMULATOR_ENGINES, type SimulatorOptions } from "./simulator/options.ts";
export { type Simulator, simulator } from "./simulator/simulator.ts";
export { type CircuitPass, type ModulePass, pauliErrorPass } from "./transpiler/pass.ts";
export { type TranspilerOptions, transpilerBackend } from "./transpiler/transpiler-backend.ts";
