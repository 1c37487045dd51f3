import type { Experiment } from "@mitflow/core";
import { Simulation } from "@mitflow/sim";
import { readOptions, type SimulatorOptions } from "./options.ts";

/** The cost model's estimate for one thread. Throws an InputError if no engine can do the work. */
export function expectedSeconds({ circuit, shots }: Experiment, options: SimulatorOptions): number {
  const { batches, milliseconds } = new Simulation(circuit, readOptions(options)).plan(shots);
  return (batches * milliseconds) / 1000;
}
