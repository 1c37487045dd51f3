import { formatBytes, InputError, LIMITS, plural, type Shots } from "@mitflow/core";
import { densityMatrixEngine } from "../density/engine.ts";
import { memoryLimit } from "../machine/machine.ts";
import type { Part } from "../program/program.ts";
import { tooManyOutcomes } from "../results/recorder.ts";
import { stateVectorEngine } from "../trajectories/engine.ts";
import type { Effort, Engine, EngineName, Method } from "./engine.ts";

const ENGINES: Readonly<Record<EngineName, Engine>> = {
  statevector: stateVectorEngine,
  "density-matrix": densityMatrixEngine,
};

/** Milliseconds for each outcome of an exact distribution and each bit misread, and for each shot in a shot table. */
const COSTS = { outcome: 5e-5, shot: 3e-5 };

export const methodsFor = (part: Part): Method[] => Object.values(ENGINES).flatMap((engine) => engine(part));

export interface Selection extends Effort {
  readonly method: Method;
}

function withReadout(method: Method, part: Part, shots: Shots): Selection {
  const { fixedMilliseconds, divisibleMilliseconds } = method.effort(shots === "exact" ? 0 : shots);
  const noisyBits = part.finals.filter(({ readout }) => readout).length;
  if (method.gives === "counts") {
    return { method, fixedMilliseconds, divisibleMilliseconds: divisibleMilliseconds + Number(shots) * COSTS.shot };
  }
  const listing = 2 ** Math.min(part.bits.length, 40) * (1 + noisyBits) * COSTS.outcome;
  return { method, fixedMilliseconds: fixedMilliseconds + listing, divisibleMilliseconds };
}

/** The cheapest of the methods that suit the request and fit in memory. Throws, with the reason, if there is none. */
export function chooseMethod(
  methods: readonly Method[],
  part: Part,
  shots: Shots,
  engine: EngineName | "auto",
): Selection {
  const able = methods.filter(({ gives }) => shots !== "exact" || gives === "probabilities");
  const asked = able.filter((method) => engine === "auto" || method.engine === engine);
  // A state vector has no exact form with gate noise. The caller reports that the density matrix stood in.
  const allowed = asked.length === 0 && engine === "statevector" ? able : asked;
  const fitting = allowed.filter(({ bytes }) => bytes <= memoryLimit());
  if (fitting.length === 0) throw refusal(allowed, methods, part, shots);

  const listable = 2 ** part.bits.length <= LIMITS.outcomes;
  if (
    shots === "exact" &&
    2 ** part.finals.filter(({ readout }) => readout?.p0 && readout.p1).length > LIMITS.outcomes
  ) {
    throw tooManyOutcomes();
  }
  const safe = fitting.filter(({ gives }) => listable || gives === "counts");
  const total = (effort: Effort): number => effort.fixedMilliseconds + effort.divisibleMilliseconds;
  return (safe.length ? safe : fitting)
    .map((method) => withReadout(method, part, shots))
    .reduce((best, next) => (total(next) < total(best) ? next : best));
}

function refusal(allowed: readonly Method[], all: readonly Method[], part: Part, shots: Shots): InputError {
  const rescue = all.filter(({ bytes }) => bytes <= memoryLimit());
  const remedy =
    rescue.length === 0
      ? "use fewer qubits"
      : shots === "exact" && rescue.every(({ gives }) => gives === "counts")
        ? "give a number of shots instead of exact, or use fewer qubits"
        : `set "engine" to ${rescue[0].engine} or auto`;
  if (allowed.length === 0) {
    return new InputError(
      `a density matrix takes no custom unitary on more than ${LIMITS.channelQubits} qubits; ${remedy}`,
    );
  }
  const { engine, bytes } = allowed.reduce((least, next) => (next.bytes < least.bytes ? next : least));
  return new InputError(
    `the state is too large for memory: simulating ${plural(part.qubits, "interacting qubit")} on the ${engine} engine ` +
      `needs ${formatBytes(bytes)}, and the limit is ${formatBytes(memoryLimit())}; ${remedy}`,
  );
}
