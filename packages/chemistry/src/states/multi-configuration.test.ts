import { Random } from "@mitflow/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { randomConfigurations, randomState, stateDistance } from "../ansatz/fixtures.ts";
import type { State } from "../fermions/state.ts";
import { range } from "./gates.ts";
import {
  configurationCoefficients,
  configurationValues,
  multiConfigurationAnsatz,
  multiConfigurationState,
} from "./multi-configuration.ts";

const METHODS = ["givens", "sparse", "multiplexed", "auto"] as const;
const cases = fc.record({
  seed: fc.nat(),
  qubits: fc.integer({ min: 1, max: 8 }),
  tries: fc.integer({ min: 1, max: 24 }),
  real: fc.boolean(),
});
const cxOf = (state: State, method: (typeof METHODS)[number]): number =>
  Ansatz.resources(multiConfigurationState(state, { method })).cx;
const everyBitstring = (qubits: number): string[] => range(2 ** qubits).map((i) => i.toString(2).padStart(qubits, "0"));

describe.each(METHODS)("a state by the method %s", (method) => {
  const error = (state: State): number =>
    stateDistance(Ansatz.state(multiConfigurationState(state, { method })), state);

  test("is reached, with its global phase", () => {
    const property = fc.property(cases, ({ seed, qubits, tries, real }) => {
      const random = new Random(seed);
      const particles = method === "givens" || seed % 2 ? qubits >> 1 : undefined;
      expect(error(randomState(random, randomConfigurations(random, qubits, tries, particles), real))).toBeLessThan(
        1e-10,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test.each<State>([
    { "101": -1 },
    { "0": [0, 1] },
    { "10": -0.6, "01": -0.8 },
    { "10": [0, 0.6], "01": -0.8 },
    { "100": 1, "010": 1e-9, "001": 0 },
    { "100": [0, -1], "010": [-1e-200, 1e-200], "001": -1e-9 },
    { "1100": 0.5, "0011": -0.5, "1001": [0, 0.5], "0110": [0, -0.5] },
  ])("is reached for %j", (state) => expect(error(state)).toBeLessThan(1e-10));

  test("takes 3 CX for the ground state of H2", () => expect(cxOf({ "1100": 0.8, "0011": -0.6 }, method)).toBe(3));
});

test.each(["givens", "sparse"] as const)("%s has no limit at 32 or 64 qubits", (method) => {
  const random = new Random(2);
  const state = randomState(random, randomConfigurations(random, 70, 10, 6), false);
  expect(stateDistance(Ansatz.state(multiConfigurationState(state, { method })), state)).toBeLessThan(1e-10);
});

test("multiplexing meets its bounds, and needs no CX for a product state", () => {
  const random = new Random(3);
  expect(cxOf(randomState(random, everyBitstring(5), true), "multiplexed")).toBe(2 ** 5 - 6);
  expect(cxOf(randomState(random, everyBitstring(5), false), "multiplexed")).toBe(2 * (2 ** 5 - 6));
  expect(cxOf({ "00": 0.36, "01": [0, 0.48], "10": -0.48, "11": [0, -0.64] }, "multiplexed")).toBe(0);
});

test("the sparse method grows linearly for W states, and auto takes the leanest", () => {
  const w = Object.fromEntries(range(16).map((i) => ["1".padStart(i + 1, "0").padEnd(16, "0"), 0.25]));
  expect(cxOf(w, "sparse")).toBeLessThanOrEqual(2 * 16 - 3);
  const dense = randomState(new Random(4), everyBitstring(4), true);
  expect(cxOf(dense, "auto")).toBe(11);
  expect(cxOf(dense, "sparse")).toBeGreaterThan(11);
});

describe.each(["givens", "sparse"] as const)("an ansatz by the method %s", (method) => {
  test("maps coefficients to values and back, and its circuit agrees", () => {
    const property = fc.property(cases, ({ seed, qubits, tries }) => {
      const random = new Random(seed);
      const configurations = randomConfigurations(random, qubits, tries, method === "givens" ? qubits >> 1 : undefined);
      fc.pre(configurations.length > 1);
      const ansatz = Ansatz.rename(multiConfigurationAnsatz(configurations, { method }), "my_{}");
      const state = randomState(random, configurations.slice(seed % 2), true);
      const values = configurationValues(ansatz, state);
      expect(Ansatz.symbols(ansatz)).toHaveLength(configurations.length - 1);
      expect(stateDistance(Ansatz.state(ansatz, values), state)).toBeLessThan(1e-10);
      expect(stateDistance(configurationCoefficients(ansatz, values), state)).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });
});

test("the body of a Givens ansatz conserves the particles of any reference", () => {
  const ansatz = multiConfigurationAnsatz(["111000", [1, 1, 0, 1, 0, 0], "100110", "000111", "011001"]);
  const values = Ansatz.randomValues(ansatz, { seed: 1 });
  const count = (bits: string): number => bits.replaceAll("0", "").length;
  for (const bits of everyBitstring(6)) {
    const reached = Object.keys(Ansatz.state(Ansatz.withReference(ansatz, [...bits].map(Number)), values));
    expect(new Set(reached.map(count))).toEqual(new Set([count(bits)]));
  }
});

test("a single Givens rotation takes 2 CX, a double 14, and a rotation of ten qubits reaches its state", () => {
  expect(Ansatz.resources(multiConfigurationAnsatz(["1100", "1001"])).cx).toBe(2);
  expect(Ansatz.resources(multiConfigurationAnsatz(["1100", "0011"])).cx).toBe(14);
  const state = Ansatz.state(multiConfigurationAnsatz(["1111100000", "0000011111"]), { theta_0: 0.3 });
  expect(stateDistance(state, { "1111100000": Math.cos(0.3), "0000011111": Math.sin(0.3) })).toBeLessThan(1e-10);
});

const pair = multiConfigurationAnsatz(["10", "01"]);
test.each<[() => unknown, RegExp]>([
  [() => multiConfigurationState({ "10": 1, "01": 1 }), /not normalised: its norm is 1.414/],
  [() => multiConfigurationState({ "10": 0 }), /not normalised/],
  [() => multiConfigurationState({}), /no configurations/],
  [() => multiConfigurationState({ "10": Number.NaN }), /amplitude of 10 is NaN/],
  [() => multiConfigurationState({ "10": 0.6, "1": 0.8 }), /one length/],
  [() => multiConfigurationState({ "12": 1 }), /"12" is not a configuration/],
  [() => multiConfigurationState({ "00": 0.6, "11": 0.8 }, { method: "givens" }), /different numbers of 1s/],
  [() => multiConfigurationState({ "1": 1 }, { method: "spars" as never }), /did you mean "sparse"/],
  [() => multiConfigurationState({ ["1".repeat(17)]: 1 }, { method: "multiplexed" }), /too large/],
  [
    () => multiConfigurationAnsatz(everyBitstring(11), { method: "sparse" }),
    /2,048 configurations on 11 qubits is too large/,
  ],
  [() => multiConfigurationAnsatz(["10", [1, 0]]), /listed twice/],
  [() => multiConfigurationAnsatz(["10"]), /nothing to vary/],
  [() => configurationValues(pair, { "11": 1 }), /lacks the configuration 11/],
  [() => configurationValues(pair, { "10": [0, 1] }), /is complex/],
  [() => configurationValues(pair, { "10": 2 }), /not normalised/],
  [() => configurationValues(Ansatz.substitute(pair, { theta_0: "2*t" }), { "10": 1 }), /not a symbol of its own/],
  [() => configurationCoefficients(Ansatz.withReference(pair, 2), { theta_0: 1 }), /no list of configurations/],
])("bad input %# is refused", (action, message) => expect(action).toThrow(message));
