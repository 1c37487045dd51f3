import {
  buildCircuit,
  cdr,
  expectation,
  formatQasm,
  learnedPec,
  type MitEx,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  pec,
  simulator,
} from "mitflow";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, figure, formatSeconds, median, type Row, secondsOf, type Workload } from "../measure.ts";

/** Two Trotter steps of an Ising chain, with every angle in an rz, as both peers need. */
const circuit = buildCircuit(4, (c) => {
  for (let step = 0; step < 2; step++) {
    for (let q = 0; q < 4; q++)
      c.h(q)
        .rz(0.3 + 0.05 * q, q)
        .h(q);
    for (let q = 0; q < 3; q++)
      c.cx(q, q + 1)
        .rz(0.5, q + 1)
        .cx(q, q + 1);
  }
});
const READ = [1, 2];
const operator = Operator.from({ [READ.map((qubit) => `Z${qubit}`).join(" ")]: 1 });
const P = 0.02;
/** All that either side spends, training included. */
const SHOTS = 200_000;
const TRAINING_CIRCUITS = 16;
/** Each side repeats its job for this long; see seeded_runs.py. */
const SECONDS = 8;
/** About this many runs pass before V8 has optimized the code, so their median is shown too. */
const COLD_RUNS = 40;

const noise = NoiseModel.create({
  validate: false,
  rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: P } }],
});
const device = mitEx(mitRes(simulator({ noise })));
const exactly = async (graph: MitEx): Promise<number> =>
  (await expectation(graph, { circuit, operator, shots: "exact" })).value;

interface Runs {
  readonly seconds: number[];
  readonly values: number[];
  readonly shots: number;
}

async function runOurs(graph: MitEx, shots: number): Promise<Runs> {
  const runs = { seconds: [] as number[], values: [] as number[], shots: 0 };
  for (let seed = 0, total = 0; total < SECONDS; total += runs.seconds[seed++]) {
    const seconds = await secondsOf(async () => {
      const estimate = await expectation(graph, { circuit, operator, shots }, { seed });
      runs.values.push(estimate.value);
      runs.shots = estimate.shots;
    });
    runs.seconds.push(seconds);
  }
  return runs;
}

async function against(peer: "Mitiq" | "Qermit", technique: string, ours: Runs): Promise<Row> {
  const [truth, raw] = [await exactly(mitEx(mitRes(simulator()))), await exactly(device)];
  const request = {
    technique,
    qasm: formatQasm(circuit, { version: 2 }),
    read: READ,
    p: P,
    shots: SHOTS,
    circuits: TRAINING_CIRCUITS,
  };
  const environment = peer.toLowerCase();
  const theirs: Runs = askPeer(environment, new URL(`${environment}_cancellation_job.py`, import.meta.url), request);
  const errorOf = ({ values }: Runs): number =>
    Math.hypot(...values.map((value) => value - truth)) / Math.sqrt(values.length);
  check(errorOf(ours) < Math.abs(raw - truth) / 4, `our ${technique} is off by ${errorOf(ours)}`);
  check(Math.abs(theirs.shots / ours.shots - 1) < 0.02, `${peer} spent ${theirs.shots} shots, and we ${ours.shots}`);
  const describe = (runs: Runs): string =>
    `${formatSeconds(median(runs.seconds))}, error ${figure(1000 * errorOf(runs))}e-3 over ${runs.values.length}`;
  return {
    workload: `${technique}, 4 qubits, 12 cx, ${figure(SHOTS)} shots (raw error ${figure(1000 * Math.abs(raw - truth))}e-3)`,
    measured: `${describe(ours)} (${formatSeconds(median(ours.seconds.slice(0, COLD_RUNS)))} in the first ${COLD_RUNS}); ${peer} ${describe(theirs)}`,
    ratio: median(theirs.seconds) / median(ours.seconds),
    target: { atLeast: 50 },
  };
}

export const cancellation: Workload = async () => [
  await against("Mitiq", "pec", await runOurs(pec(device), SHOTS)),
  await against("Qermit", "learned-pec", await runOurs(learnedPec(device), SHOTS / 2)),
];

export const regression: Workload = async () => {
  const ours = await runOurs(cdr(device, { circuits: TRAINING_CIRCUITS }), SHOTS / 2);
  return [await against("Mitiq", "cdr", ours), await against("Qermit", "cdr", ours)];
};
