import { DataNode, InputError, schema } from "@mitflow/core";
import type { NumberArray } from "../../algebra/dense.ts";
import type { EmbeddingOptions } from "../../embedding/request.ts";
import { type CellOptions, cellSchema } from "../../periodic/cell.ts";
import { elementOf } from "../geometry/atoms.ts";
import type { Orbitals, Vector } from "../mean-field.ts";
import { readOrbitals } from "../request.ts";
import { type CorePotential, checkPotential } from "./ecp.ts";

export interface AvasOptions {
  /** Such as `Fe 3d`, `C 2pz` or, with an atom's index from 0, `1 C 2p`. */
  readonly labels: readonly string[];
  /** The least weight on the labelled orbitals that makes an orbital active. */
  readonly threshold?: number;
  /** The basis that the labels refer to. */
  readonly basis?: string;
  /** These three replace the ones above for the virtual orbitals. */
  readonly virtualLabels?: readonly string[];
  readonly virtualThreshold?: number;
  readonly virtualBasis?: string;
  /** How many to take, in place of a threshold. */
  readonly occupied?: number;
  readonly virtual?: number;
  /** Whether to project on intrinsic atomic orbitals. */
  readonly intrinsic?: boolean;
  /** Whether singly occupied orbitals are all kept active, or are projected with the other occupied ones. */
  readonly openShells?: "active" | "project";
  readonly canonicalize?: boolean;
  /** Orbitals that are left as they are, and inactive. */
  readonly frozen?: readonly number[];
}

export interface CasscfOptions {
  /** The active space, by two counts or by indices. With AVAS, it is the one that AVAS finds. */
  readonly electrons?: number;
  readonly orbitals?: number;
  readonly activeOrbitals?: readonly number[];
  /** The molecule's, by default. */
  readonly multiplicity?: number;
  readonly maxIterations?: number;
  readonly tolerance?: number;
  /** Core orbitals and then active ones, such as those of another geometry's CASSCF. */
  readonly initialOrbitals?: Orbitals | NumberArray;
}

export interface PyscfOptions {
  /** Names that replace the basis for some elements. */
  readonly elementBasis?: Readonly<Record<string, string>>;
  /** A name for every element that it covers, or a name or a potential by element. */
  readonly ecp?: string | Readonly<Record<string, string | CorePotential>>;
  /** Whether to fit densities, or else the auxiliary basis. */
  readonly densityFit?: boolean | string;
  /** Newton's method in place of DIIS. */
  readonly secondOrder?: boolean;
  /** A file that the SCF starts from if it exists, and saves each iteration to. */
  readonly checkpoint?: string;
  /** A file that PySCF's log is added to. */
  readonly log?: string;
  /** The MM region of QM/MM. */
  readonly pointCharges?: readonly { readonly charge: number; readonly position: Vector }[];
  /** Whether energies include the point charges' interaction with each other. */
  readonly pointChargeEnergy?: boolean;
  /** Water, or else the solvent's dielectric constant. */
  readonly cosmo?: boolean | number;
  /** Makes the geometry one cell of a lattice, solved at the Gamma point. */
  readonly cell?: CellOptions;
  /** Makes the molecule a subsystem of the geometry. AVAS, CASSCF and freezing then act within it. */
  readonly embedding?: EmbeddingOptions;
  readonly avas?: AvasOptions;
  readonly casscf?: CasscfOptions;
  /** Whether AVAS and CASSCF only supply the orbitals, and leave the choice of the active ones to the molecule. */
  readonly orbitalsOnly?: boolean;
}

const { anything, choice, finiteNumber, flag, listOf, mapping, numberThat, text, valueThat, wholeNumber } = schema;

const NAME = /^[a-z\d][\w +*,@.-]{0,40}(\([a-z\d,+]{1,12}\)[\w+-]{0,8})?$/i;
const isName = (value: unknown): boolean => typeof value === "string" && NAME.test(value);
const name = () => valueThat<string>("a name such as def2-svp", isName);
const weight = () => numberThat("a number above 0 and at most 1", (x) => x > 0 && x <= 1).optional();
const isVector = (value: unknown) => Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

export const toleranceSchema = () => numberThat("hartrees from 1e-13 to 1e-3", (x) => x >= 1e-13 && x <= 1e-3);
export const iterationsSchema = () =>
  numberThat("a whole number from 1 to 10,000", (x) => Number.isInteger(x) && x >= 1 && x <= 10_000);

