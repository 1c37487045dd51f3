import { formatQasm } from "mitflow";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { checkAgreement } from "../agreement.ts";
import type { SimulationJob, Timing } from "../jobs.ts";
import { formatSeconds, type Row } from "../measure.ts";

export interface PeerTiming extends Timing {
  readonly peer: string;
}

/** Runs a script of this folder on the job. */
export function timePeer<Extra = object>(
  peer: { readonly name: string; readonly environment: string; readonly script: string },
  { circuit, noise, shots, bindings, readsCounts }: SimulationJob,
  extra: object = {},
): PeerTiming & Extra {
  const qasm = formatQasm(circuit, { version: bindings ? 3 : 2 });
  const request = { qasm, circuit, noise, shots, bindings, readsCounts, ...extra };
  return { peer: peer.name, ...askPeer(peer.environment, new URL(peer.script, import.meta.url), request) };
}

/** `settings` are AerSimulator's options, by the name to report if they are the fastest. */
export function timeAer(job: SimulationJob, settings: Readonly<Record<string, object>>): PeerTiming {
  return timePeer({ name: "Aer", environment: "simulators", script: "aer_job.py" }, job, { settings });
}

/** Our time against the fastest peer's, once every peer's answer agrees with ours. */
export function compare(job: SimulationJob, ours: Timing, peers: readonly PeerTiming[], floor: number): Row[] {
  for (const { counts } of peers) checkAgreement(ours.counts, counts);
  const best = peers.reduce((least, next) => (next.seconds < least.seconds ? next : least));
  const theirs = `${best.peer} ${formatSeconds(best.seconds)} (${best.method})`;
  return [
    {
      workload: job.title,
      measured: `${formatSeconds(ours.seconds)} (${ours.method}); ${theirs}`,
      ratio: best.seconds / ours.seconds,
      target: { atLeast: floor },
    },
  ];
}
