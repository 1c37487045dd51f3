import { buildCircuit, NoiseModel, Pauli, pauliLetters, propagatePauli, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { errorSites } from "./error-sites.ts";
import { optimalChecks } from "./optimal.ts";
import { findRegions } from "./regions.ts";

const ERRORS = { XI: 0.01, ZZ: 0.004, IY: 0.007, YX: 0.002 };
const model = NoiseModel.create({
  validate: false,
  rules: [{ gate: "cx", channel: { type: "pauli", probabilities: ERRORS } }],
});
const LINK = 0.004;

/** Gives the chosen checks, and the undetected error of any set, worked out by carrying each error back to the start. */
function problem(width, seed, count) {
  const random = new Random(seed);
  const circuit = buildCircuit(width, (c) => {
    for (let k = 0; k < 4 * width; k++) {
      const a = k < width ? k : random.integer(width);
      c[["h", "s", "sx"][random.integer(3)]](a).cx(a, (a + 1) % width);
    }
  });
  const errors = circuit.operations.flatMap(({ name, qubits }, i) =>
    Object.entries(name === "cx" ? ERRORS : {}).map(([letters, p]) => {
      const error = Pauli.fromFactors(qubits.map((qubit, k) => [qubit, letters[k]]));
      const earlier = { ...circuit, operations: circuit.operations.slice(0, i + 1) };
      return { p, error: propagatePauli(error, earlier, { direction: "backward" }) };
    }),
  );
  const describe = (check) => ({
    links: Pauli.factors(check).length + Pauli.factors(propagatePauli(check, circuit)).length,
    misses: errors.map(({ error }) => Pauli.commutes(error, check)),
  });
  const left = (checks) =>
    errors.reduce((sum, { p }, e) => sum + (checks.every(({ misses }) => misses[e]) ? p : 0), 0) +
    checks.reduce((sum, { links }) => sum + LINK * links, 0);
  const costs = Array(width).fill({ letters: [0, LINK, LINK, LINK], fresh: false });
  const sites = errorSites(circuit, findRegions(circuit)[0], model, () => [1, 3]);
  const chosen = optimalChecks(sites, Array(count).fill(costs))
    .filter(Boolean)
    .map((path) => describe(Pauli.parse([...path.subarray(0, width)].map((letter) => "IXYZ"[letter]).join(""))));
  return { chosen, left, check: (index) => describe(Pauli.parse(pauliLetters(index, width))) };
}

test("one check is the best of all, and two come within 5% of the best pair", () => {
  for (let seed = 0; seed < 4; seed++) {
    const { chosen, left, check } = problem(3, seed, 1);
    const all = Array.from({ length: 64 }, (_, index) => check(index));
    expect(left(chosen)).toBeCloseTo(Math.min(...all.map((a) => left([a]))), 12);
    const best = Math.min(...all.flatMap((a) => all.map((b) => left([a, b]))));
    expect(left(problem(3, seed, 2).chosen)).toBeLessThan(1.05 * best);
  }
});

test("on a region too wide to try every Pauli, the search beats a hundred random ones", () => {
  const { chosen, left, check } = problem(12, 1, 1);
  const random = new Random(2);
  const drawn = Array.from({ length: 100 }, () => left([check(random.integer(4 ** 12))]));
  expect(left(chosen)).toBeLessThan(Math.min(left([]), ...drawn));
});
