import { butterfly1, butterfly2, butterfly3 } from "./butterflies";
import { whole } from "./complex";
import { diagonal } from "./diagonal";
import { exchange, manyQubit, oneQubit, pauliRotation, twoQubit } from "./gates";
import { transfer } from "./transfer";

export { clear, copy } from "./memory";
export * from "./mps/index";
export { chunkNorms, overlap } from "./reductions";
export * from "./stabilizer/index";

/**
 * Applies the commands from `start` to `end` to the tile of `state` whose other index bits are `outside`.
 * A command is [opcode, its length in doubles, its arguments]. The opcodes are those of src/machine/command.ts.
 */
export function run(start: usize, end: usize, state: usize, tile: u32, outside: u32, scratch: usize): void {
  const base = state + outside;
  for (let at = start; at < end; at += 8 * whole(at + 8)) {
    const command = at + 16;
    const opcode = whole(at);
    if (opcode === 0) diagonal(command, base, tile, outside, scratch);
    else if (opcode === 1) butterfly1(command, base, tile);
    else if (opcode === 2) butterfly2(command, base, tile);
    else if (opcode === 3) butterfly3(command, base, tile);
    else if (opcode === 4) oneQubit(command, base, tile);
    else if (opcode === 5) twoQubit(command, base, tile, scratch);
    else if (opcode === 6) manyQubit(command, base, tile, scratch);
    else if (opcode === 7) exchange(command, base, tile, outside);
    else if (opcode === 8) pauliRotation(command, base, tile, outside, scratch);
    else transfer(command, base, tile, scratch);
  }
}
