import { ccsdEnergyTask, ccsdKeys, ENERGY_METHODS, energyTask } from "@mitflow/chemistry";
import { schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";

export const energy = taskKind(
  ["molecule"],
  () => ({
    method: schema.choice([...ENERGY_METHODS, "ccsd"]),
    ...ccsdKeys(),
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
    for (const key of Object.keys(options)) {
      const owner = key in ccsdKeys() ? "ccsd" : "fci";
      if (method !== owner) throw node.child(key).error(`"${key}" is for the method ${owner} only; remove it`);
    }
    return method === "ccsd" ? ccsdEnergyTask(options) : energyTask(method, options);
  },
);
