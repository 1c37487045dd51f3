import { addScaled } from "../../../algebra/dense.ts";
import { diis } from "../../../algebra/diis.ts";
import type { ScfControls } from "../../driver.ts";
import { fockMatrices } from "../gaussians/packed.ts";
import {
  type Field,
  type Filling,
  fieldOf,
  focksFor,
  join,
  meanOf,
  type ScfProblem,
  split,
  vectorsOf,
} from "./field.ts";
import { between, diagonalize, settle, type Vectors } from "./orbitals.ts";

/** Fills the lowest orbitals of a matrix for each irrep's space. ROHF's open orbitals go by their energies for α. */
function fill(problem: ScfProblem, blocks: Vectors, counts: readonly number[], alphaFock: Float64Array): Filling {
  const orbitals = settle(problem.spaces.flatMap((space, irrep) => diagonalize(space, blocks[irrep], irrep)));
  const [most, pairs] = counts;
  if (pairs === undefined) return [orbitals.slice(most), orbitals.slice(0, most)];
  const rest = orbitals.slice(pairs);
  const energies = most > pairs ? between(vectorsOf(rest), alphaFock) : undefined;
  const sorted = energies
    ? settle(rest.map((each, i) => ({ ...each, energy: energies[i * (rest.length + 1)] })))
    : rest;
  return [sorted.slice(most - pairs), sorted.slice(0, most - pairs), orbitals.slice(0, pairs)];
}

/** Diagonalizes the Fock matrix again and again, starting from the density of each spin, or from one for both. */
export function* roothaanSteps(problem: ScfProblem, guess: Vectors, settings: ScfControls): Generator<Field, never> {
  const { core, overlap, repulsion, spaces, electrons } = problem;
  const counts = settings.method === "uhf" ? electrons.map((count) => [count]) : [electrons];
  const extrapolate = diis(settings.diisVectors);
  const start = fockMatrices(core, repulsion, guess);
  let fillings = counts.map((own, set) => {
    const fock = meanOf(focksFor(start, set, counts.length));
    return fill(
      problem,
      spaces.map((space) => between(space, fock)),
      own,
      start[0],
    );
  });
  for (;;) {
    const field = fieldOf(problem, fillings);
    yield field;
    const { sectors, focks } = field;
    // Matrices from different steps are mixed in the spaces' own vectors, which stay put.
    const backs = sectors.map(({ irrep, vectors }) => {
      const turn = between(spaces[irrep], overlap, vectors);
      return vectors.map((_, i) => turn.subarray(i * vectors.length, (i + 1) * vectors.length));
    });
    const all = (name: "fock" | "gradient") => join(sectors.map((sector, k) => between(backs[k], sector[name])));
    const blocks = split(extrapolate(all("fock"), all("gradient")), sectors);
    for (const [k, { held, fock, set }] of settings.levelShift ? sectors.entries() : []) {
      // Empty orbitals rise by the whole shift, and ROHF's open ones by half.
      const room = fock.map((_, at) => (at % (held.length + 1) ? 0 : 1 - held[at % held.length] / counts[set].length));
      addScaled(blocks[k], settings.levelShift, between(backs[k], room));
    }
    fillings = counts.map((own, set) => fill(problem, blocks.slice(set * spaces.length), own, focks[0]));
  }
}
