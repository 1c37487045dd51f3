import { expect, test } from "vitest";
import { Random } from "../random/random.ts";
import { Distribution } from "./distribution.ts";
import { Uncertain } from "./uncertain.ts";

const { stderr } = Uncertain;
const counts = { "00": 500, "01": 100, 10: 150, 11: 250 };
const chanceOfOne = (ones, shots) =>
  Uncertain.combine(
    [Distribution.parity(Distribution.fromCounts({ 0: shots - ones, 1: ones }), [0])],
    ([z]) => (1 - z) / 2,
  );

test("a parity has the binomial error, and terms from the same shots are correlated", () => {
  const distribution = Distribution.fromCounts(counts);
  const [z0, z1] = [[0], [1]].map((bits) => Distribution.parity(distribution, bits));
  expect(z0.value).toBeCloseTo(0.2, 14);
  expect(stderr(z0)).toBeCloseTo(Math.sqrt((1 - 0.2 ** 2) / 1000), 14);
  const sum = Uncertain.sum([z0, z1], [1, 1]);
  expect(stderr(sum)).toBeCloseTo(Math.sqrt((4 * 0.75 - 0.5 ** 2) / 1000), 14);
  expect(Uncertain.cost(sum)).toEqual({ shots: 1000, circuits: 1 });
  expect(stderr(Uncertain.sum([z0, z0], [1, -1]))).toBe(0);
});

test("any function of measured numbers gets the first-order error", () => {
  const [a, b] = [chanceOfOne(300, 1000), chanceOfOne(1200, 2000)];
  const ratio = Uncertain.combine([a, b], ([x, y]) => x / y);
  expect(stderr(ratio) / 0.5).toBeCloseTo(Math.hypot(Math.sqrt(0.21 / 1000) / 0.3, Math.sqrt(0.24 / 2000) / 0.6), 9);
  expect(Uncertain.cost(ratio)).toEqual({ shots: 3000, circuits: 2 });
  expect(() => Uncertain.combine([a], ([x]) => Math.log(x - 1))).toThrow(/no slope/);
  expect(() => Uncertain.combine([Uncertain.exact(0)], ([x]) => 0 / x)).toThrow(/came out as NaN/);
});

test("with very many outcomes, the sketched error is within four of its stated 3%", () => {
  const random = new Random(1);
  const wide = {};
  for (let shot = 0; shot < 20000; shot++) {
    const key = Array.from({ length: 16 }, () => Number(random.next() < 0.4)).join("");
    wide[key] = (wide[key] ?? 0) + 1;
  }
  for (const bits of [[0], [15], [3, 8], [1, 2, 14]]) {
    const mean = Distribution.parity(Distribution.fromCounts(wide), bits);
    expect(Math.abs(stderr(mean) / Math.sqrt((1 - mean.value ** 2) / 20000) - 1)).toBeLessThan(0.12);
  }
});

test("post-selection by a user's function has the error of the shots that it keeps", () => {
  const kept = Distribution.map(Distribution.fromCounts(counts), (p) => ({ 0: p["00"], 1: p["01"] }));
  expect(stderr(Distribution.parity(kept, [0])) / Math.sqrt((1 - (2 / 3) ** 2) / 600)).toBeCloseTo(1, 4);
  expect(() => Distribution.map(kept, () => ({}))).toThrow(/add up to 0/);
});

test("merged pieces are as one run", () => {
  const pieces = [{ "00": 500, "01": 1 }, { "01": 99, 10: 150, 11: 249 }, { 11: 1 }].map(Distribution.fromCounts);
  const merged = Distribution.merge(pieces, [501, 498, 1]);
  expect(merged.counts).toEqual(counts);
  const [pooled, whole] = [merged, Distribution.fromCounts(counts)].map((each) => Distribution.parity(each, [0, 1]));
  expect(pooled.value).toBeCloseTo(whole.value, 14);
  expect(stderr(pooled)).toBeCloseTo(stderr(whole), 14);
});

test("negative weights are projected, not clipped and rescaled", () => {
  const nearest = Distribution.probabilities(
    Distribution.map(Distribution.fromCounts(counts), () => ({ "00": 0.7, "01": 0.5, 10: -0.2, 11: 0 })),
  );
  expect(nearest).toEqual({ "00": expect.closeTo(0.6, 14), "01": expect.closeTo(0.4, 14) });
});

test.each([{}, { 0: 0 }, { 0: 1, "01": 1 }, { 2: 1 }, { 0: -1 }, { 0: Number.NaN }])(
  "the counts %j are refused",
  (bad) => {
    expect(() => Distribution.fromCounts(bad)).toThrow(/count/);
  },
);

test("shares and outcomes that would give nonsense are refused", () => {
  const distribution = Distribution.fromCounts(counts);
  for (const share of [0, Number.NaN]) {
    expect(() => Distribution.merge([distribution, distribution], [0, share])).toThrow(/shares of a merge add up to/);
  }
  expect(() => Distribution.map(distribution, () => ({ 0: 1, 11: 1 }))).toThrow(/all of one length/);
  expect(() => Distribution.select(distribution, (outcome) => `${outcome}x`)).toThrow(/strings of 0 and 1/);
});
