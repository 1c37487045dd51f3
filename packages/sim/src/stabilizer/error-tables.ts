import type { ReadoutError } from "@mitflow/core";
import type { PreparedChannel } from "../program/prepared-channel.ts";
import { mostMisreadChance } from "../program/program.ts";

/** No exponential draw exceeds 37, so a hazard of 40 is a certainty. */
function hazards(chance: number): number[] {
  const hazard = Math.max(1e-300, Math.min(40, -Math.log1p(-chance)));
  return [hazard, 1 / hazard];
}

/** The chance of each error, by the rows that it flips: bit 2j for X or Y on argument j, and bit 2j + 1 for Y or Z. */
export function chancesByRows({ pauli, width }: PreparedChannel): Float64Array {
  const chances = new Float64Array(4 ** width);
  pauli?.forEach((chance, index) => {
    let rows = 0;
    for (let j = 0; j < width; j++) {
      const letter = (index >> (2 * (width - 1 - j))) & 3;
      rows |= (letter ^ (letter >> 1)) << (2 * j);
    }
    chances[rows] = chance;
  });
  return chances;
}

/** Walker's alias method: for each slot, the chance of keeping its own error, and the error to take otherwise. */
function aliasTable(weights: Float64Array): number[] {
  const total = weights.reduce((a, b) => a + b);
  const shares = weights.map((weight) => (weight / total) * weights.length);
  const aliases = [...shares.keys()];
  const [short, long] = [aliases.filter((slot) => shares[slot] < 1), aliases.filter((slot) => shares[slot] >= 1)];
  while (short.length > 0 && long.length > 0) {
    const [slot, donor] = [short.pop() as number, long[long.length - 1]];
    aliases[slot] = donor;
    shares[donor] -= 1 - shares[slot];
    if (shares[donor] < 1) short.push(long.pop() as number);
  }
  return aliases.flatMap((alias, slot) => [shares[slot], alias]);
}

/** What assembly/stabilizer/errors.ts draws from. Each channel is written once, and named by its position. */
export class ErrorTables {
  readonly numbers: number[] = [];
  readonly channels = new Map<number, PreparedChannel>();
  readonly #positions = new Map<PreparedChannel | ReadoutError, number>();

  channel(channel: PreparedChannel): number {
    const known = this.#positions.get(channel);
    if (known !== undefined) return known;
    this.channels.set(this.numbers.length, channel);
    return this.#add(channel, [...hazards(channel.errorBound), ...aliasTable(chancesByRows(channel).fill(0, 0, 1))]);
  }

  /** -1 if nothing is misread. */
  readout(readout: ReadoutError | undefined): number {
    const most = mostMisreadChance(readout);
    if (!readout || most === 0) return -1;
    return this.#positions.get(readout) ?? this.#add(readout, [...hazards(most), readout.p0 / most, readout.p1 / most]);
  }

  #add(source: PreparedChannel | ReadoutError, table: readonly number[]): number {
    const position = this.numbers.length;
    this.#positions.set(source, position);
    this.numbers.push(...table);
    return position;
  }
}
