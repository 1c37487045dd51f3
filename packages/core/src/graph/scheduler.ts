import { InputError, TaskError } from "../errors/errors.ts";
import { suggest } from "../errors/wording.ts";
import { type Keyed, runKeyed } from "./keyed.ts";
import { NodeContext, type RunScope } from "./node-context.ts";
import type { PortMap } from "./port.ts";
import type { Link, Schedule } from "./schedule.ts";
import type { Cost } from "./task.ts";

type PortValues = Record<string, unknown>;

/** Synchronous nodes give the event loop a turn this often, so that signals and workers' replies get through. */
const SLICE_MILLISECONDS = 20;

/**
 * Runs every ready node at once. A value is pushed to its readers as soon as it exists, and is dropped when they
 * have started. Nodes with a `cost` wait until nothing else is ready, so that bad input stops a run before it spends.
 */
export class Scheduler {
  /** The cost of each step that got as far as stating one. */
  readonly costs = new Map<number, Cost>();
  readonly #schedule: Schedule;
  readonly #scope: RunScope;
  readonly #spend: boolean;
  readonly #waiting: Int32Array;
  readonly #inputs: (PortValues | undefined)[];
  readonly #ready: number[] = [];
  #checked: { readonly step: number; readonly context: NodeContext }[] = [];
  #next = 0;
  #running = 0;
  #stopped = false;
  #settle = { resolve: (_: PortValues): void => {}, reject: (_: unknown): void => {} };

  /** With a cache, each keyed task has a scheduler of its own. This counts those of a run that have nodes to check. */
  readonly #checking: { count: number };

  constructor(schedule: Schedule, scope: RunScope, mode: "run" | "plan", checking = { count: 0 }) {
    this.#checking = checking;
    this.#schedule = schedule;
    this.#scope = scope;
    this.#spend = mode === "run";
    this.#waiting = schedule.arity.slice();
    this.#inputs = new Array(schedule.arity.length).fill(undefined);
  }

