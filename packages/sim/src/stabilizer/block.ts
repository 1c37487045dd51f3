import { wordsFor } from "../results/histogram.ts";
import { tableauBytes } from "./kernels.ts";
import type { Survey } from "./survey.ts";

/** The sizes, in bytes, for shots that go through the tape together. */
export interface Block {
  readonly shots: number;
  /** One row of the frames. */
  readonly stride: number;
  /** Rows for qubits and for bits, then the mask, then the shots that are on this branch. */
  readonly rows: number;
  /** The frames, followed by a tableau if there are forks. */
  readonly stateBytes: number;
  /** The keys of the shots, and then the bits from which they are made. */
  readonly keyBytes: number;
  readonly recordBytes: number;
  /** All of the above, with as many states as can be open at once. */
  readonly bytes: number;
}

/** Frames of this size stay in a core's own cache. */
const CACHE_BYTES = 2 ** 19;

const rowsOf = ({ qubits, bits }: Survey): number => 2 * qubits + bits + 2;

/** Long rows repay the reading of an instruction, so even the widest circuits get 1,024 shots. */
export function mostBlockShots(survey: Survey): number {
  return 512 * Math.max(2, Math.min(8, Math.floor(CACHE_BYTES / 64 / rowsOf(survey))));
}

export function blockOf(survey: Survey, shots: number): Block {
  const { qubits, bits, forks, branches } = survey;
  const stride = 64 * Math.ceil(shots / 512);
  const rows = rowsOf(survey);
  const stateBytes = rows * stride + (forks ? tableauBytes(qubits) : 0);
  const [keyBytes, recordBytes] = [8 * stride * 4 * wordsFor(bits), bits * stride];
  // A state is copied only for the smaller side of a fork.
  const states = 1 + Math.floor(Math.log2(Math.min(shots, branches)));
  return {
    shots,
    stride,
    rows,
    stateBytes,
    keyBytes,
    recordBytes,
    bytes: keyBytes + recordBytes + states * stateBytes,
  };
}
