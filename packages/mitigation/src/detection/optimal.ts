import { commutationTransform } from "@mitflow/core";
import { anticommutes, type ErrorSites, multiplyInto, type Path, pathThrough } from "./error-sites.ts";

/** For one ancilla: the undetected error that its gates add, for each qubit and letter. */
export type LinkCosts = readonly { readonly letters: readonly number[]; readonly fresh: boolean }[];

/** Every Pauli is tried where that takes at most this many look-ups. */
const EXHAUSTIVE_WORK = 3e5;
/** The local search takes its steps from the ends of the region, and from this many channels inside it. */
const INNER_STEPS = 32;
/** It starts from as many of the best steps as this many look-ups for one sweep each allow. */
const SWEEP_WORK = 2e6;
const MOST_STARTS = 12;
/** Smaller regions can afford to try more first checks. */
const OPENING_WORK = 4000;
const MOST_OPENINGS = 8;
const MOST_EXCHANGES = 3;
const TINY = 1e-15;

/** What a check gains is a sum over its path, of `values[offsets[i] + path[i]]`. */
interface Gains {
  readonly values: Float64Array;
  readonly offsets: Int32Array;
}

/** To first order, a check gains the chance of each error that it anticommutes with and the others do not. */
function gainsOf({ errors, qubits }: ErrorSites, costs: LinkCosts, others: readonly Path[]): Gains {
  const caught = errors.map((chances, k) => {
    const left = chances.map((p, error) => (others.some((path) => anticommutes(path[2 * qubits + k], error)) ? 0 : p));
    const signed = commutationTransform(left);
    return signed.map((value) => (signed[0] - value) / 2);
  });
  // Z going in on a qubit in |0⟩ is free, unless a check flips that qubit.
  const going = costs.map(({ letters, fresh }, i) => {
    if (!fresh || others.some((path) => path[i] % 3)) return letters;
    const spoilt = letters[3] * others.filter((path) => path[i] === 3).length;
    return [0, letters[1] + spoilt, letters[2] + spoilt, 0];
  });
  const links = [...going, ...costs.map(({ letters }) => letters)];
  const tables = [...links.map((letters) => letters.map((cost) => -cost)), ...caught];
  const offsets = new Int32Array(tables.length + 1);
  for (let i = 0; i < tables.length; i++) offsets[i + 1] = offsets[i] + tables[i].length;
  const values = new Float64Array(offsets[tables.length]);
  for (let i = 0; i < tables.length; i++) values.set(tables[i], offsets[i]);
  return { values, offsets };
}

/** Of the product of two paths. */
function gain({ values, offsets }: Gains, path: Path, step: Path): number {
  let sum = 0;
  for (let i = 0; i < path.length; i++) sum += values[offsets[i] + (path[i] ^ step[i])];
  return sum;
}

/** X, Y and Z on each qubit at either end, and on a qubit of some channels between. */
function stepsOf(sites: ErrorSites): Path[] {
  const { qubits, errors } = sites;
  const stride = Math.ceil(errors.length / INNER_STEPS);
  const entries = [...Array(2 * qubits + errors.length).keys()].filter((at) => at < 2 * qubits || at % stride === 0);
  return entries.flatMap((at) => {
    const [x, z] = [1, 3].map((letter) => pathThrough(sites, at, letter));
    return [x, z, x.map((entry, i) => entry ^ z[i])];
  });
}

interface Found {
  readonly path: Path;
  readonly gain: number;
}

/** Finds up to `most` Paulis that gain, the best first. */
function searcher(sites: ErrorSites): (gains: Gains, most: number) => Found[] {
  const { generators } = sites;
  const [{ length }] = generators;
  const identity = new Uint16Array(length);
  const steps = 2 ** generators.length * length <= EXHAUSTIVE_WORK ? undefined : stepsOf(sites);

  return (gains, most) => {
    const best: Found[] = [];
    const consider = (path: Path, value: number): void => {
      if (value <= (best[most - 1]?.gain ?? 0) + TINY) return;
      if (steps && best.some((found) => Math.abs(found.gain - value) <= TINY)) return;
      best.push({ path: path.slice(), gain: value });
      best.sort((a, b) => b.gain - a.gain).splice(most);
    };
    if (!steps) {
      // In the order of a Gray code, each Pauli is one generator from the last.
      const path = identity.slice();
      for (let k = 1; k < 2 ** generators.length; k++) {
        multiplyInto(path, generators[31 - Math.clz32(k & -k)]);
        consider(path, gain(gains, path, identity));
      }
      return best;
    }
    const starts = steps
      .map((path) => ({ path, value: gain(gains, path, identity) }))
      .sort((a, b) => b.value - a.value)
      .slice(0, Math.max(2, Math.min(MOST_STARTS, SWEEP_WORK / (steps.length * length))));
    for (const start of starts) {
      const path = start.path.slice();
      let { value } = start;
      for (let k = 0, sinceBetter = 0; sinceBetter < steps.length; k = (k + 1) % steps.length, sinceBetter++) {
        const next = gain(gains, path, steps[k]);
        if (next <= value + TINY + 1e-12 * Math.abs(value)) continue;
        multiplyInto(path, steps[k]);
        [value, sinceBetter] = [next, 0];
      }
      consider(path, value);
    }
    return best;
  };
}

/**
 * At most one check for each ancilla, chosen to leave the least chance of an undetected error, its own gates' included.
 * From each of a few good first checks, the others are added one at a time, and then each is chosen again given the rest.
 */
export function optimalChecks(sites: ErrorSites, ancillas: readonly LinkCosts[]): (Path | undefined)[] {
  const count = ancillas.length;
  let best = { chosen: ancillas.map((): Path | undefined => undefined), total: 0 };
  if (sites.errors.length === 0 || count === 0) return best.chosen;
  const search = searcher(sites);
  const identity = new Uint16Array(sites.generators[0].length);
  const affordable = Math.ceil(OPENING_WORK / (count * sites.qubits * identity.length));
  for (const opening of search(gainsOf(sites, ancillas[0], []), count > 1 ? Math.min(MOST_OPENINGS, affordable) : 1)) {
    const chosen = ancillas.map((_, k) => (k ? undefined : opening.path));
    let total = opening.gain;
    for (let turn = 1, settled = count > 1 ? 0 : 1; settled < count && turn < (1 + MOST_EXCHANGES) * count; turn++) {
      const k = turn % count;
      const gains = gainsOf(
        sites,
        ancillas[k],
        chosen.filter((path, i): path is Path => path !== undefined && i !== k),
      );
      const [found] = search(gains, 1) as (Found | undefined)[];
      const rise = (found?.gain ?? 0) - gain(gains, chosen[k] ?? identity, identity);
      if (rise > TINY) [chosen[k], total, settled] = [found?.path, total + rise, 0];
      settled++;
    }
    if (total > best.total + TINY) best = { chosen, total };
  }
  return best.chosen;
}
