import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomCircuit } from "../support/circuits.ts";
import { checked, dynamicCircuit, GATE_SETS, MAPS, VALUES } from "../support/devices.ts";

const KINDS = {
  unitary: (seed) => [randomCircuit(seed, 5, 14, 3), {}],
  "measuring, conditioned and symbolic": (seed) => [dynamicCircuit(seed, 4, 18), VALUES],
};

describe.each(Object.keys(MAPS))("on a %s map", (map) => {
  const cases = Object.keys(KINDS).flatMap((kind) => [0, 1, 2].map((level) => ({ kind, level })));
  test.each(cases)("random $kind circuits equal their sources at level $level", async ({ kind, level }) => {
    const moved = { placed: 0, routed: 0 };
    let run = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(1e6), fc.boolean(), fc.boolean(), async (seed, directed, fromZero) => {
        const [source, values] = KINDS[kind](seed);
        const layout = run % 4 === 3 ? [4, 0, 5, 2, 1] : undefined;
        const device = MAPS[map]({ directed, gates: GATE_SETS[run++ % GATE_SETS.length] });
        const { initialLayout, finalLayout } = await checked(source, device, { level, fromZero, layout }, seed, values);
        if (layout) expect(initialLayout).toEqual(layout.slice(0, source.qubits));
        moved.placed += Number(initialLayout.some((place, qubit) => place !== qubit));
        moved.routed += Number(String(initialLayout) !== String(finalLayout));
      }),
      { seed: 8 + level, numRuns: GATE_SETS.length, endOnFailure: true },
    );
    expect(Math.min(moved.placed, moved.routed)).toBeGreaterThan(1);
  });
});
