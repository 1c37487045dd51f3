import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Channel, type Circuit, type Counts, formatQasm } from "mitflow";
import { isingChain } from "./circuits.ts";
import { depolarizing, modelOf, type SimulationJob, timeJob } from "./jobs.ts";
import { check, figure, formatSeconds, type Row, type Workload } from "./measure.ts";

const MEGABYTE = 1e6;

/** The peak resident memory of a new process that runs the job on two threads. */
function peakOf({ circuit, noise, shots, options }: SimulationJob): { bytes: number; counts: Counts } {
  const input = JSON.stringify({ qasm: formatQasm(circuit), shots, options: { noise: modelOf(noise), ...options } });
  const script = fileURLToPath(new URL("peak-memory.mjs", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script], { input, encoding: "utf8", maxBuffer: 2 ** 30 }));
}

const inMegabytes = (bytes: number): string => `${figure(bytes / MEGABYTE)} MB`;

export const memory: Workload = async () => {
  const qubits = 26;
  const noise = { twoQubit: depolarizing(0.002) };
  const circuit = isingChain(qubits, 1);
  const { bytes, counts } = peakOf({ title: "", circuit, noise, shots: 40, options: { engine: "statevector" } });
  // One step turns each qubit by 0.35, so few bits are 1.
  const ones = Object.entries(counts).reduce((sum, [key, count]) => sum + count * key.replaceAll("0", "").length, 0);
  check(ones > 10 && ones < 80, `${ones} bits are 1, where about 40 should be`);
  const allowed = 1.3 * 16 * 2 ** qubits + 150 * MEGABYTE;
  return [
    {
      workload: `Peak memory of ${qubits} noisy qubits over 1.3 states and 150 MB`,
      measured: `${inMegabytes(bytes)} and ${inMegabytes(allowed)}`,
      ratio: bytes / allowed,
      target: { atMost: 1 },
    },
  ];
};

function repeated(circuit: Circuit, times: number): Circuit {
  const gates = circuit.operations.filter(({ kind }) => kind !== "measure");
  const ends = circuit.operations.filter(({ kind }) => kind === "measure");
  return { ...circuit, operations: [...Array.from({ length: times }, () => gates).flat(), ...ends] };
}

const tenth = (channel?: Channel): Channel | undefined =>
  channel?.type === "depolarizing" ? depolarizing(channel.p / 10) : channel;

/** Time and peak memory when a job with depolarizing noise has ten times the shots, or ten times the gates. */
export async function growthOf(job: SimulationJob): Promise<Row[]> {
  const measure = async (each: SimulationJob): Promise<{ seconds: number; bytes: number }> => {
    const { bytes, counts } = peakOf(each);
    check(Object.values(counts).reduce((a, b) => a + b) === each.shots, "shots went missing");
    return { seconds: (await timeJob(each)).seconds, bytes };
  };
  const base = await measure(job);
  const longer = { ...job, circuit: repeated(job.circuit, 10) };
  const quieter = { ...job.noise, oneQubit: tenth(job.noise.oneQubit), twoQubit: tenth(job.noise.twoQubit) };
  const larger = {
    shots: { ...job, shots: 10 * job.shots },
    "gates, with as many errors a shot": { ...longer, noise: quieter },
    "gates and errors": longer,
  };
  const rows: Row[] = [];
  for (const [what, each] of Object.entries(larger)) {
    const { seconds, bytes } = await measure(each);
    rows.push({
      workload: `Ten times the ${what}: ${job.title}`,
      measured: `${formatSeconds(seconds)} and ${formatSeconds(base.seconds)}; ${inMegabytes(bytes)} and ${inMegabytes(base.bytes)}`,
      ratio: seconds / base.seconds,
      target: { atMost: 10 },
    });
  }
  return rows;
}
