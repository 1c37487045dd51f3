import { checkFlag, checkKeys, collectSymbols, InputError, type SymbolValues } from "@mitflow/core";
import { addScaled, dot, largest } from "../algebra/dense.ts";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { checkSystem, type FermionSystem } from "../families/checks.ts";
import { uccExcitations } from "../families/excitations.ts";
import { checkFermionOperator } from "../families/fermionic.ts";
import { FermionOperator, ladderTerms } from "../fermions/operator.ts";
import type { Occupation } from "../fermions/state.ts";

export interface AmplitudeOptions {
  /** Excitations whose amplitude is no larger are left out. 0 by default. */
  readonly threshold?: number;
  /** For a closed shell in restricted orbitals: one symbol for all the spins of an excitation of spatial orbitals. */
  readonly compact?: boolean;
}

export interface AmplitudeExcitations {
  /** Each is T - T†, with the symbol that `uccsd`, or if compact `singlet-uccsd`, gives it. */
  readonly excitations: readonly Exponent<FermionOperator>[];
  /** The amplitude of each, by symbol. */
  readonly initial: SymbolValues;
}

/** Smaller amplitudes are what an SCF's convergence leaves of those that vanish. */
const NEGLIGIBLE = 1e-8;
/** How much of a singlet's amplitudes a solver's convergence may leave unmatched. */
const UNMATCHED = 1e-5;

function checkAmplitudes(amplitudes: FermionOperator, reference: Occupation): void {
  checkFermionOperator(amplitudes, reference, "the operator of amplitudes");
  const wrong = ladderTerms(amplitudes).findIndex(
    ([product, value]) =>
      typeof value !== "number" ||
      product.length === 0 ||
      product.some(({ mode, creates }) => reference[mode] === Number(creates)),
  );
  if (wrong < 0) return;
  throw new InputError(
    `the term "${Object.keys(amplitudes.terms)[wrong]}" is not a real excitation of the reference ${reference.join("")}; give this molecule's own amplitudes`,
  );
}

/**
 * The least values θ that bring Σ θ·G|reference⟩ nearest to T|reference⟩, by conjugate gradients on the normal
 * equations. Comparing states leaves no convention of sign or order to match.
 */
function fit(excitations: readonly Exponent<FermionOperator>[], amplitudes: FermionOperator, reference: Occupation) {
  const rows = new Map<string, number>();
  const image = (operator: FermionOperator): [row: number, value: number][] =>
    Object.entries(FermionOperator.apply(operator, { [reference.join("")]: 1 })).map(([key, value]) => {
      if (!rows.has(key)) rows.set(key, rows.size);
      return [rows.get(key) as number, typeof value === "number" ? value : value[0]];
    });
  const symbols = new Map<string, number>();
  const entries = excitations.flatMap(({ angle, generator }) => {
    if (typeof angle !== "object" || !("symbol" in angle)) {
      throw new InputError(
        `an angle of the ansatz is ${collectSymbols(angle).size ? "a formula" : "a number"}; starting values need a plain symbol for each`,
      );
    }
    const column = symbols.get(angle.symbol) ?? symbols.size;
    symbols.set(angle.symbol, column);
    return image(generator).map(([row, value]) => ({ row, column, value }));
  });
  const target = image(amplitudes);
  const residual = new Float64Array(rows.size);
  for (const [row, value] of target) residual[row] = value;

  const slopeNow = (): Float64Array => {
    const slope = new Float64Array(symbols.size);
    for (const { row, column, value } of entries) slope[column] += value * residual[row];
    return slope;
  };
  const values = new Float64Array(symbols.size);
  let direction = slopeNow();
  let size = dot(direction, direction);
  for (let step = 0, enough = 1e-28 * size; step < 200 && size > enough; step++) {
    const moved = new Float64Array(rows.size);
    for (const { row, column, value } of entries) moved[row] += value * direction[column];
    const length = size / dot(moved, moved);
    addScaled(values, length, direction);
    addScaled(residual, -length, moved);
    const slope = slopeNow();
    const next = dot(slope, slope);
    addScaled(slope, next / size, direction);
    [direction, size] = [slope, next];
  }
  return {
    values: Object.fromEntries([...symbols].map(([symbol, column]) => [symbol, values[column]])),
    unmatched: largest(residual),
  };
}

/** The singles and doubles that a classical method finds to matter, and their amplitudes as starting values. */
export function amplitudeExcitations(
  system: FermionSystem,
  amplitudes: FermionOperator,
  options: AmplitudeOptions = {},
): AmplitudeExcitations {
  checkSystem(system);
  checkKeys(options, ["threshold", "compact"], "amplitudeExcitations");
  const { threshold = 0, compact = false } = options;
  checkFlag(compact, "compact");
  if (!(Number.isFinite(threshold) && threshold >= 0)) {
    throw new InputError(`"threshold" is ${threshold}; give a number, at least 0`);
  }
  const { reference } = system;
  checkAmplitudes(amplitudes, reference);
  const notSinglet = new InputError('"compact" needs a closed shell whose two spins have the same orbitals; remove it');
  if (compact && reference.some((filled, mode) => filled !== reference[mode ^ 1])) throw notSinglet;
  const kinds = compact ? (["singlet-singles", "singlet-doubles"] as const) : (["singles", "doubles"] as const);
  const all = kinds.flatMap((kind) => uccExcitations(system, kind));
  const { values, unmatched } = fit(all, amplitudes, reference);
  if (unmatched > UNMATCHED) {
    throw compact
      ? notSinglet
      : new InputError("some amplitudes are not singles or doubles that keep Sz and the irrep; leave those out");
  }
  const kept = Object.entries(values).filter(([, value]) => Math.abs(value) > Math.max(threshold, NEGLIGIBLE));
  const initial = Object.fromEntries(kept);
  return { excitations: all.filter(({ angle }) => Object.hasOwn(initial, [...collectSymbols(angle)][0])), initial };
}

/** Values for a fermionic ansatz on the system's reference, such that to first order its state is (1 + T)|reference⟩. */
export function initialValues(ansatz: Ansatz, system: FermionSystem, amplitudes: FermionOperator): SymbolValues {
  checkSystem(system);
  checkAmplitudes(amplitudes, system.reference);
  if (!ansatz?.excitations) {
    throw new InputError("amplitudes can start only a product of fermionic excitations; give one, such as uccAnsatz's");
  }
  const { values } = fit(ansatz.excitations, amplitudes, system.reference);
  // A compact circuit has no symbol for an excitation that cannot act.
  return Object.fromEntries(ansatz.body.symbols.map((name) => [name, Object.hasOwn(values, name) ? values[name] : 0]));
}
