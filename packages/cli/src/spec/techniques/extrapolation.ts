import { basicPorts, MitTask, schema } from "@mitflow/core";
import {
  ALLOCATIONS,
  extrapolate,
  FALLBACKS,
  FITS,
  FOLDINGS,
  fitModel,
  foldCircuit,
  mitExPorts,
  spectral,
  UNITARY_FOLDINGS,
  zne,
} from "@mitflow/mitigation";
import { noiseOf } from "../backends.ts";
import { taskKind } from "../task-kind.ts";
import { type Family, optionsOf } from "./family.ts";

const { circuit: circuitPort, number: numberPort } = basicPorts;

const fitKeys = () => ({
  fit: schema.choice(FITS).optional(),
  degree: schema.wholeNumber(1).optional(),
  asymptote: schema
    .valueThat<number | "mixed">("a finite number, or mixed", (value) => value === "mixed" || Number.isFinite(value))
    .optional(),
  fallback: schema.choice(FALLBACKS).optional(),
});

export const EXTRAPOLATION: Family = {
  onEstimates: {
    zne(inner, node, scope) {
      const options = optionsOf(node, {
        scales: schema.listOf(schema.finiteNumber()).optional(),
        folding: schema.choice(FOLDINGS).optional(),
        allocation: schema.choice(ALLOCATIONS).optional(),
        instances: schema.wholeNumber(2).optional(),
        noise: schema.anything(),
        ...fitKeys(),
      });
      return zne(inner, { ...options, noise: noiseOf(node, scope.file) });
    },

    spectral: (inner, node) =>
      spectral(
        inner,
        optionsOf(node, {
          symbols: schema.listOf(schema.text()).optional(),
          points: schema.wholeNumber(3).optional(),
          threshold: schema.finiteNumber().optional(),
        }),
      ),
  },
  stages: {
    fold: taskKind(
      ["circuit"],
      () => ({
        scale: schema.numberThat("a finite number, at least 1", (scale) => scale >= 1 && Number.isFinite(scale)),
        folding: schema.choice(UNITARY_FOLDINGS).optional(),
      }),
      ({ scale, folding }) =>
        new MitTask({
          name: "fold",
          inputs: { circuit: circuitPort },
          outputs: { circuit: circuitPort, scale: numberPort },
          run: ({ circuit }, { seed }) => foldCircuit(circuit, scale, { folding, seed }),
        }),
    ),

    extrapolate: taskKind(["estimates", "scales"], fitKeys, (options) => {
      // The scales come on a wire, but options that do not go together can be refused before anything runs.
      fitModel(options, Infinity);
      return new MitTask({
        name: "extrapolate",
        inputs: { estimates: mitExPorts.estimates, scales: basicPorts.list(numberPort) },
        outputs: { estimate: mitExPorts.estimate },
        run: ({ estimates, scales }, { warn }) => ({ estimate: extrapolate(estimates, scales, { ...options, warn }) }),
      });
    }),
  },
};
