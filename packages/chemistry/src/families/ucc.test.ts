import { imaginaryPart, polar, realPart } from "@mitflow/core";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { stateDistance } from "../ansatz/fixtures.ts";
import { FermionOperator } from "../fermions/operator.ts";
import { FermionSpace } from "../fermions/space.ts";
import { spinCounts } from "../fermions/state.ts";
import { MAPPINGS, mapState } from "../mapping/encoding.ts";
import { compactAnsatz } from "../synthesis/compact.ts";
import { chemicallyAwareAnsatz } from "./chemically-aware.ts";
import { uccExcitations } from "./excitations.ts";
import { fermionicAnsatz } from "./fermionic.ts";
import { anglesFor, exponentiate, normOf, spinRaising, systemOf } from "./fixtures.ts";
import { hamiltonianVariationalAnsatz, splitHamiltonian } from "./hamiltonian-variational.ts";
import { takesK, UCC_TYPES, uccAnsatz } from "./ucc.ts";
import { supsAnsatz, tupsAnsatz } from "./ups.ts";

const system = systemOf([0, 1, 0], "110000");
const four = systemOf([0, 0, 0, 0], "11001100");
const half = FermionOperator.from({
  "0^ 0": -1,
  "2^ 3^ 3 2": 0.3,
  "4^ 0": 0.4,
  "5^ 0^ 0 1": 0.2,
  "2^ 3^ 1 0": [0.5, 0.2],
});
const hamiltonian = FermionOperator.add(half, FermionOperator.adjoint(half));

const argument = (value) => Math.atan2(imaginaryPart(value), realPart(value));

const FAMILIES = {
  ...Object.fromEntries(
    UCC_TYPES.map((type) => [type, (s, mapping) => uccAnsatz(s, { type, mapping, ...(takesK(type) && { k: 2 }) })]),
  ),
  sups: (s, mapping) => supsAnsatz(s, { mapping }),
  tups: (s, mapping) => tupsAnsatz(s, { mapping, perfectPairing: true, orbitalOptimization: true }),
  "hamiltonian-variational": ({ reference }, mapping) =>
    hamiltonianVariationalAnsatz({ hamiltonian, reference }, { mapping }),
};

test.each(Object.keys(FAMILIES))(
  "%s gives the state of its exponentials in each mapping, and keeps its symmetries",
  (name) => {
    const plain = FAMILIES[name](system);
    const values = anglesFor(plain);
    const expected = exponentiate(plain.excitations, system.reference, values);
    expect(Object.keys(expected).length).toBeGreaterThan(2);
    for (const mapping of MAPPINGS) {
      const ansatz = FAMILIES[name](system, mapping);
      for (const each of mapping === "jordan-wigner" ? [ansatz, compactAnsatz(ansatz)] : [ansatz]) {
        const state = Ansatz.state(each, values);
        const target = mapState(expected, { mapping });
        // Diagonal generators give a global phase, which no gate carries. The others must match with none.
        const [key] = Object.keys(target);
        const phase = name === "hamiltonian-variational" ? argument(target[key]) - argument(state[key]) : 0;
        const turned = FermionOperator.apply(FermionOperator.from({ I: polar(phase) }), state);
        expect(stateDistance(turned, target)).toBeLessThan(1e-12);
      }
    }
    for (const key of Object.keys(Ansatz.state(plain, values))) {
      const bits = [...key].map(Number);
      expect(spinCounts(bits)).toEqual([1, 1]);
      if (name !== "tups")
        expect(
          FermionSpace.irrepOf(
            system.space,
            [...bits.keys()].filter((m) => bits[m]),
          ),
        ).toBe(0);
    }
  },
);

const spinError = (ansatz, values) => normOf(FermionOperator.apply(spinRaising(4), Ansatz.state(ansatz, values)));

test.each(["k-upccgd", "singlet-k-upccgsd", "sups", "tups"])("%s keeps a singlet", (name) => {
  const ansatz = FAMILIES[name](four);
  expect(spinError(ansatz, anglesFor(ansatz))).toBeLessThan(1e-12);
});

