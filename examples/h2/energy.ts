// The job of spec.yaml on the library API. Run it with: npx tsx examples/h2/energy.ts
import { fileURLToPath } from "node:url";
import {
  expectation,
  mitEx,
  mitRes,
  NoiseModel,
  poolExecutor,
  readOperator,
  readout,
  readQasm,
  simulator,
  zne,
} from "mitflow";

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

const state = {
  circuit: readQasm(here("ansatz.qasm")),
  values: { theta: -0.1072335 },
  operator: readOperator(here("hamiltonian.txt")),
};
const device = mitRes(simulator({ noise: NoiseModel.read(here("noise.yaml")) }));
const mitigation = zne(mitEx(readout(device, { shots: 1_000_000 })), { scales: [1, 3, 5], fit: "richardson" });
const options = { seed: 7, executor: poolExecutor() };

const energies = {
  ideal: await expectation(mitEx(mitRes(simulator())), { ...state, shots: "exact" }, options),
  raw: await expectation(mitEx(device), { ...state, shots: 1_000_000 }, options),
  mitigated: await expectation(mitigation, { ...state, shots: 1_000_000 }, options),
};
for (const [name, { value, stderr, shots }] of Object.entries(energies)) {
  console.log(`${name.padEnd(9)} ${value.toFixed(4)} ± ${stderr.toFixed(4)} Ha from ${shots} shots`);
}
