import { schema } from "@mitflow/core";
import { cdr, dfsc, learnedPec, pec } from "@mitflow/mitigation";
import { noiseOf } from "../backends.ts";
import { type Family, idealOf, optionsOf, shotsSchema } from "./family.ts";

const trainingKeys = (fewest: number) => ({
  shots: shotsSchema().optional(),
  circuits: schema.wholeNumber(fewest).optional(),
});

export const CANCELLATION: Family = {
  onEstimates: {
    pec(inner, node, scope) {
      const options = optionsOf(node, {
        noise: schema.anything(),
        circuits: schema.wholeNumber(8).optional(),
        maxOverhead: schema.numberThat("a number, at least 1", (value) => value >= 1).optional(),
      });
      return pec(inner, { ...options, noise: noiseOf(node, scope.file) });
    },
    "learned-pec": (inner, node) => learnedPec(inner, optionsOf(node, trainingKeys(1))),
    cdr(inner, node, scope) {
      const keys = { ...trainingKeys(4), nonCliffords: schema.wholeNumber(0).optional(), ideal: schema.anything() };
      return cdr(inner, { ...optionsOf(node, keys), ideal: idealOf(node, scope) });
    },
    dfsc: (inner, node) => dfsc(inner, optionsOf(node, { shots: shotsSchema().optional() })),
  },
};
