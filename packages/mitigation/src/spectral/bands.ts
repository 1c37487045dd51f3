import { type Circuit, collectSymbols, type Expression, expandGates, type Gate, isGate } from "@mitflow/core";

/** The frequencies that an expectation value can have in one symbol: multiples of `base`, up to `harmonics` of it. */
export interface Band {
  readonly base: number;
  readonly harmonics: number;
}

/** A symbol with more harmonics than this has, for any grid that we could run, no period. */
const MOST_HARMONICS = 2000;
const TOLERANCE = 1e-9;

/** The a of an angle a·symbol + b, where b is free of the symbol. NaN for an angle of any other form. */
function slopeIn(angle: Expression, symbol: string): number {
  if (typeof angle === "number" || !collectSymbols(angle).has(symbol)) return 0;
  if ("symbol" in angle) return 1;
  if ("function" in angle) return angle.function === "neg" ? -slopeIn(angle.argument, symbol) : NaN;
  const { operator, left, right } = angle;
  if (operator === "+") return slopeIn(left, symbol) + slopeIn(right, symbol);
  if (operator === "-") return slopeIn(left, symbol) - slopeIn(right, symbol);
  if (operator === "*" && typeof left === "number") return left * slopeIn(right, symbol);
  if (operator === "^" || typeof right !== "number") return NaN;
  return operator === "*" ? slopeIn(left, symbol) * right : slopeIn(left, symbol) / right;
}

/** A controlled rotation's generator has the eigenvalues 0 and ±1/2, so it adds half its angle's frequency too. */
const hasHalves = ({ name }: Gate, param: number): boolean =>
  param === 0 && ["crx", "cry", "crz", "cu", "cu3"].includes(name);

/** The largest number of which all of `steps` are whole multiples, if it is no less than `least`. */
function commonStep(steps: readonly number[], least: number): number | undefined {
  let base = steps[0];
  for (let step of steps) {
    while (step > least / 2) [base, step] = [step, Math.abs(base - step * Math.round(base / step))];
    // Euclid's steps magnify rounding, so the result is taken afresh from a number that it divides.
    base = steps[0] / Math.round(steps[0] / base);
  }
  const divides = steps.every((step) => Math.abs(step / base - Math.round(step / base)) < TOLERANCE);
  return divides && base >= least ? base : undefined;
}

/**
 * Each symbol's band, or undefined if values are not periodic in it. A rotation by a·symbol adds the frequencies 0 and
 * ±a to those of the gates before it. A symbol that no gate uses is left out.
 */
export function bandsOf(circuit: Circuit): Map<string, Band | undefined> {
  const turns = new Map(circuit.symbols.map((symbol) => [symbol, { steps: new Set<number>(), highest: 0 }]));
  const gates = circuit.symbols.length ? expandGates(circuit, ({ kind }) => kind === "defined").filter(isGate) : [];
  for (const gate of gates) {
    for (const [param, angle] of gate.params.entries()) {
      for (const symbol of collectSymbols(angle)) {
        const [turn, frequency] = [turns.get(symbol), Math.abs(slopeIn(angle, symbol))];
        if (!turn || frequency === 0) continue;
        turn.steps.add(hasHalves(gate, param) ? frequency / 2 : frequency);
        turn.highest += frequency;
      }
    }
  }
  const bands = new Map<string, Band | undefined>();
  for (const [symbol, { steps, highest }] of turns) {
    if (steps.size === 0) continue;
    const base = Number.isFinite(highest) ? commonStep([...steps], highest / MOST_HARMONICS) : undefined;
    bands.set(symbol, base === undefined ? undefined : { base, harmonics: Math.round(highest / base) });
  }
  return bands;
}
