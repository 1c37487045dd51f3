import { compileCircuit, toOldestQasm } from "@mitflow/backends";
import { type Circuit, type Counts, findReadoutError, type JobContext } from "@mitflow/core";
import { FLAGS } from "../config/python-json.ts";
import { batchesOf, type Format, type HardwareSettings } from "../config/settings.ts";
import type { Hardware } from "../devices/service-device.ts";
import type { Order } from "./order.ts";
import { linearMitigation, matrixMitigation } from "./readout.ts";
import { chooseEngine, type Product, simulate, weightsOf } from "./simulate.ts";

/** For circuits that no exact engine can do within the run time limit. The result then warns of any truncation. */
const BOND_DIMENSION = 256;
const PERFECT = { p0: 0, p1: 0 };

export function compileFor(circuit: Circuit, order: Order): Circuit {
  const { level, place, fromZero, removeBarriers } = order.settings.hardware as HardwareSettings;
  const operations = removeBarriers ? circuit.operations.filter(({ kind }) => kind !== "barrier") : circuit.operations;
  const layout = place ? undefined : [...Array(circuit.qubits).keys()];
  return compileCircuit({ ...circuit, operations }, (order.device as Hardware).device, { level, layout, fromZero })
    .circuit;
}

/** One register's share of the counts. A readout value is +1 for 0 and -1 for 1, and a tied vote gives 1. */
function formatRegister(batches: readonly Counts[], start: number, size: number, format: Format): unknown {
  const counts = new Map<string, number>();
  for (const [key, count] of batches.flatMap((batch) => Object.entries(batch))) {
    const part = key.slice(start, start + size);
    counts.set(part, (counts.get(part) ?? 0) + count);
  }
  if (format === "binary_count") return Object.fromEntries(counts);
  const sums = new Array<number>(size).fill(0);
  let shots = 0;
  for (const [key, count] of counts) {
    shots += count;
    for (let bit = 0; bit < size; bit++) sums[bit] += key[bit] === "0" ? count : -count;
  }
  if (format === "raw") return sums.map((sum) => sum / shots);
  const votes = sums.map((sum) => (sum > 0 ? 0 : 1));
  return format === "squash" ? votes.join("") : votes;
}

/** The physical qubit that each bit was last read from. */
function measuredQubits({ bits, operations }: Circuit): (number | null)[] {
  const qubits = new Array<number | null>(bits).fill(null);
  for (const operation of operations) if (operation.kind === "measure") qubits[operation.bit] = operation.qubits[0];
  return qubits;
}

export async function runCompiled(circuit: Circuit, order: Order, job: JobContext): Promise<Product> {
  const { repeats, format } = order.settings;
  const { metrics: wanted, mitigation } = order.settings.hardware as HardwareSettings;
  const { noise } = order.device;
  const method = { noise, bondDimension: BOND_DIMENSION, exact: "if possible" } as const;
  const options = chooseEngine({ circuit, shots: repeats }, method, order.limits.seconds);
  const experiments = batchesOf(repeats).map((shots) => ({ circuit, shots }));
  const batches = (await simulate(experiments, options, job)).map(weightsOf);
  let start = 0;
  const entries = circuit.classicalRegisters.map(({ name, size }): [string, unknown] => {
    start += size;
    return [name, formatRegister(batches, start - size, size, format)];
  });
  const qubits = measuredQubits(circuit);
  const errors = qubits.map((qubit) => (noise && qubit !== null && findReadoutError(noise, qubit)) || PERFECT);
  for (const name of mitigation) {
    const correct = name === "linear" ? linearMitigation : matrixMitigation;
    entries.push([`${name}_readout_mitigation`, correct(entries[0][1] as Counts, errors)]);
  }
  const instructions = circuit.operations.filter(({ kind }) => kind !== "barrier").length;
  const metrics = {
    ...(wanted & FLAGS.metrics.circuit && { optimized_circuit: toOldestQasm(circuit) }),
    ...(wanted & FLAGS.metrics.instructionCount && { optimized_instruction_count: instructions }),
    ...(wanted & FLAGS.metrics.physicalQubits && { physical_qubit_indices: qubits }),
  };
  return { results: Object.fromEntries(entries), metrics };
}
