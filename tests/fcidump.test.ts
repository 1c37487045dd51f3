import { readFileSync } from "node:fs";
import { createMolecule, formatFcidump, hfEnergy, Integrals, parseFcidump } from "mitflow/chemistry";
import { expect, test } from "vitest";
import { caseFile, randomRotation, readCase } from "./support/molecules.ts";

const H2 = readFileSync(caseFile("h2"), "utf8");
const body = (name: string): string => readFileSync(caseFile(name), "utf8").split("&END")[1];

test.each([
  " &FCI NORB=  4,NELEC=  4,MS2= 0,\n  ORBSYM=1,1,5,5,\n  ISYM=1,\n /",
  "$fci norb = 4 nelec = 4 ! a chain\n orbsym = 2*1, 2*5 memory=100 $end",
  "A title\n&FCI NORB=4,NELEC=4,IUHF=0,UHF=F,ORBSYM=1,1,\n5,5&END\n/",
  " &FCI NORB=   4,NELEC= 4,MS2=0,\n  ORBSYM=0,0,4,4\n  ISYM=1,\n &END",
  "&FCI NORB=4,NELEC=4,ORBSYM=10,10,14,14/",
])("reads the header %j", (header) => {
  expect(parseFcidump(header + body("h4"))).toEqual(readCase("h4"));
});

test("reads Fortran's exponents, orbital energies, blank lines and Psi4's point group", () => {
  const text = H2.replaceAll("E-01", "D-01").replace("E+00", "+000").replace("ISYM", "PNTGRP=D2H,ISYM");
  const h2 = readCase("h2");
  expect(parseFcidump(`${text}\n-.5 1 0 0 0\n0.7 2 0 0 0\n`.replaceAll("\n", "\r\n"))).toEqual({
    ...h2,
    space: { ...h2.space, pointGroup: "D2h" },
  });
});

test("finds the reference in any order of the orbitals", () => {
  const water = readCase("h2o");
  expect(water.reference.join("")).toBe("11111100111100");
  for (let shift = 1; shift < 7; shift++) {
    const permutation = Array.from({ length: 49 }, (_, at) => Number((3 * Math.floor(at / 7) + shift) % 7 === at % 7));
    const shuffled = createMolecule(Integrals.rotate(water.integrals, permutation), { electrons: 10 });
    expect(hfEnergy(shuffled)).toBeCloseTo(hfEnergy(water), 10);
  }
});

test("keeps the determinant that the orbitals are self-consistent for, though another lies lower", () => {
  const text = (coupling: number) =>
    `&FCI NORB=2,NELEC=2 /\n0.3 1 1 1 1\n0.3 2 2 2 2\n0.1 2 1 1 1\n-1 1 1 0 0\n-2 2 2 0 0\n${coupling} 2 1 0 0\n0 0 0 0 0`;
  expect(parseFcidump(text(-0.1)).reference).toEqual([1, 1, 0, 0]);
  expect(parseFcidump(text(0.05)).reference).toEqual([0, 0, 1, 1]);
});

test("follows ISYM, but not the 1 that PySCF always writes, and takes a reference over both", () => {
  const cation = (end: string, options = {}) =>
    parseFcidump(`&FCI NORB=7,NELEC=9,MS2=1,ORBSYM=4*1,2,3,3,${end}${body("h2o")}`, options).reference.join("");
  expect(cation("ISYM=1 &END")).toBe("11111100101100");
  expect(cation("ISYM=1 /")).toBe("11111000111100");
  expect(cation("ISYM=3 &END")).toBe("11111100111000");
  expect(cation("ISYM=3 /", { reference: [..."11111111100000"].map(Number) })).toBe("11111111100000");
  expect(parseFcidump(H2.replace("ISYM=1", "ISYM=5")).reference.join("")).toMatch(/^(0110|1001)$/);
});

test.each(["molpro", "psi4"] as const)("writes the %s layout, and notices every cut in it", (layout) => {
  const h4 = readCase("h4");
  expect(parseFcidump(formatFcidump(h4, { layout }))).toEqual(h4);
  const { irreps } = h4.space;
  const integrals = Integrals.rotate(h4.integrals, randomRotation(irreps, 1), randomRotation(irreps, 2));
  const open = createMolecule(integrals, { irreps, electrons: 3 });
  const text = formatFcidump(open, { layout });
  const back = parseFcidump(text);
  expect(back).toMatchObject({ space: open.space, reference: open.reference });
  expect(Integrals.equals(back.integrals, integrals, 1e-15)).toBe(true);
  const cuts = Array.from(text, (_, end) => end).filter((end) => end > 5 && (end % 23 === 0 || end > text.length - 90));
  for (const end of cuts.slice(0, -1)) expect(() => parseFcidump(text.slice(0, end))).toThrow(/truncated/);
});

test.each([
  ["&FCI", "FCI", /^f:1:1: this is not an FCIDUMP/],
  ["NELEC=2", "NELEC=5", /^f:3:1: the electron count 5 is impossible in 2 orbitals/],
  ["NELEC=2", "NELEC=3", /^f:3:1: the electron count 3 is impossible with 0 unpaired/],
  ["MS2=0", "MS2=4", /electron count 2 is impossible with 4 unpaired/],
  ["NELEC=2,", "", /no values for NELEC/],
  ["NELEC=2", "NELEC=2.5", /^f:3:1: NELEC holds "2.5"/],
  ["NORB=2", "NORB=100000", /^f:2:1: .* past the limit of 100/],
  ["NORB=2", "NORB=1", /^f:10:3: there is no orbital 2/],
  ["MS2=0", "NORB=3", /NORB is given twice/],
  ["1,5,", "1,", /^f:6:1: ORBSYM has 1 entries/],
  ["1,5,", "999999999*1,", /ORBSYM has/],
  ["&END", "&END 0.1 2 1 0 0", /^f:6:1: ORBSYM does not match/],
  ["ISYM=1", "ISYM=2", /^f:7:1: no determinant/],
  ["UHF=.FALSE.", "IUHF=1", /wrong block/],
  ["UHF=.FALSE.", "UHF=.TRUE.", /differ in spin/],
  ["UHF=.FALSE.", "TREL=.TRUE.", /relativistic/],
  ["&END", "&END\n0.9 2 2 1 1", /^f:11:3: .* an earlier line makes it 0.9/],
  ["&END", "&END\n0.0 0 0 0 0", /second constant/],
  ["&END", "&END\n0,5 1 1 1 1", /^f:9:1: .* decimal comma/],
  ["&END", "&END\n(0.5,0.1) 1 1 1 1", /complex/],
  ["&END", "&END\nNaN 1 1 1 1", /is not an integral/],
  ["&END", "&END\n1e999 1 1 1 1", /too large/],
  ["&END", "&END\n0.5 1 0 1 1", /name no integral/],
])("with %j changed to %j, says what is wrong", (from, to, message) => {
  expect(() => parseFcidump(H2.replace(from, to), { file: "f" })).toThrow(message);
});
