import {
  type Complex,
  conjugate,
  InputError,
  type JobContext,
  MitTask,
  realPart,
  type TaskContext,
  times,
} from "@mitflow/core";
import { parseLadders } from "../fermions/ladders.ts";
import { FermionSpace } from "../fermions/space.ts";
import { checkOrbitalCount } from "../integrals/integrals.ts";
import { chemistryJob } from "../jobs/job.ts";
import { finish, finishInJob, type Steps } from "../jobs/steps.ts";
import { type Molecule, moleculePort } from "../molecule/molecule.ts";
import { type Crystal, crystalPort, isCrystal } from "./crystal.ts";

type Share = readonly [orbital: number, weight: Complex];

/** Each Bloch orbital in real ones: φ(±k) = (u ± i·v)/√2, where u takes the earlier one's place and v the later's. */
function standingWaves({ space: { momenta }, activeBands: { length: bands } }: Crystal): Share[][] {
  const { mesh, steps } = momenta;
  return steps.map((own, p): Share[] => {
    const first = steps.findIndex((other) => mesh.every((n, axis) => (own[axis] + other[axis]) % n === 0));
    const q = first + (p % bands);
    if (p === q) return [[p, 1]];
    return [
      [Math.min(p, q), Math.SQRT1_2],
      [Math.max(p, q), [0, Math.sign(q - p) * Math.SQRT1_2]],
    ];
  });
}

function* supercellSteps(crystal: Crystal): Steps<Molecule> {
  if (!isCrystal(crystal)) throw new InputError("this is not a crystal; make one with buildCrystal");
  if (!crystal.meanField.timeReversal) {
    throw new InputError(
      'the reference differs at k and -k, so it has no real orbitals; change "kPoints" or "multiplicity", or raise "cell.cutoff"',
    );
  }
  const n = crystal.space.orbitals;
  checkOrbitalCount(n);
  const shares = standingWaves(crystal);
  const [oneBody, twoBody] = [new Float64Array(n ** 2), new Float64Array(n ** 4)];
  // The real integrals are symmetric in p and q. Each share goes to both orders, so rounding cannot break that.
  const spread = (target: Float64Array, orbitals: readonly number[], value: Complex, placed: number[] = []): void => {
    if (placed.length === orbitals.length) {
      const [p, q, ...rest] = placed;
      for (const start of [p * n + q, q * n + p])
        target[rest.reduce((at, r) => at * n + r, start)] += realPart(value) / 2;
      return;
    }
    for (const [p, weight] of shares[orbitals[placed.length]]) {
      spread(target, orbitals, times(value, placed.length % 2 ? conjugate(weight) : weight), [...placed, p]);
    }
  };
  // The terms for α alone, and for α with β, hold each integral once.
  for (const [index, [key, value]] of Object.entries(crystal.hamiltonian.terms).entries()) {
    const modes = parseLadders(key).map(({ mode }) => mode);
    const [p, r, s, q] = modes.map((mode) => mode >> 1);
    if (modes.length === 2 && modes[0] % 2 === 0) spread(oneBody, [p, r], value);
    if (modes.length === 4 && modes[0] % 2 !== modes[1] % 2) spread(twoBody, [p, q, r, s], value);
    if (index % 4096 === 0) yield;
  }
  const constant = realPart(crystal.hamiltonian.terms.I ?? 0);
  return {
    integrals: { kind: "restricted", orbitals: n, constant, oneBody, twoBody },
    space: FermionSpace.create(n),
    reference: crystal.reference,
  };
}

/** The same Hamiltonian and reference in real orbitals, for whatever takes a molecule. Energies are still one cell's. */
export const supercellMolecule = (crystal: Crystal): Molecule => finish(supercellSteps(crystal));

export const realOrbitals = (crystal: Crystal, context: JobContext): Promise<Molecule> =>
  finishInJob(supercellSteps(crystal), context);

/** A molecule as it is, and a crystal in real orbitals. */
export const asMolecule = async (
  system: Molecule | Crystal,
  context: Pick<TaskContext, "execute">,
): Promise<Molecule> =>
  isCrystal(system)
    ? context.execute(chemistryJob("realOrbitals", realOrbitals, system, system.space.orbitals ** 4 / 500))
    : system;

export const supercellTask = (): MitTask<{ crystal: Crystal }, { molecule: Molecule }> =>
  new MitTask({
    name: "supercell",
    inputs: { crystal: crystalPort },
    outputs: { molecule: moleculePort },
    run: async ({ crystal }, context) => ({ molecule: await asMolecule(crystal, context) }),
  });
