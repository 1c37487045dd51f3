import { schema } from "@mitflow/core";
import { postselect, type SymmetryOptions, symmetry } from "@mitflow/mitigation";
import { type Family, idealOf, optionsOf } from "./family.ts";

export const SELECTION: Family = {
  onDistributions: {
    postselect: (inner, node) =>
      postselect(
        inner,
        optionsOf(node, {
          bits: schema.listOf(schema.wholeNumber(0)),
          // YAML reads 01 as the number 1.
          value: schema
            .valueThat<string>('0s and 1s in quotes, such as "01"', (value) => typeof value === "string")
            .optional(),
          drop: schema.flag().optional(),
        }),
      ),
  },
  onEstimates: {
    symmetry(inner, node, scope) {
      const { symmetries } = optionsOf(node, {
        symmetries: schema
          .valueThat<SymmetryOptions["symmetries"]>(
            'strings with their values, as in { "Z0 Z1": -1 }, or a list of strings',
            (value) => typeof value === "object" && value !== null,
          )
          .optional(),
        ideal: schema.anything(),
      });
      return symmetry(inner, { symmetries, ideal: idealOf(node, scope) });
    },
  },
};
