export {
  type CompiledCircuit,
  type CompileOptions,
  compileCircuit,
  Device,
  type DeviceDescription,
  type DeviceOptions,
} from "@mitflow/backends";
