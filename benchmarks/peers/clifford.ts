import { cliffordJob } from "../clifford-job.ts";
import { timeJob } from "../jobs.ts";
import type { Row, Workload } from "../measure.ts";
import { compare, timePeer } from "./compare.ts";

export const clifford: Workload = async () => {
  const stim = { name: "Stim", environment: "simulators", script: "stim_job.py" };
  const rows: Row[] = [];
  const counted = {
    ...cliffordJob(),
    title: "The same, with both sides making a mapping of counts",
    readsCounts: true,
  };
  for (const job of [cliffordJob(), counted])
    rows.push(...compare(job, await timeJob(job), [timePeer(stim, job)], 0.33));
  return rows;
};
