import {
  ANSATZ_TYPES,
  type AnsatzRequest,
  ansatzTask,
  MAPPINGS,
  OWN_EXCITATIONS,
  TAPER_CHECKS,
  UCC_TYPES,
} from "@mitflow/chemistry";
import { listNames, schema } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";
import { startedAnsatzTask } from "./amplitudes.ts";

const excitation = () =>
  schema
    .valueThat<unknown[]>(
      "s or d and two orbitals, as in [d, 0, 1]",
      (item) => Array.isArray(item) && item.length === 3,
    )
    .transform(([kind, ...orbitals]) => [String(kind).toLowerCase(), ...orbitals] as unknown);

export const ansatz = taskKind(
  ["molecule", "amplitudes"],
  () => ({
    type: schema.choice([...Object.keys(ANSATZ_TYPES), OWN_EXCITATIONS]).default("uccsd"),
    mapping: schema.choice(MAPPINGS).optional(),
    k: schema.wholeNumber(1).optional(),
    layers: schema.wholeNumber(0).optional(),
    excitations: schema.listOf(excitation()).optional(),
    orbitalOptimization: schema.flag().optional(),
    perfectPairing: schema.flag().optional(),
    order: schema.listOf(schema.wholeNumber(0)).optional(),
    rotations: schema.listOf(schema.text()).optional(),
    entangler: schema.text().optional(),
    pairs: schema
      .valueThat(
        "linear, brick, ring, full or a list of pairs",
        (value) => typeof value === "string" || Array.isArray(value),
      )
      .optional(),
    cap: schema.flag().optional(),
    compact: schema.flag().optional(),
    taper: schema.flag().optional(),
    taperCheck: schema.choice(TAPER_CHECKS).optional(),
  }),
  (options, node) => {
    const own = options.type === OWN_EXCITATIONS;
    const known = ["type", "mapping", ...ANSATZ_TYPES[own ? "uccsd" : options.type].keys];
    const refuse = (key: string, reason: string) => node.child(key).error(reason, node.child(key).keyPlace);
    const stray = Object.keys(options).find((key) => !known.includes(key));
    if (stray) {
      throw refuse(
        stray,
        `"${stray}" does not apply to ${options.type}; remove it, or use one of: ${listNames(known.slice(1))}`,
      );
    }
    if (options.taperCheck && !options.taper)
      throw refuse("taperCheck", '"taperCheck" does nothing alone; add taper: true');
    if (!own && node.child("amplitudes").value === undefined) return ansatzTask(options as AnsatzRequest);
    if (own || UCC_TYPES.some((type) => type === options.type)) return startedAnsatzTask(options as AnsatzRequest);
    throw refuse("amplitudes", `"amplitudes" cannot start ${options.type}; remove it, or use a coupled-cluster type`);
  },
);
