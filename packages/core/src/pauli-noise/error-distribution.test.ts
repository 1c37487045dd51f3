import { expect, test } from "vitest";
import { krausOperators } from "../noise/channel.ts";
import { transferMatrix } from "../pauli/transfer-matrix.ts";
import { Random } from "../random/random.ts";
import { ErrorDistribution } from "./error-distribution.ts";
import { randomLetters } from "./fixtures.ts";

const { from, twirl, identityRate, sample, mixture, order, toTransferMatrix, fromTransferMatrix, scale } =
  ErrorDistribution;

type Errors = Record<string, number>;

/** The same keys, and values to this many decimal places. */
function expectErrors({ probabilities }: ErrorDistribution, wanted: Errors, places = 14): void {
  expect(probabilities).toEqual(
    Object.fromEntries(Object.entries(wanted).map(([letters, p]) => [letters, expect.closeTo(p, places)])),
  );
}

const diagonal = (entries: number[]): number[][] => entries.map((f, r) => entries.map((_, c) => (r === c ? f : 0)));

test.each<[Errors, number, Errors]>([
  [{ X: 0.1 }, 2, { X: 0.18 }],
  [{ X: 0.1 }, 3, { X: 0.244 }],
  [{ X: 0.1 }, 0.5, { X: (1 - Math.sqrt(0.8)) / 2 }],
  [{ XI: 0.1, ZI: 0.01 }, 2, { XI: 0.178, ZI: 0.0178, YI: 0.002 }],
  [{ XY: 0.2, ZX: 0.3 }, 2, { XY: 0.2, ZX: 0.3, YZ: 0.12 }],
  [{ XI: 0.1, ZI: 0.01 }, 0, {}],
  [{ XY: 0.2, ZX: 0.3 }, 0, {}],
  [{}, 2.5, {}],
  [{ I: 0.9, X: 0.1, Z: 0 }, 2, { X: 0.18 }],
  [{ X: 0.9 }, 3, { X: 0.756 }],
  [{ X: 0.5 }, 0.1, { X: 0.5 }],
  [{ X: 1 }, 1e300, {}],
  [{ X: 0.5 + 2e-10, Y: 0.5 + 2e-10 }, 2, { Z: 0.5 }],
])("%j scaled by %d", (errors, factor, wanted) => expectErrors(scale(from(errors), factor), wanted));

test("tiny rates keep their digits", () => {
  expectErrors(scale(from({ XZ: 1e-15 }), 2.5), { XZ: 2.5e-15 }, 27);
});

test("a power that is no channel is refused, or replaced by the nearest channel", () => {
  const errors = from({ X: 0.1, Z: 0.1 });
  expect(() => scale(errors, 0.5)).toThrow(/Y would have probability -0\.003564\d+;.*"nearest"/);
  // Y rises to 0, and I, X and Z each give up a third of that.
  const [x, y] = [(1 - Math.sqrt(0.6)) / 4, (1 - 2 * Math.sqrt(0.8) + Math.sqrt(0.6)) / 4];
  expect(x).toBeCloseTo(0.0563508, 7);
  expectErrors(scale(errors, 0.5, { unphysical: "nearest" }), { X: x + y / 3, Z: x + y / 3 });
  expect(() => scale(from({ X: 0.9 }), 0.5)).toThrow("the transfer entry of Y is -0.8");
  expectErrors(scale(from({ X: 0.9 }), 0.5, { unphysical: "nearest" }), { X: 0.5 });
});

test("transfer matrices match the Kraus form, and round trips and roots lose nothing", () => {
  expect(toTransferMatrix(from({ X: 0.1 }))).toEqual(diagonal([1, 1, 0.8, 0.8]));
  expect(toTransferMatrix(from({}), { qubits: 1 })).toEqual(diagonal([1, 1, 1, 1]));
  const random = new Random(1);
  for (let i = 0; i < 30; i++) {
    const width = 1 + (i % 3);
    const drawn = Array.from({ length: 4 }, () => [randomLetters(random, width), 0.1 * random.next()] as const);
    const errors = Object.fromEntries(drawn.filter(([letters]) => /[XYZ]/.test(letters)));
    const matrix = toTransferMatrix(from(errors), { qubits: width });
    const slow = transferMatrix(krausOperators(from(errors), width));
    expect(Math.max(...matrix.flat().map((entry, at) => Math.abs(entry - slow[at])))).toBeLessThan(1e-14);
    expectErrors(fromTransferMatrix(matrix), errors);
    const root = scale(scale(from(errors), 3), 1 / 3).probabilities;
    for (const letters of Object.keys({ ...root, ...errors })) {
      expect(root[letters]).toBeCloseTo(errors[letters] ?? 0, 13);
    }
  }
  expectErrors(fromTransferMatrix(diagonal([1, 1, 1, -1]), { unphysical: "nearest" }), { X: 1 / 3, Y: 1 / 3 });
});

