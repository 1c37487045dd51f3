import type { Block } from "./blocks.ts";
import { entangles, isPauliString, isSwap } from "./structure.ts";

/** Hears what must happen to the chain, in order. */
export interface Itinerary {
  /** Exchanges this site with the next. */
  swap(site: number): void;
  /** The block's qubits are neighbours, unless it entangles nothing or is a sum of two products. */
  place(block: Block, siteOf: Int32Array): void;
}

/** Two terms along the chain cost about as much as a qubit's journey there and this much of the way back. */
const RETURN_SHARE = 0.75;

/** The block's steps as they read if its swap only renames the qubits afterwards. */
function withoutSwap({ qubits, steps }: Block): Block {
  const at = steps.findIndex(isSwap);
  const other = (qubit: number): number => qubits[0] + qubits[1] - qubit;
  const later = steps.slice(at + 1).map((step) => ({ ...step, qubits: step.qubits.map(other) }));
  return { qubits, steps: [...steps.slice(0, at), ...later], rankBits: 0 };
}

/** Brings distant qubits together, and leaves them where they end up. */
export class Router {
  /** Where each qubit is, after the blocks routed so far. */
  readonly siteOf: Int32Array;
  readonly #qubitAt: Int32Array;
  readonly #blocks: readonly Block[];
  readonly #itinerary: Itinerary;
  /** At 2i + k: the next block after block i to entangle its qubit k, or 0. */
  readonly #next: Int32Array;

  constructor(blocks: readonly Block[], width: number, itinerary: Itinerary) {
    this.#blocks = blocks;
    this.#itinerary = itinerary;
    this.siteOf = new Int32Array(width).map((_, qubit) => qubit);
    this.#qubitAt = this.siteOf.slice();
    this.#next = new Int32Array(2 * blocks.length);
    const next = new Int32Array(width);
    for (let i = blocks.length - 1; i >= 0; i--) {
      const { qubits, rankBits } = blocks[i];
      if (rankBits === 0) continue;
      this.#next[2 * i] = next[qubits[0]];
      this.#next[2 * i + 1] = next[qubits[1]];
      for (const qubit of qubits) next[qubit] = i;
    }
  }

  /** Call it for each block in turn. */
  route(index: number): void {
    const block = this.#blocks[index];
    const { qubits, steps, rankBits } = block;
    if (rankBits > 0 && qubits.length > 2) {
      if (!isPauliString(steps[0])) this.#gather(qubits);
    } else if (rankBits > 0 && Math.abs(this.siteOf[qubits[0]] - this.siteOf[qubits[1]]) > 1) {
      const entangling = steps.filter(entangles);
      if (entangling.length === 1 && isSwap(entangling[0]) && !entangling[0].condition) {
        if (steps.length > 1) this.#itinerary.place(withoutSwap(block), this.siteOf);
        this.#rename(this.siteOf[qubits[0]], this.siteOf[qubits[1]]);
        return;
      }
      // The chances of Kraus operators are read from neighbouring sites.
      this.#meet(index, rankBits === 1 && entangling.every(({ kind }) => kind === "gate"));
    }
    this.#itinerary.place(block, this.siteOf);
  }

  /** Moves whichever of a pair suits the blocks to come, or neither if it would have to come straight back. */
  #meet(index: number, mayStay: boolean): void {
    const [a, b] = this.#blocks[index].qubits.map((qubit) => this.siteOf[qubit]);
    const step = Math.sign(b - a);
    const [nextOfA, nextOfB] = [this.#next[2 * index], this.#next[2 * index + 1]];
    const judge = (from: number, to: number): { detour: number; urgent: number } => {
      const [first, second] = [this.#widening(nextOfA, from, to), this.#widening(nextOfB, from, to)];
      return { detour: first + second, urgent: first + second + (nextOfA < nextOfB ? first : second) };
    };
    const [forth, back] = [judge(a, b - step), judge(b, a + step)];
    if (mayStay && Math.min(forth.detour, back.detour) >= RETURN_SHARE * (Math.abs(b - a) - 1)) return;
    if (forth.urgent <= back.urgent) this.#move(a, b - step);
    else this.#move(b, a + step);
  }

  /** How much further apart the first two qubits of a block would be after a move. */
  #widening(index: number, from: number, to: number): number {
    if (index === 0) return 0;
    const moved = (site: number): number => {
      if (site === from) return to;
      return site >= Math.min(from, to) && site <= Math.max(from, to) ? site + Math.sign(from - to) : site;
    };
    const { qubits } = this.#blocks[index];
    const [a, b] = [this.siteOf[qubits[0]], this.siteOf[qubits[1]]];
    return Math.abs(moved(a) - moved(b)) - Math.abs(a - b);
  }

  /** The middle qubit stays, which makes for the fewest swaps. */
  #gather(qubits: readonly number[]): void {
    const sites = qubits.map((qubit) => this.siteOf[qubit]).sort((a, b) => a - b);
    const middle = sites.length >> 1;
    for (let k = middle - 1; k >= 0; k--) this.#move(sites[k], sites[middle] + k - middle);
    for (let k = middle + 1; k < sites.length; k++) this.#move(sites[k], sites[middle] + k - middle);
  }

  #move(from: number, to: number): void {
    for (let site = from, step = Math.sign(to - from); site !== to; site += step) {
      this.#itinerary.swap(Math.min(site, site + step));
      this.#rename(site, site + step);
    }
  }

  #rename(a: number, b: number): void {
    const [first, second] = [this.#qubitAt[a], this.#qubitAt[b]];
    this.#qubitAt[a] = second;
    this.#qubitAt[b] = first;
    this.siteOf[first] = b;
    this.siteOf[second] = a;
  }
}