const avasSchema = () =>
  mapping({
    labels: listOf(text()),
    threshold: weight(),
    basis: name().optional(),
    virtualLabels: listOf(text()).optional(),
    virtualThreshold: weight(),
    virtualBasis: name().optional(),
    occupied: wholeNumber(0).optional(),
    virtual: wholeNumber(0).optional(),
    intrinsic: flag().optional(),
    openShells: choice(["active", "project"]).optional(),
    canonicalize: flag().optional(),
    frozen: listOf(wholeNumber(0)).optional(),
  });

/** The schema of each option, for specs and for callers alike. */
export const pyscfKeys = () => ({
  elementBasis: schema.recordOf(name()).optional(),
  ecp: anything(),
  densityFit: valueThat<boolean | string>(
    "true, false or an auxiliary basis",
    (value) => typeof value === "boolean" || isName(value),
  ).optional(),
  secondOrder: flag().optional(),
  checkpoint: text().optional(),
  log: text().optional(),
  pointCharges: listOf(
    mapping({ charge: finiteNumber(), position: valueThat<Vector>("[x, y, z] in ångström", isVector) }),
  ).optional(),
  pointChargeEnergy: flag().optional(),
  cosmo: valueThat<boolean | number>(
    "true, false or a dielectric constant of at least 1",
    (value) => typeof value === "boolean" || (Number.isFinite(value) && Number(value) >= 1),
  ).optional(),
  avas: avasSchema().optional(),
  cell: cellSchema().optional(),
  embedding: mapping({
    atoms: listOf(wholeNumber(0)).optional(),
    orbitals: listOf(wholeNumber(0)).optional(),
    avas: avasSchema().optional(),
    functional: valueThat<string>(
      "hf, or a functional's name such as pbe or b3lyp",
      (value) => typeof value === "string" && /^[a-z][\w,-]{0,40}$/i.test(value),
    ).optional(),
    threshold: weight(),
    pairs: wholeNumber(0).optional(),
    unpaired: wholeNumber(0).optional(),
    virtual: wholeNumber(0).optional(),
    multiplicity: wholeNumber(1).optional(),
    unrestricted: flag().optional(),
  }).optional(),
  casscf: mapping(
    {
      electrons: wholeNumber(1).optional(),
      orbitals: wholeNumber(1).optional(),
      activeOrbitals: listOf(wholeNumber(0)).optional(),
      multiplicity: wholeNumber(1).optional(),
      maxIterations: iterationsSchema().optional(),
      tolerance: toleranceSchema().optional(),
      initialOrbitals: anything(),
    },
    { mayBeEmpty: true },
  ).optional(),
  orbitalsOnly: flag().optional(),
});

/** PySCF would read any other text as a file or a program. Typographic dashes count as hyphens. */
export function checkName(given: string, what: string): string {
  const typed = given.trim().replace(/[\p{Pd}\u2212]/gu, "-");
  if (isName(typed)) return typed;
  throw new InputError(`unknown ${what} ${JSON.stringify(given.slice(0, 40))}; give a name such as def2-svp`);
}

const byElement = <T, U>(record: Readonly<Record<string, T>>, check: (value: T, element: string) => U) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [elementOf(key), check(value, elementOf(key))]));

function readEcps(ecp: PyscfOptions["ecp"]): PyscfOptions["ecp"] {
  if (ecp === undefined || typeof ecp === "string") return ecp === undefined ? ecp : checkName(ecp, "ECP");
  if (!schema.isMapping(ecp)) throw new InputError('"ecp" is neither a name nor a mapping; give one such as def2-svp');
  return byElement(ecp, (own, element) =>
    typeof own === "string" ? checkName(own, "ECP") : checkPotential(own, element),
  );
}

/** A checked copy, with each element under its symbol. */
export function readOptions(given: PyscfOptions): PyscfOptions {
  const options = new DataNode(given).parse(mapping(pyscfKeys())) as PyscfOptions;
  const { avas, casscf, pointCharges } = options;
  if (options.pointChargeEnergy && !pointCharges) {
    throw new InputError('"pointChargeEnergy" does nothing alone; add "pointCharges"');
  }
  if (options.orbitalsOnly && !avas && !casscf) {
    throw new InputError('"orbitalsOnly" does nothing alone; add "avas" or "casscf"');
  }
  const start = casscf?.initialOrbitals;
  return {
    ...options,
    ecp: readEcps(options.ecp),
    elementBasis: byElement(options.elementBasis ?? {}, (own) => own),
    casscf: start === undefined ? casscf : { ...casscf, initialOrbitals: readOrbitals([start], "rhf")[0] },
  };
}
