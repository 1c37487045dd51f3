import { Distribution, mitRes, NoiseModel, ReadoutCalibration, readout, sample, simulator } from "mitflow";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { calibrationText, ghz, replaying, unevenReadout } from "../../tests/support/readout.ts";
import { check, figure, formatSeconds, medianSeconds, type Row, type Workload } from "../measure.ts";

interface Answer {
  readonly nearest: Readonly<Record<string, number>>;
  readonly seconds: Readonly<Record<string, number>>;
}

const DISTANCE = 3;
const SHOTS = 8192;

/** From counts and a calibration to the nearest true distribution. Ours works out the overhead too, and mthree's does not. */
async function correctGhz(qubits: number, rounds: number): Promise<Row> {
  const errors = unevenReadout(qubits);
  const noise = NoiseModel.create({
    validate: false,
    rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.005 } }],
    readout: errors,
  });
  const experiment = { circuit: ghz(qubits), shots: SHOTS };
  const { counts = {} } = await sample(mitRes(simulator({ noise })), experiment, { seed: 1 });
  const calibration = ReadoutCalibration.parse(calibrationText(errors));
  const graph = readout(mitRes(replaying(counts)), { method: "sparse", calibration, distance: DISTANCE });
  const correct = async () => {
    const run = graph.run({ experiments: [experiment] }, { seed: 1 });
    run.events.subscribe();
    return Distribution.probabilities((await run.outputs).distributions[0]);
  };
  const [seconds] = await medianSeconds([correct], rounds);
  const [theirs]: Answer[] = askPeer("mthree", "mthree_readout.py", [{ errors, counts, distance: DISTANCE, rounds }]);
  const ours = await correct();
  for (const outcome of Object.keys(counts)) {
    const [a, b] = [ours[outcome] ?? 0, theirs.nearest[outcome] ?? 0];
    check(Math.abs(a - b) < 1e-5, `${outcome} has a probability of ${a} here and ${b} in mthree`);
  }
  const [[solver, best]] = Object.entries(theirs.seconds).sort(([, a], [, b]) => a - b);
  return {
    workload: `Sparse readout: ${qubits}-qubit GHZ, ${SHOTS.toLocaleString("en-US")} shots, ${figure(Object.keys(counts).length)} outcomes`,
    measured: `${formatSeconds(seconds)}; mthree ${formatSeconds(best)} (${solver})`,
    ratio: best / seconds,
  };
}

export const sparseReadout: Workload = async () => [
  { ...(await correctGhz(42, 9)), target: { atLeast: 1 } },
  await correctGhz(100, 3),
];