test("singlet UCCSD has singlet generators, whose splitting breaks S² only at third order", () => {
  for (const { generator } of [
    ...uccExcitations(four, "singlet-singles"),
    ...uccExcitations(four, "singlet-doubles"),
  ]) {
    expect(FermionOperator.commutator(generator, spinRaising(4)).terms).toEqual({});
  }
  const ratio = (type) => {
    const ansatz = uccAnsatz(four, { type });
    const at = (size) => Object.fromEntries(Object.entries(anglesFor(ansatz)).map(([k, v]) => [k, v * size]));
    return spinError(ansatz, at(2e-3)) / spinError(ansatz, at(1e-3));
  };
  expect(ratio("singlet-uccsd")).toBeCloseTo(8, 1);
  expect(ratio("uccsd")).toBeCloseTo(2, 1);
});

test("the lists have the sizes that counting gives", () => {
  const [o, v, n] = [2, 3, 5];
  const two = (m) => (m * (m - 1)) / 2;
  const sizes = {
    singles: 2 * o * v,
    doubles: 2 * two(o) * two(v) + (o * v) ** 2,
    "singlet-singles": o * v,
    "singlet-doubles": two(o * v + 1),
    "generalized-singles": 2 * two(n),
    "generalized-doubles": 2 * two(two(n)) + two(n * n),
    "generalized-singlet-singles": two(n),
    "generalized-pair-doubles": two(n),
  };
  for (const [kind, size] of Object.entries(sizes)) {
    const list = uccExcitations(systemOf([0, 0, 0, 0, 0], "0011001100"), kind);
    expect([kind, new Set(list.map(({ generator }) => JSON.stringify(generator))).size]).toEqual([kind, size]);
  }
});

test("the tutorial has one parameter, three CX and no half angle", () => {
  const h2 = { space: FermionSpace.create(2, { pointGroup: "D2h", irreps: ["Ag", "B1u"] }), reference: [1, 1, 0, 0] };
  const ansatz = chemicallyAwareAnsatz(
    [...uccExcitations(h2, "singles"), ...uccExcitations(h2, "doubles")],
    h2.reference,
  );
  expect(Ansatz.report(ansatz)).toMatchObject({ symbols: ["d0"], cx: 3 });
  expect(
    stateDistance(Ansatz.state(ansatz, { d0: 0.3 }), { "1100": Math.cos(0.3), "0011": Math.sin(0.3) }),
  ).toBeLessThan(1e-14);
});

test("chemically aware synthesis moves the pair doubles first and the singles last, and keeps the order of symbols", () => {
  const [aware, plain] = [uccAnsatz(four, { type: "chemically-aware-uccsd" }), uccAnsatz(four)];
  expect(aware.body.symbols).toEqual(plain.body.symbols);
  expect(aware.excitations.slice(0, 4).map(({ generator }) => Object.keys(generator.terms)[0])).toEqual([
    "2^ 3^ 1 0",
    "6^ 7^ 1 0",
    "2^ 3^ 5 4",
    "6^ 7^ 5 4",
  ]);
  expect(aware.excitations.slice(-8).map(({ angle }) => angle.symbol)).toEqual(plain.body.symbols.slice(0, 8));
  const values = anglesFor(aware);
  expect(
    stateDistance(Ansatz.state(aware, values), exponentiate(aware.excitations, four.reference, values)),
  ).toBeLessThan(1e-12);
});

test("a generator whose terms commute is split without error", () => {
  const factors = uccExcitations(four, "generalized-singlet-singles");
  const ansatz = fermionicAnsatz(factors, four.reference);
  const values = anglesFor(ansatz);
  expect(stateDistance(Ansatz.state(ansatz, values), exponentiate(factors, four.reference, values))).toBeLessThan(
    1e-12,
  );
});

