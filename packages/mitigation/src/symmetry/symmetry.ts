import { checkKeys, InputError, Operator, Pauli, realTerms, setBits, type TaskContext } from "@mitflow/core";
import { parseSymmetry, signedSymmetries } from "../measurement/symmetries.ts";
import type { MitEx, ObservableExperiment } from "../mitex/contract.ts";
import { Estimate } from "../mitex/estimate.ts";
import { type IdealOptions, idealBackend, idealEstimates, UNMEASURED } from "../technique/ideal.ts";
import { checkStack, type Stack } from "../technique/stack.ts";
import { aroundMitEx } from "../technique/technique.ts";
import { commutant, generated, independent } from "./commutant.ts";

type Signed = Readonly<Record<string, 1 | -1>>;

export interface SymmetryOptions extends IdealOptions {
  /**
   * Pauli strings with their values, or a list of strings whose values the noiseless circuit gives. By default they
   * are found from the operator.
   */
  readonly symmetries?: Signed | readonly string[];
}

/** How far from ±1 a noiseless value may be. */
const TOLERANCE = 1e-9;
/** The state need not obey each generator to obey a product, so up to this many have all their products tried. */
const MOST_MULTIPLIED = 8;

function checkGiven(given: Signed | readonly string[]): void {
  const entries = Array.isArray(given) ? given.map((text) => [text, 1] as const) : Object.entries(given ?? {});
  if (entries.length === 0)
    throw new InputError('"symmetries" is empty; list some, or leave it out to have them found');
  signedSymmetries(entries);
}

const stringsOf = (operator: Operator): Pauli[] =>
  realTerms(Operator.from(operator.terms)).flatMap(([key, coefficient]) => (coefficient ? [Pauli.parse(key)] : []));

/** Strings that commute with the operator: diagonal ones first, since they need no gates, and then the lightest. */
function candidates(operator: Operator): Pauli[] {
  const generators = commutant(stringsOf(operator), operator.qubits);
  const multiplied = generated(generators.slice(0, MOST_MULTIPLIED));
  const cost = ({ x, z }: Pauli): number => (x ? operator.qubits : 0) + setBits(x | z).length;
  return [...multiplied, ...generators.slice(MOST_MULTIPLIED)].sort((a, b) => cost(a) - cost(b));
}

async function signsOf(
  experiment: ObservableExperiment,
  options: SymmetryOptions,
  stack: Stack,
  context: TaskContext,
): Promise<Signed> {
  const { symmetries } = options;
  if (symmetries && !Array.isArray(symmetries)) return symmetries as Signed;
  const strings = symmetries ? (symmetries as string[]).map(parseSymmetry) : candidates(experiment.operator);
  const operator = Operator.from(strings.map((pauli) => [Pauli.format(pauli), 1] as const));
  const [{ terms }] = await idealEstimates(
    idealBackend("symmetry", options, stack),
    [{ ...experiment, operator }],
    context,
  );
  const broken = terms.find(({ value }) => Math.abs(value) < 1 - TOLERANCE);
  if (symmetries && broken) {
    const value = broken.value.toPrecision(6);
    throw new InputError(
      `${broken.pauli} is no symmetry of the state: its noiseless value is ${value}, not ±1; remove it`,
    );
  }
  const signs = new Map(
    terms.filter(({ value }) => Math.abs(value) >= 1 - TOLERANCE).map((term) => [term.pauli, term.value]),
  );
  const obeyed = strings.filter((pauli) => signs.has(Pauli.format(pauli)));
  const keys = independent(obeyed, operator.qubits).map(Pauli.format);
  return Object.fromEntries(keys.map((key) => [key, Number(signs.get(key)) > 0 ? 1 : -1]));
}

/** Symmetry verification: measures Z2 symmetries with each group of terms, and discards the shots that break one. */
export function symmetry(inner: MitEx, options: SymmetryOptions = {}): MitEx {
  checkKeys(options, ["symmetries", "ideal"], "symmetry");
  if (options.symmetries !== undefined) checkGiven(options.symmetries);
  const settings = { ...options, symmetries: structuredClone(options.symmetries) };
  const traits = {
    name: "symmetry",
    discards: true,
    assumesState: true,
    actsInnermost: true,
    once: "each would choose the shots; list all the symmetries in one",
  };
  const stack = checkStack(traits, inner, "MitEx");
  if (!options.symmetries || Array.isArray(options.symmetries)) idealBackend("symmetry", options, stack);
  else if (options.ideal !== undefined) {
    throw new InputError(
      '"ideal" finds the values of symmetries, but these have theirs; remove it, or list only the strings',
    );
  }

  return aroundMitEx(inner, {
    traits,
    nodes: ["find", "report"],
    async construct(experiment, context) {
      const symmetries = await signsOf(experiment, settings, stack, context);
      const terms = stringsOf(experiment.operator);
      const strings = Object.keys(symmetries).map(parseSymmetry);
      for (const pauli of strings) {
        const text = Pauli.format(pauli);
        const clash = terms.find((term) => !Pauli.commutes(term, pauli));
        if (clash)
          context.warn(`${text} does not commute with ${Pauli.format(clash)}, so that term's group goes without it`);
      }
      if (Object.keys(symmetries).length === 0) {
        context.warn("the noiseless state obeys no Z2 symmetry of the operator, so no shot was discarded");
      } else if (
        independent([...strings, ...terms], experiment.circuit.qubits).length ===
        independent(strings, experiment.circuit.qubits).length
      ) {
        context.warn(`the symmetries fix every term, so the value is theirs, and says ${UNMEASURED}`);
      }
      return { experiments: [{ ...experiment, symmetries }], note: symmetries };
    },
    combine: ([estimate], symmetries) => Estimate.describe(estimate, { stage: "symmetry", symmetries }),
  });
}
