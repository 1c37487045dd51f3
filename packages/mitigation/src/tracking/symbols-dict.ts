import { type Circuit, checkSymbolValues, InputError, plural, type SymbolValues } from "@mitflow/core";

/** Symbols in a fixed order, some or all of which have values. */
export interface SymbolsDict {
  readonly symbols: readonly string[];
  /** Only the symbols that have a value. */
  readonly values: SymbolValues;
}

/** A symbol that is named twice keeps its first place. */
function fromList(symbols: Iterable<string>): SymbolsDict {
  const names = [...new Set(symbols)];
  const bad = names.findIndex((name) => typeof name !== "string" || name === "");
  if (bad >= 0) throw new InputError(`symbol ${bad + 1} is "${names[bad]}", which is not a name; give each as text`);
  return { symbols: names, values: {} };
}

function withValues(dict: SymbolsDict, values: SymbolValues): SymbolsDict {
  checkSymbolValues(dict.symbols, values);
  return { symbols: dict.symbols, values: { ...dict.values, ...values } };
}

/** Pairs the symbols with these values, in order. */
function symbolicMap({ symbols }: SymbolsDict, values: ArrayLike<number>): SymbolValues {
  if (values.length !== symbols.length) {
    throw new InputError(
      `${plural(symbols.length, "symbol")} got ${plural(values.length, "value")}; give one for each`,
    );
  }
  const map = Object.fromEntries(symbols.map((name, i) => [name, values[i]]));
  checkSymbolValues(symbols, map);
  return map;
}

export const SymbolsDict = {
  empty: { symbols: [], values: {} } as SymbolsDict,
  fromList,
  fromCircuit: (circuit: Circuit): SymbolsDict => fromList(circuit.symbols),

  /** A symbol whose entry is null has no value yet. */
  fromRecord(record: Readonly<Record<string, number | null | undefined>>): SymbolsDict {
    const given = Object.entries(record).filter(([, value]) => value !== null && value !== undefined);
    return withValues(fromList(Object.keys(record)), Object.fromEntries(given) as SymbolValues);
  },

  /** A symbol that is already there keeps its place and its value. */
  addSymbol: (dict: SymbolsDict, symbol: string): SymbolsDict => ({
    ...fromList([...dict.symbols, symbol]),
    values: dict.values,
  }),
  /** The symbol must already be there. */
  addValue: (dict: SymbolsDict, symbol: string, value: number): SymbolsDict => withValues(dict, { [symbol]: value }),
  symbolicMap,
  setValues: (dict: SymbolsDict, values: ArrayLike<number>): SymbolsDict => withValues(dict, symbolicMap(dict, values)),

  format({ symbols, values }: SymbolsDict): string {
    return `{${symbols.map((name) => `${name}: ${Object.hasOwn(values, name) ? values[name] : "unset"}`).join(", ")}}`;
  },
};
