import { schema } from "@mitflow/core";
import { CHECK_SAMPLERS, type DecoupleOptions, decouple, leakage, pauliChecks } from "@mitflow/mitigation";
import { noiseOf } from "../backends.ts";
import { type Family, optionsOf } from "./family.ts";

/** Techniques that add gates to a circuit, to echo errors away or to detect them. */
export const DETECTION: Family = {
  onDistributions: {
    decouple(inner, node) {
      const { durations, ...options } = optionsOf(node, {
        sequence: schema.text().optional(),
        minWindow: schema.finiteNumber().optional(),
        durations: schema.anything(),
      });
      return decouple(inner, { ...options, durations: durations as DecoupleOptions["durations"] });
    },
    leakage: (inner, node) => leakage(inner, optionsOf(node, { maxQubits: schema.wholeNumber(1).optional() })),
    "pauli-checks"(inner, node, scope) {
      const options = optionsOf(node, {
        sampler: schema.choice(CHECK_SAMPLERS).optional(),
        checks: schema.wholeNumber(1).optional(),
        instances: schema.wholeNumber(2).optional(),
        maxQubits: schema.wholeNumber(1).optional(),
        noise: schema.anything(),
      });
      return pauliChecks(inner, { ...options, noise: noiseOf(node, scope.file) });
    },
  },
};
