import {
  type Circuit,
  checkChoice,
  checkKeys,
  checkWhole,
  Distribution,
  type Gate,
  isGate,
  LIMITS,
  listNames,
  type NoiseModel,
  type Operation,
  type Random,
} from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { instancesFor, shareEvenly } from "../shots/share.ts";
import { deviceOperations, framePaulis } from "../technique/device-gates.ts";
import { memoize } from "../technique/memoize.ts";
import { checkStack } from "../technique/stack.ts";
import { aroundMitRes } from "../technique/technique.ts";
import { type Dresser, dresserFor, FRAMES, type Frames } from "./dressings.ts";

export interface TwirlOptions {
  /** `universal` by default. */
  readonly frames?: Frames;
  /** How many random circuits share each experiment's shots. 32 by default, or fewer if the shots are few. */
  readonly instances?: number;
}

const DEFAULT_INSTANCES = 32;

interface Plan {
  readonly operations: readonly Operation[];
  readonly dressers: readonly (Dresser | undefined)[];
}

function planFrames(circuit: Circuit, frames: Frames, noise: NoiseModel | undefined): Plan {
  const operations = deviceOperations(circuit, noise);
  const known = new Map<string, Dresser>();
  const dressers = operations.map((step) => {
    if (!isGate(step) || step.noiseless) return undefined;
    if (step.kind !== "standard" || step.params.length > 0) return dresserFor(step, frames);
    const key = JSON.stringify(step);
    if (!known.has(key)) known.set(key, dresserFor(step, frames));
    return known.get(key);
  });
  return { operations, dressers };
}

/** The frames of neighbouring gates are multiplied together, so at most one Pauli stands between two gates. */
function drawInstance({ operations, dressers }: Plan, width: number, random: Random): Operation[] {
  const result: Operation[] = [];
  const owed = new Uint8Array(width);
  const owe = (letters: string, { qubits }: Gate): void => {
    for (let i = 0; i < qubits.length; i++) owed[qubits[i]] ^= "IXYZ".indexOf(letters[i]);
  };
  const pay = (qubits: Iterable<number>): void => {
    for (const qubit of qubits) {
      if (owed[qubit]) result.push(...framePaulis("IXYZ"[owed[qubit]], [qubit]));
      owed[qubit] = 0;
    }
  };
  operations.forEach((step, i) => {
    const dressing = dressers[i]?.draw(random);
    const { qubits, condition } = step;
    if (dressing && !condition) owe(dressing.before, dressing.gate);
    pay(qubits);
    if (dressing && condition) {
      const { before, gate, after } = dressing;
      result.push(...framePaulis(before, qubits, condition), gate, ...framePaulis(after, qubits, condition));
    } else result.push(dressing?.gate ?? step);
    if (dressing && !condition) owe(dressing.after, dressing.gate);
  });
  pay(owed.keys());
  return result;
}

/** Frame randomisation: random Paulis around every gate turn its coherent errors into Pauli noise. */
export function twirl(inner: MitRes, options: TwirlOptions = {}): MitRes {
  checkKeys(options, ["frames", "instances"], "twirl");
  const { frames = "universal", instances } = options;
  checkChoice(frames, FRAMES, "kind of frames");
  if (instances !== undefined) checkWhole(instances, "instances", 2, LIMITS.pieces);
  const traits = { name: "twirl", twirls: frames };
  const noise = checkStack(traits, inner, "MitRes").backend?.noise;
  const planFor = memoize((circuit: Circuit) => planFrames(circuit, frames, noise));

  return aroundMitRes(inner, {
    traits,
    nodes: ["frames", "average"],
    construct(experiment, { random, warn }) {
      const { circuit, shots, auxiliary } = experiment;
      const plan = planFor(circuit);
      if (auxiliary || !plan.dressers.some(Boolean)) return { experiments: [experiment], note: 1 };
      const partial = plan.operations.filter((step, i) => step.qubits.length > 1 && plan.dressers[i]?.whole === false);
      if (partial.length) {
        const names = listNames([...new Set(partial.map((step) => (step as Gate).name))]);
        warn(
          `not every Pauli frame fits around ${names}, so some of its coherent error stays; write it in cx and rotations`,
        );
      }
      const count = instances ?? instancesFor(shots, DEFAULT_INSTANCES);
      const experiments = shareEvenly(shots, count, "twirled circuit").map((share) => ({
        ...experiment,
        circuit: { ...circuit, operations: drawInstance(plan, circuit.qubits, random) },
        shots: share,
      }));
      return { experiments, note: count };
    },
    combine(results, count, { origin }) {
      if (count === 1) return results[0];
      const mean = Distribution.average(results, { origin });
      return { ...mean, details: [{ stage: "twirl", frames, instances: count }, ...mean.details] };
    },
  });
}
