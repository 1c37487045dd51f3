import {
  gateMatrix,
  identityMatrix,
  kronecker,
  multiplyMatrices,
  pauliMatrix,
  Random,
  standardGate,
} from "@mitflow/core";
import { expect, test } from "vitest";
import { Chain } from "./chain.ts";
import { Workspace } from "./workspace.ts";

const space = new Workspace();
const chainOf = (width, cap) => new Chain(space, new Float64Array(width + 1).fill(cap));
const gate = (name, ...angles) => gateMatrix(standardGate(name, [], ...angles));

/** Every amplitude as (re, im), with site 0 the most significant. */
function amplitudes({ tensors }) {
  let rows = [1, 0];
  for (const { left, right, entries } of tensors) {
    const next = Array((2 * rows.length * right) / left).fill(0);
    for (let i = 0; i < rows.length / 2; i++) {
      for (let k = 0; k < 2 * right; k++) {
        const [from, to] = [2 * ((i % left) * 2 * right + k), 2 * (Math.floor(i / left) * 2 * right + k)];
        next[to] += rows[2 * i] * entries[from] - rows[2 * i + 1] * entries[from + 1];
        next[to + 1] += rows[2 * i] * entries[from + 1] + rows[2 * i + 1] * entries[from];
      }
    }
    rows = next;
  }
  return rows;
}

function squaredOverlap(first, second) {
  const [a, b] = [amplitudes(first), amplitudes(second)];
  const re = a.reduce((sum, value, i) => sum + value * b[i], 0);
  const im = a.reduce((sum, value, i) => sum + (i % 2 ? -value : value) * b[i ^ 1], 0);
  return re * re + im * im;
}

function scramble(chain, layers, strength) {
  const random = new Random("layers");
  const turn = () => gate("u", 3 * random.next(), 6 * random.next(), 6 * random.next());
  for (let layer = 0; layer < layers; layer++) {
    for (let site = layer % 2; site + 1 < chain.tensors.length; site += 2) {
      const entangler = multiplyMatrices(gate("rxx", strength), gate("rzz", strength / 2));
      chain.apply(site, multiplyMatrices(entangler, kronecker(turn(), turn())), random.next() < 0.5);
    }
  }
  return chain;
}

test("one cut loses just the smallest Schmidt weights, wherever the centre was", () => {
  const [exact, capped] = [64, 5].map((middle) => {
    const chain = scramble(new Chain(space, Float64Array.of(1, 2, 4, 8, middle, 8, 4, 2, 1)), 3, 1);
    chain.moveCentre(7);
    chain.apply(3, multiplyMatrices(gate("rxx", 1), gate("rzz", 2)), true);
    return chain;
  });
  expect(exact.fidelity).toBe(1);
  expect(capped.fidelity).toBeLessThan(0.9999);
  expect(squaredOverlap(exact, capped)).toBeCloseTo(capped.fidelity, 12);
});

test.each([4, 8, 16])("at bond dimension %i, the lost fidelity is within a third of the true loss", (cap) => {
  const [exact, capped] = [64, cap].map((most) => scramble(chainOf(12, most), 14, 0.5));
  const ratio = (1 - capped.fidelity) / (1 - squaredOverlap(exact, capped));
  expect([exact.fidelity, capped.largestBond]).toEqual([1, cap]);
  expect(Math.abs(ratio - 1)).toBeLessThan(1 / 3);
  expect(squaredOverlap(capped, capped)).toBeCloseTo(1, 12);
});

test("a sum of products across the chain reports its cuts too", () => {
  const [exact, capped] = [16, 2].map((most) => {
    const chain = scramble(chainOf(6, most), 1, 1);
    const ends = ["X", "Y"].map((letter) => [gate("ry", 0.3), pauliMatrix(letter)]);
    const between = Array(4).fill([identityMatrix(2), pauliMatrix("Z")]);
    chain.applyTerms(0, [ends[0], ...between, ends[1]], most === 2);
    return chain;
  });
  const ratio = (1 - capped.fidelity) / (1 - squaredOverlap(exact, capped));
  expect(capped.largestBond).toBe(2);
  expect(Math.abs(ratio - 1)).toBeLessThan(1 / 3);
});

test("a Schmidt coefficient of 1e-11 is kept if it may be, and reported if it may not", () => {
  const [kept, cut] = [2, 1].map((cap) => chainOf(2, cap));
  for (const chain of [kept, cut]) chain.apply(0, gate("rxx", 2e-11), true);
  expect(amplitudes(kept)[7] / amplitudes(kept)[0] / -1e-11).toBeCloseTo(1, 4);
  expect(kept.fidelity).toBe(1);
  expect(cut.fidelity).toBeLessThan(1);
});

test("a copy and its original go their own ways", () => {
  const original = scramble(chainOf(6, 8), 8, 1);
  const before = amplitudes(original);
  const copy = original.copy();
  scramble(original, 2, 1);
  expect(amplitudes(copy)).toEqual(before);
  const after = amplitudes(original);
  scramble(copy, 3, 1);
  expect(amplitudes(original)).toEqual(after);
});
