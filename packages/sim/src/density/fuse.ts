import type { Transfer } from "./transfers.ts";

type Entries = Transfer["matrix"];

/** Plain arrays are many times quicker to make than typed ones. The fraction makes V8 store this one as doubles. */
const ZEROS = Array<number>(256).fill(0.5).fill(0);
const IDENTITY = Array.from({ length: 16 }, (_, i) => Number(i % 5 === 0));

/** left·right. The left one is usually sparse. */
function multiply(left: Entries, right: Entries): Entries {
  const size = left.length === 16 ? 4 : 16;
  const product = ZEROS.slice(0, left.length);
  for (let r = 0; r < size; r++) {
    for (let k = 0; k < size; k++) {
      const weight = left[r * size + k];
      if (weight !== 0) for (let c = 0; c < size; c++) product[r * size + c] += weight * right[k * size + c];
    }
  }
  return product;
}

function kronecker(high: Entries, low: Entries): Entries {
  const product = ZEROS.slice();
  for (let i = 0; i < 256; i++) product[i] = high[((i >> 4) & 12) | ((i >> 2) & 3)] * low[((i >> 2) & 12) | (i & 3)];
  return product;
}

function swapQubits(matrix: Entries): Entries {
  return ZEROS.map((_, i) => matrix[((i & 0x33) << 2) | ((i & 0xcc) >> 2)]);
}

/** Multiplies everything that happens within a pair of qubits, gates and noise alike, into one transfer matrix. */
export function fuseTransfers(transfers: readonly Transfer[]): Transfer[] {
  const fused: { readonly qubits: readonly number[]; matrix: Entries }[] = [];
  const pending: (Entries | undefined)[] = [];
  const latest: ((typeof fused)[number] | undefined)[] = [];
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
    else {
      const wide = block.qubits[0] === qubit ? kronecker(matrix, IDENTITY) : kronecker(IDENTITY, matrix);
      block.matrix = multiply(wide, block.matrix);
    }
  };
  for (const { qubits, matrix } of transfers) {
    const [first, second] = qubits;
    if (qubits.length === 1) pending[first] = pending[first] ? multiply(matrix, pending[first]) : matrix;
    else if (qubits.length > 2) {
      qubits.forEach(release);
      for (const qubit of qubits) latest[qubit] = undefined;
      fused.push({ qubits, matrix });
    } else {
      const whole = pending[first] || pending[second] ? multiply(matrix, kronecker(take(first), take(second))) : matrix;
      const block = latest[first];
      if (block && block === latest[second]) {
        block.matrix = multiply(block.qubits[0] === first ? whole : swapQubits(whole), block.matrix);
      } else {
        latest[first] = latest[second] = { qubits, matrix: whole };
        fused.push(latest[first]);
      }
    }
  }
  for (let qubit = 0; qubit < pending.length; qubit++) release(qubit);
  return fused;
}
