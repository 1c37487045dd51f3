import {
  atPlace,
  type Complex,
  cleanText,
  complex,
  InputError,
  Operator,
  parseExpression,
  type Term,
} from "@mitflow/core";
import type { Exponent } from "../ansatz/ansatz.ts";

const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(`^(?:([+-]?${NUMBER})(?=$|[+-]))?(?:([+-]?${NUMBER})j)?$`, "i");

/** As Python prints one: `0.5`, `-1j` or `(0+1j)`. */
function parseComplex(text: string): Complex {
  const bare = text.replace(/\s/g, "").replace(/^\((.*)\)$/, "$1");
  const match = bare && COMPLEX.exec(bare);
  if (!match) throw new InputError(`"${text.trim().slice(0, 40)}" is not a coefficient; write one such as 1j or -0.5j`);
  return complex(Number(match[1] ?? 0), Number(match[2] ?? 0));
}

function parseGenerator(text: string): Operator {
  if (text.trim() === "") return Operator.from({});
  const terms = text.split(/(?<=\))\s*,\s*(?=\()/).map((item): Term => {
    const match = /^\(([^,]*),([^,()]*)\)$/.exec(item.trim());
    if (!match) throw new InputError(`"${item.trim().slice(0, 40)}" is not a term; write one such as (1j, Y0 X2)`);
    return [match[2].trim() || "I", parseComplex(match[1])];
  });
  return Operator.from(terms);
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
