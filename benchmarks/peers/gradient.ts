import { fileURLToPath } from "node:url";
import { Ansatz, energyGradient, formatFcidump, readFcidump, toQubits, uccAnsatz } from "mitflow/chemistry";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, formatSeconds, medianSeconds, type Row, secondsOf, type Workload } from "../measure.ts";

interface PeerAnswer {
  readonly method: string;
  readonly seconds: number;
  readonly preparation: number;
  readonly value: number;
  readonly gradient: readonly number[];
}

const REPEATS = 1000;
const AGREEMENT = 1e-8;

/** Water's UCCSD energy with its gradient. Each side prepares once, outside the time of an evaluation. */
export const gradient: Workload = async () => {
  const fcidump = fileURLToPath(new URL("../../examples/molecules/h2o.fcidump", import.meta.url));
  const water = readFcidump(fcidump);
  const [ansatz, operator] = [uccAnsatz(water), toQubits(water)];
  const symbols = Ansatz.symbols(ansatz);
  const values = Object.fromEntries(symbols.map((symbol, i) => [symbol, 0.1 * Math.sin(i + 1)]));
  const cold = await secondsOf(() => energyGradient(ansatz, operator)(values));
  const energy = energyGradient(ansatz, operator);
  const [many] = await medianSeconds([() => Array.from({ length: REPEATS }, () => energy(values))]);
  const [seconds, ours] = [many / REPEATS, energy(values)];

  const factors = ansatz.exponents?.map(({ generator }, i) => ({
    angle: values[symbols[i]],
    strings: generator.terms,
    ladders: ansatz.excitations?.[i].generator.terms,
  }));
  const job = { fcidump: formatFcidump(water), reference: water.reference, terms: operator.terms, factors };
  const time = (peer: string): PeerAnswer & { peer: string } => {
    const answers = [1, 2].map((threads): PeerAnswer => {
      const answer = askPeer("chemistry", new URL("gradient_job.py", import.meta.url), { ...job, peer, threads });
      const gaps = [answer.value - ours.value, ...symbols.map((name, i) => answer.gradient[i] - ours.gradient[name])];
      check(Math.max(...gaps.map(Math.abs)) < AGREEMENT, `${peer} differs from us by ${gaps}`);
      return { ...answer, method: `${answer.method}, ${threads === 1 ? "1 thread" : "2 threads"}` };
    });
    return { peer, ...answers.reduce((best, next) => (next.seconds < best.seconds ? next : best)) };
  };
  const peers = ["Qulacs", "Lightning", "ffsim"].map(time);
  const workload = `H2O UCCSD, ${operator.qubits} qubits, ${symbols.length} parameters`;
  const rows = peers.map(
    ({ peer, method, seconds: theirs }): Row => ({
      workload: `${workload}: energy and gradient, once prepared`,
      measured: `${formatSeconds(seconds)}; ${peer} ${formatSeconds(theirs)} (${method})`,
      ratio: theirs / seconds,
      target: peer === "ffsim" ? undefined : { atLeast: 3 },
    }),
  );
  const firsts = peers.map(
    ({ peer, preparation }): Row => ({
      workload: `${workload}: preparation and the first evaluation`,
      measured: `${formatSeconds(cold)}; ${peer} ${formatSeconds(preparation)}`,
      ratio: preparation / cold,
    }),
  );
  return [...rows, ...firsts];
};
