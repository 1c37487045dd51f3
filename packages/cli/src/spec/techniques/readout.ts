import { schema } from "@mitflow/core";
import { calibrateReadout, correctReadout, mitRes, READOUT_METHODS, readout } from "@mitflow/mitigation";
import { backendOf, taskKind } from "../task-kind.ts";
import { type Family, optionsOf, shotsSchema } from "./family.ts";

export const READOUT: Family = {
  onDistributions: {
    readout: (inner, node) =>
      readout(
        inner,
        optionsOf(node, { method: schema.choice(READOUT_METHODS).optional(), shots: shotsSchema().optional() }),
      ),
  },
  stages: {
    "readout-calibration": taskKind(
      ["experiments"],
      () => ({ backend: schema.text(), shots: shotsSchema().optional() }),
      ({ shots }, node, scope) => calibrateReadout(mitRes(backendOf(node, scope)), { shots }),
    ),

    "readout-correction": taskKind(["experiments", "distributions", "calibration"], () => ({}), correctReadout),
  },
};
