import {
  type BackendResult,
  type Circuit,
  type Compiler,
  type Detail,
  type Experiment,
  InputError,
  listNames,
  type NoiseModel,
} from "@mitflow/core";
import type { Device } from "../device/device.ts";
import { Target } from "../device/target.ts";
import { type CompileOptions, checkCompileOptions, compileFor, translateFor } from "./compile.ts";

export const DEVICE_KEYS = ["device", "level", "layout"] as const;

/** The options of a backend that compiles what it is given. */
export interface OnDeviceOptions extends Pick<CompileOptions, "level" | "layout"> {
  /** Circuits are compiled for it, and noise attaches to the compiled gates on physical qubits. */
  readonly device?: Device;
}

export interface BackendCompiler extends Compiler {
  /** The experiment as the device runs it. An auxiliary one is already on physical qubits. */
  prepare<Given extends Pick<Experiment, "circuit" | "auxiliary">>(experiment: Given): Given;
  /** The result of a prepared circuit, with its layout among the details. */
  describe(result: BackendResult, circuit: Circuit): BackendResult;
  /** Says what in a noise model no compiled circuit can trigger. */
  modelWarnings(model: NoiseModel): string[];
}

/** What a model may name on any device. Vendors' models give the noise of a wait as that of `id`. */
const ALWAYS_NAMED = ["any", "measure", "reset", "u0", "id"];

function modelWarnings({ rules, leakage = [] }: NoiseModel, { gates }: Target): string[] {
  const known = new Set([...ALWAYS_NAMED, ...gates]);
  const foreign = [...new Set([...rules, ...leakage].map(({ gate }) => gate))].filter((name) => !known.has(name));
  if (foreign.length === 0) return [];
  return [
    `the noise of ${listNames(foreign)} never acts, because circuits are compiled to ${listNames(gates)}; ` +
      "give the noise of those gates, or change the device's",
  ];
}

/** One result for each circuit, so that what shares a circuit shares the work of preparing it. */
function remembered(make: (circuit: Circuit) => Circuit): (circuit: Circuit) => Circuit {
  const known = new WeakMap<Circuit, Circuit>();
  return (circuit) => {
    const made = known.get(circuit) ?? make(circuit);
    known.set(circuit, made);
    return made;
  };
}

/** Undefined without a device. */
export function compilerFor({ device, level, layout }: OnDeviceOptions): BackendCompiler | undefined {
  if (device === undefined) {
    if (level === undefined && layout === undefined) return undefined;
    const key = level === undefined ? "layout" : "level";
    throw new InputError(`"${key}" says how to compile for a device, and there is none; add "device", or remove it`);
  }
  const target = new Target(device);
  checkCompileOptions({ level, layout }, target);
  const options = { level, layout: layout && [...layout] };
  const translate = remembered((circuit) => translateFor(circuit, target));
  const [anyState, zeroState] = [false, true].map((fromZero) =>
    remembered((circuit) => compileFor(circuit, target, { ...options, fromZero }).circuit),
  );
  const compile: Compiler["compile"] = (circuit, { fromZero = true } = {}) =>
    (circuit.layout ? translate : fromZero ? zeroState : anyState)(circuit);
  const details = new WeakMap<readonly number[], Detail>();

  return {
    isNative: (gate) => target.runs(gate),
    compile,
    modelWarnings: (model) => modelWarnings(model, target),
    prepare: (experiment) => ({
      ...experiment,
      circuit: (experiment.auxiliary ? translate : compile)(experiment.circuit),
    }),
    describe(result, { layout: finalLayout }) {
      if (!finalLayout) return result;
      const detail = details.get(finalLayout) ?? { stage: "compile", finalLayout };
      details.set(finalLayout, detail);
      return { ...result, details: [detail, ...(result.details ?? [])] };
    },
  };
}
