import { InputError } from "@mitflow/core";
import { memoryLimit } from "../machine/machine.ts";
import type { Effort, Engine, EngineName, EngineSettings, Method, Request } from "../planning/engine.ts";
import type { Part } from "../program/program.ts";
import { drawShots, misreadExactly } from "../results/exact.ts";
import { FidelityTally } from "../results/fidelity.ts";
import { Histogram } from "../results/histogram.ts";
import { flagLeaks, withoutFlags } from "./flags.ts";
import { canDrawAhead, drawHistories, expectedHistories, leakOf } from "./histories.ts";

/** Milliseconds to make and plan one history, and for each of its steps. */
const COSTS = { history: 0.05, step: 1e-3, outcome: 5e-5 };
const BATCHES = 8;

function milliseconds(method: Method, part: Part, shots: number): number {
  const { fixedMilliseconds, divisibleMilliseconds } = method.effort(shots);
  const listing = method.gives === "probabilities" ? 2 ** Math.min(part.bits.length, 60) * COSTS.outcome : 0;
  return fixedMilliseconds + divisibleMilliseconds + listing;
}

function cheapest(methods: readonly Method[], part: Part, shots: number): Method {
  const cost = (method: Method): number => milliseconds(method, part, shots);
  return methods.reduce((best, next) => (cost(next) < cost(best) ? next : best));
}

/** Draws where each shot leaks, and runs each history as an ordinary part. `clean` are the methods for the one without. */
function byHistories(
  engine: (part: Part) => ReturnType<Engine>,
  part: Part,
  reads: 0 | 1,
  clean: readonly Method[],
): Method {
  const [{ engine: name, approximate }] = clean;
  const methodFor = (history: Part, shots: number): Method => {
    const answer = engine(history);
    const fitting = "reason" in answer ? [] : answer.filter(({ bytes }) => bytes <= memoryLimit());
    if (fitting.length) return cheapest(fitting, history, shots);
    const reason = "reason" in answer ? answer.reason : "it is too large for memory";
    throw new InputError(
      `the ${name} engine cannot run this circuit once a qubit has leaked: ${reason}; use fewer qubits`,
    );
  };
  const run = ({ values, shots: total, random, onProgress, onFidelity }: Request): Histogram => {
    const counts = new Histogram(part.bits.length);
    const tally = new FidelityTally();
    let done = 0;
    for (const { part: history, shots } of drawHistories(part, reads, total, random)) {
      const method = methodFor(history, shots);
      const result = method.run({
        values,
        shots,
        random,
        onProgress: (fraction) => onProgress((done + fraction * shots) / total),
        onFidelity: (report) => tally.add(0, report, shots),
      });
      const own = method.gives === "counts" ? result : drawShots(result, shots, random);
      if (!method.misreads) misreadExactly(own, history, random);
      for (let i = 0; i < own.size; i++) if (own.weights[i] > 0) counts.add(own.keys, i * own.words, own.weights[i]);
      done += shots;
    }
    const report = tally.report();
    if (report) onFidelity(report);
    return counts;
  };
  const effort = (shots: number): Effort => {
    const histories = expectedHistories(part, shots);
    const share = Math.ceil(shots / (1 + histories));
    const each =
      milliseconds(cheapest(clean, part, share), part, share) + COSTS.history + part.steps.length * COSTS.step;
    // The likely histories turn up in every batch of the shots.
    const repeated = Math.max(0, (BATCHES * expectedHistories(part, shots / BATCHES) - histories) / (BATCHES - 1));
    return {
      fixedMilliseconds: (1 + repeated) * each,
      divisibleMilliseconds: Math.max(0, histories - repeated) * each,
    };
  };
  const bytes = Math.min(...clean.map((method) => method.bytes));
  return { engine: name, gives: "counts", misreads: true, approximate, bytes, effort, run };
}

/** What an engine that knows nothing of leakage can offer for a part that may have some. */
export function withLeakage(
  name: EngineName,
  engine: Engine,
  part: Part,
  settings: EngineSettings,
): ReturnType<Engine> {
  const first = part.steps.find(leakOf);
  if (!first) return engine(part, settings);
  const reads = leakOf(first)?.reads ?? 1;
  const ask = (plain: Part): ReturnType<Engine> => engine(plain, settings);
  const clean = ask({ ...part, steps: part.steps.filter((step) => !leakOf(step)) });
  if ("reason" in clean) return clean;

  const answer = ask(flagLeaks(part, reads, name === "density-matrix"));
  const flagged = ("reason" in answer ? [] : answer).map(
    (method): Method => ({ ...method, run: (request) => withoutFlags(method.run(request), part.bits.length) }),
  );
  if (!canDrawAhead(part)) return "reason" in answer ? answer : flagged;
  return [byHistories(ask, part, reads, clean), ...flagged.filter(({ gives }) => gives === "probabilities")];
}
