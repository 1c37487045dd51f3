import {
  type Circuit,
  type Expression,
  type GateDefinition,
  isGate,
  LIMITS,
  type Operation,
  substitute,
  tooManyOperations,
} from "@mitflow/core";

/** f'(θ) = Σ weight·(f(θ + shift) - f(θ - shift)) */
export type ShiftRule = readonly { readonly shift: number; readonly weight: number }[];

/** One angle of one gate. */
export interface Site {
  readonly angle: Expression;
  readonly rule: ShiftRule;
}

/** For an angle in which expectation values have the one frequency 1. */
const TWO_TERMS: ShiftRule = [{ shift: Math.PI / 2, weight: 0.5 }];
/** A controlled rotation's generator has the eigenvalues 0 and ±1/2, which adds the frequency 1/2. */
const FOUR_TERMS: ShiftRule = [
  { shift: Math.PI / 2, weight: (2 + Math.SQRT2) / 8 },
  { shift: (3 * Math.PI) / 2, weight: (Math.SQRT2 - 2) / 8 },
];
const CONTROLLED_ROTATIONS = ["crx", "cry", "crz", "cu", "cu3"];

const nameOf = (site: number): string => `site${site}`;

interface Lifted<Step> {
  readonly steps: Step[];
  readonly sites: Site[];
}

/**
 * The same gates, with a symbol of its own for each angle that is not constant, and those angles in the symbols' order.
 * A defined gate keeps its name, and so its noise: it gets a parameter for each angle inside it.
 */
export function liftAngles(circuit: Circuit): { circuit: Circuit; sites: Site[] } {
  const inner = new Map<string, { readonly params: readonly string[]; readonly sites: readonly Site[] }>();
  const lift = <Step extends Operation>(operations: readonly Step[]): Lifted<Step> => {
    const sites: Site[] = [];
    const own = ({ angle, rule }: Site): Expression => {
      if (sites.length > LIMITS.operations) throw tooManyOperations();
      return typeof angle === "number" ? angle : { symbol: nameOf(sites.push({ angle, rule }) - 1) };
    };
    const steps = operations.map((step) => {
      if (!isGate(step)) return step;
      const definition = step.kind === "defined" ? inner.get(step.name) : undefined;
      if (!definition) {
        const first = CONTROLLED_ROTATIONS.includes(step.name) ? FOUR_TERMS : TWO_TERMS;
        return { ...step, params: step.params.map((angle, i) => own({ angle, rule: i ? TWO_TERMS : first })) };
      }
      const values = Object.fromEntries(definition.params.map((name, i) => [name, step.params[i]]));
      const params = definition.sites.map(({ angle, rule }) => own({ angle: substitute(angle, values), rule }));
      return { ...step, params };
    });
    return { steps, sites };
  };
  const definitions = circuit.definitions.map((definition): GateDefinition => {
    const { steps, sites } = lift(definition.body);
    inner.set(definition.name, { params: definition.params, sites });
    return { ...definition, params: sites.map((_, i) => nameOf(i)), body: steps };
  });
  const { steps, sites } = lift(circuit.operations);
  return { circuit: { ...circuit, definitions, operations: steps, symbols: sites.map((_, i) => nameOf(i)) }, sites };
}
