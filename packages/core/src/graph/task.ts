import { digestOf } from "../cache/digest.ts";
import { InputError } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import type { Job } from "../execution/executor.ts";
import type { Random, Seed } from "../random/random.ts";
import type { Ports, Values } from "./port.ts";

/** What a device is asked for. Exact experiments count as circuits, and spend no shots. */
export interface Cost {
  readonly circuits: number;
  readonly shots: number;
}

export interface JobOptions {
  /** Receives the job's progress in place of the node. */
  readonly onProgress?: (fraction: number) => void;
  /** Answers what the job asks. */
  readonly answer?: (question: never) => unknown;
}

/** What one node has during one run. */
export interface TaskContext {
  readonly path: string;
  /** Derived from the run's seed and the node's path, and from nothing else. */
  readonly seed: Seed;
  /** The stream that `seed` names. */
  readonly random: Random;
  /** One object for all the nodes of a run, so it can be the key to what they share. */
  readonly run: { readonly seed: number };
  /** Aborts when the run is cancelled or another node fails. */
  readonly signal: AbortSignal;
  /** Reports how much is done, from 0 to 1, and for an iterative task the value that it has reached. */
  progress(fraction: number, value?: number): void;
  warn(message: string): void;
  /** Sends a job to the run's executor. The node's k-th job gets the k-th stream derived from `seed`. */
  execute<Data, Result>(job: Job<Data, Result>, options?: JobOptions): Promise<Result>;
}

interface Signature<I extends Values, O extends Values> {
  readonly name: string;
  readonly inputs: Ports<I>;
  readonly outputs: Ports<O>;
}

export interface MitTaskOptions<I extends Values, O extends Values> extends Signature<I, O> {
  /** Must leave its inputs unchanged. */
  readonly run: (inputs: NoInfer<I>, context: TaskContext) => NoInfer<O> | Promise<NoInfer<O>>;
  /**
   * For a task that spends something: checks the inputs, and says what `run` would spend. A plan stops at such a task,
   * and a run starts none until all that are ready have passed this check.
   */
  readonly cost?: (inputs: NoInfer<I>, context: TaskContext) => Cost;
  /**
   * Lets a cache keep the outputs. It is plain data that holds all that `run` depends on besides its own text, its inputs
   * and its seed: the options that it closes over, and a version for the code that it calls.
   */
  readonly cacheKey?: unknown;
}

export interface ModuleTaskOptions<I extends Values, O extends Values> extends Signature<I, O> {
  /** An absolute path or a file URL. */
  readonly module: string | URL;
  /** A function from the inputs and a JobContext to the outputs. `default` by default. */
  readonly export?: string;
}

export const NO_COST: Cost = { circuits: 0, shots: 0 };

/** A named function with named, typed inputs and outputs. */
export class MitTask<I extends Values, O extends Values> {
  readonly name: string;
  readonly inputs: Ports<I>;
  readonly outputs: Ports<O>;
  readonly run: MitTaskOptions<I, O>["run"];
  readonly cost: MitTaskOptions<I, O>["cost"];
  readonly cacheKey: unknown;

  constructor(options: MitTaskOptions<I, O>) {
    checkKeys(options, ["name", "inputs", "outputs", "run", "cost", "cacheKey"], "MitTask");
    const { name, inputs, outputs, run, cost, cacheKey } = options;
    if (!name || !inputs || !outputs || typeof run !== "function") {
      throw new InputError("a MitTask is incomplete; give it a name, inputs, outputs and a run function");
    }
    if (cacheKey !== undefined && !digestOf(cacheKey)) {
      throw new InputError(
        `the "cacheKey" of "${name}" is not plain data; leave out functions and instances of classes`,
      );
    }
    this.name = name;
    this.inputs = inputs;
    this.outputs = outputs;
    this.run = run;
    this.cost = cost;
    this.cacheKey = cacheKey;
    Object.freeze(this);
  }

  /** A task whose function is the export of a module, so that it runs on the run's executor. */
  static fromModule<I extends Values, O extends Values>(options: ModuleTaskOptions<I, O>): MitTask<I, O> {
    checkKeys(options, ["name", "inputs", "outputs", "module", "export"], "MitTask.fromModule");
    const { module, export: exportName = "default", ...signature } = options;
    return new MitTask<I, O>({
      ...signature,
      cost: () => NO_COST,
      run: (data, context) => context.execute<I, O>({ module: String(module), export: exportName, data }),
    });
  }
}
