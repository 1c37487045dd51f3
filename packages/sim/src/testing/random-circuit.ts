import {
  buildCircuit,
  type Circuit,
  type CircuitBuilder,
  GATE_NAMES,
  GATES,
  type GateName,
  gateMatrix,
  matrixToRows,
  multiplyMatrices,
  type Random,
  standardGate,
} from "@mitflow/core";

export interface RandomCircuitOptions {
  readonly qubits: number;
  readonly length: number;
  /** The whole table, with Pauli exponentials and custom unitaries, by default. */
  readonly gates?: readonly GateName[];
  /** Adds measurements, resets and conditions in mid-circuit. */
  readonly dynamic?: boolean;
  /** Makes every angle a multiple of π/2. */
  readonly quarterTurns?: boolean;
}

/** These are Clifford gates whenever their angles are quarter turns. */
export const CLIFFORD_GATES =
  "id x y z h s sdg sx sxdg rx ry rz p u1 u0 u2 u u3 cx cy cz swap iswap ecr rxx ryy rzz".split(" ") as GateName[];

export function pickQubits(random: Random, width: number, count: number): number[] {
  const ascending: number[] = [];
  return Array.from({ length: count }, () => {
    let [qubit, below] = [random.integer(width - ascending.length), 0];
    for (; ascending[below] <= qubit; below++) qubit++;
    ascending.splice(below, 0, qubit);
    return qubit;
  });
}

function addGate(builder: CircuitBuilder, random: Random, { qubits, gates, quarterTurns }: RandomCircuitOptions): void {
  // Quarter turns hit the special cases: diagonal, antidiagonal and Clifford.
  const angle = (): number =>
    quarterTurns || random.next() < 0.25 ? (random.integer(8) * Math.PI) / 2 : 7 * random.next() - 3.5;
  const roll = gates ? 1 : random.next();
  if (roll < 0.08) {
    const targets = pickQubits(random, qubits, 1 + random.integer(Math.min(qubits, 5)));
    builder.pauliExp(targets.map(() => "IXYZ"[random.integer(4)]).join(""), angle(), targets);
  } else if (roll < 0.12 && qubits >= 2) {
    const first = gateMatrix(standardGate("cu", [0, 1], angle(), angle(), angle(), angle()));
    const matrix = multiplyMatrices(first, gateMatrix(standardGate("rxx", [0, 1], angle())));
    builder.unitary("custom", matrixToRows(matrix), pickQubits(random, qubits, 2));
  } else {
    const names = (gates ?? GATE_NAMES).filter((name) => GATES[name].qubits <= qubits);
    const name = names[random.integer(names.length)];
    const angles = Array.from({ length: GATES[name].params }, angle);
    (builder[name] as (...args: number[]) => void)(...angles, ...pickQubits(random, qubits, GATES[name].qubits));
  }
}

/** A circuit that ends by measuring some of its qubits, into bits in another order. */
export function randomCircuit(random: Random, options: RandomCircuitOptions): Circuit {
  const { qubits, length, dynamic } = options;
  return buildCircuit({ qubits, bits: qubits }, (builder) => {
    const addOperation = (): void => {
      const roll = dynamic ? random.next() : 1;
      if (roll < 0.12) builder.measure(random.integer(qubits), random.integer(qubits));
      else if (roll < 0.17) builder.reset(random.integer(qubits));
      else addGate(builder, random, options);
    };
    for (let i = 0; i < length; i++) {
      if (!dynamic || random.next() > 0.2) addOperation();
      else {
        const bits = pickQubits(random, qubits, 1 + random.integer(Math.min(2, qubits)));
        builder.when(
          { bits, value: bits.map(() => random.integer(2)).join(""), negated: random.next() < 0.4 },
          addOperation,
        );
      }
    }
    pickQubits(random, qubits, qubits - random.integer(Math.min(2, qubits))).forEach((qubit, bit) => {
      builder.measure(qubit, bit);
    });
  });
}
