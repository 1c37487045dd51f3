import {
  buildCircuit,
  type Circuit,
  type CircuitBuilder,
  checkChoice,
  checkKeys,
  checkWhole,
  InputError,
  invertCircuit,
  Operator,
  Pauli,
  propagatePauli,
  Random,
} from "@mitflow/core";

export const CIRCUIT_FAMILIES = ["ghz", "mirror", "clifford", "ising"] as const;

export type CircuitFamily = (typeof CIRCUIT_FAMILIES)[number];

export interface FamilyOptions {
  readonly width: number;
  /** Layers of two-qubit gates, in pairs. 1 by default. A GHZ state has none to choose. */
  readonly depth?: number;
  /** For the random families. 0 by default. */
  readonly seed?: number;
}

interface Problem {
  readonly circuit: Circuit;
  readonly operator: Operator;
}

const mean = (terms: readonly (readonly [string, number])[]): Operator =>
  Operator.scale(Operator.from(terms), 1 / terms.length);

const upTo = (count: number): number[] => [...Array(count).keys()];

/** Each layer is one-qubit gates, then `link` on every other pair of a line, then `link` on the pairs between. */
function layers(width: number, depth: number, turn: Step<[number]>, link: Step<[number, number]>): Circuit {
  return buildCircuit(width, (builder) => {
    for (let layer = 0; layer < depth; layer++) {
      for (const q of upTo(width)) turn(builder, q);
      for (const first of [0, 1]) for (let q = first; q + 1 < width; q += 2) link(builder, q, q + 1);
    }
  });
}

type Step<Qubits extends number[]> = (builder: CircuitBuilder, ...qubits: Qubits) => unknown;

const cx: Step<[number, number]> = (builder, a, b) => builder.cx(a, b);
const meanZ = (width: number): Operator => mean(upTo(width).map((q) => [`Z${q}`, 1]));

const FAMILIES: Readonly<Record<CircuitFamily, (width: number, depth: number, random: Random) => Problem>> = {
  /** The mean of the state's stabilizer generators, which is 1. */
  ghz: (width) => ({
    circuit: buildCircuit(width, (builder) => {
      builder.h(0);
      for (let q = 1; q < width; q++) builder.cx(q - 1, q);
    }),
    operator: mean([["X".repeat(width), 1], ...upTo(width - 1).map((q) => [`Z${q} Z${q + 1}`, 1] as const)]),
  }),

  /** Random layers, undone again, and then a random bitstring, so that no technique gains by favouring 0. */
  mirror(width, depth, random) {
    const angle = (): number => 2 * Math.PI * random.next();
    const there = layers(width, depth, (builder, q) => builder.ry(angle(), q).rz(angle(), q), cx);
    const ones = upTo(width).filter(() => random.next() < 0.5);
    const middle = buildCircuit(width, (builder) => builder.barrier());
    const end = buildCircuit(width, (builder) => {
      for (const q of ones) builder.x(q);
    });
    const operations = [there, middle, invertCircuit(there), end].flatMap((part) => part.operations);
    return {
      circuit: { ...there, operations },
      operator: mean(upTo(width).map((q) => [`Z${q}`, ones.includes(q) ? -1 : 1])),
    };
  },

  /** The mean of the stabilizer generators of a random state, which is 1. */
  clifford(width, depth, random) {
    const turn: Step<[number]> = (builder, q) => {
      for (const name of [[], ["h"], ["s"], ["h", "s"], ["s", "h"], ["h", "s", "h"]][random.integer(6)]) {
        builder[name as "h" | "s"](q);
      }
    };
    const circuit = layers(width, depth, turn, cx);
    const stabilizers = upTo(width).map((q) => propagatePauli(Pauli.fromFactors([[q, "Z"]]), circuit));
    return {
      circuit,
      operator: mean(stabilizers.map((pauli) => [Pauli.format({ ...pauli, phase: 0 }), 1 - pauli.phase])),
    };
  },

  /** The magnetisation of a transverse-field chain after Trotter steps. */
  ising: (width, depth) => ({
    circuit: layers(
      width,
      depth,
      (builder, q) => builder.rx(0.4, q),
      (builder, a, b) => builder.cx(a, b).rz(0.5, b).cx(a, b),
    ),
    operator: meanZ(width),
  }),
};

/** A standard circuit on a line of qubits, with an operator whose value lies in [-1, 1]. */
export function familyCircuit(family: CircuitFamily, options: FamilyOptions): Problem {
  checkChoice(family, CIRCUIT_FAMILIES, "family");
  checkKeys(options ?? {}, ["width", "depth", "seed"], "familyCircuit");
  const { width, depth = 1, seed = 0 } = options ?? {};
  checkWhole(width, "width", 2, 1000);
  checkWhole(depth, "depth", 1, 1000);
  if (family === "ghz" && options.depth !== undefined) {
    throw new InputError("a GHZ state's depth follows from its width; leave the depth out");
  }
  return FAMILIES[family](width, depth, new Random(`${family} ${width} ${depth} ${seed}`));
}
