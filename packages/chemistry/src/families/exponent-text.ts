import { atPlace, cleanText, InputError, Operator, parseExpression, parseOperator } from "@mitflow/core";
import type { Exponent } from "../ansatz/ansatz.ts";

function parseGenerator(text: string): Operator {
  try {
    return text.trim() === "" ? Operator.from({}) : parseOperator(text);
  } catch (error) {
    // A place within one pair of brackets would mislead.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

/** Reads InQuanto's list form, `a [(1j, Y0 X2)], b [(1j, Y1 X3)]`. */
export function parseExponents(text: string): Exponent<Operator>[] {
  const items = cleanText(text).split(/(?<=\])\s*,?/);
  if (items.length > 1 && items.at(-1)?.trim() === "") items.pop();
  const read = (item: string): Exponent<Operator> => {
    const match = /^([^[\]]+)\[([^[\]]*)\]$/.exec(item.trim());
    if (!match) {
      throw new InputError(`"${item.trim().slice(0, 40)}" is not an angle and its terms; write, say, a [(1j, Y0 X2)]`);
    }
    return { angle: parseExpression(match[1]), generator: parseGenerator(match[2]) };
  };
  return items.map((item, i) => atPlace(undefined, () => read(item), `exponent ${i}: `));
}
