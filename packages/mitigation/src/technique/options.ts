import { formatCount, InputError } from "@mitflow/core";

/** For an option that counts something. */
export function checkWhole(value: number, name: string, least: number, most = 1e6): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`"${name}" is ${value}, but must be a whole number from ${least} to ${formatCount(most)}`);
}
