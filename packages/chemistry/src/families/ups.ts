import { checkFlag, checkKeys, InputError } from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import type { FermionOperator } from "../fermions/operator.ts";
import { effectivePotential } from "../integrals/densities.ts";
import { bySpin, type Integrals } from "../integrals/integrals.ts";
import { checkExponentCount, checkSystem, type FermionSystem, repeated } from "./checks.ts";
import { generatorOf, pairDouble, singletSingle, uccExcitations } from "./excitations.ts";
import { type FermionicOptions, fermionicProduct } from "./fermionic.ts";

/** A spin-adapted single or a pair double, from one spatial orbital to another. */
export type UpsExcitation = readonly [kind: "s" | "d", from: number, to: number];

export interface SupsOptions extends FermionicOptions {
  /** In the order that they act. By default, every single that symmetry allows and then every double. */
  readonly excitations?: readonly UpsExcitation[];
}

export interface TupsOptions extends FermionicOptions {
  /** 1 by default. */
  readonly layers?: number;
  /** Ends with singles that can make any rotation of the orbitals. */
  readonly orbitalOptimization?: boolean;
  /** Puts the lowest orbital beside the highest, the second lowest beside the second highest, and so on. */
  readonly perfectPairing?: boolean;
  /** The line of spatial orbitals that the tiles cover, in place of one by energy. */
  readonly order?: readonly number[];
}

function factorsOf(excitations: readonly UpsExcitation[]): Exponent<FermionOperator>[] {
  checkExponentCount(excitations.length);
  const counts = { s: 0, d: 0 };
  return excitations.map(([kind, from, to]) => ({
    angle: { symbol: kind + counts[kind]++ },
    generator: generatorOf((kind === "s" ? singletSingle : pairDouble)(from, to)),
  }));
}

function checkExcitations(excitations: readonly UpsExcitation[], orbitals: readonly number[]): void {
  if (!Array.isArray(excitations))
    throw new InputError('the excitations are not a list; give one, as in [["d", 0, 1]]');
  for (const excitation of excitations) {
    const [kind, from, to] = Array.isArray(excitation) && excitation.length === 3 ? excitation : [];
    if (!["s", "d"].includes(kind) || !orbitals.includes(from) || !orbitals.includes(to) || from === to) {
      throw new InputError(
        `${JSON.stringify(excitation)} is not an excitation; give "s" or "d" and two different orbitals from 0 to ${orbitals.length - 1}`,
      );
    }
  }
}

/** The symmetry-preserving unitary product state of Burton et al., npj Quantum Inf. 9, 75 (2023). */
export function supsAnsatz(system: FermionSystem, options: SupsOptions = {}): Ansatz {
  checkSystem(system);
  checkKeys(options, ["mapping", "excitations"], "the sups ansatz");
  const { mapping, excitations } = options;
  if (excitations !== undefined) checkExcitations(excitations, [...system.space.irreps.keys()]);
  const factors = excitations
    ? factorsOf(excitations)
    : [
        ...uccExcitations(system, "generalized-singlet-singles", { prefix: "s" }),
        ...uccExcitations(system, "generalized-pair-doubles", { prefix: "d" }),
      ];
  return fermionicProduct("sups", factors, system.reference, mapping);
}

type TiledSystem = FermionSystem & { readonly integrals?: Integrals };

/** The diagonal of the reference's Fock matrix, summed over spin. All are 0 without integrals. */
function orbitalEnergies({ integrals, space: { irreps, orbitals: n }, reference }: TiledSystem): number[] {
  if (!integrals) return irreps.map(() => 0);
  const density = [0, 1].map((spin) =>
    Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) ? 0 : reference[2 * (at % n) + spin])),
  );
  const matrices = [...bySpin(integrals).oneBody, ...effectivePotential(integrals, density)];
  return irreps.map((_, p) => matrices.reduce((sum, matrix) => sum + matrix[p * (n + 1)], 0));
}

function lineOf(system: TiledSystem, { order, perfectPairing = false }: TupsOptions): readonly number[] {
  const orbitals = [...system.space.irreps.keys()];
  checkFlag(perfectPairing, "perfectPairing");
  if (order !== undefined) {
    if (perfectPairing) throw new InputError('"order" and "perfectPairing" both place the orbitals; give one of them');
    if (Array.isArray(order) && order.length === orbitals.length && orbitals.every((p) => order.includes(p)))
      return order;
    throw new InputError(
      `"order" is ${JSON.stringify(order)}; list each orbital from 0 to ${orbitals.length - 1} once`,
    );
  }
  const electrons = (p: number): number => system.reference[2 * p] + system.reference[2 * p + 1];
  // Rounding keeps degenerate orbitals in the order given.
  const energies = orbitalEnergies(system).map((energy) => Math.round(energy * 1e6));
  const rising = orbitals.toSorted((p, q) => electrons(q) - electrons(p) || energies[p] - energies[q]);
  return perfectPairing ? orbitals.map((i) => rising[i % 2 ? rising.length - (i + 1) / 2 : i / 2]) : rising;
}

/**
 * The tiled unitary product state of Burton, Phys. Rev. Research 6, 023300 (2024). The tiles join neighbours on a line
 * of orbitals, but each orbital keeps its own qubits, so the Hamiltonian needs no reordering.
 */
export function tupsAnsatz(system: TiledSystem, options: TupsOptions = {}): Ansatz {
  checkSystem(system);
  checkKeys(options, ["mapping", "layers", "orbitalOptimization", "perfectPairing", "order"], "the tups ansatz");
  const { mapping, layers = 1, orbitalOptimization = false } = options;
  checkFlag(orbitalOptimization, "orbitalOptimization");
  const line = lineOf(system, options);
  const row = (shift: number, kinds: readonly UpsExcitation[0][]): UpsExcitation[] =>
    line.slice(1).flatMap((to, i) => (i % 2 === shift % 2 ? kinds.map((kind) => [kind, line[i], to] as const) : []));
  const tiles = repeated(layers, "layers", () => [0, 1].flatMap((shift) => row(shift, ["s", "d", "s"])));
  const rotation = orbitalOptimization ? line.flatMap((_, shift) => row(shift, ["s"])) : [];
  return fermionicProduct("tups", factorsOf([...tiles, ...rotation]), system.reference, mapping);
}
