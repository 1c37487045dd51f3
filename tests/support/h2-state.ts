import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type MitEx, NoiseModel, readOperator, readQasm, simulator } from "mitflow";

const path = (name: string): string => fileURLToPath(new URL(`../../examples/h2/${name}`, import.meta.url));

/** The example's ground state, its FCI energy, and its noisy device. */
export const H2 = {
  circuit: readQasm(path("ansatz.qasm")),
  values: { theta: -0.1072335 },
  operator: readOperator(path("hamiltonian.txt")),
};
export const H2_ENERGY: number = JSON.parse(readFileSync(path("expected.json"), "utf8")).ideal;
export const h2Device = simulator({ noise: NoiseModel.read(path("noise.yaml")) });

/** The root-mean-square error over seeds from `first` on, and the most shots that a run spent. */
export async function h2Error(graph: MitEx, shots: number, seeds: number, first = 0) {
  let [squares, spent] = [0, 0];
  for (let seed = first; seed < first + seeds; seed++) {
    const run = graph.run({ experiments: [{ ...H2, shots }] }, { seed });
    run.events.subscribe();
    const [estimate] = (await run.outputs).estimates;
    squares += (estimate.value - H2_ENERGY) ** 2;
    spent = Math.max(spent, estimate.shots);
  }
  return { error: Math.sqrt(squares / seeds), spent };
}