test("twirling keeps the transfer matrix's diagonal", () => {
  const damping = { type: "amplitude-damping", gamma: 0.36 } as const;
  expectErrors(twirl(damping), { X: 0.09, Y: 0.09, Z: 0.01 });
  expectErrors(twirl({ type: "depolarizing", p: 0.4 }, { qubits: 1 }), { X: 0.1, Y: 0.1, Z: 0.1 });
  const rotation = [[1, 0] as const, [0, [Math.cos(0.2), Math.sin(0.2)]] as const];
  expectErrors(twirl({ type: "kraus", operators: [rotation] }), { Z: Math.sin(0.1) ** 2 });
  expectErrors(twirl(from({ X: 0.1 }), { qubits: 2 }), { IX: 0.09, XI: 0.09, XX: 0.01 });
});

test("mixtures are means, order sorts, and the identity takes the rest", () => {
  expectErrors(mixture([from({ X: 0.1 }), from({ z: 0.2, i: 0.8 })]), { X: 0.05, Z: 0.1 });
  const errors = from({ X: 0.2, Y: 0.1, Z: 0.3 });
  expect(Object.keys(order(errors).probabilities)).toEqual(["Z", "X", "Y"]);
  expect(Object.keys(order(errors, { ascending: true }).probabilities)).toEqual(["Y", "X", "Z"]);
  expect([errors, from({}), from({ I: 0.75, X: 0.25 })].map(identityRate)).toEqual(
    [0.4, 1, 0.75].map((p) => expect.closeTo(p, 15)),
  );
});

test("samples follow the probabilities and the seed", () => {
  const errors = from({ ZY: 0.3, XI: 0.1 });
  const count = 20_000;
  const draws = sample(errors, { seed: 1, count });
  for (const [error, p] of [["ZY", 0.3] as const, ["XI", 0.1] as const, [null, 0.6] as const]) {
    const seen = draws.filter((draw) => draw === error).length;
    expect(Math.abs(seen - count * p)).toBeLessThan(5 * Math.sqrt(count * p * (1 - p)));
  }
  expect(sample(order(errors, { ascending: true }), { seed: 1, count })).toEqual(draws);
  expect(sample(errors, { seed: 2, count })).not.toEqual(draws);
  expect(sample(from({}), { seed: 1 })).toEqual([null]);
});

test.each<[string, () => unknown]>([
  ["add up to 1.1", () => from({ X: 0.6, Y: 0.5 })],
  ["probability -0.1", () => from({ X: -0.1 })],
  ["is not a number", () => from({ X: "0.1" as never })],
  ["past the limit", () => from({ XXXXXX: 0.1 })],
  ["differ in length", () => mixture([from({ X: 0.1 }), from({ XX: 0.1 })])],
  ["nothing to mix", () => mixture([])],
  ["not an error distribution", () => scale({ X: 0.1 } as never, 2)],
  ["factor is -1", () => scale(from({ X: 0.1 }), -1)],
  ["factor is NaN", () => scale(from({ X: 0.1 }), Number.NaN)],
  ['no option "nearest"', () => scale(from({ X: 0.1 }), 1, { nearest: true } as never)],
  ["the seed is 0.5", () => sample(from({}), { seed: 0.5 })],
  ['say how many with "qubits"', () => twirl({ type: "depolarizing", p: 0.1 })],
  ["gamma", () => twirl({ type: "phase-damping", gamma: 2 })],
  ["cannot act on 3 qubits", () => toTransferMatrix(from({ XX: 0.1 }), { qubits: 3 })],
  ["has 2 rows", () => fromTransferMatrix(diagonal([1, 1]))],
  ["[0][0] of the transfer matrix is 0.9", () => fromTransferMatrix(diagonal([0.9, 1, 1, 1]))],
  ["is diagonal", () => fromTransferMatrix(diagonal([1, 1, 1, 1]).with(3, [0.1, 0, 0, 1]))],
  ["Z would have probability -0.5", () => fromTransferMatrix(diagonal([1, 1, 1, -1]))],
])("refuses: %s", (message, action) => expect(action).toThrow(message));
