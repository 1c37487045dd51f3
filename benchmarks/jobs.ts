import {
  type Channel,
  type Circuit,
  type Counts,
  type Executor,
  mitRes,
  NoiseModel,
  poolExecutor,
  type SimulatorOptions,
  type SymbolValues,
  simulator,
} from "mitflow";
import { h2Ansatz, isingChain, qasmBench, randomLayers } from "./circuits.ts";
import { check, median, secondsOf } from "./measure.ts";

/** The noise after every gate of each size, and on every measured qubit. */
export interface UniformNoise {
  readonly oneQubit?: Channel;
  readonly twoQubit?: Channel;
  readonly readout?: { readonly p0: number; readonly p1: number };
}

/** What each side of a comparison is asked to do. */
export interface SimulationJob {
  readonly title: string;
  readonly circuit: Circuit;
  readonly noise: UniformNoise;
  readonly shots: number;
  readonly bindings?: readonly SymbolValues[];
  readonly options?: SimulatorOptions;
  /** Whether each side's time includes making a mapping from bitstrings to counts. Otherwise it ends at its own form. */
  readonly readsCounts?: boolean;
}

export const depolarizing = (p: number): Channel => ({ type: "depolarizing", p });

const DEVICE: UniformNoise = {
  oneQubit: depolarizing(0.001),
  twoQubit: depolarizing(0.01),
  readout: { p0: 0.01, p1: 0.03 },
};
const DAMPING: Channel = { type: "amplitude-damping", gamma: 0.001 };

const noisyFile = (name: string) => (): SimulationJob => ({
  title: `\`${name}\`, depolarizing and readout noise, 100,000 shots`,
  circuit: qasmBench(name),
  noise: DEVICE,
  shots: 100_000,
});

const noiseless = (name: string, circuit: Circuit): SimulationJob => ({
  title: `${name}, noiseless, 1,000 shots`,
  circuit,
  noise: {},
  shots: 1000,
});

export const JOBS = {
  ising: (): SimulationJob => ({
    title: "16-qubit Ising, 10 steps, cx error 0.001, 2,000 shots",
    circuit: isingChain(16, 10),
    noise: { twoQubit: depolarizing(0.001) },
    shots: 2000,
  }),
  damping: (): SimulationJob => ({
    title: "14-qubit Ising, damping 0.001 on every gate, 2,000 shots",
    circuit: isingChain(14, 10),
    noise: { oneQubit: DAMPING, twoQubit: DAMPING },
    shots: 2000,
  }),
  ising_n10: noisyFile("ising_n10"),
  dnn_n8: noisyFile("dnn_n8"),
  bindings: (): SimulationJob => ({
    title: "1,000 bindings of the H2 ansatz, noisy, 1,000 shots each",
    circuit: h2Ansatz(),
    noise: DEVICE,
    shots: 1000,
    bindings: Array.from({ length: 1000 }, (_, i) => ({ theta: i / 1000 })),
  }),
  pauli: (): SimulationJob => ({
    title: "8-qubit Ising, 3 steps, Pauli noise, 10,000 shots",
    circuit: isingChain(8, 3),
    noise: { twoQubit: { type: "pauli", probabilities: { XI: 0.004, IZ: 0.003, YY: 0.003 } } },
    shots: 10_000,
  }),
  qft_n18: (): SimulationJob => noiseless("`qft_n18`", qasmBench("qft_n18")),
  dnn_n16: (): SimulationJob => noiseless("`dnn_n16`", qasmBench("dnn_n16")),
  random: (): SimulationJob => noiseless("24 qubits, 20 random layers of u3 and cx", randomLayers(24, 20)),
};

export function modelOf({ oneQubit, twoQubit, readout }: UniformNoise): NoiseModel | undefined {
  const rules = [oneQubit, twoQubit].flatMap((channel, i) =>
    channel ? [{ gate: "any", qubits: i + 1, channel }] : [],
  );
  if (rules.length === 0 && !readout) return undefined;
  return NoiseModel.create({ validate: false, rules, readout: readout ? [{ qubit: "any", ...readout }] : [] });
}

export interface Outcome {
  /** One for each binding. */
  readonly counts: readonly Counts[];
  /** The engines, or the peer's method. */
  readonly method: string;
}

export interface Timing extends Outcome {
  readonly seconds: number;
}

const models = new WeakMap<UniformNoise, NoiseModel | undefined>();

/** From the circuit to its distributions. The circuit, the model and the backend are new objects, so nothing is kept from an earlier call. */
export async function runJob(job: SimulationJob, run: { executor: Executor; signal?: AbortSignal }): Promise<Outcome> {
  const { shots, bindings = [{}] } = job;
  const circuit = { ...job.circuit };
  if (!models.has(job.noise)) models.set(job.noise, modelOf(job.noise));
  const device = mitRes(simulator({ noise: structuredClone(models.get(job.noise)), ...job.options }));
  const experiments = bindings.map((values) => ({ circuit, values, shots }));
  const running = device.run({ experiments }, { seed: 1, ...run });
  running.events.subscribe();
  const { distributions } = await running.outputs;
  if (job.readsCounts) for (const { counts } of distributions) check(counts !== undefined, "there are no counts");
  return {
    get counts() {
      return distributions.map(({ counts = {} }) => counts);
    },
    method: String(distributions[0].details[0].engines),
  };
}

const WARM_UP_SECONDS = 3;
const TIMED_SECONDS = 2;
const FEWEST_ROUNDS = 5;
/** A run this long is timed once, since start-up and jitter no longer count. */
const LONG_SECONDS = 15;

/** The median on two threads, once they have started. It gives up on a first run longer than `patience` seconds. */
export async function timeJob(job: SimulationJob, patience?: number): Promise<Timing> {
  const executor = poolExecutor({ threads: 2 });
  try {
    const start = performance.now();
    const signal = patience === undefined ? undefined : AbortSignal.timeout(Math.ceil(1000 * patience));
    const outcome = await runJob(job, { executor, signal });
    const first = (performance.now() - start) / 1000;
    if (first > LONG_SECONDS) return { ...outcome, seconds: first };
    while (performance.now() - start < 1000 * WARM_UP_SECONDS) await runJob(job, { executor });
    const times: number[] = [];
    while (times.length < FEWEST_ROUNDS || times.reduce((a, b) => a + b) < TIMED_SECONDS) {
      times.push(await secondsOf(() => runJob(job, { executor })));
    }
    return { ...outcome, seconds: median(times) };
  } finally {
    await executor.close();
  }
}
