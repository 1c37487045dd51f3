import { checkChoice, checkKeys } from "@mitflow/core";
import { FermionSpace } from "../fermions/space.ts";
import { filledModes, spinCounts } from "../fermions/state.ts";
import { bySpin } from "../integrals/integrals.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";

const LAYOUTS = ["molpro", "psi4"] as const;
type Layout = (typeof LAYOUTS)[number];

/** Seventeen digits give back the same double. */
const record = (value: number, ...indices: number[]): string =>
  value.toExponential(16).toUpperCase().padStart(24) + indices.map((index) => String(index).padStart(4)).join("");

function formatHeader({ integrals, space, reference }: Molecule, layout: Layout): string[] {
  const unrestricted = integrals.kind === "unrestricted";
  const [alpha, beta] = spinCounts(reference);
  const labels = space.irreps.flatMap((irrep) => Array(unrestricted && layout === "psi4" ? 2 : 1).fill(irrep + 1));
  const sizes = [`NORB=${labels.length},`, `NELEC=${alpha + beta},`, `MS2=${alpha - beta},`];
  const symmetry = [`ORBSYM=${labels.join(",")},`, `ISYM=${FermionSpace.irrepOf(space, filledModes(reference)) + 1},`];
  if (layout === "molpro")
    return [
      ` &FCI ${sizes.join("")}`,
      ...[...symmetry, ...(unrestricted ? ["IUHF=1,"] : [])].map((line) => `  ${line}`),
      " /",
    ];
  const group = space.pointGroup ? [`PNTGRP=${space.pointGroup.toUpperCase()},`] : [];
  return ["&FCI", ...sizes, `UHF=.${unrestricted ? "TRUE" : "FALSE"}.,`, ...symmetry, ...group, "&END"];
}

/** The text of an FCIDUMP file, with each distinct integral that is not zero. */
export function formatFcidump(molecule: Molecule, options: { readonly layout?: Layout } = {}): string {
  checkMolecule(molecule);
  checkKeys(options, ["layout"], "formatFcidump");
  const { layout = "molpro" } = options;
  checkChoice(layout, LAYOUTS, "layout");
  const unrestricted = molecule.integrals.kind === "unrestricted";
  const { orbitals: n, constant, oneBody, twoBody } = bySpin(molecule.integrals);
  const lines = formatHeader(molecule, layout);
  const pairs = Array.from({ length: n }, (_, p) => Array.from({ length: p + 1 }, (_, q) => [p, q])).flat();
  const index = (p: number, spin: number): number => (unrestricted && layout === "psi4" ? 2 * p + spin : p) + 1;
  const closeBlock = () => unrestricted && layout === "molpro" && lines.push(record(0, 0, 0, 0, 0));

  for (const [block, tensor] of twoBody.slice(0, unrestricted ? 3 : 1).entries()) {
    const [left, right] = block < 2 ? [block, block] : [0, 1];
    for (const [at, [p, q]] of pairs.entries()) {
      for (const [r, s] of block < 2 ? pairs.slice(0, at + 1) : pairs) {
        const value = tensor[((p * n + q) * n + r) * n + s];
        if (value) lines.push(record(value, index(p, left), index(q, left), index(r, right), index(s, right)));
      }
    }
    closeBlock();
  }
  for (const [spin, h] of oneBody.slice(0, unrestricted ? 2 : 1).entries()) {
    for (const [p, q] of pairs)
      if (h[p * n + q]) lines.push(record(h[p * n + q], index(p, spin), index(q, spin), 0, 0));
    closeBlock();
  }
  return `${lines.join("\n")}\n${record(constant, 0, 0, 0, 0)}\n`;
}
