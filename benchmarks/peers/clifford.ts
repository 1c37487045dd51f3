import { cliffordJob } from "../clifford-job.ts";
import { timeJob } from "../jobs.ts";
import type { Workload } from "../measure.ts";
import { compare, timePeer } from "./compare.ts";

export const clifford: Workload = async () => {
  const job = cliffordJob();
  const stim = { name: "Stim", environment: "simulators", script: "stim_job.py" };
  return compare(job, await timeJob(job), [timePeer(stim, job)], 0.33);
};
