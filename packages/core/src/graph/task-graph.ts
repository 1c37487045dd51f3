import { checkKeys } from "../errors/options.ts";
import { addBeside, addPassThrough, appendTask, prependTask, sourcesFor } from "./compose.ts";
import { keyedOf, scheduleWithKeys, setGraphKey } from "./keyed.ts";
import type { PortMap, Ports, Values } from "./port.ts";
import { type Plan, planRun, type Run, type RunOptions, startRun } from "./run.ts";
import { compileSchedule, type Schedule } from "./schedule.ts";
import type { MitTask } from "./task.ts";
import {
  type AnyTask,
  checkWiring,
  flattenWiring,
  type GraphNode,
  type Source,
  type Sources,
  type Wiring,
} from "./wiring.ts";

export type Task<I extends Values, O extends Values> = MitTask<I, O> | TaskGraph<I, O>;

/** Stands for a value of type T while a graph is built. */
export interface Wire<T> extends Source {
  /** Never set. It carries T for the compiler. */
  readonly example?: T;
}

export type Wires<V extends Values> = { readonly [Name in keyof V]: Wire<V[Name]> };

/** Adds a node and returns its outputs. Its name is the task's by default, with a number if that is taken. */
export type AddNode = <I extends Values, O extends Values>(
  task: Task<I, O>,
  inputs: Wires<NoInfer<I>>,
  name?: string,
) => Wires<O>;

/** Compiles only if `Given` has every value of `Needed`. */
type Feeds<Given, Needed> = Given extends Needed ? unknown : { readonly needsInputs: Needed };

/** An immutable graph of tasks, which is itself a task. */
export class TaskGraph<I extends Values, O extends Values> {
  readonly name: string;
  readonly inputs: Ports<I>;
  readonly outputs: Ports<O>;
  readonly wiring: Wiring;
  #schedule: Schedule | undefined;

  /** From plain lists, which are checked here and not by the compiler. `build` is the typed way. */
  constructor(name: string, wiring: Wiring) {
    this.name = name;
    this.outputs = checkWiring(wiring) as Ports<O>;
    this.inputs = wiring.inputs as Ports<I>;
    this.wiring = Object.freeze({ ...wiring, nodes: Object.freeze([...wiring.nodes]) });
    Object.freeze(this);
  }

  /** `connect` gets wires for the graph's inputs, adds nodes, and returns wires for its outputs. */
  static build<I extends Values, O extends Values>(
    signature: { readonly name: string; readonly inputs: Ports<I> },
    connect: (inputs: Wires<I>, add: AddNode) => Wires<O>,
  ): TaskGraph<I, O> {
    checkKeys(signature, ["name", "inputs"], "TaskGraph.build");
    const inputs = signature.inputs as PortMap;
    const nodes: GraphNode[] = [];
    const uses = new Map<string, number>();
    const add = (task: AnyTask, sources: Sources, givenName?: string): Sources => {
      const wanted = givenName ?? task.name;
      const use = (uses.get(wanted) ?? 0) + 1;
      uses.set(wanted, use);
      const name = use === 1 || givenName ? wanted : `${wanted}-${use}`;
      nodes.push({ name, task, inputs: { ...sources } });
      return sourcesFor(task.outputs, name);
    };
    const outputs = { ...connect(sourcesFor(inputs) as Wires<I>, add as AddNode) } as Sources;
    return new TaskGraph(signature.name, { inputs, nodes, outputs });
  }

  /** The graph of one task. */
  static of<I extends Values, O extends Values>(task: Task<I, O>, name = task.name): TaskGraph<I, O> {
    return new TaskGraph(name, addBeside({ inputs: {}, nodes: [], outputs: {} }, task as AnyTask));
  }

  /** Feeds the task from the outputs of the same names. Outputs that it does not read stay outputs. */
  append<In extends Values, Out extends Values>(
    task: Task<In, Out> & Feeds<O, In>,
  ): TaskGraph<I, Omit<O, keyof In> & Out> {
    return new TaskGraph(this.name, appendTask(this.wiring, task as AnyTask));
  }

  /** Feeds the inputs of the same names from the task. Inputs that it does not feed stay inputs. */
  prepend<In extends Values, Out extends Values>(
    task: Task<In, Out> & Feeds<Out, { [Name in keyof Out]: Name extends keyof I ? I[Name] : never }>,
  ): TaskGraph<In & Omit<I, keyof Out>, O> {
    return new TaskGraph(this.name, prependTask(this.wiring, task as AnyTask));
  }

  /** Runs the task beside this graph. Inputs with one name are shared; outputs must have different names. */
  parallel<In extends Values, Out extends Values>(
    task: Task<In, Out> & Feeds<Out, { [Name in keyof Out]: Name extends keyof O ? never : unknown }>,
  ): TaskGraph<I & In, O & Out> {
    return new TaskGraph(this.name, addBeside(this.wiring, task as AnyTask));
  }

  /** Adds wires that carry inputs straight to outputs of the same names. */
  passThrough<V extends Values>(ports: Ports<V>): TaskGraph<I & V, O & V> {
    return new TaskGraph(this.name, addPassThrough(this.wiring, ports as PortMap));
  }

  /** The same graph with no graph nested in it. Paths stay as they were, and so do results. */
  flatten(): TaskGraph<I, O> {
    return new TaskGraph(this.name, flattenWiring(this.wiring));
  }

  /** Starts a run. All state belongs to it, so a graph can run many times at once. */
  run(inputs: I, options: RunOptions = {}): Run<O> {
    if (options.cache === undefined) return startRun(this.#compiled(), inputs, options) as Run<O>;
    const sealed = keyedOf(this as AnyTask) ?? scheduleWithKeys(this.wiring);
    return startRun(this.#compiled(), inputs, options, sealed) as Run<O>;
  }

  /** Checks the inputs and works out what a run would spend, without spending it. */
  plan(inputs: I, options: Pick<RunOptions, "seed" | "signal"> = {}): Promise<Plan> {
    return planRun(this.#compiled(), inputs, options);
  }

  #compiled(): Schedule {
    this.#schedule ??= compileSchedule(flattenWiring(this.wiring));
    return this.#schedule;
  }
}

/** The same task, whose outputs a cache keeps as one entry. `key` is a hash of all that any of its nodes closes over. */
export function withCacheKey<Task extends AnyTask>(task: Task, key: string): Task {
  if (!("wiring" in task)) return { ...task, cacheKey: key };
  const graph = new TaskGraph(task.name, task.wiring);
  setGraphKey(graph, key);
  return graph as AnyTask as Task;
}
