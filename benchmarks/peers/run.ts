import { JOBS, type SimulationJob, timeJob } from "../jobs.ts";
import { check, report, type Workload } from "../measure.ts";
import { cancellation, regression } from "./cancellation.ts";
import { chain } from "./chain.ts";
import { clifford } from "./clifford.ts";
import { compare, timeAer, timePeer } from "./compare.ts";
import { geometryToQubits, hartreeFock } from "./driver.ts";
import { gradient } from "./gradient.ts";
import { fullCi, mapping } from "./molecules.ts";
import { propagation } from "./propagation.ts";
import { sparseReadout } from "./readout.ts";
import { routing } from "./routing.ts";
import { extrapolation } from "./zne.ts";

const STATE_VECTOR = {
  "state vector": { method: "statevector" },
  "state vector, no fusion": { method: "statevector", fusion_enable: false },
};
const TRAJECTORIES = {
  ...STATE_VECTOR,
  "shot branching": { method: "statevector", shot_branching_enable: true },
  "shot branching with sampling": {
    method: "statevector",
    shot_branching_enable: true,
    shot_branching_sampling_enable: true,
  },
};
const DENSITY = {
  "density matrix": { method: "density_matrix" },
  "density matrix, no fusion": { method: "density_matrix", fusion_enable: false },
  "density matrix, fusion of 2": { method: "density_matrix", fusion_threshold: 1, fusion_max_qubit: 2 },
};
const SWEEP = {
  ...DENSITY,
  "density matrix, parallel circuits": { method: "density_matrix", max_parallel_experiments: 0 },
  "density matrix, bound at run time": { method: "density_matrix", runtime_parameter_bind_enable: true },
};

const againstAer =
  (make: () => SimulationJob, settings: Record<string, object>, floor: number): Workload =>
  async () => {
    const job = make();
    return compare(job, await timeJob(job), [timeAer(job, settings)], floor);
  };

const pauli: Workload = async () => {
  const job = JOBS.pauli();
  const qermit = { name: "Qermit", environment: "qermit", script: "qermit_job.py" };
  return compare(job, await timeJob(job), [timePeer(qermit, job)], 1000);
};

interface Scored {
  /** The mean log-probability of our samples in Qulacs's state, and its mean and spread for one true sample. */
  readonly likelihood: { readonly ours: number; readonly expected: number; readonly spread: number };
}

/** The single bits of a scrambled state look like coin tosses, so our samples are also scored against the peer's state. */
const noiseless =
  (make: () => SimulationJob): Workload =>
  async () => {
    const job = make();
    const ours = await timeJob(job);
    const peer = { name: "Qulacs", environment: "simulators", script: "qulacs_job.py" };
    const qulacs = timePeer<Scored>(peer, job, { ours: ours.counts[0] });
    const { ours: seen, expected, spread } = qulacs.likelihood;
    const allowed = (5 * spread) / Math.sqrt(job.shots) + 1e-9;
    check(Math.abs(seen - expected) < allowed, `our samples score ${seen}, and true ones ${expected}`);
    const fusions = [2, 3].map((most) => [`fusion of ${most}`, { method: "statevector", fusion_max_qubit: most }]);
    return compare(job, ours, [qulacs, timeAer(job, { ...STATE_VECTOR, ...Object.fromEntries(fusions) })], 1);
  };

await report({
  ising: againstAer(JOBS.ising, TRAJECTORIES, 10),
  damping: againstAer(JOBS.damping, TRAJECTORIES, 2),
  ising_n10: againstAer(JOBS.ising_n10, DENSITY, 3),
  dnn_n8: againstAer(JOBS.dnn_n8, DENSITY, 3),
  bindings: againstAer(JOBS.bindings, SWEEP, 20),
  pauli,
  qft_n18: noiseless(JOBS.qft_n18),
  dnn_n16: noiseless(JOBS.dnn_n16),
  random: noiseless(JOBS.random),
  mapping,
  fci: fullCi,
  rhf: hartreeFock,
  geometry: geometryToQubits,
  clifford,
  chain,
  propagation,
  gradient,
  routing,
  zne: extrapolation,
  readout: sparseReadout,
  cancellation,
  regression,
});
