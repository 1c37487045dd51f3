import {
  type Circuit,
  checkChoice,
  checkKeys,
  checkNoiseModel,
  checkWhole,
  type Detail,
  Distribution,
  InputError,
  LIMITS,
  type NoiseModel,
  noiseBeyondRules,
} from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { instancesFor, shareEvenly } from "../shots/share.ts";
import { deviceOperations } from "../technique/device-gates.ts";
import { memoize } from "../technique/memoize.ts";
import { NativeGates } from "../technique/native-gates.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitRes } from "../technique/technique.ts";
import { flattered, keepUnflagged, spareQubits, withAncillas } from "./ancillas.ts";
import { findRegions } from "./regions.ts";
import { optimalSampler, randomSampler, uniformSampler } from "./samplers.ts";
import { addChecks, type Checked, type Layout, worthChecking } from "./sandwich.ts";

export const CHECK_SAMPLERS = ["optimal", "random", "x", "z"] as const;

export interface PauliChecksOptions {
  /** `optimal` by default where a noise model is known, and otherwise `z`. */
  readonly sampler?: (typeof CHECK_SAMPLERS)[number];
  /** The most checks on one region, for `optimal` and `random`. 2 by default. */
  readonly checks?: number;
  /** How many draws of `random` checks share each experiment's shots. 16 by default, or fewer if the shots are few. */
  readonly instances?: number;
  /** How many qubits may be used, the circuit's own included. By default there is one ancilla for each check of a region. */
  readonly maxQubits?: number;
  /** What `optimal` chooses by. The backend's model by default. */
  readonly noise?: NoiseModel;
}

const DEFAULT_INSTANCES = 16;
const MOST_CHECKS = 64;

function checkOptions(options: PauliChecksOptions, sampler: string): void {
  const { checks, instances, maxQubits, noise } = options;
  checkChoice(sampler, CHECK_SAMPLERS, "sampler");
  if (checks !== undefined) checkWhole(checks, "checks", 1, MOST_CHECKS);
  if (instances !== undefined) checkWhole(instances, "instances", 2, LIMITS.pieces);
  if (maxQubits !== undefined) checkWhole(maxQubits, "maxQubits", 1, LIMITS.width);
  if (noise !== undefined) checkNoiseModel(noise);
  const users = { checks: ["random", "optimal"], instances: ["random"], noise: ["optimal"] };
  for (const [key, samplers] of Object.entries(users)) {
    if (options[key as keyof typeof users] === undefined || samplers.includes(sampler)) continue;
    throw new InputError(
      `the ${sampler} sampler has no use for "${key}"; remove it, or set "sampler" to ${samplers[0]}`,
    );
  }
}

function whyNoChecks({ pieces, ancillas }: Layout): string {
  if (worthChecking(pieces).size === 0) return "it has no Clifford gates";
  if (ancillas.length === 0) return "the device has no spare qubit that gates of its noise model reach";
  return "no check would catch more errors than its own gates add";
}

