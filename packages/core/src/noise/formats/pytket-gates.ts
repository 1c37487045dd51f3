/** One of pytket's operation types: its qubit count, and every name that rules of ours have for it. */
export interface PytketGate {
  readonly qubits: number;
  readonly names: readonly string[];
}

/** Types that go by their own name in lower case, as in pytket's OpenQASM. Those that we lack are custom gates. */
const BY_SIZE = [
  "X Y Z H S Sdg T Tdg SX SXdg Rx Ry Rz U2 Measure Reset V Vdg PhasedX TK1 GPI GPI2",
  "CX CY CZ CH CSX SWAP ECR CRx CRy CRz CU3 CSXdg CS CSdg CV CVdg ZZMax TK2 AAMS ESWAP FSim Sycamore " +
    "PhasedISWAP PhasedXX TwinPhasedX",
  "CCX CSWAP BRIDGE XXPhase3",
];

const RENAMED: Readonly<Record<string, readonly [qubits: number, ...names: string[]]>> = {
  noop: [1, "id"],
  U1: [1, "u1", "p"],
  U3: [1, "u3", "u"],
  CU1: [2, "cu1", "cp"],
  XXPhase: [2, "rxx"],
  YYPhase: [2, "ryy"],
  ZZPhase: [2, "rzz"],
  // Our iswap has no angle, and pytket's ISWAP has one.
  ISWAPMax: [2, "iswap"],
  ISWAP: [2, "iswappow"],
  Unitary1qBox: [1, "unitary"],
  Unitary2qBox: [2, "unitary"],
  Unitary3qBox: [3, "unitary"],
};

/** The types that have a fixed number of qubits. */
export const PYTKET_GATES: ReadonlyMap<string, PytketGate> = new Map([
  ...BY_SIZE.flatMap((types, i) =>
    types.split(" ").map((type): [string, PytketGate] => [type, { qubits: i + 1, names: [type.toLowerCase()] }]),
  ),
  ...Object.entries(RENAMED).map(([type, [qubits, ...names]]): [string, PytketGate] => [type, { qubits, names }]),
]);

/** Types of no fixed size, or that are no gates. */
export const isPytketConstruct = (type: string): boolean =>
  /^(\w+Box|Cn(R[xyz]|[XYZ])|NPhasedX|PhaseGadget|Phase|Barrier|Conditional|CustomGate|Collapse)$/.test(type);
