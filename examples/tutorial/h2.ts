// The job of spec.yaml on the library API. Run it with: npx tsx examples/tutorial/h2.ts
import { fileURLToPath } from "node:url";
import { circuitStats, expectation, mitEx, mitRes, NoiseModel, readout, simulator, symmetry } from "mitflow";
import { Ansatz, readFcidump, toQubits, uccAnsatz, vqe } from "mitflow/chemistry";

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

// The file's point group rules out the single excitations, and one double remains.
const h2 = readFcidump(here("../molecules/h2.fcidump"));
const problem = { circuit: Ansatz.circuit(uccAnsatz(h2, { type: "chemically-aware-uccsd" })), operator: toQubits(h2) };
const { symbols, twoQubitGates } = circuitStats(problem.circuit);
console.log(`symbols ${symbols}, ${twoQubitGates} CX`);

const ideal = mitEx(mitRes(simulator()));
const device = mitRes(simulator({ noise: NoiseModel.read(here("noise.yaml")) }));
const pmsv = symmetry(mitEx(device), { symmetries: { "Z0 Z1": 1, "Z0 Z2": -1, "Z1 Z3": -1 } });
const state = { ...problem, values: { d0: 0.4996755931358105 }, shots: 1_000_000 };
const sampling = { shots: 10_000, finalShots: 1_000_000 };
const run = { seed: 6 };

const energies = {
  exact: await expectation(ideal, { ...state, shots: "exact" }, run),
  sampled: await expectation(ideal, state, run),
  noisy: await expectation(mitEx(device), state, run),
  pmsv: await expectation(pmsv, state, run),
  minimum: await vqe(ideal, { ...problem, shots: "exact" }, run),
  "minimum-pmsv": await vqe(symmetry(mitEx(readout(device))), { ...problem, ...sampling }, run),
};
for (const [name, { value, stderr, shots }] of Object.entries(energies)) {
  console.log(`${name.padEnd(12)} ${value.toFixed(10)} ± ${stderr.toFixed(4)} Ha from ${shots} shots`);
}