/** Coherent Pauli checks: ancillas test that each Clifford region did what it should, and failed shots are discarded. */
export function pauliChecks(inner: MitRes, options: PauliChecksOptions = {}): MitRes {
  checkKeys(options, ["sampler", "checks", "instances", "maxQubits", "noise"], "pauli-checks");
  const traits = { name: "pauli-checks", discards: true, addsGates: true, followsAngles: true };
  const { noise: device, compiler } = checkStack(traits, inner, "MitRes").backend ?? {};
  const { noise = device, sampler = noise ? "optimal" : "z", instances, maxQubits } = options;
  checkOptions(options, sampler);
  if (sampler === "optimal" && !noise) {
    throw new InputError('the optimal sampler needs a noise model, and the backend has none; give one as "noise"');
  }
  const { checks = sampler === "x" || sampler === "z" ? 1 : 2 } = options;
  const model = device ?? noise;
  const native = new NativeGates(model, compiler);

  const layOut = (written: Circuit): Layout => {
    const circuit = { ...written, operations: deviceOperations(written, model) };
    const pieces = findRegions(circuit);
    const checked = [...new Set([...worthChecking(pieces)].flatMap((region) => region.qubits))];
    const reach = (ancilla: number): number =>
      native.local("h", ancilla) ? checked.filter((qubit) => native.controlled("X", ancilla, qubit)).length : 0;
    const most = maxQubits === undefined ? checks : checks * worthChecking(pieces).size;
    const spare = spareQubits(circuit, model, maxQubits, circuit.qubits + checks);
    // Only a coupling map, or a model that refuses what it does not cover, can put an ancilla out of reach.
    const ranked =
      model?.validate || compiler
        ? spare
            .map((ancilla) => [ancilla, reach(ancilla)])
            .filter(([, count]) => count > 0)
            .sort((a, b) => b[1] - a[1])
            .map(([ancilla]) => ancilla)
        : spare;
    return { circuit, pieces, native, ancillas: ranked.slice(0, most) };
  };
  const planFor = memoize((circuit: Circuit): { readonly layout: Layout; readonly fixed?: Checked } => {
    const layout = layOut(circuit);
    if (sampler === "random") return { layout };
    const choose =
      sampler === "optimal"
        ? optimalSampler(layout.circuit, noise as NoiseModel)
        : uniformSampler(sampler === "x" ? "X" : "Z");
    return { layout, fixed: addChecks(layout, checks, choose) };
  });

  return aroundMitRes<{ flags: number; detail: Detail } | undefined>(inner, {
    traits,
    nodes: ["checks", "select"],
    construct(experiment, { random, warn }) {
      const { circuit, shots, auxiliary } = experiment;
      if (auxiliary) return { experiments: [experiment], note: undefined };
      const { layout, fixed } = planFor(circuit);
      const length = instances ?? instancesFor(shots, DEFAULT_INSTANCES);
      const drawn = fixed ? [fixed] : Array.from({ length }, () => addChecks(layout, checks, randomSampler(random)));
      const most = (count: (each: Checked) => number): number => drawn.reduce((a, each) => Math.max(a, count(each)), 0);
      const flags = most((each) => each.circuit.bits - circuit.bits);
      const detail = {
        stage: "pauli-checks",
        sampler,
        regions: most((each) => each.regions),
        checks: most((each) => each.checks),
      };

      if (most((each) => each.impossible)) {
        warn(
          compiler
            ? "pauli-checks left out checks whose gates the device or its noise model lacks; use the optimal sampler"
            : "pauli-checks left out checks whose gates the noise model does not cover; add rules, or use the optimal sampler",
        );
      } else if (flags === 0) warn(`pauli-checks did nothing to a circuit, as ${whyNoChecks(layout)}`);
      if (drawn.some((each) => each.escapesNoise)) warn(flattered("pauli-checks"));
      const unweighed = sampler === "optimal" && noise && noiseBeyondRules(noise);
      if (unweighed)
        warn(`the optimal sampler chooses checks by the gates' rules, and leaves out the model's ${unweighed}`);
      if (flags === 0) return { experiments: [experiment], note: { flags, detail } };

      const shares = fixed ? [shots] : shareEvenly(shots, length, "checked circuit");
      const experiments = drawn.map((each, i) => ({
        ...experiment,
        // Instances are averaged, so they all get as many flags.
        circuit: fixed ? each.circuit : withAncillas(layout.circuit, each.circuit.operations, flags),
        shots: shares[i],
      }));
      return { experiments, note: { flags, detail: fixed ? detail : { ...detail, instances: length } } };
    },
    combine(results, note, { warn, origin }) {
      if (!note) return results[0];
      const mean = results.length > 1 ? Distribution.average(results, { origin }) : results[0];
      return keepUnflagged(mean, note.flags, note.detail, warn);
    },
  });
}