test("sUPS takes its own list, and is singlet 1-UpCCGSD without one", () => {
  const own = supsAnsatz(system, {
    excitations: [
      ["d", 0, 2],
      ["s", 2, 1],
    ],
  });
  expect(
    stateDistance(Ansatz.state(own, { d0: 0.3, s0: Math.PI / 2 }), {
      "110000": Math.cos(0.3),
      "001100": Math.sin(0.3),
    }),
  ).toBeLessThan(1e-12);
  const generators = ({ excitations }) => excitations.map(({ generator }) => generator);
  expect(generators(supsAnsatz(four))).toEqual(generators(uccAnsatz(four, { type: "singlet-k-upccgsd" })));
});

test("tUPS tiles a line of orbitals, filled ones first", () => {
  const doubles = (options) =>
    tupsAnsatz(four, options)
      .excitations.filter(({ angle }) => angle.symbol[0] === "d")
      .map(({ generator }) => Object.keys(generator.terms)[0]);
  expect(doubles({})).toEqual(doubles({ order: [0, 2, 1, 3] }));
  expect(doubles({ perfectPairing: true })).toEqual(["6^ 7^ 1 0", "2^ 3^ 5 4", "4^ 5^ 7 6"]);
  expect(tupsAnsatz(four, { layers: 2, orbitalOptimization: true }).body.symbols).toHaveLength(2 * 3 * 3 + 6);
});

test("the Hamiltonian's parts add up to it, and a step has five angles", () => {
  const { diagonal, hopping, exchange } = splitHamiltonian(hamiltonian);
  expect(FermionOperator.equals(FermionOperator.add(diagonal, hopping, exchange), hamiltonian)).toBe(true);
  expect([diagonal, hopping, exchange].map(({ terms }) => Object.keys(terms).length)).toEqual([2, 4, 2]);
  const ansatz = hamiltonianVariationalAnsatz({ hamiltonian, reference: system.reference }, { layers: 2 });
  expect(ansatz.body.symbols).toEqual(
    [0, 1].flatMap((n) => ["ex", "hop", "diag", "hopback", "exback"].map((s) => s + n)),
  );
  for (const [symbol, part] of Object.entries({ ex1: exchange, hopback0: hopping, diag1: diagonal })) {
    const sum = FermionOperator.add(
      ...ansatz.excitations.filter(({ angle }) => angle.symbol === symbol).map((e) => e.generator),
    );
    expect(FermionOperator.equals(sum, FermionOperator.scale(part, [0, 1]))).toBe(true);
  }
});

test.each([
  [() => uccAnsatz(system, { k: 2 }), 'the uccsd ansatz has no option "k"'],
  [() => uccAnsatz(system, { type: "ucsd" }), 'did you mean "uccsd"'],
  [() => uccAnsatz(system, { type: "k-upccgd", k: 0 }), '"k" is 0'],
  [() => uccAnsatz(system, { type: "k-upccgd", k: 1e9 }), "limit of 100,000 exponents"],
  [() => uccAnsatz(systemOf(Array(129).fill(0), "10".repeat(129))), "limit of 256"],
  [() => uccAnsatz({ ...system, reference: [1, 1] }), "each of the 6 spin orbitals"],
  [() => uccAnsatz(systemOf([0, 0], "1110"), { type: "singlet-uccsd" }), "orbital 1 holds one electron"],
  [
    () => fermionicAnsatz([{ angle: "t", generator: hamiltonian }], system.reference),
    "exponent 0: its generator is not anti-H",
  ],
  [() => fermionicAnsatz(uccExcitations(four, "doubles"), system.reference), "the reference ends at mode 5"],
  [() => supsAnsatz(system, { excitations: [["d", 0, 3]] }), "orbitals from 0 to 2"],
  [() => tupsAnsatz(system, { order: [0, 0, 1] }), "list each orbital"],
  [() => tupsAnsatz(system, { order: [0, 2, 1], perfectPairing: true }), "give one of them"],
  [() => hamiltonianVariationalAnsatz({ hamiltonian: half, reference: system.reference }), "not Hermitian"],
])("bad input %# is refused", (make, message) => expect(make).toThrow(message));
