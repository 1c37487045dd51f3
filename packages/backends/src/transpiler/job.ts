import {
  type Circuit,
  checkAllBound,
  InputError,
  isCircuit,
  type JobContext,
  plural,
  Random,
  type Seed,
} from "@mitflow/core";
import { type BatchResult, type EngineName, Simulation, type SimulationOptions } from "@mitflow/sim";
import { poolBatches } from "../simulator/result.ts";
import { loadPass, type PassOrder } from "./pass.ts";

export interface TranspileJob {
  readonly pass: PassOrder;
  readonly options: SimulationOptions;
  readonly circuit: Circuit;
  readonly shots: number;
  readonly seed: Seed;
  readonly auxiliary?: boolean;
}

export interface TranspiledBatch extends BatchResult {
  readonly engines: readonly EngineName[];
}

/** A pass that changed its input would pile one shot's errors onto the next. */
function freeze<T>(value: T): T {
  if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) {
    for (const member of Object.values(Object.freeze(value))) freeze(member);
  }
  return value;
}

function checkOutput(output: unknown, input: Circuit): Circuit {
  if (!isCircuit(output)) throw new InputError("the pass did not return a circuit; return one, and not a promise");
  if (output.bits !== input.bits) {
    const change = `${plural(input.bits, "classical bit")} into ${output.bits}`;
    throw new InputError(`the pass turned ${change}, so its shots cannot be pooled; keep the bits as they are`);
  }
  const fits = (index: number, size: number): boolean => Number.isInteger(index) && index >= 0 && index < size;
  const stray = output.operations.findIndex(
    (step) =>
      !step?.qubits?.every((qubit) => fits(qubit, output.qubits)) ||
      (step.kind === "measure" && !fits(step.bit, output.bits)),
  );
  if (stray >= 0) {
    throw new InputError(`operation ${stray} of the pass's circuit is outside its qubits or bits; keep it within them`);
  }
  checkAllBound(output);
  return output;
}

/** Applies the pass once for each shot. Shots that get equal circuits are simulated together. */
export async function transpileShots(job: TranspileJob, context: JobContext): Promise<TranspiledBatch> {
  const pass = await loadPass(job.pass);
  const input = freeze(structuredClone(job.circuit));
  const random = new Random(job.seed);
  const keys = new WeakMap<Circuit, string>();
  const groups = new Map<string, { readonly circuit: Circuit; shots: number }>();
  for (let shot = 0; shot < job.shots; shot++) {
    await context.checkpoint();
    const circuit = pass(input, random);
    const key = keys.get(circuit) ?? JSON.stringify(checkOutput(circuit, input));
    keys.set(circuit, key);
    const group = groups.get(key) ?? { circuit, shots: 0 };
    groups.set(key, group);
    group.shots++;
  }

  const results: BatchResult[] = [];
  const engines = new Set<EngineName>();
  let done = 0;
  for (const { circuit, shots } of groups.values()) {
    await context.checkpoint();
    const simulation = new Simulation(circuit, job.options);
    if (!job.auxiliary) for (const warning of simulation.warnings) context.warn(warning);
    for (let index = 0; index < simulation.plan(shots).batches; index++) {
      results.push(simulation.run({ values: {}, shots, index, random }));
    }
    for (const engine of simulation.plan(shots).engines) engines.add(engine);
    done += shots;
    context.progress(done / job.shots);
  }
  return { ...poolBatches(results), engines: [...engines] };
}
