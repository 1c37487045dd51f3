import { zeros } from "@mitflow/core";
import type { Transfer } from "./transfers.ts";

type Entries = Transfer["matrix"];

const IDENTITY = Array.from({ length: 16 }, (_, i) => Number(i % 5 === 0));

/** left·right on one qubit. At this size, plain arrays are many times quicker to make than typed ones. */
function multiplySingles(left: Entries, right: Entries): Entries {
  // The fraction makes V8 store it as doubles from the start.
  const product = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 16; i++) {
    const row = i & 12;
    const c = i & 3;
    product[i] =
      left[row] * right[c] +
      left[row + 1] * right[c + 4] +
      left[row + 2] * right[c + 8] +
      left[row + 3] * right[c + 12];
  }
  return product;
}

/** Room for matrices on a pair that are used at once, so that each block allocates only its own. */
const [WIDENED, TURNED, PRODUCT] = [0, 1, 2].map(() => new Float64Array(256));

/** Writes left·right on a pair. The left one is usually sparse. */
function multiplyInto(product: Float64Array, left: Entries, right: Float64Array): Float64Array {
  product.fill(0);
  for (let i = 0; i < 256; i++) {
    const weight = left[i];
    if (weight === 0) continue;
    for (let to = i & 240, from = (i & 15) << 4, end = to + 16; to < end; to += 4, from += 4) {
      product[to] += weight * right[from];
      product[to + 1] += weight * right[from + 1];
      product[to + 2] += weight * right[from + 2];
      product[to + 3] += weight * right[from + 3];
    }
  }
  return product;
}

/** The Kronecker product, valid until the next call of this or of `swapQubits`. */
function widen(high: Entries, low: Entries): Float64Array {
  WIDENED.fill(0);
  for (let l = 0; l < 16; l++) {
    const weight = low[l];
    if (weight === 0) continue;
    const place = ((l & 12) << 2) | (l & 3);
    for (let h = 0; h < 16; h++) WIDENED[((h & 12) << 4) | ((h & 3) << 2) | place] = high[h] * weight;
  }
  return WIDENED;
}

function swapQubits(matrix: Entries): Float64Array {
  for (let i = 0; i < 256; i++) WIDENED[i] = matrix[((i & 0x33) << 2) | ((i & 0xcc) >> 2)];
  return WIDENED;
}

interface Block extends Transfer {
  readonly matrix: Float64Array;
}

const append = ({ matrix }: Block, next: Entries): void => matrix.set(multiplyInto(PRODUCT, next, matrix));

/** Multiplies everything that happens within a pair of qubits, gates and noise alike, into one transfer matrix. */
export function fuseTransfers(transfers: readonly Transfer[]): Transfer[] {
  const fused: Transfer[] = [];
  const pending: (Entries | undefined)[] = [];
  const latest: (Block | undefined)[] = [];
  const take = (qubit: number): Entries => {
    const matrix = pending[qubit] ?? IDENTITY;
    pending[qubit] = undefined;
    return matrix;
  };
  /** Nothing has touched the qubit since its latest block, so what is waiting can join that block. */
  const release = (qubit: number): void => {
    if (!pending[qubit]) return;
    const [matrix, block] = [take(qubit), latest[qubit]];
    if (!block) fused.push({ qubits: [qubit], matrix });
    else append(block, block.qubits[0] === qubit ? widen(matrix, IDENTITY) : widen(IDENTITY, matrix));
  };
  for (const { qubits, matrix } of transfers) {
    const first = qubits[0];
    if (qubits.length === 1) {
      const before = pending[first];
      pending[first] = before ? multiplySingles(matrix, before) : matrix;
    } else if (qubits.length > 2) {
      qubits.forEach(release);
      for (const qubit of qubits) latest[qubit] = undefined;
      fused.push({ qubits, matrix });
    } else {
      const second = qubits[1];
      const waiting = pending[first] || pending[second];
      const whole = waiting ? multiplyInto(TURNED, matrix, widen(take(first), take(second))) : matrix;
      const block = latest[first];
      if (block && block === latest[second]) append(block, block.qubits[0] === first ? whole : swapQubits(whole));
      else {
        const own = zeros(Float64Array, 256);
        own.set(whole);
        latest[first] = latest[second] = { qubits, matrix: own };
        fused.push(latest[first]);
      }
    }
  }
  for (let qubit = 0; qubit < pending.length; qubit++) release(qubit);
  return fused;
}
