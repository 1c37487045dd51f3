import { formatOperator, parseOperator, Random } from "mitflow";
import {
  FermionOperator,
  FermionSpace,
  formatFermionOperator,
  parseFermionOperator,
  toQubits,
} from "mitflow/chemistry";
import { beforeAll, expect, test } from "vitest";
import { CASES, caseFile, largestDifference, readCase } from "../support/molecules.ts";
import { askPeer } from "./ask-peer.ts";

const MAPPINGS = ["jordan-wigner", "bravyi-kitaev", "parity"] as const;
const modes = 7;
const random = new Random(1);
const randomProduct = (length: number): string =>
  Array.from({ length }, () => random.integer(modes) + (random.integer(2) ? "^" : "")).join(" ");
const randomOperator = () =>
  FermionOperator.from(
    [0, 1, 2, 3, 4, 5].map((length) => [randomProduct(length), [random.next() - 0.5, random.next() - 0.5]]),
  );
const pairs = Array.from({ length: 8 }, () => [randomOperator(), randomOperator()]);
const qubitOperator = toQubits(pairs[0][0]);

let peer: ReturnType<typeof askPeer>;
beforeAll(() => {
  peer = askPeer("chemistry", "openfermion_operators.py", {
    files: CASES.map(caseFile),
    pairs: pairs.map((pair) => pair.map((operator) => formatFermionOperator(operator))),
    modes,
    qubitText: formatOperator(qubitOperator, { style: "openfermion" }),
  });
});

function expectSame(ours, theirs): void {
  expect(Object.keys(ours.terms).sort()).toEqual(Object.keys(theirs.terms).sort());
  expect(largestDifference(ours.terms, theirs.terms)).toBeLessThan(1e-12);
}

test.each(CASES)("the qubit Hamiltonians of %s are OpenFermion's, term by term", (name) => {
  for (const mapping of MAPPINGS) {
    expectSame(toQubits(readCase(name), { mapping }), parseOperator(peer.hamiltonians[CASES.indexOf(name)][mapping]));
  }
});

test("the algebra and the mappings of any operator are OpenFermion's, and each side reads the other's text", () => {
  for (const [i, [a, b]] of pairs.entries()) {
    const { product, commutator, adjoint, mapped } = peer.algebra[i];
    expectSame(FermionOperator.normalOrder(FermionOperator.multiply(a, b)), parseFermionOperator(product));
    expectSame(FermionOperator.simplify(FermionOperator.commutator(a, b), 1e-14), parseFermionOperator(commutator));
    expectSame(FermionOperator.adjoint(a), parseFermionOperator(adjoint));
    for (const mapping of MAPPINGS) expectSame(toQubits(a, { mapping, modes }), parseOperator(mapped[mapping]));
  }
  expectSame(qubitOperator, parseOperator(peer.echo));
});

test("the number and spin operators are OpenFermion's", () => {
  for (const [i, make] of [FermionSpace.numberOperator, FermionSpace.spinZ, FermionSpace.spinSquared].entries()) {
    expectSame(make(FermionSpace.create(3)), FermionOperator.normalOrder(parseFermionOperator(peer.spins[i])));
  }
});
