import {
  type Circuit,
  deriveSeed,
  type JobContext,
  Random,
  type Seed,
  type Shots,
  type SymbolValues,
} from "@mitflow/core";
import { type BatchResult, Simulation, type SimulationOptions } from "@mitflow/sim";
import { type PackedCircuit, packCircuit, unpackCircuit } from "./packed-circuit.ts";

const prepared = new WeakMap<SimulationOptions, WeakMap<Circuit, Simulation>>();

/** Cloning keeps shared objects shared, so a circuit that a job holds many times is prepared once. */
export function simulationOf(circuit: Circuit, options: SimulationOptions): Simulation {
  let byCircuit = prepared.get(options);
  if (!byCircuit) {
    byCircuit = new WeakMap();
    prepared.set(options, byCircuit);
  }
  let simulation = byCircuit.get(circuit);
  if (!simulation) {
    simulation = new Simulation(circuit, options);
    byCircuit.set(circuit, simulation);
  }
  return simulation;
}

/** One batch of one experiment. Its seed does not depend on the job that carries it. */
export interface BatchOrder<Form = Circuit> {
  readonly circuit: Form;
  readonly values: SymbolValues;
  readonly shots: Shots;
  readonly index: number;
  readonly seed: Seed;
}

export interface BatchesJob {
  readonly options: SimulationOptions;
  readonly batches: readonly BatchOrder<PackedCircuit>[];
}

/** The circuits are packed only when `batches` is read, which is when the job is sent away. */
export function batchesJob(options: SimulationOptions, orders: readonly BatchOrder[]): BatchesJob {
  return {
    options,
    get batches() {
      return convertCircuits(orders, packCircuit);
    },
  };
}

/** Orders that shared a circuit still do. */
function convertCircuits<From, To>(
  orders: readonly BatchOrder<From>[],
  convert: (circuit: From) => To,
): BatchOrder<To>[] {
  const converted = new Map<From, To>();
  return orders.map(({ circuit: from, values, shots, index, seed }) => {
    const circuit = converted.get(from) ?? convert(from);
    converted.set(from, circuit);
    return { circuit, values, shots, index, seed };
  });
}

export function simulateBatches({ options, batches }: BatchesJob, context: JobContext): Promise<BatchResult[]> {
  return runBatches(options, convertCircuits(batches, unpackCircuit), context);
}

export async function runBatches(
  options: SimulationOptions,
  batches: readonly BatchOrder[],
  context: JobContext,
): Promise<BatchResult[]> {
  const results: BatchResult[] = [];
  for (const { circuit, values, shots, index, seed } of batches) {
    await context.checkpoint();
    const onProgress = (fraction: number): void => context.progress((results.length + fraction) / batches.length);
    const simulation = simulationOf(circuit, options);
    results.push(simulation.run({ values, shots, index, random: new Random(seed), onProgress }));
  }
  return results;
}

export interface RebindJob {
  readonly options: SimulationOptions;
  readonly circuit: Circuit;
  readonly shots: Shots;
}

/** Holds one prepared circuit, and trades the batches of each run for the next values, until there are none. */
export async function simulateRebinding({ options, circuit, shots }: RebindJob, context: JobContext): Promise<void> {
  const { batches: length } = simulationOf(circuit, options).plan(shots);
  let results: BatchResult[] | undefined;
  for (let round = 0; ; round++) {
    const values = (await context.ask(results)) as SymbolValues | undefined;
    if (!values) return;
    const seed = (index: number): Seed => deriveSeed(context.seed, `${round}/${index}`);
    const batches = Array.from({ length }, (_, index) => ({ circuit, values, shots, index, seed: seed(index) }));
    results = await runBatches(options, batches, context);
  }
}
