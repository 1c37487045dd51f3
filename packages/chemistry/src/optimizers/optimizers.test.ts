import { Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { adam } from "./adam.ts";
import { lbfgs } from "./lbfgs.ts";
import { spsa } from "./spsa.ts";

const options = (more) => ({ maxIterations: 200, tolerance: 1e-8, random: new Random(1), report() {}, ...more });

const rosenbrock = async ([x, y]) => ({
  value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
  gradient: () => [-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)],
});

test("l-bfgs goes down Rosenbrock's valley, and says when it was stopped", async () => {
  const { point, doubt, iterations } = await lbfgs(rosenbrock, [-1.2, 1], options({}));
  expect(Math.hypot(point[0] - 1, point[1] - 1)).toBeLessThan(1e-7);
  expect([doubt, iterations < 60]).toEqual([undefined, true]);
  expect((await lbfgs(rosenbrock, [-1.2, 1], options({ maxIterations: 3 }))).doubt).toContain("maxIterations");
});

test("l-bfgs does not claim a minimum where the gradient misleads it", async () => {
  const misleading = async ([x]) => ({ value: Math.abs(x), gradient: () => [1] });
  expect((await lbfgs(misleading, [0], options({}))).doubt).toContain("no step lowers");
});

test("l-bfgs gives up soon on a tolerance that rounding puts out of reach", async () => {
  const random = new Random(2);
  const rough = async (point) => ({
    value: point.reduce((sum, x) => sum + x * x, 1),
    gradient: () => point.map((x) => 2 * x + 1e-9 * (random.next() - 0.5)),
  });
  const { point, doubt, iterations } = await lbfgs(
    rough,
    [1, 2, 3],
    options({ maxIterations: 2000, tolerance: 1e-15 }),
  );
  expect(Math.hypot(...point)).toBeLessThan(1e-7);
  expect(doubt).toContain("only rounding changes the energy");
  expect(iterations).toBeLessThan(300);
});

const [CENTRES, DEPTHS] = [
  [0.3, -0.8, 1.5, 0.1],
  [1, 2, 0.5, 4],
];
const wells = (point) => point.reduce((sum, x, i) => sum + DEPTHS[i] * (1 - Math.cos(x - CENTRES[i])), 0);

test.each([1e-4, 1, 1e4])("spsa and adam need no tuning when the unit is %d", async (unit) => {
  const random = new Random(2);
  const noise = () => 0.01 * Math.sqrt(12) * (random.next() - 0.5);
  const read = (point) => ({ value: unit * (wells(point) + noise()), stderr: unit * 0.01 });
  const slopes = (point) => point.map((x, i) => unit * (DEPTHS[i] * Math.sin(x - CENTRES[i]) + noise()));
  const tuning = { tolerance: 1e-3 * unit, stepSize: 0.5, perturbation: 0.3 };
  const outcomes = [
    await spsa(async (points) => points.map(read), [0, 0, 0, 0], options(tuning)),
    await adam(
      async (point) => ({ reading: read(point), gradient: slopes(point) }),
      [0, 0, 0, 0],
      options({ ...tuning, stepSize: 0.1 }),
    ),
  ];
  for (const { point, doubt } of outcomes) expect([wells(point) < 1e-3, doubt]).toEqual([true, undefined]);
});

test("a noisy descent that is still falling says so", async () => {
  const measure = async (points) => points.map((point) => ({ value: wells(point), stderr: 0 }));
  const slow = options({ maxIterations: 20, tolerance: 1e-3, stepSize: 0.01, perturbation: 0.1 });
  expect((await spsa(measure, [0, 0, 0, 0], slow)).doubt).toContain("still fell");
});
