import { ENERGY_METHODS, energyTask } from "@mitflow/chemistry";
import { schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";

export const energy = taskKind(
  ["molecule"],
  () => ({
    method: schema.choice(ENERGY_METHODS),
    multiplicity: schema
      .valueThat<number | "any">('a whole number, or "any"', (value) => value === "any" || Number.isInteger(value))
      .optional(),
    irrep: schema
      .valueThat<number | string>(
        `an irrep's name or number, or "any"`,
        (value) => typeof value === "string" || Number.isInteger(value),
      )
      .optional(),
  }),
  ({ method, ...options }, node) => {
    const [key] = Object.keys(options);
    if (key && method !== "fci") throw node.child(key).error(`"${key}" is for the method fci only; remove it`);
    return energyTask(method, options);
  },
);
