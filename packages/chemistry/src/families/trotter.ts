import {
  type Angle,
  atPlace,
  buildCircuit,
  InputError,
  imaginaryPart,
  isOperator,
  Operator,
  parseExpression,
  parseFactors,
  plural,
} from "@mitflow/core";
import { isExpression, scaledAngle } from "../ansatz/angles.ts";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { type Reference, referenceCircuit } from "../ansatz/reference.ts";
import { checkExponentCount } from "./checks.ts";
import { parseExponents } from "./exponent-text.ts";

/** An exponent whose angle may still be a formula in text. */
export interface ExponentInput<Generator> {
  readonly angle: Angle;
  readonly generator: Generator;
}

/** Parses the angles, and runs `check` on each generator with its position in any message. */
export function readExponents<Generator>(
  exponents: readonly ExponentInput<Generator>[],
  check: (generator: Generator) => void,
): Exponent<Generator>[] {
  if (!Array.isArray(exponents)) throw new InputError("the exponents are not a list; give [{ angle, generator }, …]");
  checkExponentCount(exponents.length);
  const read = ({ angle, generator }: ExponentInput<Generator>): Exponent<Generator> => {
    if (typeof angle !== "string" && !isExpression(angle)) {
      throw new InputError("it has no angle; give a finite number, or a formula such as t0");
    }
    check(generator);
    return { angle: typeof angle === "string" ? parseExpression(angle) : angle, generator };
  };
  return exponents.map((exponent, i) => atPlace(undefined, () => read(exponent ?? {}), `exponent ${i}: `));
}

/** Each term i·b·P of a generator becomes exp(i·angle·b·P), in order. The identity is a global phase, and has no gate. */
export function productOfExponentials(
  family: string,
  exponents: readonly Exponent<Operator>[],
  reference: Ansatz["reference"],
): Ansatz {
  const body = buildCircuit(reference.qubits, (circuit) => {
    for (const { angle, generator } of exponents) {
      for (const [key, coefficient] of Object.entries(generator.terms)) {
        const factors = parseFactors(key);
        const weight = -2 * imaginaryPart(coefficient);
        if (factors.length === 0 || weight === 0) continue;
        const letters = factors.map(([, letter]) => letter).join("");
        const qubits = factors.map(([qubit]) => qubit);
        circuit.pauliExp(letters, scaledAngle(weight, angle), qubits);
      }
    }
  });
  return { family, reference, body, exponents };
}

/** The product of exp(angle·generator), the first acting first. Without a reference, all qubits start at 0. */
export function trotterAnsatz(exponents: string | readonly ExponentInput<Operator>[], reference?: Reference): Ansatz {
  const given = reference === undefined ? undefined : referenceCircuit(reference);
  const read = readExponents(typeof exponents === "string" ? parseExponents(exponents) : exponents, (generator) => {
    if (!isOperator(generator)) throw new InputError("its generator is not an operator; make one with Operator.from");
    if (!Operator.isHermitian(Operator.scale(generator, [0, 1]))) {
      throw new InputError("its generator is not anti-Hermitian; give imaginary coefficients, such as [0, 1] or 1j");
    }
    if (given && generator.qubits > given.qubits) {
      throw new InputError(
        `it acts on qubit ${generator.qubits - 1}, but the reference has ${plural(given.qubits, "qubit")}; widen the reference`,
      );
    }
  });
  const width = read.reduce((most, { generator }) => Math.max(most, generator.qubits), 1);
  return productOfExponentials("trotter", read, given ?? referenceCircuit(width));
}
