import { buildCircuit, type Circuit, countLogicalErrors, ErrorDistribution, NoiseModel, Pauli } from "mitflow";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, figure, formatSeconds, median, secondsOf, type Workload } from "../measure.ts";

type Counts = Readonly<Record<string, number>>;
type Noise = Readonly<Record<string, Counts>>;

const QUBITS = 20;
const GATES = 500;
/** Qermit's default for an effective pre-error distribution. */
const TRIALS = 1000;
const PEER_ROUNDS = 3;
/** Enough for the median to fall after the JavaScript compiler has warmed up. The first call has a row of its own. */
const OUR_ROUNDS = 201;

const depolarizing = (p: number, qubits: number): Counts =>
  ErrorDistribution.twirl({ type: "depolarizing", p }, { qubits }).probabilities;

const NOISE: Noise = {
  h: depolarizing(0.001, 1),
  s: depolarizing(0.001, 1),
  cx: depolarizing(0.01, 2),
  cz: depolarizing(0.01, 2),
};

/** Errors that always strike give one answer, which must match to the phase. */
const CERTAIN: Noise = { h: { Y: 1 }, s: { X: 1 }, cx: { XZ: 1 }, cz: { YI: 1 } };

function randomClifford(): Circuit {
  const generator = xoroshiro128plus(1);
  const below = (bound: number): number => uniformInt(generator, 0, bound - 1);
  return buildCircuit(QUBITS, (c) => {
    for (let i = 0; i < GATES; i++) {
      const name = (["h", "s", "cx", "cz"] as const)[below(4)];
      const qubit = below(QUBITS);
      if (name === "h" || name === "s") c[name](qubit);
      else c[name](qubit, (qubit + 1 + below(QUBITS - 1)) % QUBITS);
    }
  });
}

const modelOf = (noise: Noise): NoiseModel =>
  NoiseModel.create({
    rules: Object.entries(noise).map(([gate, errors]) => ({
      gate,
      qubits: "any",
      channel: ErrorDistribution.from(errors),
    })),
  });

/** Few errors repeat, so the sides are compared on the share of trials with any error, and with each letter of each qubit. */
function sharesOf(runs: readonly Counts[]): Map<string, number> {
  const shares = new Map<string, number>();
  for (const [error, count] of runs.flatMap((counts) => Object.entries(counts))) {
    const features = Pauli.factors(Pauli.parse(error)).map(([qubit, letter]) => letter + qubit);
    for (const feature of ["any error", ...features]) {
      shares.set(feature, (shares.get(feature) ?? 0) + count / (runs.length * TRIALS));
    }
  }
  return shares;
}

function checkShares(ours: readonly Counts[], theirs: readonly Counts[]): void {
  const [a, b] = [sharesOf(ours), sharesOf(theirs)];
  for (const feature of new Set([...a.keys(), ...b.keys()])) {
    const [p, q] = [a.get(feature) ?? 0, b.get(feature) ?? 0];
    const deviation = Math.sqrt((p * (1 - p) * (1 / ours.length + 1 / theirs.length)) / TRIALS);
    check(Math.abs(p - q) < 5 * deviation, `${feature} has a share of ${p} here and ${q} in Qermit`);
  }
}

export const propagation: Workload = async () => {
  const circuit = randomClifford();
  const ask = (noise: Noise, trials: number, seed: number) => ({ circuit, noise, trials, seed, direction: "backward" });
  const rounds = Array.from({ length: PEER_ROUNDS }, (_, seed) => ask(NOISE, TRIALS, seed));
  const [certain, ...theirs]: { counts: Counts; seconds: number }[] = askPeer("qermit", "qermit_propagation.py", {
    count: [ask(CERTAIN, 1, 0), ...rounds],
  }).count;

  const ours: Counts[] = [];
  const times: number[] = [];
  for (let seed = 0; seed < OUR_ROUNDS; seed++) {
    // Rule look-ups are remembered for each model, so every call gets a new model, and a new circuit too.
    const [fresh, model] = [structuredClone(circuit), modelOf(NOISE)];
    times.push(await secondsOf(() => ours.push(countLogicalErrors(fresh, model, { seed, trials: TRIALS }).counts)));
  }
  const exact = countLogicalErrors(circuit, modelOf(CERTAIN), { seed: 0, trials: 1 }).counts;
  check(JSON.stringify(exact) === JSON.stringify(certain.counts), "certain errors give another Pauli than Qermit's");
  checkShares(
    ours,
    theirs.map(({ counts }) => counts),
  );

  const [ourTime, theirTime] = [median(times), median(theirs.map(({ seconds }) => seconds))];
  return [
    {
      workload: `Counted propagation: ${QUBITS} qubits, ${GATES} Clifford gates, ${figure(TRIALS)} trials`,
      measured: `${formatSeconds(ourTime)}; Qermit ${formatSeconds(theirTime)}`,
      ratio: theirTime / ourTime,
      target: { atLeast: 1000 },
    },
    {
      workload: "Counted propagation: the same, as the first call in a process",
      measured: `${formatSeconds(times[0])}; Qermit ${formatSeconds(theirTime)}`,
      ratio: theirTime / times[0],
    },
  ];
};
