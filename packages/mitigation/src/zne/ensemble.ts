import { type Circuit, deriveSeed, type Random, type Shots } from "@mitflow/core";
import { Estimate } from "../mitex/estimate.ts";
import { shareAbove } from "../shots/share.ts";

/** The circuits that stand for one noise scale. */
export interface Ensemble {
  /** Circuits whose chances are known. */
  readonly listed: readonly { readonly circuit: Circuit; readonly chance: number }[];
  /** Draws a circuit from what chance they leave. */
  readonly draw?: (random: Random) => Circuit;
}

/** One way to amplify one circuit's noise. */
export interface Amplified {
  readonly scale: number;
  /** Whether there was nothing to amplify. */
  readonly idle: boolean;
  /** `instances` is the most circuits to list, or to draw. */
  ensemble(instances: number): Ensemble;
}

/** How to put an ensemble's results together again. */
export interface Mixture {
  readonly chances: readonly number[];
  readonly draws: number;
}

/** Draws differ from one another as well as from shot to shot, so they get at least this share of the shots. */
export const DRAWN_SHARE = 0.5;

/** The circuits to run, with their shots. */
export function realise(
  { listed, draw }: Ensemble,
  budget: { readonly shots: Shots; readonly instances: number; readonly least: number },
  random: Random,
): { readonly runs: { readonly circuit: Circuit; readonly shots: Shots }[]; readonly mixture: Mixture } {
  const chances = listed.map(({ chance }) => chance);
  const drawn = draw ? Array.from({ length: budget.instances }, () => draw(random)) : [];
  const known = chances.reduce((a, b) => a + b, 0);
  const cut = draw && known > 1 - DRAWN_SHARE ? (1 - DRAWN_SHARE) / known : 1;
  const weights = [...chances.map((chance) => chance * cut), ...drawn.map(() => (1 - known * cut) / drawn.length)];
  const shares = shareAbove(budget.shots, weights, budget.least, "amplified circuit");
  const circuits = [...listed.map(({ circuit }) => circuit), ...drawn];
  return {
    runs: circuits.map((circuit, i) => ({ circuit, shots: shares[i] })),
    mixture: { chances, draws: drawn.length },
  };
}

/** The estimate at scale number `index`. Its error covers the draw. */
export function mixResults(results: readonly Estimate[], mixture: Mixture, origin: string, index: number): Estimate {
  if (results.length === 1) return results[0];
  const { chances, draws } = mixture;
  const [parts, weights] = [results.slice(0, chances.length), [...chances]];
  if (draws > 0) {
    parts.push(Estimate.average(results.slice(chances.length), { origin: deriveSeed(origin, index) }));
    weights.push(1 - chances.reduce((a, b) => a + b, 0));
  }
  return { ...Estimate.sum(parts, weights), details: results[0].details };
}
