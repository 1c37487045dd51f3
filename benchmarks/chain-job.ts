import { isingChain } from "./circuits.ts";
import type { SimulationJob } from "./jobs.ts";

/** Deep and strong enough that the bonds reach 32 halfway, and are then cut mildly. */
export function chainJob(): SimulationJob {
  return {
    title: "50-qubit Ising, 20 steps, bond dimension 32, 1,000 shots",
    circuit: isingChain(50, 20),
    noise: {},
    shots: 1000,
    options: { engine: "mps", bondDimension: 32 },
  };
}
