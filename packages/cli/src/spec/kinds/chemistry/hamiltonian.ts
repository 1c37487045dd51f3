import { hamiltonianTask, MAPPINGS } from "@mitflow/chemistry";
import { schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";

export const hamiltonian = taskKind(
  ["molecule"],
  () => ({ mapping: schema.choice(MAPPINGS).optional(), taper: schema.flag().optional() }),
  ({ mapping, taper }) => hamiltonianTask(mapping, taper),
);
