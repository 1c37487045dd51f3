import { fractionOf, randomBits, randomExponentials } from "./random";
import { bitAt, flipBit } from "./tape";

/*
 * Every shot of every noisy place is a trial with hazard -ln(1 - p), and an error strikes where the sum of hazards
 * passes an exponential draw. What is left of a draw carries over to the next place, so time goes only into errors.
 * A table starts with its hazard and the inverse of it. src/stabilizer/error-tables.ts writes them.
 */

const DRAW_BYTES: u32 = 1024;
let draws: usize = 0;
let cursor: usize = 0;
let distance: f64 = 0;

/** Draws wait in the 1,024 bytes at `store` until this is called again. */
export function restartErrors(store: usize): void {
  draws = cursor = store;
  distance = nextDraw();
}

function nextDraw(): f64 {
  if (cursor === draws) {
    randomExponentials(draws, DRAW_BYTES);
    cursor += DRAW_BYTES;
  }
  cursor -= 8;
  return load<f64>(cursor);
}

/** The first shot from `from` on that is struck, or `shots` if none is. */
function nextStruck(table: usize, from: u32, shots: u32): u32 {
  const ahead = <f64>(<i32>(shots - from)) * load<f64>(table);
  if (distance >= ahead) {
    distance -= ahead;
    return shots;
  }
  const shot = from + <u32>(<i32>(distance * load<f64>(table, 8)));
  distance = nextDraw();
  return shot;
}

/**
 * A Pauli channel on `count` rows, whose numbers are listed at `rows`. Bit j of an error flips row j. The error is
 * drawn by the alias method. Only shots in the row at `mask` are struck, unless that is 0.
 */
export function strike(
  table: usize,
  rows: usize,
  count: u32,
  mask: usize,
  frames: usize,
  stride: u32,
  shots: u32,
): void {
  for (let shot: u32 = 0; ; shot++) {
    shot = inline.always(nextStruck(table, shot, shots));
    if (shot >= shots) return;
    if (mask && !bitAt(mask, shot)) continue;
    const bits = inline.always(randomBits());
    const slot = <u32>(bits >> (64 - count));
    const entry = table + 16 * slot;
    const stays = <u32>(fractionOf(bits) < load<f64>(entry, 16));
    const alias = <u32>(<i32>load<f64>(entry, 24));
    const error = alias ^ ((alias ^ slot) & (0 - stays));
    for (let j: u32 = 0; j < count; j += 2) {
      inline.always(flipBit(frames + stride * load<u32>(rows + 4 * j), shot, (error >> j) & 1));
      inline.always(flipBit(frames + stride * load<u32>(rows + 4 * j, 4), shot, (error >> (j + 1)) & 1));
    }
  }
}

/** Visits shots at the larger of the two error rates, and thins them down to the rate of the value found. */
export function misread(table: usize, record: usize, shots: u32): void {
  for (let shot: u32 = 0; ; shot++) {
    shot = inline.always(nextStruck(table, shot, shots));
    if (shot >= shots) return;
    const share = load<f64>(table + 8 * bitAt(record, shot), 16);
    flipBit(record, shot, <u32>(fractionOf(randomBits()) < share));
  }
}
