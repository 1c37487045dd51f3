import { expect, test } from "vitest";
import { ErrorSites } from "./error-sites.ts";
import { Random } from "./random.ts";

const expectBinomial = (seen, trials, p) =>
  expect(Math.abs(seen - trials * p)).toBeLessThanOrEqual(4.5 * Math.sqrt(trials * p * (1 - p)));

test("a seed names a stream", () => {
  expect(new Random("7/a").next()).toBe(new Random("7/a").next());
  expect(new Random("7/a").next()).not.toBe(new Random("7/b").next());
});

test.each([1, 3, 10, 40, 1e4, 1e12])("a multinomial of %d trials has the right means and variance", (trials) => {
  const weights = [0, 2, 0.1, 0, 5, 0.9, 2, 0];
  const random = new Random(trials);
  const rounds = 4000;
  const sums = weights.map(() => 0);
  let squares = 0;
  for (let round = 0; round < rounds; round++) {
    const counts = weights.map(() => 0);
    random.multinomial(trials, weights, (i, count) => {
      counts[i] = count;
      sums[i] += count;
    });
    expect(counts.reduce((a, b) => a + b)).toBe(trials);
    squares += (counts[4] - trials / 2) ** 2;
  }
  for (const [i, weight] of weights.entries()) expectBinomial(sums[i], rounds * trials, weight / 10);
  expect(Math.abs(squares / rounds / (trials / 4) - 1)).toBeLessThan(4.5 * Math.sqrt(2 / rounds));
});

test("errors strike each site with its own chance", () => {
  const chances = [0.1, 0, 0.02, 1, 0.5, 0];
  const sites = new ErrorSites(chances);
  const random = new Random(1);
  const hits = chances.map(() => 0);
  for (let shot = 0; shot < 20000; shot++) {
    for (let site = sites.next(0, random); site < sites.count; site = sites.next(site + 1, random)) hits[site]++;
  }
  for (const [site, chance] of chances.entries()) expectBinomial(hits[site], 20000, chance);
});

test("the first error, given that there is one, follows Bayes' rule", () => {
  const sites = new ErrorSites([0.1, 0, 0.2]);
  const random = new Random(2);
  const firsts = Array.from({ length: 20000 }, () => sites.first(random));
  expect(new Set(firsts)).toEqual(new Set([0, 2]));
  expectBinomial(firsts.filter((site) => site === 0).length, 20000, 0.1 / (1 - 0.9 * 0.8));
});
