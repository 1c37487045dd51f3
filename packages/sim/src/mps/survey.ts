import type { GateStep, NoiseStep } from "../program/program.ts";
import type { Block } from "./blocks.ts";
import { COSTS, splitMilliseconds } from "./costs.ts";
import { type Itinerary, Router } from "./router.ts";
import { isClassical, isPauliString, rankBits, structure } from "./structure.ts";

/** What a circuit can ask of the chain, whatever its symbols, errors and outcomes. Bond c lies before site c. */
export interface Survey {
  /** log2 of a rigorous bound on each bond, at all times. */
  readonly peakBits: Int32Array;
  /** The most entries in the sites that one step joins. */
  readonly joinedEntries: number;
  /** Whether any step doubles the bonds that it spans for a while. */
  readonly stretches: boolean;
  /** For one pass, if the bonds reach their bounds or the cap. */
  readonly milliseconds: number;
}

/** `2 ** bits`, which is slow, only when a shift will not do. */
export const powerOfTwo = (bits: number): number => (bits < 31 ? 1 << bits : 2 ** bits);

/**
 * A step multiplies a bond by its operator Schmidt rank across that cut at most, and no bond is more than twice the
 * next, which from the ends gives 2^min(left, right).
 */
class Surveyor implements Itinerary, Survey {
  readonly peakBits: Int32Array;
  joinedEntries = 2;
  stretches = false;
  milliseconds = 0;
  highestBits = 0;
  /** How many bonds have been looked at. */
  visits = 0;
  readonly #bits: Int32Array;
  /** Set for a site that may be entangled. Any other moves without raising a bond. */
  readonly #tied: Uint8Array;
  readonly #cap: number;
  #centre = 0;

  constructor(width: number, cap: number) {
    this.peakBits = new Int32Array(width + 1);
    this.#bits = new Int32Array(width + 1);
    this.#tied = new Uint8Array(width);
    this.#cap = cap;
  }

  swap(site: number): void {
    const [bits, tied] = [this.#bits, this.#tied];
    const [left, right] = [tied[site], tied[site + 1]];
    if (left && right) bits[site + 1] += 2;
    else bits[site + 1] = bits[left ? site : site + 2];
    tied[site] = right;
    tied[site + 1] = left;
    this.#settle(site, site + 1, false);
  }

  place({ qubits, steps, rankBits: pairBits }: Block, siteOf: Int32Array): void {
    const [step] = steps;
    let first = siteOf[qubits[0]];
    let last = first;
    if (pairBits === 0) {
      this.milliseconds += COSTS.call + 4 * this.#bond(first) ** 2 * COSTS.product;
      if (step.kind !== "measure" && step.kind !== "reset") return;
      this.#travel(first);
      if (!step.condition) this.#untie(first);
      return;
    }
    for (const qubit of qubits) {
      first = Math.min(first, siteOf[qubit]);
      last = Math.max(last, siteOf[qubit]);
      this.#tied[siteOf[qubit]] = 1;
    }
    if (isClassical(step)) this.#travel(first);
    const asTerms = last - first >= qubits.length || isPauliString(step);
    for (let cut = first + 1; cut <= last; cut++) {
      if (asTerms || qubits.length === 2) this.#bits[cut] += pairBits;
      else {
        const left = qubits.reduce((mask, qubit, i) => mask | (Number(siteOf[qubit] < cut) << i), 0);
        this.#bits[cut] += rankBits(structure(step as GateStep | NoiseStep), qubits.length, left);
      }
    }
    this.#settle(first, last, asTerms);
  }

  /** Gives up following the circuit, and assumes the worst of the blocks that are left. */
  saturate(blocksLeft: readonly Block[], visitsEach: number): void {
    const width = this.#tied.length;
    for (let cut = 0; cut <= width; cut++) this.peakBits[cut] = Math.min(cut, width - cut);
    const bond = Math.min(this.#cap, 2 ** (width >> 1));
    const widest = blocksLeft.reduce(
      (most, { qubits, steps }) => Math.max(most, isPauliString(steps[0]) ? 2 : qubits.length),
      2,
    );
    this.joinedEntries = Math.max(this.joinedEntries, 2 ** widest * bond ** 2);
    this.stretches = true;
    this.milliseconds += blocksLeft.length * visitsEach * splitMilliseconds(2 * bond, 2 * bond, bond, true);
  }

  #bond(cut: number): number {
    return Math.min(this.#cap, powerOfTwo(this.#bits[cut]));
  }

  #settle(first: number, last: number, asTerms: boolean): void {
    const bits = this.#bits;
    for (let cut = first + 1; cut <= last; cut++) bits[cut] = Math.min(bits[cut], bits[cut - 1] + 1);
    let columns = this.#bond(last + 1);
    for (let cut = last; cut > first; cut--) {
      bits[cut] = Math.min(bits[cut], bits[cut + 1] + 1);
      this.peakBits[cut] = Math.max(this.peakBits[cut], bits[cut]);
      this.highestBits = Math.max(this.highestBits, bits[cut]);
      const bond = this.#bond(cut);
      const rows = asTerms ? 2 * bond : this.#bond(first) * powerOfTwo(cut - first);
      this.joinedEntries = Math.max(this.joinedEntries, (asTerms ? 4 : 2) * rows * columns);
      this.milliseconds += splitMilliseconds(rows, 2 * columns, bond, powerOfTwo(bits[cut]) > bond);
      // Terms take a sweep through doubled bonds first, and other steps about one move of the centre.
      this.milliseconds += (asTerms ? 8 : 1) * splitMilliseconds(bond, 2 * columns, bond, false);
      columns = bond;
    }
    this.stretches ||= asTerms;
    this.visits += last - first;
    this.#centre = last;
  }

  #travel(site: number): void {
    const bond = Math.max(this.#bond(site), this.#bond(site + 1));
    this.milliseconds += (1 + Math.abs(site - this.#centre)) * splitMilliseconds(bond, 2 * bond, bond, false);
    this.#centre = site;
  }

  /** A collapsed qubit has the same bond on both sides. */
  #untie(site: number): void {
    const bits = this.#bits;
    this.#tied[site] = 0;
    bits[site] = Math.min(bits[site], bits[site + 1]);
    bits[site + 1] = bits[site];
    for (let cut = site - 1; cut > 0 && bits[cut] > bits[cut + 1] + 1; cut--) bits[cut] = bits[cut + 1] + 1;
    for (let cut = site + 2; cut < bits.length && bits[cut] > bits[cut - 1] + 1; cut++) bits[cut] = bits[cut - 1] + 1;
  }
}

/**
 * Follows the bounds through the routed circuit. Once they have passed `enough`, long journeys no longer change the
 * verdict, so it stops at a number of visits that is linear in the circuit's size.
 */
export function survey(blocks: readonly Block[], width: number, cap: number, enough: number): Survey {
  const surveyor = new Surveyor(width, cap);
  const router = new Router(blocks, width, surveyor);
  const patience = 4 * (blocks.length + width) + 2000;
  for (let index = 0; index < blocks.length; index++) {
    if (surveyor.visits > patience && 2 ** surveyor.highestBits > enough) {
      surveyor.saturate(blocks.slice(index), surveyor.visits / index);
      break;
    }
    router.route(index);
  }
  return surveyor;
}
