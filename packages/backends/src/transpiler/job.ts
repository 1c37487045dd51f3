import { type Circuit, type JobContext, Random, type Seed } from "@mitflow/core";
import { type BatchResult, type EngineName, Simulation, type SimulationOptions } from "@mitflow/sim";
import { poolBatches } from "../simulator/result.ts";
import { checkOutput } from "./check-output.ts";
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

interface Group {
  readonly circuit: Circuit;
  shots: number;
}

/** A pass that changed its input, or a circuit that it has returned, would change other shots than its own. */
function freeze<T>(value: T): T {
  if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value) && !Object.isFrozen(value)) {
    for (const member of Object.values(Object.freeze(value))) freeze(member);
  }
  return value;
}

/** Applies the pass once for each shot. Shots that get equal circuits are simulated together. */
export async function transpileShots(job: TranspileJob, context: JobContext): Promise<TranspiledBatch> {
  const pass = await loadPass(job.pass);
  const input = freeze(structuredClone(job.circuit));
  const random = new Random(job.seed);
  const groups = new Map<string, Group>();
  /** Spares writing the key of a circuit that the pass returns again and again. */
  const byObject = new Map<Circuit, Group>();
  const groupOf = (circuit: Circuit): Group => {
    const key = JSON.stringify(circuit);
    const group = groups.get(key) ?? { circuit: freeze(checkOutput(circuit, input)), shots: 0 };
    groups.set(key, group);
    byObject.set(group.circuit, group);
    return group;
  };
  for (let shot = 0; shot < job.shots; shot++) {
    await context.checkpoint();
    const circuit = pass(input, random);
    (byObject.get(circuit) ?? groupOf(circuit)).shots++;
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
