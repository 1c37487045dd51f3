import { formatBytes, formatCount, type Random } from "@mitflow/core";
import { Branches } from "../branching/branches.ts";
import type { Engine, Method, Refusal, Request } from "../planning/engine.ts";
import type { Histogram } from "../results/histogram.ts";
import { fuseBlocks } from "./blocks.ts";
import type { Chain } from "./chain.ts";
import { type Demands, demandsOf } from "./demands.ts";
import { ReadOut } from "./read-out.ts";
import { layOut } from "./stages.ts";
import { survey } from "./survey.ts";
import { ChainTrack } from "./track.ts";

/** One update at this bond takes about half a minute. */
const MOST_BOND = 1024;
/** A bound is often far too high, so a user who sets `bondDimension` may try for longer. */
const MOST_UNCAPPED_MILLISECONDS = 3.6e6;

function refusal({ bond, bytes, passMilliseconds }: Demands, capped: boolean): Refusal | undefined {
  if (bond > MOST_BOND) {
    const size = bond <= Number.MAX_SAFE_INTEGER ? formatCount(bond) : "more than 2^53";
    return {
      reason: `its bond dimension could reach ${size}, which needs ${formatBytes(bytes)} of memory, and the limit is ${formatCount(MOST_BOND)}`,
    };
  }
  if (capped || passMilliseconds <= MOST_UNCAPPED_MILLISECONDS) return undefined;
  const hours = formatCount(Math.ceil(passMilliseconds / 3.6e6));
  return {
    reason: `its bond dimension could reach ${formatCount(bond)}, at which one shot takes up to ${hours} hours`,
  };
}

/** A matrix product state. It is exact unless the bound on some bond is above `bondDimension`. */
export const mpsEngine: Engine = (part, { bondDimension }) => {
  const cap = bondDimension ?? Number.POSITIVE_INFINITY;
  const blocks = fuseBlocks(part);
  const demands = demandsOf(part, survey(blocks, part.qubits, cap, Math.min(cap, MOST_BOND)), cap);
  const refused = refusal(demands, bondDimension !== undefined);
  if (refused) return refused;

  const prepare = (): { track: ChainTrack; branches: Branches<Chain>; siteOf: Int32Array } => {
    const { stages, siteOf } = layOut(blocks, part.qubits);
    const track = new ChainTrack(stages, demands.caps);
    return { track, branches: new Branches(track), siteOf };
  };
  let prepared: ReturnType<typeof prepare> | undefined;

  const run = ({ values, onProgress, onFidelity }: Request, shots: number, random?: Random): Histogram => {
    prepared ??= prepare();
    prepared.track.bind(values);
    const readOut = new ReadOut(part, prepared.siteOf, random);
    let [loss, largestBond, done] = [0, 1, 0];
    prepared.branches.follow({
      shots,
      random,
      copies: demands.copies,
      finish(chain, group) {
        readOut.add(chain, group, () => onProgress(done));
        loss += (1 - chain.fidelity) * group.shots;
        largestBond = Math.max(largestBond, chain.largestBond);
      },
      onProgress(fraction) {
        done = Math.max(done, fraction);
        onProgress(done);
      },
    });
    const fidelity = loss > 0 ? Math.max(0, Math.min(1 - loss / shots, 1 - Number.EPSILON)) : 1;
    onFidelity({ fidelity, bondDimension: largestBond });
    return readOut.histogram;
  };

  const shared = { engine: "mps", approximate: demands.approximate, bytes: demands.bytes } as const;
  const sampling: Method = {
    ...shared,
    gives: "counts",
    effort: demands.sampling,
    run: (request) => run(request, request.shots, request.random),
  };
  const listing: Method = {
    ...shared,
    gives: "probabilities",
    effort: demands.listing,
    run: (request) => run(request, 1),
  };
  return demands.noisy ? [sampling] : [sampling, listing];
};
