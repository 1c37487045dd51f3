import { expect, test } from "vitest";
import { TASK_KINDS } from "./read-spec.ts";
import { KEPT_KINDS } from "./recipes.ts";

/** All their work is done as the spec is read. */
const CONSTANT = ["circuit", "operator", "counts-calibration", "noise-calibration", "saved-calibration"];
const WITH_EFFECTS = ["module", "save-molecule", "cube"];
const LIGHT = [
  ...["bind", "dipole", "mulliken", "molecule-report", "fold", "extrapolate"],
  ...["experiment", "shot-allocation", "shot-split", "pauli-noise", "merge", "estimate"],
];

test("each kind of task is kept by a cache, or has a reason not to be", () => {
  const sorted = [...KEPT_KINDS, ...CONSTANT, ...WITH_EFFECTS, ...LIGHT].sort();
  expect(sorted).toEqual(Object.keys(TASK_KINDS).sort());
});
