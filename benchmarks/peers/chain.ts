import { chainJob } from "../chain-job.ts";
import { type SimulationJob, timeJob } from "../jobs.ts";
import type { Workload } from "../measure.ts";
import { compare, timeAer } from "./compare.ts";

const ALGEBRA = { "own SVD": { mps_lapack: false }, LAPACK: { mps_lapack: true } };
const SAMPLING = { probabilities: "mps_probabilities", "apply measure": "mps_apply_measure" };
const THREADING = {
  "one thread": { mps_omp_threads: 1 },
  OpenMP: { mps_omp_threads: 2, mps_parallel_threshold: 1 },
};

/** Every mix of Aer's ways to run a matrix product state, at the job's bond dimension. */
function chainSettings({ options }: SimulationJob): Record<string, object> {
  const method = { method: "matrix_product_state", matrix_product_state_max_bond_dimension: options?.bondDimension };
  return Object.fromEntries(
    Object.entries(ALGEBRA).flatMap(([algebra, lapack]) =>
      Object.entries(SAMPLING).flatMap(([sampling, algorithm]) =>
        Object.entries(THREADING).map(([threading, threads]) => [
          `MPS, ${algebra}, ${sampling}, ${threading}`,
          { ...method, ...lapack, ...threads, mps_sample_measure_algorithm: algorithm },
        ]),
      ),
    ),
  );
}

export const chain: Workload = async () => {
  const job = chainJob();
  return compare(job, await timeJob(job), [timeAer(job, chainSettings(job))], 0.5);
};
