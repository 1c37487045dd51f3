import { countBits } from "@mitflow/core";
import type { Request } from "../planning/engine.ts";
import { Histogram } from "../results/histogram.ts";
import type { Block } from "./block.ts";
import { fillReference, halfRowBytes, type LoadedTape, loadTape } from "./kernels.ts";
import type { Survey } from "./survey.ts";
import type { Tape } from "./tape.ts";

/** After the block comes room for the kernels' random draws, and then for a transposition. */
const DRAW_BYTES = 1024;
const SQUARE_BYTES = 512;

/** Where one block of shots is worked on. */
interface Site extends LoadedTape {
  readonly tape: Tape;
  readonly survey: Survey;
  readonly block: Block;
  /** The address of the first state. */
  readonly frames: number;
}

/** Returns the address of the bits' rows. */
function runStraight({ kernels, start, tables, tape, survey, block, frames }: Site, shots: number): number {
  kernels.stabilizerFrames(start, start + tape.words.byteLength, tables, frames, block.stride, shots);
  return frames + 2 * survey.qubits * block.stride;
}

/**
 * Frames can differ only by Paulis, so shots that disagree at a fork go on with a tableau each. A branch keeps the frames
 * of the whole block, and a row that says which of them are its own. Returns the address of the bits' rows.
 */
function runForking(site: Site, shots: number): number {
  const { kernels, buffer, start, tables, tape, survey, frames } = site;
  const { stride, rows, stateBytes, keyBytes } = site.block;
  const { qubits, bits } = survey;
  const [half, records, words] = [halfRowBytes(qubits), site.free + keyBytes, Math.ceil(shots / 32)];
  const rowOf = (state: number, row: number): Int32Array => new Int32Array(buffer, state + row * stride, words);
  const advance = (state: number, from: number, to: number): void => {
    kernels.stabilizerReference(start + 4 * from, start + 4 * to, state + rows * stride, half, qubits);
    kernels.stabilizerFrames(start + 4 * from, start + 4 * to, tables, state, stride, shots);
  };
  const follow = (state: number, position: number, firstFork: number, members: number): void => {
    const [mask, own] = [rowOf(state, rows - 2), rowOf(state, rows - 1)];
    let [from, count] = [position, members];
    for (let k = firstFork; k < tape.forks.length; k++) {
      const fork = tape.forks[k];
      advance(state, from, fork.start);
      let passed = 0;
      for (let w = 0; w < words; w++) passed += countBits(own[w] & mask[w]);
      const mostPass = 2 * passed > count;
      const fewer = mostPass ? count - passed : passed;
      if (fewer > 0) {
        kernels.copy(state + stateBytes, state, stateBytes);
        const others = rowOf(state + stateBytes, rows - 1);
        for (let w = 0; w < words; w++) {
          others[w] &= mostPass ? ~mask[w] : mask[w];
          own[w] ^= others[w];
        }
        follow(state + stateBytes, mostPass ? fork.end : fork.start, k + 1, fewer);
        count -= fewer;
      }
      from = mostPass ? fork.start : fork.end;
    }
    advance(state, from, tape.words.length);
    kernels.stabilizerMerge(records, state + 2 * qubits * stride, bits, stride, state + (rows - 1) * stride);
  };
  kernels.stabilizerStartTableau(frames + rows * stride, half, qubits);
  rowOf(frames, rows - 1).fill(-1)[words - 1] = -1 >>> (32 * words - shots);
  follow(frames, 0, 0, shots);
  return records;
}

/** Counts, with all readout errors, from one block of shots after another. */
export function sampleShots(
  tape: Tape,
  survey: Survey,
  block: Block,
  { shots, random, onProgress }: Request,
): Histogram {
  const { qubits, bits, forks } = survey;
  if (!forks) fillReference(tape, qubits);
  const loaded = loadTape(tape, block.bytes + DRAW_BYTES + SQUARE_BYTES);
  const { kernels, buffer, free } = loaded;
  const site = { ...loaded, tape, survey, block, frames: free + block.keyBytes + block.recordBytes };
  const draws = free + block.bytes;
  const seed = (): number => random.integer(2 ** 32);
  kernels.stabilizerSeed(seed(), seed(), seed(), seed());

  const counts = new Histogram(bits);
  const keys = new Uint32Array(buffer, free, block.keyBytes / 4);
  for (let done = 0; done < shots; done += block.shots) {
    const count = Math.min(block.shots, shots - done);
    kernels.stabilizerStartFrames(site.frames, block.stride, qubits, block.rows, draws);
    const records = forks ? runForking(site, count) : runStraight(site, count);
    kernels.stabilizerTranspose(free, records, bits, block.stride, count, draws + DRAW_BYTES);
    for (let shot = 0; shot < count; shot++) counts.add(keys, shot * counts.words, 1);
    onProgress((done + count) / shots);
  }
  return counts;
}
