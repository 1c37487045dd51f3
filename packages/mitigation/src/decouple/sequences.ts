import { InputError } from "@mitflow/core";

const NAMED: Readonly<Record<string, string>> = { XY4: "XYXY", XY8: "XYXYYXYX" };

const MOST_PULSES = 1024;

/** The pulses of a sequence, by its name or spelt out, as the names of gates. */
export function pulsesOf(sequence: string): string[] {
  const upper = String(sequence).toUpperCase();
  const letters = Object.hasOwn(NAMED, upper) ? NAMED[upper] : upper;
  if (!/^[XY]+$/.test(letters)) {
    throw new InputError(`unknown sequence "${sequence}"; use XX, XY4 or XY8, or spell out the pulses in X and Y`);
  }
  if (letters.length > MOST_PULSES) {
    throw new InputError(`the sequence is past the limit of ${MOST_PULSES} pulses; use a shorter one`);
  }
  const pulses = [...letters.toLowerCase()];
  if (pulses.length % 2 || pulses.filter((pulse) => pulse === "x").length % 2) {
    throw new InputError(`the pulses ${letters} would change the state; use an even number of X and of Y`);
  }
  return pulses;
}
