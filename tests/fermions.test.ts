import fc from "fast-check";
import { Operator } from "mitflow";
import {
  FermionOperator,
  FermionSpace,
  formatFermionOperator,
  Integrals,
  mapState,
  parseFermionOperator,
  toQubits,
} from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { largestDifference, randomIntegrals, randomRotation } from "./support/molecules.ts";

const MAPPINGS = ["jordan-wigner", "bravyi-kitaev", "parity"] as const;
const RUNS = { seed: 1, numRuns: 30 };
const product = fc.array(fc.constantFrom(..."0 1 2 3 4 0^ 1^ 2^ 3^ 4^".split(" ")), { maxLength: 4 });
const part = fc.integer({ min: -4, max: 4 });
const operators = fc
  .array(
    fc.tuple(
      product.map((words) => words.join(" ")),
      fc.tuple(part, part),
    ),
    { maxLength: 4 },
  )
  .map(FermionOperator.from);

describe.each(MAPPINGS)("%s", (mapping) => {
  const map = (operator) => toQubits(operator, { mapping, modes: 5 });

  test("keeps products, adjoints and normal order", () => {
    const property = fc.property(operators, operators, (a, b) => {
      expect(map(FermionOperator.multiply(a, b)).terms).toEqual(Operator.multiply(map(a), map(b)).terms);
      expect(map(FermionOperator.adjoint(a))).toEqual(Operator.adjoint(map(a)));
      expect(map(FermionOperator.normalOrder(a))).toEqual(map(a));
    });
    fc.assert(property, RUNS);
  });

  test("maps states so that operators act alike on both sides", () => {
    const property = fc.property(operators, fc.integer({ min: 0, max: 31 }), (a, number) => {
      const state = { [number.toString(2).padStart(5, "0")]: 1 };
      // A state is compared as the operator that takes 00000 to it, by that operator's flips.
      const flips = (key: string) => key.replaceAll("0", "I").replaceAll("1", "X");
      const vacuum = [0, 1, 2, 3, 4].map((q) => Operator.from({ I: 0.5, [`Z${q}`]: 0.5 })).reduce(Operator.multiply);
      const ket = (s) =>
        Operator.multiply(
          Operator.from(Object.entries(mapState(s, { mapping })).map(([k, c]) => [flips(k), c] as const)),
          vacuum,
        );
      expect(Operator.multiply(map(a), ket(state)).terms).toEqual(ket(FermionOperator.apply(a, state)).terms);
    });
    fc.assert(property, { ...RUNS, numRuns: 12 });
  });

  test("maps integrals as it maps their fermion operator", () => {
    const irreps = [0, 0, 0];
    const restricted = randomIntegrals(irreps, 1);
    for (const integrals of [
      restricted,
      Integrals.rotate(restricted, randomRotation(irreps, 2), randomRotation(irreps, 3)),
    ]) {
      for (const modes of [6, 130]) {
        const [fast, slow] = [integrals, Integrals.toFermions(integrals)].map((h) => toQubits(h, { mapping, modes }));
        expect(largestDifference(fast.terms, slow.terms)).toBeLessThan(1e-13);
        expect(fast.qubits).toBe(slow.qubits);
      }
    }
  });
});

test("the number and spin operators tell a singlet from a triplet", () => {
  const space = FermionSpace.create(2);
  const observables = [FermionSpace.numberOperator, FermionSpace.spinZ, FermionSpace.spinSquared];
  const measure = (state) => observables.map((make) => FermionOperator.expectation(make(space), state));
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 12));
  expect(measure({ "1001": Math.SQRT1_2, "0110": -Math.SQRT1_2 })).toEqual(near([2, 0, 0]));
  expect(measure({ "1001": Math.SQRT1_2, "0110": Math.SQRT1_2 })).toEqual(near([2, 0, 2]));
  expect(measure({ "0111": [0, 1] })).toEqual(near([3, -0.5, 0.75]));
});

test("irreps multiply as the character tables say", () => {
  const productOf = (pointGroup: string, irreps: string[]) => {
    const irrep = FermionSpace.irrepOf(FermionSpace.create(2, { pointGroup, irreps }), [0, 3]);
    return FermionSpace.irrepNames(FermionSpace.create(1, { pointGroup, irreps: [irrep] }))[0];
  };
  expect(productOf("C2v", ["B1", "B2"])).toBe("A2");
  expect(productOf("d2h", ["b1u", "b2g"])).toBe("B3u");
  expect(productOf("D2h", ["Au", "B1g"])).toBe("B1u");
  expect(productOf("C2h", ["Au", "Bg"])).toBe("Bu");
  expect(productOf("Cs", ["A''", 'A"'])).toBe("A'");
});

test("operator text survives a round trip, and reads as InQuanto spaces it", () => {
  const property = fc.property(operators, fc.constantFrom("openfermion", "inquanto"), (a, style) => {
    expect(parseFermionOperator(formatFermionOperator(a, { style }))).toEqual(a);
  });
  fc.assert(property, RUNS);
  const expected = FermionOperator.from({ I: 0.7, "1^ 0^ 0 1": -0.5 });
  expect(parseFermionOperator("(0.7, ), (-0.5, F1^ F0^ F0  F1 )")).toEqual(expected);
  expect(parseFermionOperator("0.7\n-0.5 1^ 0^ 0 1")).toEqual(expected);
});

const hop = FermionOperator.from({ "2^ 0": 1 });
test.each([
  [() => FermionSpace.create(2, { pointGroup: "D2h", irreps: "Ag" as never }), /"irreps" is "Ag"; give a list/],
  [() => FermionOperator.expectation(hop, { "100": 1, "001": 1 }), /not normalised/],
  [() => FermionOperator.apply(hop, { "10": 1 }), /each of 3 modes/],
  [() => FermionOperator.scale(hop, Number.NaN), /factor is NaN/],
  [() => mapState({ "10": 1 }, "parity"), /got "parity" for its options; give an object, as in \{ mapping/],
  [() => mapState({ "10": 1, "100": 1 }), /the key "100"/],
  [() => toQubits(hop, { modes: 2 }), /acts on 3/],
  [() => toQubits(hop, { modes: 1e9 }), /past the limit/],
  [() => toQubits(hop, { mapping: "partiy" as never }), /did you mean "parity"/],
  [() => toQubits(Operator.from({ X0: 1 }) as never), /cannot be mapped/],
  [() => parseFermionOperator("1 [0^ 1] +\n2 [X0]", { file: "f" }), /^f:2:4: "X0" is not a product/],
  [() => FermionSpace.create(1, { pointGroup: "C2v", irreps: ["Ag"] }), /no C2v irrep "Ag"/],
])("refuses %s", (action, message) => {
  expect(action).toThrow(message);
});
