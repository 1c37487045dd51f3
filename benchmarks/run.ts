import { accuracy } from "./accuracy.ts";
import { chainJob } from "./chain-job.ts";
import { cliffordJob } from "./clifford-job.ts";
import { command } from "./command.ts";
import { autoAgainstBest } from "./engines.ts";
import { growthOf, memory } from "./growth.ts";
import { JOBS, type SimulationJob } from "./jobs.ts";
import { type Row, report, type Workload } from "./measure.ts";
import { reading, refusals } from "./reading.ts";
import { scheduler } from "./scheduler.ts";
import { service } from "./service.ts";
import { threads } from "./threads.ts";

const each =
  (jobs: readonly (() => SimulationJob)[], measure: (job: SimulationJob) => Promise<Row[]>): Workload =>
  async () => {
    const rows: Row[] = [];
    for (const make of jobs) rows.push(...(await measure(make())));
    return rows;
  };

await report({
  threads,
  scheduler,
  command,
  reading,
  refusals,
  service,
  memory,
  accuracy,
  growth: each([JOBS.ising, JOBS.ising_n10], growthOf),
  auto: each([...Object.values(JOBS), cliffordJob, chainJob], autoAgainstBest),
});
