import { fileURLToPath } from "node:url";
import {
  bindCircuit,
  expectation,
  formatQasm,
  mitEx,
  mitRes,
  NoiseModel,
  readOperator,
  readout,
  readQasm,
  simulator,
  zne,
} from "mitflow";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, figure, formatSeconds, median, type Row, secondsOf, type Workload } from "../measure.ts";

const JOB = { scales: [1, 3, 5], shots: 60_000, calibrationShots: 12_000, seeds: 20, p: 0.01, p0: 0.01, p1: 0.03 };
const TITLE = "ZNE over readout, H2, 72,000 shots";

const exampleFile = (name: string): string => fileURLToPath(new URL(`../../examples/h2/${name}`, import.meta.url));

/** One value and one time for each seed, and the shots of one seed. */
interface Runs {
  readonly values: readonly number[];
  readonly seconds: readonly number[];
  readonly shots: number;
  readonly method?: string;
}

/** Each side folds the whole circuit, groups the terms qubit-wise, calibrates for every seed, and fits by Richardson. */
export const extrapolation: Workload = async () => {
  const { scales, shots, calibrationShots, seeds, p, p0, p1 } = JOB;
  const circuit = bindCircuit(readQasm(exampleFile("ansatz.qasm")), { theta: -0.1072335 });
  const operator = readOperator(exampleFile("hamiltonian.txt"));
  const noise = NoiseModel.create({
    validate: false,
    rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p } }],
    readout: [{ qubit: "any", p0, p1 }],
  });
  const [ideal, raw] = await Promise.all(
    [simulator(), simulator({ noise })].map(
      async (backend) => (await expectation(mitEx(mitRes(backend)), { circuit, operator, shots: "exact" })).value,
    ),
  );

  const ours = { values: [] as number[], seconds: [] as number[], shots: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const run = async (): Promise<void> => {
      const graph = zne(mitEx(readout(mitRes(simulator({ noise })), { shots: calibrationShots })), { scales });
      const estimate = await expectation(graph, { circuit, operator, shots }, { seed });
      ours.values.push(estimate.value);
      ours.shots = estimate.shots;
    };
    ours.seconds.push(await secondsOf(run));
  }

  const errorOf = (name: string, runs: Runs): number => {
    const error = Math.hypot(...runs.values.map((value) => value - ideal)) / Math.sqrt(seeds);
    check(runs.shots === shots + calibrationShots, `${name} spent ${runs.shots} shots`);
    check(error < Math.abs(raw - ideal) / 3, `${name} is off by ${error}, and the raw value by ${raw - ideal}`);
    return error;
  };
  const [time, error] = [median(ours.seconds), errorOf("mitflow", ours)];
  const request = { ...JOB, qasm: formatQasm(circuit, { version: 2 }), terms: operator.terms };
  return ["Qermit", "Mitiq"].flatMap((name): Row[] => {
    const peer = name.toLowerCase();
    const runs: Runs = askPeer(peer, new URL(`${peer}_zne_job.py`, import.meta.url), request);
    const [theirTime, theirError] = [median(runs.seconds), errorOf(name, runs)];
    return [
      {
        workload: TITLE,
        measured: `${formatSeconds(time)}; ${name} on Aer ${formatSeconds(theirTime)} (${runs.method})`,
        ratio: theirTime / time,
        target: { atLeast: 20 },
      },
      {
        workload: `${TITLE}: root-mean-square error over ${seeds} seeds`,
        measured: `${figure(1e3 * error)} mHa; ${name} ${figure(1e3 * theirError)} mHa`,
        ratio: error / theirError,
        target: { atMost: 1 },
      },
    ];
  });
};
