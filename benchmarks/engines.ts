import { TaskError } from "mitflow";
import { checkAgreement } from "./agreement.ts";
import { type SimulationJob, type Timing, timeJob } from "./jobs.ts";
import { formatSeconds, type Row } from "./measure.ts";

const ENGINES = ["statevector", "density-matrix", "stabilizer", "mps"] as const;
/** Covers starting the threads and compiling, which the first run includes. */
const START_UP_SECONDS = 1.5;

/** Undefined if the engine refuses the job, or its first run takes far longer than `auto`. */
async function timeEngine(
  job: SimulationJob,
  engine: (typeof ENGINES)[number],
  auto: Timing,
): Promise<Timing | undefined> {
  try {
    return await timeJob(
      { ...job, options: engine === "mps" ? { ...job.options, engine } : { engine } },
      START_UP_SECONDS + 2 * auto.seconds,
    );
  } catch (error) {
    const { name } = (error instanceof TaskError ? error.cause : error) as Error;
    if (name === "InputError" || name === "TimeoutError") return undefined;
    throw error;
  }
}

/** `auto` against the quickest engine when each is asked for by name. */
export async function autoAgainstBest(job: SimulationJob): Promise<Row[]> {
  const auto = await timeJob(job);
  const named: Timing[] = [];
  for (const engine of ENGINES) {
    const timing = await timeEngine(job, engine, auto);
    if (timing) named.push(timing);
  }
  for (const { counts } of named) checkAgreement(auto.counts, counts);
  const best = named.reduce((least, next) => (next.seconds < least.seconds ? next : least));
  return [
    {
      workload: `\`auto\` over the best engine: ${job.title}`,
      measured: `${formatSeconds(auto.seconds)} (${auto.method}) and ${formatSeconds(best.seconds)} (${best.method})`,
      ratio: auto.seconds / best.seconds,
      target: { atMost: 1.5 },
    },
  ];
}