  run(inputs: object): Promise<PortValues> {
    return new Promise((resolve, reject) => {
      const { signal } = this.#scope;
      signal.throwIfAborted();
      checkGraphInputs(inputs as PortValues, this.#schedule.inputs);
      this.#settle = { resolve, reject };
      signal.addEventListener("abort", () => this.#stop(signal.reason), { once: true });
      for (let step = 0; step < this.#schedule.steps.length; step++) if (!this.#waiting[step]) this.#ready.push(step);
      this.#deliver(this.#schedule.inputLinks, inputs as PortValues);
      this.#drain();
    });
  }

  #drain(hasWaited = false): void {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (!this.#stopped && (this.#next < this.#ready.length || this.#checked.length)) {
      if (this.#next === this.#ready.length) {
        const { cache, meeting } = this.#scope;
        if ((cache || meeting.hasDelayed) && !(hasWaited && this.#checking.count === 0)) {
          this.#running++;
          setImmediate(() => this.#resume(true));
          return;
        }
        const checked = this.#checked;
        this.#checked = [];
        for (const { step, context } of checked) if (!this.#stopped) this.#start(step, context);
      } else if (performance.now() > deadline) {
        this.#running++;
        this.#checking.count++;
        setImmediate(() => {
          this.#checking.count--;
          this.#resume();
        });
        return;
      } else this.#admit(this.#ready[this.#next++]);
    }
    if (this.#stopped || this.#running > 0) return;
    this.#stopped = true;
    const values = this.#inputs.at(-1) ?? {};
    this.#settle.resolve(Object.fromEntries(this.#schedule.outputNames.map((name) => [name, values[name]])));
  }

  #resume(hasWaited = false): void {
    this.#running--;
    this.#drain(hasWaited);
  }

  #admit(step: number): void {
    const { path, task } = this.#schedule.steps[step];
    if (task.keyed) {
      this.#startKeyed(step, task.keyed);
      return;
    }
    const context = new NodeContext(path, this.#scope);
    const inputs = this.#inputs[step] ?? {};
    try {
      checkValues(inputs, task.inputs);
      if (task.cost) this.costs.set(step, task.cost(inputs as never, context));
    } catch (error) {
      this.#fail(path, error);
      return;
    }
    if (!task.cost) this.#start(step, context);
    else if (this.#spend) this.#checked.push({ step, context });
  }

  #startKeyed(step: number, keyed: Keyed): void {
    const { path, links } = this.#schedule.steps[step];
    const inputs = this.#inputs[step] ?? {};
    this.#inputs[step] = undefined;
    const result = runKeyed(keyed, { path, inputs, scope: this.#scope }, (schedule, scope) =>
      new Scheduler(schedule, scope, "run", this.#checking).run(inputs),
    );
    if (!(result instanceof Promise)) {
      this.#deliver(links, result);
      return;
    }
    this.#running++;
    result.then(
      (outputs) => {
        this.#deliver(links, outputs);
        this.#resume();
      },
      (error) => this.#stop(error),
    );
  }

  #start(step: number, context: NodeContext): void {
    const { path, task } = this.#schedule.steps[step];
    const inputs = this.#inputs[step] ?? {};
    this.#inputs[step] = undefined;
    this.#scope.emit({ type: "started", path });
    const started = performance.now();
    try {
      const result = task.run(inputs as never, context);
      if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") {
        this.#finish(step, result, started, context);
        return;
      }
      this.#running++;
      Promise.resolve(result)
        .then((outputs) => this.#finish(step, outputs, started, context))
        .then(
          () => this.#resume(),
          (error) => this.#fail(path, error),
        );
    } catch (error) {
      this.#fail(path, error);
    }
  }

  #finish(step: number, outputs: unknown, started: number, context: NodeContext): void {
    if (this.#stopped) return;
    const { path, task, links } = this.#schedule.steps[step];
    for (const name in task.outputs) {
      if (typeof outputs !== "object" || outputs === null || !(name in outputs)) {
        throw new InputError(`it returned no "${name}"; return an object with ${Object.keys(task.outputs).join(", ")}`);
      }
    }
    // A seat that needed no calibration must not keep the others waiting.
    this.#scope.meeting.bring(path, []);
    if (NodeContext.wasCached(context)) this.#scope.emit({ type: "cached", path });
    this.#scope.emit({ type: "finished", path, milliseconds: performance.now() - started });
    this.#deliver(links, outputs as PortValues);
  }

  #deliver(links: readonly Link[], values: PortValues): void {
    for (const { from, step, to } of links) {
      const inputs = this.#inputs[step] ?? {};
      inputs[to] = values[from];
      this.#inputs[step] = inputs;
      if (--this.#waiting[step] === 0 && step < this.#schedule.steps.length) this.#ready.push(step);
    }
  }

  #fail(path: string, error: unknown): void {
    if (this.#stopped) return;
    this.#scope.emit({ type: "failed", path, error });
    this.#stop(new TaskError(path, error));
  }

  #stop(reason: unknown): void {
    this.#stopped = true;
    this.#settle.reject(reason);
  }
}

function checkValues(values: PortValues, ports: PortMap): void {
  for (const name in ports) {
    const { type, accepts } = ports[name];
    if (accepts && !accepts(values[name])) {
      throw new InputError(`the input "${name}" got a value that is not of the type ${type}; supply one that is`);
    }
  }
}

function checkGraphInputs(inputs: PortValues, ports: PortMap): void {
  for (const name in inputs) {
    if (Object.hasOwn(ports, name)) continue;
    throw new InputError(`the graph has no input "${name}"; ${suggest(name, Object.keys(ports))}`);
  }
  for (const name in ports) {
    if (!(name in inputs))
      throw new InputError(`the input "${name}" is missing; supply one of the type ${ports[name].type}`);
  }
  checkValues(inputs, ports);
}
