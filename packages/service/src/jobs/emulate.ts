import type { SimulatorOptions } from "@mitflow/backends";
import {
  type Circuit,
  type Counts,
  DataNode,
  expandGates,
  InputError,
  isGate,
  type JobContext,
  type NoiseModel,
  type Probabilities,
  plural,
  readNoiseNode,
} from "@mitflow/core";
import type { EmulatorSettings } from "../config/settings.ts";
import type { Emulator } from "../devices/service-device.ts";
import type { Order } from "./order.ts";
import { chooseEngine, type Product, secondsFor, simulate, weightsOf } from "./simulate.ts";

/** The `gpu` profile uses a state vector below this width. */
const STATEVECTOR_QUBITS = 32;
const RAW_SECONDS = 10;

function noiseFor(circuit: Circuit, { noise, noiseModel }: EmulatorSettings, device: Emulator): NoiseModel | undefined {
  if (!noise) return undefined;
  const model = noiseModel ? readNoiseNode(new DataNode(noiseModel, undefined, ["noise_model"])) : device.noise;
  if (model?.qubits !== undefined && circuit.qubits > model.qubits) {
    throw new InputError(
      `the program has ${plural(circuit.qubits, "qubit")}, and the ${noiseModel ? "" : "default "}noise model only ` +
        `${model.qubits}; give a noise_model that covers them all`,
    );
  }
  return model;
}

export function planEmulation(circuit: Circuit, order: Order): SimulatorOptions {
  const [settings, device] = [order.settings.emulator as EmulatorSettings, order.device as Emulator];
  const statevector = device.profile === "gpu" && !settings.noise && circuit.qubits < STATEVECTOR_QUBITS;
  const exact = statevector ? "if possible" : settings.chosen ? "never" : "if quick";
  const method = { noise: noiseFor(circuit, settings, device), bondDimension: settings.bondDimension, exact } as const;
  return chooseEngine({ circuit, shots: order.settings.repeats }, method, order.limits.seconds);
}

/** The probability of each string that was sampled or, where that is out of reach, how often it came. */
async function rawValues(circuit: Circuit, counts: Counts, options: SimulatorOptions, job: JobContext) {
  const experiment = { circuit, shots: "exact" } as const;
  let exact: Probabilities | undefined;
  try {
    // The sampling has already given whatever warnings there are.
    const quiet = { ...job, warn: () => {} };
    if (secondsFor(experiment, options) <= RAW_SECONDS)
      exact = weightsOf((await simulate([experiment], options, quiet))[0]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (!exact) job.warn("exact probabilities are out of reach for this circuit, so raw values are sampled frequencies");
  const shots = Object.values(counts).reduce((a, b) => a + b);
  return Object.fromEntries(Object.entries(counts).map(([key, n]) => [key, exact ? (exact[key] ?? 0) : n / shots]));
}

export async function emulate(circuit: Circuit, order: Order, job: JobContext): Promise<Product> {
  const start = performance.now();
  const options = planEmulation(circuit, order);
  const sampling = performance.now();
  const [sampled] = await simulate([{ circuit, shots: order.settings.repeats }], options, job);
  const time_taken = (performance.now() - sampling) / 1000;
  const counts = weightsOf(sampled);
  const results = order.settings.format === "raw" ? await rawValues(circuit, counts, options, job) : counts;
  const gates = expandGates(circuit, ({ kind, qubits }) => kind === "defined" || qubits.length > 2).filter(isGate);
  const pairs = gates.filter(({ qubits }) => qubits.length === 2).length;
  const { fidelity = 1, engines } = (sampled.details?.[0] ?? {}) as { fidelity?: number; engines?: string[] };
  const metrics = {
    status: "Completed",
    engines,
    fidelity_product: fidelity,
    extrapolated_2qubit_gate_fidelity: pairs ? fidelity ** (1 / pairs) : 1,
    num_subcircuits: 1,
    number_1qubit_gates: gates.length - pairs,
    number_2qubit_gates: pairs,
    output_metadata: { samples: { time_taken } },
    runtime: (performance.now() - start) / 1000,
  };
  return { results, metrics };
}
