import { basicPorts, MitTask, schema } from "@mitflow/core";
import { extrapolate, FITS, FOLDINGS, foldCircuit, mitExPorts, zne } from "@mitflow/mitigation";
import { taskKind } from "../task-kind.ts";
import { type Family, optionsOf } from "./family.ts";

const { circuit: circuitPort, number: numberPort } = basicPorts;

export const EXTRAPOLATION: Family = {
  onEstimates: {
    zne: (inner, node) =>
      zne(
        inner,
        optionsOf(node, {
          scales: schema.listOf(schema.finiteNumber()).optional(),
          folding: schema.choice(FOLDINGS).optional(),
          fit: schema.choice(FITS).optional(),
        }),
      ),
  },
  stages: {
    fold: taskKind(
      ["circuit"],
      () => ({
        scale: schema.numberThat("a finite number, at least 1", (scale) => scale >= 1 && Number.isFinite(scale)),
      }),
      ({ scale }) =>
        new MitTask({
          name: "fold",
          inputs: { circuit: circuitPort },
          outputs: { circuit: circuitPort, scale: numberPort },
          run: ({ circuit }) => foldCircuit(circuit, scale),
        }),
    ),

    extrapolate: taskKind(
      ["estimates", "scales"],
      () => ({ fit: schema.choice(FITS).default("richardson") }),
      ({ fit }) =>
        new MitTask({
          name: "extrapolate",
          inputs: { estimates: mitExPorts.estimates, scales: basicPorts.list(numberPort) },
          outputs: { estimate: mitExPorts.estimate },
          run: ({ estimates, scales }, { warn }) => ({ estimate: extrapolate(estimates, scales, fit, warn) }),
        }),
    ),
  },
};
