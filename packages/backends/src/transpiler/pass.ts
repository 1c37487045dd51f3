import {
  type Circuit,
  checkNoiseModel,
  InputError,
  loadExport,
  type NoiseModel,
  PauliErrorSampler,
  type Random,
} from "@mitflow/core";

/** Makes one shot's circuit. It must keep the classical bits, and take all its randomness from `random`. */
export type CircuitPass<Data = never> = (circuit: Circuit, random: Random, data: Data) => Circuit;

/** A pass that another thread can load. */
export interface ModulePass {
  /** An absolute path or a file URL. */
  readonly module: string | URL;
  /** `default` by default. */
  readonly export?: string;
  /** Plain data, which the pass gets as its third argument. */
  readonly data?: unknown;
}

/** A pass as a job carries it. Only a job that stays on its thread can hold a function. */
export type PassOrder =
  | { readonly module: string; readonly export: string; readonly data: unknown }
  | { readonly pauliErrors: NoiseModel }
  | { readonly local: CircuitPass<undefined> };

type BoundPass = (circuit: Circuit, random: Random) => Circuit;

const pauliModels = new WeakMap<object, NoiseModel>();

/** The pass that draws the model's Pauli errors, and writes them into the circuit as noiseless gates. */
export function pauliErrorPass(noise: NoiseModel): BoundPass {
  checkNoiseModel(noise);
  const prepared = new WeakMap<Circuit, { readonly sampler: PauliErrorSampler; readonly clean: Circuit }>();
  const pass: BoundPass = (circuit, random) => {
    const sampler = prepared.get(circuit)?.sampler ?? new PauliErrorSampler(circuit, noise);
    const clean = prepared.get(circuit)?.clean ?? sampler.withErrors([]);
    prepared.set(circuit, { sampler, clean });
    const errors = sampler.draw(random);
    return errors.length ? sampler.withErrors(errors) : clean;
  };
  pauliModels.set(pass, noise);
  return pass;
}

export function orderFor(pass: CircuitPass<undefined> | ModulePass): PassOrder {
  if (typeof pass === "function") {
    const pauliErrors = pauliModels.get(pass);
    return pauliErrors ? { pauliErrors } : { local: pass };
  }
  if (!pass?.module) throw new InputError('"pass" is not a pass; give a function, or { module, export }');
  return { module: String(pass.module), export: pass.export ?? "default", data: pass.data };
}

export async function loadPass(order: PassOrder): Promise<BoundPass> {
  if ("pauliErrors" in order) return pauliErrorPass(order.pauliErrors);
  if ("local" in order) return (circuit, random) => order.local(circuit, random, undefined);
  const found = await loadExport(order.module, order.export);
  if (typeof found !== "function") {
    throw new InputError(`the export "${order.export}" of ${order.module} cannot be called; export a function`);
  }
  return (circuit, random) => found(circuit, random, order.data);
}
