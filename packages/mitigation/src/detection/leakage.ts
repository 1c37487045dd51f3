import { type Circuit, checkKeys, checkWhole, hasLeakage, LIMITS, listNames } from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { memoize } from "../technique/memoize.ts";
import { NativeGates } from "../technique/native-gates.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitRes } from "../technique/technique.ts";
import { flattered, keepUnflagged, spareQubits } from "./ancillas.ts";
import { addGadgets } from "./gadgets.ts";

export interface LeakageOptions {
  /** How many qubits may be used, the circuit's own included. By default it takes as few ancillas as it can. */
  readonly maxQubits?: number;
}

/** Leakage detection: an ancilla tests each qubit before it is measured, and shots with a leaked one are discarded. */
export function leakage(inner: MitRes, options: LeakageOptions = {}): MitRes {
  checkKeys(options, ["maxQubits"], "leakage");
  const { maxQubits } = options;
  if (maxQubits !== undefined) checkWhole(maxQubits, "maxQubits", 1, LIMITS.width);
  const traits = { name: "leakage", discards: true, addsGates: true };
  const { noise: model, compiler } = checkStack(traits, inner, "MitRes").backend ?? {};
  const native = new NativeGates(model, compiler);
  const planFor = memoize((circuit: Circuit) =>
    addGadgets(circuit, native, spareQubits(circuit, model, maxQubits, circuit.qubits + 1), maxQubits !== undefined),
  );

  return aroundMitRes(inner, {
    traits,
    nodes: ["gadgets", "select"],
    construct(experiment, { warn }) {
      if (experiment.auxiliary) return { experiments: [experiment], note: undefined };
      const plan = planFor(experiment.circuit);
      const { circuit, gadgets, unchecked } = plan;
      if (unchecked.length) {
        warn(
          `leakage left some qubits unchecked (${listNames(unchecked)}), as no ancilla was free that gates of the ` +
            "noise model reach; allow a spare qubit, and cover x and a two-qubit gate on it",
        );
      }
      if (gadgets > 0 && model && !hasLeakage(model)) {
        warn("the backend's noise model has no leakage, so the gadgets that detect it may only add errors");
      }
      if (plan.escapesNoise) warn(flattered("leakage"));
      return { experiments: [{ ...experiment, circuit }], note: gadgets };
    },
    combine: ([result], gadgets, { warn }) =>
      gadgets === undefined ? result : keepUnflagged(result, gadgets, { stage: "leakage", gadgets }, warn),
  });
}
