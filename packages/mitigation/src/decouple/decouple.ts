import { type Circuit, checkKeys, type Duration, hasIdleNoise, InputError, listNames, NoiseModel } from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { memoize } from "../technique/memoize.ts";
import { NativeGates } from "../technique/native-gates.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitRes } from "../technique/technique.ts";
import { fillWindows } from "./fill.ts";
import { pulsesOf } from "./sequences.ts";

export interface DecoupleOptions {
  /** `XX` (the default), `XY4`, `XY8`, or the pulses spelt out, as in `XYYX`. */
  readonly sequence?: string;
  /** The shortest idle window to fill. By default, twice the time that the pulses take. */
  readonly minWindow?: number;
  /** How long operations take, as a noise model states it. Those of the backend's model by default. */
  readonly durations?: readonly Duration[];
}

function timingOf(model: NoiseModel | undefined, given: DecoupleOptions["durations"]): NoiseModel | undefined {
  if (given === undefined) return model?.durations?.length ? model : undefined;
  const stated = NoiseModel.create({ validate: false, customGates: model?.customGates ?? {}, durations: given });
  if (!stated.durations) throw new InputError('"durations" is empty; list some, as in [{ gate: any, time: 0.1 }]');
  return { ...(model ?? stated), durations: stated.durations };
}

/** Dynamical decoupling: pulses in the windows where a qubit waits echo away the phase that it would pick up. */
export function decouple(inner: MitRes, options: DecoupleOptions = {}): MitRes {
  checkKeys(options, ["sequence", "minWindow", "durations"], "decouple");
  const { sequence = "XX", minWindow } = options;
  const pulses = pulsesOf(sequence);
  if (minWindow !== undefined && !(Number.isFinite(minWindow) && minWindow >= 0)) {
    throw new InputError(`"minWindow" is ${minWindow}, but must be a finite time, at least 0`);
  }
  const traits = { name: "decouple", addsGates: true };
  const { noise: model, compiler } = checkStack(traits, inner, "MitRes").backend ?? {};
  const timing = timingOf(model, options.durations);
  const native = new NativeGates(model, compiler);
  const planFor = timing && memoize((circuit: Circuit) => fillWindows(circuit, { pulses, minWindow, timing, native }));

  return aroundMitRes(inner, {
    traits,
    nodes: ["pulses", "report"],
    construct(experiment, { warn }) {
      if (experiment.auxiliary) return { experiments: [experiment], note: undefined };
      if (!planFor) {
        warn('decouple did nothing, as it does not know how long gates take; give it or the noise model "durations"');
        return { experiments: [experiment], note: 0 };
      }
      const { circuit, windows, unreachable } = planFor(experiment.circuit);
      if (unreachable.length) {
        warn(
          `decouple left out some qubits (${listNames(unreachable)}), as the noise model covers no pulse there; add rules for x and y`,
        );
      } else if (windows === 0) {
        warn("decouple did nothing to a circuit in which no qubit waits long enough between two gates");
      }
      if (windows > 0 && model && !hasIdleNoise(model)) {
        warn("the backend's noise model has no idle noise, so the pulses of decouple may only add errors");
      }
      return { experiments: [{ ...experiment, circuit }], note: windows };
    },
    combine([result], windows) {
      if (windows === undefined) return result;
      const detail = { stage: "decouple", sequence: sequence.toUpperCase(), windows, pulses: windows * pulses.length };
      return { ...result, details: [detail, ...result.details] };
    },
  });
}
