import fc from "fast-check";
import { parseBasis, parseGeometry } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";

describe("a geometry", () => {
  test.each([
    "Li 0 0 0; H 0 0 1.6",
    "  LI\t0.\t.0\t-0\r\n\r\n h, 0, 0, 1.6D0;  # lithium hydride; stretched\n",
    "3 0 0 0\nhydrogen,0,0,+16e-1",
    '[("Li", (0, 0, 0)), ("H", (0, 0, 1.6))]',
    "Li1 3.0 0 0 0\nH_a 1.0 0 0 1.6",
    "Li 0 0 0; H 0 0 R; r = 1.6",
    "\uFEFF2\nH 0 0 1,5; is only the title\nLi 0 0 0 0.1 0.2 0.3\nH 0 0 1.6 0 0 0\n\n",
    "2\n\nLi 0 0 0\nH 0 0 1.6",
    "2\nLi 0 0 0\nH 0 0 1.6",
    "2\n\nLi 3.0 0 0 0\nH 1.0 0 0 1.6",
    "Li\nH 1 1.6",
    "Li\nH Li r\n\nVariables:\nr 1.6",
    `units bohr\nLi 0 0 0\nH 0 0 ${1.6 / 0.52917721092}`,
  ])("can be written as %j", (text) => {
    expect(parseGeometry(text)).toEqual([
      { element: "Li", position: [0, 0, 0] },
      { element: "H", position: [0, 0, expect.closeTo(1.6, 12)] },
    ]);
  });

  test("as a Z-matrix has the distances, angles and signed dihedrals that it gives", () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const check = (r: number, angle: number, dihedral: number) => {
      const atoms = parseGeometry(`C; C 1 1.5; H 1 1 2 90; H 2 r 1 a 3 -d; r=${r}; a=${angle}; d=${-dihedral}`);
      // Seen along the bond, which is +z, a positive dihedral turns clockwise: from +x towards +y.
      const [a, d] = [angle, dihedral].map((degrees) => (degrees * Math.PI) / 180);
      const expected = [r * Math.sin(a) * Math.cos(d), r * Math.sin(a) * Math.sin(d), 1.5 - r * Math.cos(a)];
      expect(atoms[2].position).toEqual([1, 0, 0]);
      expect(atoms[3].position).toEqual(expected.map((value) => expect.closeTo(value, 10)));
    };
    fc.assert(fc.property(between(0.5, 2), between(80, 180), between(-360, 360), check), { seed: 1 });
  });

  test("as XYZ skips a fifth column, even where x equals the nuclear charge", () => {
    const [, hydrogen] = parseGeometry("2\nwith partial charges\nF 0.0 0.0 0.0 -0.4\nH 1.0 0.0 0.0 0.4");
    expect(hydrogen.position).toEqual([1, 0, 0]);
  });

  test("loses its dummy atoms", () => {
    const atoms = parseGeometry("C; X 1 1; O 1 1.2 2 90; O 1 1.2 2 90 3 180");
    expect(atoms.map(({ element, position }) => [element, ...position].join(" "))).toEqual([
      "C 0 0 0",
      "O 1.2 0 0",
      "O -1.2 0 0",
    ]);
  });

  test.each<[string, RegExp]>([
    ["", /no atoms/],
    ["H2", /no coordinates/],
    ["H 0 0 0\nHx 0 0 1", /^2:1: unknown element "Hx"/],
    ["H 0 0 0; H 0 0 0.001", /^1:10: atoms 0 \(H\) and 1 \(H\) are coincident/],
    ["H 0 0 0 H 0 0 1", /followed by 7 values/],
    ["H 0 0 0; H 0 1", /followed by 2 values/],
    ["H 0 0 0; H 1", /neither an atom nor a variable/],
    ["H 0 0 0; H 0 0 0,74", /decimal comma/],
    ["H 0 0 1e999", /not a finite number/],
    ["0 1\nH 0 0 0", /give them as "charge" and "multiplicity"/],
    ["3\nwater\nO 0 0 0\nH 0 0 1", /counts 3 atoms, but has 2 lines/],
    ["1\n\nH 0 0 0\n1\n\nH 0 0 1", /^4:1: a second frame/],
    ["O; H 1 r", /"r" has no value/],
    ["O; H 2 1", /not an earlier atom/],
    ["O; H 1 1; H 1 1 1 104", /one atom twice/],
    ["O; H 1 1; H 1 1 2 190", /from 0 to 180/],
    ["H; H 1 1; O H 1 2 90", /several atoms are labelled/],
    ["C; O 1 1; O 1 1 2 180; H 2 1 1 90 3 0", /in a line/],
  ])("%j is refused", (text, message) => {
    expect(() => parseGeometry(text)).toThrow(message);
  });
});

describe("a basis", () => {
  test.each([
    '# A comment\nBASIS "ao basis" SPHERICAL PRINT\nLi S\n 8 0.25\n 4 0.5\nLi SP\n 1 2 3\nEND\n',
    "li s\r\n8.0E+00 0.25 0\r\n4 .5 0\r\n1 0 2\r\nLI P\r\n1 3",
    "! A comment\nspherical\n****\nLi 0\nS 2 1.00\n 0.8D+01 0.25\n 4 0.5\nSP 1 1.00\n 1 2 3\n****\n",
    "cartesian\n-Li 0\nS 2 2.0\n 2 0.25\n 1 0.5\nL 1\n 1 2 3",
  ])("can be written as %j", (text) => {
    expect(parseBasis(text)).toEqual({
      Li: [
        { angularMomentum: 0, exponents: [8, 4], coefficients: [0.25, 0.5] },
        { angularMomentum: 0, exponents: [1], coefficients: [2] },
        { angularMomentum: 1, exponents: [1], coefficients: [3] },
      ],
    });
  });

  test.each<[string, RegExp]>([
    ["# nothing", /no shells/],
    ["H S\n1 1\n2", /^3:1: this line has 1 number/],
    ["H S\n1,5 1", /"1,5" is not a finite number/],
    ["H S\nH P\n1 1", /shell is empty/],
    ["H 0\nS 3 1.00\n1 1", /counts 3 primitives, but lists 1/],
    ["S 1 1.00\n1 1", /no element/],
    ["H 0\nS 1 1.0\n1 1\n****\nH 0\nS 1 1.0\n2 1", /second set/],
    ["BASIS CARTESIAN\nH D\n1 1\nEND", /Cartesian functions are not supported/],
    ["I S\n1 1\nEND\nECP\nI nelec 28", /core potential/],
    ["$basis\n*", /cannot read/],
  ])("%j is refused", (text, message) => {
    expect(() => parseBasis(text)).toThrow(message);
  });
});

test("an XYZ title that only gives the units sets them", () => {
  const atoms = "H 0 0 0\nH 0 0 1.4\n";
  expect(parseGeometry(`2\nUnits Bohr\n${atoms}`)).toEqual(parseGeometry(`units bohr\n${atoms}`));
  expect(parseGeometry(`2\nH2, not in units bohr\n${atoms}`)).toEqual(parseGeometry(atoms));
});
