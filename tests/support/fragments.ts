import { buildMolecule } from "mitflow/chemistry";

/** Hydrogen atoms at these places on a line, in ångström. */
export const chain = (...places: number[]): string => places.map((z) => `H 0 0 ${z}`).join("; ");

/** Hydrogen atoms on a circle, 1 Å apart. */
export function ring(atoms: number): string {
  const radius = 0.5 / Math.sin(Math.PI / atoms);
  const angles = Array.from({ length: atoms }, (_, k) => (2 * Math.PI * k) / atoms);
  return angles.map((angle) => `H ${radius * Math.cos(angle)} ${radius * Math.sin(angle)} 0`).join("; ");
}

/** The atoms in order, `size` to a fragment. */
export const groups = (atoms: number, size: number): number[][] =>
  Array.from({ length: atoms / size }, (_, i) => Array.from({ length: size }, (_, k) => i * size + k));

export const minimal = (geometry: string, options = {}) => buildMolecule({ geometry, basis: "sto-3g", ...options });

/** Three molecules, with no symmetry to hide a mistake. */
export const THREE_H2 = "H 0 0 0; H 0 0 0.8; H 0 1.5 0.3; H 0.2 1.7 1; H 1.4 0.5 1.5; H 1.6 0.9 2.2";
