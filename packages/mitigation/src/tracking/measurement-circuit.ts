import { bindCircuit, type Circuit, checkAllBound } from "@mitflow/core";
import { SymbolsDict } from "./symbols-dict.ts";

/** A circuit that ends in measurements, with the values that its symbols are to take. */
export interface MeasurementCircuit {
  readonly circuit: Circuit;
  readonly symbols: SymbolsDict;
}

export const MeasurementCircuit = {
  create: (circuit: Circuit, symbols = SymbolsDict.fromCircuit(circuit)): MeasurementCircuit => ({ circuit, symbols }),

  /** The circuit with its values put in. One dictionary can serve many circuits, so it may hold other symbols too. */
  bind({ circuit, symbols: { values } }: MeasurementCircuit): Circuit {
    const own = Object.fromEntries(Object.entries(values).filter(([name]) => circuit.symbols.includes(name)));
    checkAllBound(circuit, own);
    return bindCircuit(circuit, own);
  },
};
