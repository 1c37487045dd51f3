import {
  type Circuit,
  complex,
  decomposeGate,
  type Expression,
  formatCount,
  GATES,
  gateMatrix,
  InputError,
  invertGate,
  isGate,
  POWERS_OF_I,
  type PrimitiveGate,
  standardGate,
} from "@mitflow/core";
import { primitiveGates } from "./state-vector.ts";
import { addProductInPlace, constant, cosSin, type Series } from "./trigonometry.ts";

/** What a gate makes of one value of its qubits. */
type Column = (bits: string) => (readonly [bits: string, amplitude: Series])[];

type Spend = (products: number) => void;

const MOST_PRODUCTS = 2_000_000;
/** A product with a sine or a cosine counts as this many with a number. */
const WAVE_COST = 8;
const ONE = constant(1);

function fixedColumn(gate: PrimitiveGate): Column {
  const { size, re, im } = gateMatrix(gate);
  return (bits) =>
    Array.from({ length: size }, (_, row) => {
      const at = row * size + Number.parseInt(bits, 2);
      return [row.toString(2).padStart(bits.length, "0"), constant(complex(re[at], im[at]))] as const;
    }).filter(([, amplitude]) => amplitude.size);
}

/** cos(angle/2) - i·sin(angle/2)·P */
function rotationColumn(pauli: string, angle: Expression, spend: Spend): Column {
  const [cos, sin] = cosSin(angle, 0.5, spend);
  return (bits) => {
    let quarters = 3;
    const flipped = [...pauli].map((letter, i) => {
      const bit = Number(bits[i]);
      quarters += letter === "Y" ? 1 + 2 * bit : letter === "Z" ? 2 * bit : 0;
      return letter === "X" || letter === "Y" ? 1 - bit : bit;
    });
    return [
      [bits, cos],
      [flipped.join(""), addProductInPlace(new Map(), sin, ONE, POWERS_OF_I[quarters % 4])],
    ];
  };
}

/** The gate as columns to apply in turn. The table's decompositions of controlled gates keep the global phase. */
function columnsOf(gate: PrimitiveGate, spend: Spend): [readonly number[], Column][] {
  const { qubits, params } = gate;
  if (gate.kind === "pauli-exponential") return [[qubits, rotationColumn(gate.pauli, params[0], spend)]];
  if (gate.kind === "unitary" || params.every((param) => typeof param === "number"))
    return [[qubits, fixedColumn(gate)]];
  if (gate.adjoint) return columnsOf(invertGate({ ...gate, adjoint: false }) as PrimitiveGate, spend);
  if (gate.name === "p" || gate.name === "u1") {
    const [cos, sin] = cosSin(params[0], 1, spend);
    const phase = addProductInPlace(cos, sin, ONE, [0, 1]);
    return [[qubits, (bit) => [[bit, bit === "1" ? phase : ONE]]]];
  }
  const { axis } = GATES[gate.name];
  if (axis) return [[qubits, rotationColumn(axis, params[0], spend)]];
  const [theta, phi, lambda] = params;
  const parts = decomposeGate(gate, [])?.filter(isGate) ?? [
    standardGate("p", qubits, lambda),
    standardGate("ry", qubits, theta),
    standardGate("p", qubits, phi),
  ];
  return parts.flatMap((part) => columnsOf(part as PrimitiveGate, spend));
}

/** The state that a circuit makes from |0…0⟩, as a series for each configuration that occurs, in lexicographic order. */
export function expandState(circuit: Circuit): [configuration: string, amplitude: Series][] {
  let budget = MOST_PRODUCTS;
  const spend: Spend = (products) => {
    budget -= products;
    if (budget >= 0) return;
    const remedy = circuit.symbols.length ? "give values to more of its symbols" : "run it on the simulator";
    throw new InputError(
      `writing this state out takes more than the limit of ${formatCount(MOST_PRODUCTS)} products; ${remedy}`,
    );
  };
  let state = new Map([["0".repeat(circuit.qubits), ONE]]);
  for (const gate of primitiveGates(circuit)) {
    for (const [qubits, column] of columnsOf(gate, spend)) {
      const next = new Map<string, Series>();
      const columns = new Map<string, ReturnType<Column>>();
      for (const [configuration, amplitude] of state) {
        const input = qubits.map((qubit) => configuration[qubit]).join("");
        const outputs = columns.get(input) ?? column(input);
        columns.set(input, outputs);
        for (const [bits, entry] of outputs) {
          spend(amplitude.size * entry.size * (entry.size === 1 && entry.has("") ? 1 : WAVE_COST));
          const key = qubits.reduce(
            (text, qubit, i) => (bits[i] === input[i] ? text : text.slice(0, qubit) + bits[i] + text.slice(qubit + 1)),
            configuration,
          );
          const sum = addProductInPlace(next.get(key) ?? new Map(), amplitude, entry);
          if (sum.size) next.set(key, sum);
          else next.delete(key);
        }
      }
      state = next;
    }
  }
  return [...state].sort(([a], [b]) => (a < b ? -1 : 1));
}
