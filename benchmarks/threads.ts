import { isDeepStrictEqual } from "node:util";
import { type Experiment, type MitRes, mitRes, NoiseModel, poolExecutor, simulator } from "mitflow";
import { isingChain, randomLayers } from "./circuits.ts";
import { check, formatSeconds, medianSeconds, type Row, type Workload } from "./measure.ts";

async function twoOverOne(
  device: MitRes,
  experiments: readonly Experiment[],
): Promise<Pick<Row, "measured" | "ratio">> {
  const pools = [1, 2].map((count) => poolExecutor({ threads: count, always: true }));
  const answers: unknown[] = [];
  const [one, two] = await medianSeconds(
    pools.map((executor, i) => async () => {
      answers[i] = await device.run({ experiments }, { seed: 1, executor }).outputs;
    }),
  );
  await Promise.all(pools.map((pool) => pool.close()));
  check(isDeepStrictEqual(answers[0], answers[1]), "one thread and two gave different counts");
  return { measured: `${formatSeconds(two)} and ${formatSeconds(one)}`, ratio: one / two };
}

export const threads: Workload = async () => {
  const rules = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.01 } }] as const;
  const device = mitRes(simulator({ noise: NoiseModel.create({ validate: false, rules }) }));
  const batch = Array.from({ length: 32 }, (_, i) => ({ circuit: isingChain(13, 6, 0.1 + i / 99), shots: 500 }));
  return [
    {
      workload: "Two threads over one, on 32 noisy 13-qubit circuits",
      ...(await twoOverOne(device, batch)),
      target: { atLeast: 1.7 },
    },
    {
      workload: "Two threads over one, on one 23-qubit state",
      ...(await twoOverOne(mitRes(simulator()), [{ circuit: randomLayers(23, 20), shots: 1000 }])),
    },
  ];
};
