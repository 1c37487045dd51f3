import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Circuit, compileCircuit, Device, mitRes, readQasm, sample, simulator } from "mitflow";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { illegalGates, pairCount } from "../../tests/support/compiled.ts";
import { check, formatSeconds, type Row, type Workload } from "../measure.ts";

const FOLDER = fileURLToPath(new URL("../../../shared/cases/qasmbench/", import.meta.url));
/** It is invalid as published. */
const REFUSED = "vqe_uccsd_n4.qasm";

const MAPS: Readonly<Record<string, (width: number) => Device>> = {
  "a line of their width": (width) => Device.line(width),
  "a ring of their width": (width) => Device.ring(width),
  "a heavy-hex map of 27": () => Device.heavyHex(27),
};

const exactly = async (circuit: Circuit): Promise<Readonly<Record<string, number>>> =>
  (await sample(mitRes(simulator()), { circuit, shots: "exact" })).probabilities;

async function agree(source: Circuit, compiled: Circuit): Promise<boolean> {
  const [a, b] = [await exactly(source), await exactly(compiled)];
  return Object.keys({ ...a, ...b }).every((key) => Math.abs((a[key] ?? 0) - (b[key] ?? 0)) < 1e-8);
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Our two-qubit gates over those of Qiskit's level 1, by geometric mean over the circuits that need any. */
export const routing: Workload = async () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith(".qasm") && name !== REFUSED);
  const rows: Row[] = [];
  for (const [map, deviceFor] of Object.entries(MAPS)) {
    const jobs = files.map((name) => {
      const circuit = readQasm(FOLDER + name);
      return { file: FOLDER + name, circuit, device: deviceFor(circuit.qubits) };
    });
    const script = new URL("qiskit_routing_job.py", import.meta.url);
    const request = jobs.map(({ file, device }) => ({ file, device }));
    const theirs: { pairs: number; seconds: number }[] = askPeer("simulators", script, request);
    for (const level of [1, 2] as const) {
      const [pairs, seconds]: number[][] = [[], []];
      for (const { file, circuit, device } of jobs) {
        const start = performance.now();
        // Several of these circuits are arithmetic on a fixed input, which simplification from |0⟩ would just work out.
        const compiled = compileCircuit(circuit, device, { level, fromZero: false }).circuit;
        seconds.push((performance.now() - start) / 1000);
        pairs.push(pairCount(compiled));
        check(illegalGates(compiled, device).length === 0, `${file} does not fit ${map}`);
        check(await agree(circuit, compiled), `${file} changed on ${map}`);
      }
      const ratios = theirs.flatMap((peer, i) => (peer.pairs ? [pairs[i] / peer.pairs] : []));
      const [ourTime, theirTime] = [seconds, theirs.map((peer) => peer.seconds)].map((all) => formatSeconds(sum(all)));
      rows.push({
        workload: `Two-qubit gates of ${ratios.length} QASMBench circuits on ${map}, level ${level}`,
        measured:
          `${sum(pairs)} in ${ourTime}; Qiskit ${sum(theirs.map((peer) => peer.pairs))} in ${theirTime}; ` +
          `worst ratio ${Math.max(...ratios).toFixed(2)}`,
        ratio: Math.exp(sum(ratios.map(Math.log)) / ratios.length),
        target: { atMost: 1.3 },
      });
    }
  }
  return rows;
};
