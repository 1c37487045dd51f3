import * as mitflow from "mitflow";
import { expect, test } from "vitest";
import { noisy } from "../support/library.ts";
import { estimateOf } from "./error-bars.ts";

const { buildCircuit, InputError, mitEx, mitRes, Operator, simulator } = mitflow;

const ON_DISTRIBUTIONS = {
  readout: mitflow.readout,
  twirl: (inner) => mitflow.twirl(inner, { instances: 4 }),
  decouple: (inner) => mitflow.decouple(inner, { durations: [{ gate: "cx", time: 1 }] }),
  postselect: (inner) => mitflow.postselect(inner, { bits: [0] }),
  "pauli-checks": mitflow.pauliChecks,
  leakage: mitflow.leakage,
};
const ON_ESTIMATES = {
  trex: (inner) => mitflow.trex(inner, { instances: 4 }),
  zne: mitflow.zne,
  pec: mitflow.pec,
  "learned-pec": mitflow.learnedPec,
  cdr: mitflow.cdr,
  dfsc: mitflow.dfsc,
  spectral: mitflow.spectral,
  symmetry: (inner) => mitflow.symmetry(inner, { symmetries: { "Z0 Z1": 1 } }),
};
const NAMES = [...Object.keys(ON_ESTIMATES), ...Object.keys(ON_DISTRIBUTIONS)];

/** Outermost first. */
function stack(backend, names) {
  const wrap = (base, table) => names.reduceRight((inner, name) => table[name]?.(inner) ?? inner, base);
  return wrap(mitEx(wrap(mitRes(backend), ON_DISTRIBUTIONS)), ON_ESTIMATES);
}

/** cos(t/2)|00⟩ + sin(t/2)|11⟩, with its parity flagged in bit 0. */
const experiment = {
  circuit: buildCircuit(3, (c) => c.ry("t", 0).cx(0, 1).cx(0, 2).cx(1, 2).measure(2, 0)),
  values: { t: 0.8 },
  operator: Operator.from({ Z0: 1, "X0 X1": 0.5, I: 2 }),
};
const TRUTH = Math.cos(0.8) + 0.5 * Math.sin(0.8) + 2;

const device = noisy({
  rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.01 } }],
  readout: [{ qubit: "any", p0: 0.02, p1: 0.02 }],
});

/** What a technique says when this circuit, this device or the technique above it leaves it little to do. */
const IDLE = /has no (noise model|leakage|idle noise)|no angle of the circuit changes them/;

const pairs = NAMES.flatMap((outer) => NAMES.map((inner) => [outer, inner])).filter(
  ([outer, inner]) => outer in ON_ESTIMATES || inner in ON_DISTRIBUTIONS,
);

function refusal(names) {
  try {
    stack(device, names);
    return undefined;
  } catch (error) {
    return error;
  }
}

test.each(pairs.filter(refusal))("%s over %s is refused, with the reason", (outer, inner) => {
  const error = refusal([outer, inner]);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`^${outer} cannot be stacked over ${inner}: .+; .+`));
});

test.each(pairs.filter((names) => !refusal(names)))("%s over %s composes", async (...names) => {
  const run = (backend, used, shots) => estimateOf(stack(backend, used), { ...experiment, shots }, 1, IDLE);
  expect((await run(simulator(), names, "exact")).value).toBeCloseTo(TRUTH, 9);

  // A pair that removed some noise twice would end as far beyond the truth as the raw value falls short.
  const [raw, exact, sampled] = [
    await run(device, [], "exact"),
    await run(device, names, "exact"),
    await run(device, names, 200_000),
  ];
  expect(exact.value - TRUTH).toBeLessThan(0.15 * (TRUTH - raw.value));
  expect(sampled.stderr).toBeGreaterThan(0);
  expect(Math.abs(sampled.value - exact.value)).toBeLessThan(5 * Math.hypot(sampled.stderr, exact.stderr));
});
