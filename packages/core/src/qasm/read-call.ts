import { standardGate } from "../circuit/circuit.ts";
import { plural } from "../errors/wording.ts";
import { type Controls, MOST_CONTROLS } from "./controls.ts";
import type { Emitter } from "./emitter.ts";
import type { Callee, GateLibrary } from "./gate-library.ts";
import { constantOf, expressionOf, integerOf } from "./numbers.ts";
import type { Scope, Wires } from "./scope.ts";
import { withPlace } from "./source.ts";
import { invertSteps, type Step, withoutPhases } from "./steps.ts";
import type { Modifier, Statement, Term } from "./syntax.ts";
import { hasRepeats } from "./wires.ts";

/** What reading a gate's use needs from the reader. */
export interface CallContext {
  readonly library: GateLibrary;
  readonly controls: Controls;
  readonly emitter: Emitter;
  qubitsOf(term: Term, scope: Scope): Wires;
}

/** Whole powers, inverses and controls commute, so any list of modifiers comes down to this. */
interface Modification {
  readonly power: number;
  /** For each control, whether it acts on 1 rather than on 0. */
  readonly states: readonly boolean[];
}

const UNMODIFIED: Modification = { power: 1, states: [] };
const NO_ANGLES: readonly number[] = [];

/** Reads one use of a gate, with its modifiers, once for each position of the registers that it names. */
export function readCall(call: Statement<"call">, scope: Scope, context: CallContext): void {
  const { library, controls, emitter } = context;
  const callee = findCallee(call, scope, library);
  const { power, states } = call.modifiers.length > 0 ? modificationOf(call.modifiers, scope) : UNMODIFIED;
  checkArity(call, scope, callee.params, callee.qubits + states.length);
  const params = call.params.length === 0 ? NO_ANGLES : call.params.map((param) => expressionOf(param, scope));
  const operands = call.operands.map((operand) => context.qubitsOf(operand, scope));
  const rounds = roundsOf(call, operands, scope);
  const repeats = Math.abs(power);
  for (let round = 0; round < rounds; round++) {
    const qubits = operands.map(({ indices, single }) => indices[single ? 0 : round]);
    if (hasRepeats(qubits)) throw scope.error(call.at, `"${call.name.text}" uses a qubit twice; give distinct qubits`);
    let steps = callee.steps(states.length > 0 ? qubits.slice(states.length) : qubits, params);
    if (power < 0) steps = invertSteps(steps);
    if (states.length > 0) steps = underControls(steps, qubits, states, controls);
    // A body is stored as written, and its size is paid for when the gate is used.
    if (round === 0) {
      const size = scope.inGate ? withoutPhases(steps).length : library.definitions.sizeOf(steps);
      emitter.spend(rounds * repeats * (size || 1));
    }
    if (emitter.counting || repeats === 0) return;
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const step of steps) if (scope.inGate || step.kind !== "phase") emitter.add(step);
    }
  }
}

function findCallee({ name }: Statement<"call">, scope: Scope, library: GateLibrary): Callee {
  try {
    return library.find(name.text);
  } catch (error) {
    throw withPlace(error, scope.source, name.at);
  }
}

function checkArity({ name, params, operands }: Statement<"call">, scope: Scope, angles: number, qubits: number): void {
  if (params.length !== angles) {
    const remedy = angles ? `give it ${plural(angles, "angle")} in brackets` : "it takes none";
    throw scope.error(name.at, `"${name.text}" got ${plural(params.length, "angle")}; ${remedy}`);
  }
  if (operands.length !== qubits) {
    throw scope.error(name.at, `"${name.text}" got ${plural(operands.length, "qubit")}; give it ${qubits}`);
  }
}

/** The common size of the registers among the operands. */
function roundsOf(call: Statement<"call">, operands: readonly Wires[], scope: Scope): number {
  let rounds: number | undefined;
  for (let i = 0; i < operands.length; i++) {
    const { single, indices } = operands[i];
    if (single) continue;
    if (rounds !== undefined && rounds !== indices.length) {
      const reason = `registers of sizes ${rounds} and ${indices.length} cannot be paired; use equal sizes, or an index`;
      throw scope.error(call.operands[i].at, reason);
    }
    rounds = indices.length;
  }
  return rounds ?? 1;
}

function modificationOf(modifiers: readonly Modifier[], scope: Scope): Modification {
  let power = 1;
  const states: boolean[] = [];
  for (const { kind, at, argument } of modifiers) {
    if (kind === "inv") power = -power;
    else if (kind === "pow") {
      const exponent = constantOf(argument as Term, scope);
      if (!Number.isInteger(exponent)) {
        throw scope.error(at, `pow(${exponent}) is not supported; use a whole power, or a rotation by the angle meant`);
      }
      power *= exponent;
    } else {
      const count = argument ? integerOf(argument, scope) : 1;
      if (count < 1 || states.length + count > MOST_CONTROLS) {
        throw scope.error(at, `a modifier cannot add ${count} controls here; use from 1 to ${MOST_CONTROLS} in all`);
      }
      states.push(...Array<boolean>(count).fill(kind === "ctrl"));
    }
  }
  return { power, states };
}

function underControls(
  steps: readonly Step[],
  qubits: readonly number[],
  states: readonly boolean[],
  controls: Controls,
): Step[] {
  const flips = states.flatMap((onOne, i) => (onOne ? [] : [standardGate("x", [qubits[i]])]));
  return [...flips, ...controls.apply(steps, qubits.slice(0, states.length)), ...flips];
}
