import { InputError, Pauli } from "@mitflow/core";

export function parseSymmetry(text: string): Pauli {
  const pauli = Pauli.parse(text);
  if (pauli.phase === 0 && pauli.x | pauli.z) return pauli;
  throw new InputError(
    `"${text}" cannot be a symmetry; write a string other than I with no sign, as in { "Z0 Z1": -1 }`,
  );
}

/** Each string times its value, which is +1 on every shot that counts. Refuses those that cannot be read together. */
export function signedSymmetries(entries: readonly (readonly [string, number])[]): { key: string; pauli: Pauli }[] {
  const strings = entries.map(([text, sign]) => {
    if (sign !== 1 && sign !== -1) throw new InputError(`the symmetry "${text}" has the value ${sign}; give 1 or -1`);
    return parseSymmetry(String(text));
  });
  return strings.map((pauli, i) => {
    const clash = strings.slice(0, i).find((other) => !Pauli.commutes(pauli, other));
    if (clash) {
      throw new InputError(
        `no state obeys both ${Pauli.format(clash)} and ${Pauli.format(pauli)}, which anticommute; keep one`,
      );
    }
    const [key, sign] = entries[i];
    return { key, pauli: { ...pauli, phase: 1 - sign } };
  });
}

export function checkSymmetryFits(text: string, width: number): void {
  const pauli = parseSymmetry(text);
  if ((pauli.x | pauli.z) >> BigInt(width) === 0n) return;
  throw new InputError(`the symmetry ${Pauli.format(pauli)} is wider than its circuit; number qubits from 0`);
}
