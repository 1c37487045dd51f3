import { buildCircuit, cdr, dfsc, expectation, mitEx, mitRes, Operator, pec } from "mitflow";
import { expect, test } from "vitest";
import { largestDifference, noisy } from "../support/library.ts";
import { askPeer } from "./ask-peer.ts";

const on = (...rules) => mitEx(mitRes(noisy({ rules })));
const exact = (graph, circuit, terms) =>
  expectation(graph, { circuit, operator: Operator.from(terms), shots: "exact" }, { seed: 1 });

test("PEC's quasi-probabilities and one-norm, and CDR's value, are Mitiq's", async () => {
  // Mitiq's level is the chance of an error other than the identity.
  const gates = [0.001, 0.05, 0.3].flatMap((level) => [
    { width: 1, level, local: false },
    { width: 2, level, local: false },
    { width: 2, level, local: true },
  ]);
  const regression = { angles: [0.3, 0.9, -0.5, 0.7, 0.4], p: 0.1, gamma: 0.15 };
  const theirs = askPeer("mitiq", "mitiq_cancellation.py", { gates, cdr: regression });
  for (const [i, { width, level, local }] of gates.entries()) {
    const qubits = local ? 1 : width;
    const device = on({ gate: "any", channel: { type: "depolarizing", p: level / (1 - 4 ** -qubits), qubits } });
    const circuit = buildCircuit(width, (c) => (width === 2 ? c.cx(0, 1) : c.h(0)));
    const [{ oneNorm, inverses }] = (await exact(pec(device), circuit, { ["Z".repeat(width)]: 1 })).details;
    const weights = inverses
      .map(({ quasiProbabilities }) => Object.entries<number>(quasiProbabilities))
      .reduce((left, right) => left.flatMap(([a, p]) => right.map(([b, q]) => [a + b, p * q])));
    expect(oneNorm).toBeCloseTo(theirs.gates[i].norm, 12);
    expect(largestDifference(Object.fromEntries(weights), theirs.gates[i].weights)).toBeLessThan(1e-12);
  }

  const { angles, p, gamma } = regression;
  const circuit = buildCircuit(1, (c) =>
    angles
      .reduce((b, angle) => b.rz(angle, 0), c.h(0))
      .h(0)
      .id(0),
  );
  const device = on(
    { gate: "id", channel: { type: "depolarizing", p } },
    { gate: "id", channel: { type: "amplitude-damping", gamma } },
  );
  expect((await exact(cdr(device), circuit, { Z0: 1 })).value).toBeCloseTo(theirs.cdr, 6);
});

test("DFSC has Qermit's value", async () => {
  const [p, halfTurns, shots] = [0.2, 0.15, 400_000];
  const theirs = askPeer("qermit", "qermit_dfsc.py", { p, halfTurns, shots });
  const angle = Math.PI * halfTurns;
  const circuit = buildCircuit(3, (c) => c.ry(angle, 0).cx(0, 1).cx(1, 2).ry(angle, 1));
  const graph = dfsc(on({ gate: "cx", channel: { type: "depolarizing", p } }));
  const { stderr } = await expectation(graph, { circuit, operator: Operator.from({ Z1: 1 }), shots }, { seed: 1 });
  expect(Math.abs((await exact(graph, circuit, { Z1: 1 })).value - theirs)).toBeLessThan(5 * stderr);
});
