import { buildCircuit, type Circuit, InputError } from "@mitflow/core";
import { scaledAngle } from "../ansatz/angles.ts";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { finish, type Steps } from "../jobs/steps.ts";
import { blocksOf } from "./blocks.ts";
import { findNetwork, type Network } from "./network.ts";
import { productParts } from "./product.ts";

const MOST_QUBITS = 256;

/** Writes a network with `cx` as its only two-qubit gate. An `h` that a `cz` needs is put off until another gate minds. */
function networkCircuit({ bits, phase, steps }: Network, reference: readonly number[]): Circuit {
  return buildCircuit(bits.length, (circuit) => {
    const owesH = bits.map(() => false);
    const setH = (qubit: number, owed: boolean): void => {
      if (owesH[qubit] !== owed) circuit.h(qubit);
      owesH[qubit] = owed;
    };
    for (const [qubit, bit] of bits.entries()) if (bit !== reference[qubit]) circuit.x(qubit);
    // On a basis state this is a global phase, which leaves the amplitudes exactly those of the exponentials.
    if (phase) circuit.rz((bits[0] ? 1 : -1) * phase * Math.PI, 0);
    for (const step of steps) {
      if ("axis" in step) {
        const { axis, qubit, weight, angle } = step;
        const turned = owesH[qubit] ? ({ x: "z", y: "y", z: "x" } as const)[axis] : axis;
        circuit[`r${turned}`](scaledAngle(owesH[qubit] && axis === "y" ? -weight : weight, angle), qubit);
        continue;
      }
      const [name, a, b] = step;
      if (name === "s") circuit[owesH[b] ? "sxdg" : "sdg"](b);
      else if (name === "cx" && owesH[a] && owesH[b]) circuit.cx(b, a);
      else {
        const [control, target] = name === "cz" && owesH[a] ? [b, a] : [a, b];
        setH(control, false);
        setH(target, name === "cz");
        circuit.cx(control, target);
      }
    }
    for (const qubit of bits.keys()) setH(qubit, false);
  });
}

export function* compactSteps(ansatz: Ansatz): Steps<Ansatz> {
  const { exponents, bits } = productParts(ansatz, "compact");
  if (bits.length > MOST_QUBITS) {
    throw new InputError(
      `cannot compact ${bits.length} qubits, past the limit of ${MOST_QUBITS}; use the ansatz as it is`,
    );
  }
  const { blocks, conserved } = blocksOf(exponents, bits);
  return {
    generalBody: ansatz.body,
    ...ansatz,
    body: { ...networkCircuit(yield* findNetwork(blocks, conserved, bits), bits), symbols: ansatz.body.symbols },
  };
}

/** The same states from few `cx` gates and one-qubit gates. The old gates stay, for any other reference. */
export const compactAnsatz = (ansatz: Ansatz): Ansatz => finish(compactSteps(ansatz));
