import {
  combineMatrices,
  embedMatrix,
  evaluate,
  gateMatrix,
  type Matrix,
  multiplyMatrices,
  pauliMatrix,
  type SymbolValues,
  zeroMatrix,
} from "@mitflow/core";
import type { NoiseStep, Step } from "../program/program.ts";
import { PairProduct } from "../statevector/pair-product.ts";
import type { Chain } from "./chain.ts";
import { factorize } from "./factorize.ts";
import type { Stage } from "./stages.ts";
import { entangles, isPauliString } from "./structure.ts";
import type { Workspace } from "./workspace.ts";

/** Changes the chain in place. `rightward` says on which side the next action lies. */
export type Action = (chain: Chain, rightward: boolean) => void;

export const PAULIS = [..."IXYZ"].map((letter) => pauliMatrix(letter));
const IDENTITIES = [PAULIS[0], PAULIS[0], PAULIS[0], PAULIS[0]];
const pairProduct = new PairProduct();

/** An operator on neighbouring sites that are listed in any order. */
export function denseAction(sites: readonly number[], operator: Matrix): Action {
  const first = Math.min(...sites);
  const places = sites.map((site) => site - first);
  const ordered = places.every((place, i) => place === i) ? operator : embedMatrix(operator, places, sites.length);
  return (chain, rightward) => chain.apply(first, ordered, rightward);
}

/** cos(angle/2)·I - i·sin(angle/2)·P */
function pauliStringAction({ first, last }: Stage, sites: readonly number[], pauli: string, angle: number): Action {
  const factors = new Array<Matrix[]>(last - first + 1).fill(IDENTITIES.slice(0, 2));
  sites.forEach((site, i) => {
    factors[site - first] = [PAULIS[0], PAULIS["IXYZ".indexOf(pauli[i])]];
  });
  factors[0] = [
    combineMatrices([[Math.cos(angle / 2), factors[0][0]]]),
    combineMatrices([[[0, -Math.sin(angle / 2)], factors[0][1]]]),
  ];
  return (chain, rightward) => chain.applyTerms(first, factors, rightward);
}

/** An operator on the two ends of a stage, as its fewest products: the factors of its entries in another order. */
function distantAction({ first, last }: Stage, { re, im }: Matrix, space: Workspace): Action {
  const regrouped = new Float64Array(32);
  for (let i = 0; i < 16; i++) {
    const to = (i & 9) | ((i & 2) << 1) | ((i & 4) >> 1);
    regrouped.set([re[i], im[i]], 2 * to);
  }
  space.clear();
  const { coefficients, basis } = factorize(space, space.put(regrouped, 4), 4);
  const [near, far] = [space.transpose(coefficients), basis].map((sheet) => {
    const entries = space.take(sheet);
    return Array.from({ length: sheet.rows }, (_, term) => {
      const factor = zeroMatrix(2);
      for (let i = 0; i < 4; i++) [factor.re[i], factor.im[i]] = entries.slice(8 * term + 2 * i);
      return factor;
    });
  });
  const factors = [near, ...new Array<Matrix[]>(last - first - 1).fill(IDENTITIES.slice(0, near.length)), far];
  return (chain, rightward) => chain.applyTerms(first, factors, rightward);
}

/** What some of a stage's steps do when no error strikes: gates, and the first operator of each Kraus channel. */
export function actionsOf(stage: Stage, all: readonly Step[], values: SymbolValues, space: Workspace): Action[] {
  const steps = all.filter((step) => step.kind === "gate" || (step.kind === "noise" && !step.channel.pauli));
  const matrixOf = (step: Step): Matrix =>
    step.kind === "gate" ? gateMatrix(step.gate, values) : (step as NoiseStep).channel.kraus[0];
  const [step] = steps;
  if (!step) return [];
  if (step.kind === "gate" && step.gate.kind === "pauli-exponential" && isPauliString(step)) {
    return [pauliStringAction(stage, step.qubits, step.gate.pauli, evaluate(step.gate.params[0], values))];
  }
  if (step.qubits.length > 2) return [denseAction(step.qubits, matrixOf(step))];

  const { first, last } = stage;
  if (!steps.some(entangles)) {
    return [...new Set(steps.map(({ qubits }) => qubits[0]))].map((site): Action => {
      const own = steps.filter(({ qubits }) => qubits[0] === site);
      const product = own.map(matrixOf).reduce((before, next) => multiplyMatrices(next, before));
      if (own.every(({ kind }) => kind === "gate")) return (chain) => chain.turn(site, product);
      return (chain) => chain.apply(site, product, true);
    });
  }
  pairProduct.restart([first, last]);
  for (const next of steps) pairProduct.append(next.qubits, matrixOf(next));
  const product = pairProduct.toOperation().matrix;
  if (last - first > 1) return [distantAction(stage, product, space)];
  return [(chain, rightward) => chain.apply(first, product, rightward)];
}
