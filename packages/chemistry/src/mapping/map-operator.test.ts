import { Operator } from "@mitflow/core";
import { expect, test } from "vitest";
import { FermionOperator } from "../fermions/operator.ts";
import { MAPPINGS, modeMasks } from "./encoding.ts";
import { mapLadders } from "./map-operator.ts";

test("a creator is (X - iY)/2 after a string of Zs", () => {
  const mapped = mapLadders(FermionOperator.from({ "2^": 1 }), modeMasks("jordan-wigner", 4));
  expect(mapped.terms).toEqual({ "Z0 Z1 X2": 0.5, "Z0 Z1 Y2": [0, -0.5] });
});

test.each(MAPPINGS)("%s keeps the anticommutation relations", (mapping) => {
  const masks = modeMasks(mapping, 6);
  const words = [0, 1, 2, 3, 4, 5].flatMap((mode) => [`${mode}`, `${mode}^`]);
  const mapped = words.map((word) => mapLadders(FermionOperator.from({ [word]: 1 }), masks));
  for (const [i, a] of mapped.entries()) {
    for (const [j, b] of mapped.entries()) {
      const { terms } = Operator.add(Operator.multiply(a, b), Operator.multiply(b, a));
      expect(terms).toEqual((i ^ j) === 1 ? { I: 1 } : {});
    }
  }
});
