/** Input past these is refused. docs/limits.md states them. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** Qubits, and separately classical bits, of one circuit. */
  width: 100_000,
  /** Operations of one circuit, once its own gates are expanded. */
  operations: 10_000_000,
  /** Depth of brackets, blocks and gate definitions. */
  nesting: 200,
  unitaryQubits: 8,
  channelQubits: 5,
  shots: 1e12,
  /** Outcomes of one distribution that is written out in full. */
  outcomes: 2 ** 22,
} as const;
