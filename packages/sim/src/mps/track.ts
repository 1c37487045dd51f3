import { embedMatrix, type Matrix, type SymbolValues } from "@mitflow/core";
import type { EventTrack } from "../branching/branches.ts";
import type { Effect } from "../branching/ways.ts";
import { isSymbolic, type Step } from "../program/program.ts";
import { type Action, actionsOf, denseAction, PAULIS } from "./actions.ts";
import { Chain } from "./chain.ts";
import type { Stage } from "./stages.ts";
import { entangles } from "./structure.ts";
import { Workspace } from "./workspace.ts";

interface Leg {
  readonly stage: Stage;
  /** The position of its first step. */
  readonly start: number;
  readonly symbolic: boolean;
  rightward: boolean;
  /** For all of its steps at once, and for stretches of them that errors have marked off. */
  whole?: readonly Action[];
  stretches?: Map<number, readonly Action[]>;
}

const MOST_STRETCHES = 32;

/** Takes a chain through stages. Each is one update, unless an error falls inside it. */
export class ChainTrack implements EventTrack<Chain> {
  readonly steps: Step[] = [];
  readonly #caps: Float64Array;
  readonly #space = new Workspace();
  /** The leg of each step. */
  readonly #legs: Leg[] = [];
  readonly #symbolic: Leg[] = [];
  #values: SymbolValues = {};

  constructor(stages: readonly Stage[], caps: Float64Array) {
    this.#caps = caps;
    let previous: Leg | undefined;
    for (const stage of stages) {
      const leg = { stage, start: this.steps.length, symbolic: stage.steps.some(isSymbolic), rightward: false };
      if (leg.symbolic) this.#symbolic.push(leg);
      for (const step of stage.steps) {
        this.steps.push(step);
        this.#legs.push(leg);
      }
      if (!stage.steps.some((step) => step.kind === "measure" || step.kind === "reset" || entangles(step))) continue;
      if (previous) previous.rightward = stage.first > previous.stage.first;
      previous = leg;
    }
  }

  bind(values: SymbolValues): void {
    this.#values = values;
    for (const leg of this.#symbolic) {
      leg.whole = undefined;
      leg.stretches = undefined;
    }
  }

  start(): Chain {
    return new Chain(this.#space, this.#caps);
  }

  copy(chain: Chain): Chain {
    return chain.copy();
  }

  advance(chain: Chain, from: number, to: number, reached: (position: number) => void): void {
    for (let position = from; position < to; ) {
      const leg = this.#legs[position];
      const end = Math.min(to, leg.start + leg.stage.steps.length);
      for (const action of this.#actions(leg, position - leg.start, end - leg.start)) action(chain, leg.rightward);
      position = end;
      reached(position);
    }
  }

  density(chain: Chain, position: number): Matrix {
    const { qubits: sites } = this.steps[position];
    const first = Math.min(...sites);
    const density = chain.density(first, first + sites.length - 1);
    if (sites.length === 1) return density;
    const places = sites.map((_, k) => sites.indexOf(first + k));
    return embedMatrix(density, places, sites.length);
  }

  take(chain: Chain, position: number, effect: Effect): void {
    const { qubits: sites } = this.steps[position];
    if (effect.kind === "gate") this.advance(chain, position, position + 1, () => {});
    else if (effect.kind === "operator") {
      if (sites.length === 1) chain.apply(sites[0], effect.matrix, true);
      else denseAction(sites, effect.matrix)(chain, this.#legs[position].rightward);
    } else {
      sites.forEach((site, i) => {
        const letter = (effect.index >> (2 * (sites.length - 1 - i))) & 3;
        if (letter) chain.turn(site, PAULIS[letter]);
      });
    }
  }

  #actions(leg: Leg, from: number, to: number): readonly Action[] {
    const { stage } = leg;
    const key = from * stage.steps.length + to;
    const whole = to - from === stage.steps.length;
    const known = whole ? leg.whole : leg.stretches?.get(key);
    if (known) return known;
    const actions = actionsOf(stage, stage.steps.slice(from, to), this.#values, this.#space);
    if (whole) leg.whole = actions;
    else {
      leg.stretches ??= new Map();
      if (leg.stretches.size < MOST_STRETCHES) leg.stretches.set(key, actions);
    }
    return actions;
  }
}
