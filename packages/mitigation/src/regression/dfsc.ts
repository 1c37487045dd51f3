import { checkKeys, linearize, Uncertain } from "@mitflow/core";
import type { MitEx } from "../mitex/contract.ts";
import { splitLike } from "../shots/split-like.ts";
import { assemble, readImages, warnOfTerms } from "../technique/assemble.ts";
import { type DiagonalTerm, diagonalGroups, toExperiments, weightOf } from "../technique/diagonal-groups.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { PathFinder } from "./paths.ts";
import { makeTemplate } from "./template.ts";
import {
  blocked,
  checkTraining,
  drowned,
  isDivisor,
  probePaths,
  type TrainingOptions,
  trainingShots,
} from "./training.ts";

export type DfscOptions = TrainingOptions;

/**
 * Depolarisation-factor-supported Clifford: divides each term by how much of it survives the circuit with its angles
 * at 0, from a state in which its noiseless value is ±1.
 */
export function dfsc(inner: MitEx, options: DfscOptions = {}): MitEx {
  checkKeys(options, ["shots"], "dfsc");
  checkTraining(options);
  const { shots } = options;
  const traits = { name: "dfsc", changesState: true, removesGateNoise: true };
  const { grouping, backend } = checkStack(traits, inner, "MitEx");

  return aroundMitEx(inner, {
    traits,
    nodes: ["characterise", "divide"],
    construct(experiment, { warn }) {
      const groups = diagonalGroups(experiment, { grouping, backend }).map(({ circuit, terms }) => {
        const template = makeTemplate(circuit, backend?.noise);
        const finder = new PathFinder(template);
        const paths = terms.map(({ qubits }) => [finder.plain(qubits) ?? []].flat());
        return { circuit, terms, weight: weightOf(terms), ...probePaths(template, terms, paths) };
      });
      const lost = groups.flatMap(({ terms, probes }) => terms.filter((_, k) => probes[k].length === 0));
      warnOfTerms(warn, lost, blocked);
      const training = groups.flatMap(({ requests }) => requests);
      const parts = groups.map(({ terms, probes, requests: { length } }) => ({ terms, probes, length }));
      return {
        experiments: [
          ...toExperiments(experiment, groups, experiment.shots, "measurement circuit"),
          ...toExperiments(experiment, training, trainingShots(experiment.shots, shots), "training circuit"),
        ],
        note: { operator: experiment.operator, parts },
      };
    },
    combine(results, { operator, parts }, { warn }) {
      const training = splitLike(results.slice(parts.length), parts);
      const factors: Record<string, number> = {};
      const faint: DiagonalTerm[] = [];
      const groups = parts.map(({ terms, probes }, g) => {
        const rows = training[g].map((result) => readImages(result, terms));
        const images = readImages(results[g], terms).map((noisy, k): Uncertain => {
          const [probe] = probes[k];
          if (!probe) return noisy;
          const survival = Uncertain.sum([rows[probe.circuit][k]], [probe.sign]);
          factors[terms[k].pauli] = survival.value;
          if (!isDivisor(survival)) {
            faint.push(terms[k]);
            return noisy;
          }
          const value = noisy.value / survival.value;
          return linearize(value, [noisy, survival], [1 / survival.value, -value / survival.value]);
        });
        return { terms, images };
      });
      warnOfTerms(warn, faint, drowned);
      return assemble(operator, groups, results, { stage: "dfsc", factors });
    },
  });
}
