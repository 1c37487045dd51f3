import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  Ansatz,
  fci,
  hfEnergy,
  mapOccupation,
  readFcidump,
  Taper,
  toQubits,
  trotterAnsatz,
  tupsAnsatz,
  uccAnsatz,
} from "mitflow/chemistry";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf, ROOT } from "../support/command.ts";

const fileOf = (name) => join(ROOT, `examples/molecules/${name.toLowerCase()}.fcidump`);
const page = readFileSync(join(ROOT, "docs/fermionic-ansatzes.md"), "utf8");

test.each(["H2", "H4", "LiH", "H2O"])("the manual's CX counts for %s are true, and so is the lean circuit", (name) => {
  const molecule = readFcidump(fileOf(name));
  const aware = uccAnsatz(molecule, { type: "chemically-aware-uccsd" });
  const tapered = Taper.ansatz(Taper.find(toQubits(molecule), molecule.reference), aware);
  const [plain, lean, small] = [uccAnsatz(molecule), aware, tapered].map(Ansatz.report);
  const row = [name, plain.qubits, plain.parameters, plain.cx, lean.cx, small.qubits, small.cx];
  expect(page.split("\n").find((line) => line.startsWith(`| ${name} |`))).toBe(`| ${row.join(" | ")} |`);
  expect(lean.cx).toBeLessThan(plain.cx);

  const values = Ansatz.randomValues(aware, { seed: 1 });
  const [a, b] = [aware, trotterAnsatz(aware.exponents, molecule.reference)].map((each) => Ansatz.vector(each, values));
  expect(Math.hypot(...a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i])))).toBeLessThan(1e-11);
});

/** The eigenvalues of a real operator on the span of some basis states, each a list of bits. */
function spectrum({ terms }, states) {
  const places = new Map(states.map((bits, i) => [bits.join(""), i]));
  const matrix = Matrix.zeros(states.length, states.length);
  for (const [key, coefficient] of Object.entries(terms)) {
    const factors = [...key.matchAll(/([XYZ])(\d+)/g)];
    for (const [column, bits] of states.entries()) {
      const after = [...bits];
      let turns = 0;
      for (const [, letter, qubit] of factors) {
        turns += Number(letter === "Y") + (letter === "X" ? 0 : 2 * bits[qubit]);
        if (letter !== "Z") after[qubit] ^= 1;
      }
      const row = places.get(after.join(""));
      matrix.set(row, column, matrix.get(row, column) + (turns % 4 ? -coefficient : coefficient));
    }
  }
  return new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues;
}

const basis = (qubits) =>
  Array.from({ length: 2 ** qubits }, (_, i) => Array.from({ length: qubits }, (_, q) => (i >> q) & 1));

describe.each(["jordan-wigner", "bravyi-kitaev", "parity"])("under %s", (mapping) => {
  test.each(["H2", "H4", "LiH"])("tapered %s has the spectrum of its spin parities and irrep", (name) => {
    const molecule = readFcidump(fileOf(name));
    const { reference, space } = molecule;
    const label = (bits) =>
      bits.reduce((sum, bit, mode) => sum ^ (bit * (space.irreps[mode >> 1] + (8 << (mode % 2)))), 0);
    const sector = basis(reference.length).filter((bits) => label(bits) === label(reference));
    const hamiltonian = toQubits(molecule, { mapping });
    const taper = Taper.find(hamiltonian, mapOccupation(reference, { mapping }));
    const tapered = spectrum(Taper.operator(taper, hamiltonian), basis(taper.qubits - taper.removed.length));
    const whole = spectrum(
      hamiltonian,
      sector.map((bits) => mapOccupation(bits, { mapping })),
    );
    expect(tapered).toEqual(whole.map((value) => expect.closeTo(value, 9)));
    expect(tapered[0]).toBeCloseTo(fci(molecule).energy, 9);
  });
});

test("tUPS orders the orbitals of water by energy, though its file has them by irrep", () => {
  const water = readFcidump(fileOf("H2O"));
  // 1a1, 2a1, 1b2, 3a1, 1b1, 4a1, 2b2
  expect(tupsAnsatz(water)).toEqual(tupsAnsatz(water, { order: [0, 1, 5, 2, 4, 3, 6] }));
  expect(tupsAnsatz(water, { perfectPairing: true })).toEqual(tupsAnsatz(water, { order: [0, 6, 1, 3, 5, 4, 2] }));
});

const specOf = (name, tasks) =>
  JSON.stringify({
    backends: { ideal: { type: "simulator" } },
    tasks: { m: { use: "molecule", fcidump: fileOf(name) }, ...tasks },
  });
const ansatzOf = (keys) => ({ use: "ansatz", molecule: "$m", ...keys });
const energyOf = (circuit, operator, values) => ({
  use: "expectation",
  circuit,
  operator,
  values,
  backend: "ideal",
  shots: "exact",
});

test("every type in the manual makes a circuit that starts from the Hartree-Fock energy", async () => {
  const table = page
    .split("## ")[1]
    .split("\n")
    .filter((line) => /^\| \[?`(?!type)/.test(line));
  const types = table.flatMap((line) => [...line.split("|")[1].matchAll(/`(.*?)`/g)].map(([, type]) => type));
  expect(types).toHaveLength(16);
  const tasks = Object.fromEntries(
    types.map((type) => [type, ansatzOf({ type, ...(type === "hardware-efficient" && { entangler: "cz" }) })]),
  );
  const circuits = outputsOf(await onSpec(specOf("H4", tasks)));
  const zeros = (type) => Object.fromEntries(circuits[type].symbols.map((symbol) => [symbol, 0]));
  const energies = Object.fromEntries(types.map((type) => [`e-${type}`, energyOf(`$${type}`, "$h", zeros(type))]));
  const outputs = outputsOf(
    await onSpec(specOf("H4", { ...tasks, ...energies, h: { use: "hamiltonian", molecule: "$m" } })),
  );
  const expected = expect.closeTo(hfEnergy(readFcidump(fileOf("H4"))), 10);
  expect(Object.values(outputs).map(({ value }) => value)).toEqual(types.map(() => expected));
});

test("the tutorial's energy is the same in each mapping, tapered or not", async () => {
  const cases = ["jordan-wigner", "bravyi-kitaev", "parity"].flatMap((mapping) =>
    [false, true].map((taper) => ({ mapping, taper })),
  );
  const tasks = cases.flatMap((keys, i) => [
    [`a${i}`, ansatzOf({ type: "chemically-aware-uccsd", ...keys })],
    [`h${i}`, { use: "hamiltonian", molecule: "$m", ...keys }],
    [`e${i}`, energyOf(`$a${i}`, `$h${i}`, { d0: 0.4996755931358105 })],
  ]);
  const outputs = outputsOf(await onSpec(specOf("H2", Object.fromEntries(tasks))));
  expect(Object.values(outputs).map(({ value }) => value)).toEqual(cases.map(() => expect.closeTo(-0.5876463677, 8)));
});

test.concurrent.each([
  [{ type: "uccsd", k: 2 }, '"k" does not apply to uccsd'],
  [{ taperCheck: "discard" }, "add taper: true"],
  [{ type: "tups", taper: true }, "breaks the symmetry"],
  [{ type: "restricted-basis-rotation", mapping: "parity" }, "use jordan-wigner"],
])("the task refuses %j", async (keys, message) => {
  expect(await onSpec(specOf("H2", { a: ansatzOf(keys) }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
