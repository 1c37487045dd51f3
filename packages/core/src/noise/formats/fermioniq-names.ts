import { InputError } from "../../errors/errors.ts";
import { builtInTrigger } from "../model.ts";

/** Whose qubit objects a model was made with, which decides how it names gates. `fermioniq` is for plain strings. */
export const DIALECTS = ["qiskit", "cirq", "fermioniq"] as const;
export type Dialect = (typeof DIALECTS)[number];

/** Fermioniq knows a Cirq gate by its class, and one class covers every power of the gate. */
const CIRQ_CLASSES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    _PauliX: ["x"],
    _PauliY: ["y"],
    _PauliZ: ["z"],
    Rx: ["rx"],
    Ry: ["ry"],
    Rz: ["rz"],
    XPowGate: ["sx", "sxdg"],
    ZPowGate: ["s", "sdg", "t", "tdg", "p", "u1"],
    HPowGate: ["h"],
    CXPowGate: ["cx", "csx"],
    CZPowGate: ["cz", "cp", "cu1"],
    SwapPowGate: ["swap"],
    ISwapPowGate: ["iswap"],
    XXPowGate: ["rxx"],
    YYPowGate: ["ryy"],
    ZZPowGate: ["rzz"],
    MatrixGate: ["unitary"],
  }),
);

/** Fermioniq takes rules under these names, but no gate of a Cirq circuit ever has one. */
const CIRQ_CONSTANTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    H: "HPowGate",
    S: "ZPowGate",
    T: "ZPowGate",
    CNOT: "CXPowGate",
    CZ: "CZPowGate",
    SWAP: "SwapPowGate",
    ISWAP: "ISwapPowGate",
  }),
);

const PLAIN_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ I: "id", Gate: "unitary", QubitMeasurement: "measure" }),
);

/** Our names for a gate. One that we lack keeps its own. */
export function gateNames(name: string, dialect: Dialect): readonly string[] {
  if (dialect === "cirq") return CIRQ_CLASSES.get(name) ?? [name];
  return [dialect === "qiskit" ? name : (PLAIN_NAMES.get(name) ?? builtInTrigger(name) ?? name)];
}

export function checkGateName(name: string, dialect: Dialect): void {
  const meant = dialect === "cirq" && CIRQ_CONSTANTS.get(name);
  if (meant) {
    throw new InputError(
      `Fermioniq never applies a rule for "${name}" to a Cirq circuit, whose gates go by their class; name "${meant}"`,
    );
  }
  if (gateNames(name, dialect).includes("any")) {
    throw new InputError(`a gate named "${name}" would stand for every gate; rename it, or use Fermioniq's ANY`);
  }
}

/**
 * Names that differ only in a final number, such as `q_3`, have that number. Several Qiskit registers follow one
 * another in the order that they first appear. Any other names are numbered as listed.
 */
export function qubitNumbers(names: readonly string[], dialect: Dialect): number[] {
  const parts = names.map((name) => /^(|.*\D)(0|[1-9]\d*)$/.exec(name));
  if (!parts.every((part) => part !== null)) return [...names.keys()];
  const sizes = new Map<string, number>();
  for (const [, stem, index] of parts) sizes.set(stem, Math.max(sizes.get(stem) ?? 0, Number(index) + 1));
  if (sizes.has("-") || (sizes.size > 1 && dialect !== "qiskit")) return [...names.keys()];
  const starts = new Map<string, number>();
  let total = 0;
  for (const [stem, size] of sizes) {
    starts.set(stem, total);
    total += size;
  }
  return parts.map(([, stem, index]) => Number(starts.get(stem)) + Number(index));
}
