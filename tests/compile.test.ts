import fc from "fast-check";
import { buildCircuit, compileCircuit, Device, mitRes, sample, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { randomCircuit } from "./support/circuits.ts";
import { afterProbe, beforeProbe, GATE_SETS, illegalGates, MAPS } from "./support/devices.ts";
import { largestDifference } from "./support/library.ts";

const exactly = async (circuit, values = {}) =>
  (await sample(mitRes(simulator()), { circuit, values, shots: "exact" })).probabilities;

/** Compiles, and checks that the result is native and does what its source does, from any state where that is promised. */
async function checked(source, device, options, seed = 1, values = {}) {
  const compiled = compileCircuit(source, device, options);
  expect(illegalGates(compiled.circuit, device)).toEqual([]);
  const anyState = options.level !== 2 || options.fromZero === false;
  const probed = (circuit, start, end) => beforeProbe(anyState ? afterProbe(circuit, start, seed) : circuit, end, seed);
  const own = [...Array(source.qubits).keys()];
  const wanted = await exactly(probed(source, own, own), values);
  const found = await exactly(probed(compiled.circuit, compiled.initialLayout, compiled.finalLayout), values);
  expect(largestDifference(found, wanted)).toBeLessThan(1e-9);
  return compiled;
}

describe.each(Object.keys(MAPS))("on a %s map", (map) => {
  test.each([0, 1, 2])("random circuits equal their sources at level %i", async (level) => {
    const moved = { placed: 0, routed: 0 };
    let run = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(1e6), fc.boolean(), fc.boolean(), async (seed, directed, fromZero) => {
        const device = MAPS[map]({ directed, gates: GATE_SETS[run++ % GATE_SETS.length] });
        const { initialLayout, finalLayout } = await checked(
          randomCircuit(seed, 5, 14, 3),
          device,
          { level, fromZero },
          seed,
        );
        moved.placed += Number(initialLayout.some((place, qubit) => place !== qubit));
        moved.routed += Number(String(initialLayout) !== String(finalLayout));
      }),
      { seed: 8 + level, numRuns: GATE_SETS.length, endOnFailure: true },
    );
    expect(Math.min(moved.placed, moved.routed)).toBeGreaterThan(2);
  });
});
