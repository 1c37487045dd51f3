import { isDeepStrictEqual } from "node:util";
import { mitRes, NoiseModel, poolExecutor, simulator } from "mitflow";
import { isingChain } from "./circuits.ts";
import { check, formatSeconds, medianSeconds, type Workload } from "./measure.ts";

export const threads: Workload = async () => {
  const rules = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.01 } }] as const;
  const device = mitRes(simulator({ noise: NoiseModel.create({ validate: false, rules }) }));
  const experiments = Array.from({ length: 32 }, (_, i) => ({ circuit: isingChain(13, 6, 0.1 + i / 99), shots: 500 }));
  const pools = [1, 2].map((count) => poolExecutor({ threads: count, always: true }));
  const answers: unknown[] = [];
  const [one, two] = await medianSeconds(
    pools.map((executor, i) => async () => {
      answers[i] = await device.run({ experiments }, { seed: 1, executor }).outputs;
    }),
  );
  await Promise.all(pools.map((pool) => pool.close()));
  check(isDeepStrictEqual(answers[0], answers[1]), "one thread and two gave different counts");
  return [
    {
      workload: "Two threads over one, on 32 noisy 13-qubit circuits",
      measured: `${formatSeconds(two)} and ${formatSeconds(one)}`,
      ratio: one / two,
      target: { atLeast: 1.7 },
    },
  ];
};
