import { Random } from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { factorize, singularValues } from "./factorize.ts";
import { Workspace } from "./workspace.ts";

// The reference arithmetic is on plain lists of rows of [re, im].
const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => entry(r, c)));
const noise = (random, rows, columns) => table(rows, columns, () => [random.next() - 0.5, random.next() - 0.5]);
const dagger = (a) => table(a[0].length, a.length, (r, c) => [a[c][r][0], -a[c][r][1]]);
const times = (a, b) =>
  table(a.length, b[0].length, (r, c) =>
    a[r].reduce(
      ([re, im], [x, y], k) => [re + x * b[k][c][0] - y * b[k][c][1], im + x * b[k][c][1] + y * b[k][c][0]],
      [0, 0],
    ),
  );
const scaled = (a, factor) => a.map((row, r) => row.map((entry) => entry.map((part) => part * factor(r))));
const minus = (a, b) => table(a.length, a[0].length, (r, c) => [a[r][c][0] - b[r][c][0], a[r][c][1] - b[r][c][1]]);
const norm = (a) => Math.hypot(...a.flat(2));
const identity = (size) => table(size, size, (r, c) => [Number(r === c), 0]);

function orthonormalRows(random, rows, columns) {
  const basis = [];
  while (basis.length < rows) {
    let row = noise(random, 1, columns);
    for (let pass = 0; pass < 2 && basis.length; pass++) row = minus(row, times(times(row, dagger(basis)), basis));
    const length = norm(row);
    basis.push(scaled(row, () => 1 / length)[0]);
  }
  return basis;
}

const space = new Workspace();
const put = (a) => space.put(Float64Array.from(a.flat(2)), a.length);
function read(sheet) {
  const entries = space.take(sheet);
  return table(sheet.rows, sheet.columns, (r, c) => [0, 1].map((part) => entries[2 * (r * sheet.columns + c) + part]));
}

test("products match sums of entries, at every odd and even size", () => {
  const random = new Random("products");
  for (let trial = 0; trial < 40; trial++) {
    const [m, n, k] = [7, 40, 70].map((most) => 1 + random.integer(most));
    const [a, b] = [noise(random, m, k), noise(random, k, n)];
    space.clear();
    expect(norm(minus(read(space.multiply(put(a), put(b))), times(a, b)))).toBeLessThan(1e-13);
    expect(norm(minus(read(space.dots(put(a), put(dagger(b)), true)), times(a, b)))).toBeLessThan(1e-13);
  }
});

const SPECTRA = {
  spread: (i, size) => size - i,
  flat: () => 1,
  "falling to 1e-13": (i, size) => 10 ** ((-13 * i) / size),
  "in equal groups": (i) => 10 ** (-3 * Math.min(4, i >> 2)),
  "nearly equal": (i) => 1 - 1e-13 * i,
  "half zeros": (i, size) => Number(i < size / 2),
  "of rank 1": (i) => Number(i === 0),
};
const SHAPES = [
  [1, 1],
  [1, 5],
  [5, 1],
  [2, 2],
  [3, 3],
  [9, 4],
  [6, 17],
  [16, 16],
  [33, 31],
];

describe.each(Object.entries(SPECTRA))("with singular values %s", (name, spectrum) => {
  const random = new Random(name);
  const cases = SHAPES.map(([rows, columns]) => {
    const size = Math.min(rows, columns);
    const raw = Array.from({ length: size }, (_, i) => spectrum(i, size));
    const values = raw.map((value) => value / Math.hypot(...raw));
    const right = scaled(orthonormalRows(random, size, columns), (r) => values[r]);
    return { values, matrix: times(dagger(orthonormalRows(random, size, rows)), right) };
  });

  test("each is found to rounding error", () => {
    for (const { values, matrix } of cases.filter(({ matrix }) => matrix.length >= matrix[0].length)) {
      space.clear();
      const found = singularValues(space, put(matrix), 1).values;
      expect(Math.max(...found.map((value, i) => Math.abs(value - values[i])))).toBeLessThan(3e-15);
    }
  });

  test.each([false, true])("the factors are the nearest of their rank (crowded: %s)", (crowded) => {
    for (const { values, matrix } of cases) {
      for (const most of [1, 3, 10, 40]) {
        space.clear();
        const factors = factorize(space, put(scaled(matrix, () => 1e-9)), most, crowded);
        const basis = read(factors.basis);
        const tail = Math.hypot(...values.slice(most));
        const kept = scaled(times(read(factors.coefficients), basis), () => Math.sqrt(1 - factors.loss));
        expect(basis.length).toBe(Math.min(most, values.filter(Boolean).length));
        expect(norm(minus(times(basis, dagger(basis)), identity(basis.length)))).toBeLessThan(2e-14);
        expect(Math.abs(Math.sqrt(factors.loss) - tail)).toBeLessThan(1e-14);
        expect(Math.abs(norm(minus(kept, matrix)) - tail)).toBeLessThan(1e-14);
      }
    }
  });
});

test("sparse matrices, with exact zeros on the way and entries of any scale, are diagonalized", () => {
  const random = new Random("sparse");
  for (let trial = 0; trial < 400; trial++) {
    const size = 2 + random.integer(9);
    const entry = () => (random.next() < 0.25 ? 10 ** (-(trial % 3) * 10 * random.integer(9)) : 0);
    const raw = table(size, size, () => [entry(), entry()]);
    raw[random.integer(size)][random.integer(size)] = [1, 0];
    const matrix = scaled(raw, () => 1 / norm(raw));
    space.clear();
    const { values, basis } = singularValues(space, put(matrix), size);
    const turned = times(matrix, dagger(read(basis)));
    const squares = scaled(identity(size), (r) => values[r] ** 2);
    expect(norm(minus(times(dagger(turned), turned), squares))).toBeLessThan(1e-14);
    expect(norm(minus(times(turned, read(basis)), matrix))).toBeLessThan(1e-14);
  }
});
