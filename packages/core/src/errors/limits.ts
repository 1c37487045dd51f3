/** Input past these is refused. docs/limits.md states them. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** Of YAML that is not also JSON, since its parser is far slower. */
  yamlCharacters: 8 * 2 ** 20,
  jsonValues: 10_000_000,
  /** The values that a YAML document's aliases stand for. */
  aliasedValues: 500_000,
  /** Qubits, and separately classical bits, of one circuit. */
  width: 100_000,
  /** Operations of one circuit, once its own gates are expanded. */
  operations: 10_000_000,
  /** Written out in one OpenQASM file. */
  statements: 10_000_000,
  /** Steps that loops, powers and controls make inside the definitions of one OpenQASM program. */
  madeInDefinitions: 200_000,
  /** Statements of one OpenQASM program's loops that have to be counted turn by turn. */
  unevenTurns: 100_000,
  /** Depth of brackets, blocks, gate definitions and data. */
  nesting: 200,
  includes: 200,
  /** Of an operator that is read from text. */
  terms: 4_000_000,
  unitaryQubits: 8,
  channelQubits: 5,
  shots: 1e12,
  /** Circuits or batches that one experiment is split into. */
  pieces: 1_000_000,
  /** Outcomes of one distribution that is written out in full. */
  outcomes: 2 ** 22,
} as const;

export function tooDeep(what: string, remedy: string): string {
  return `${what} is nested deeper than the limit of ${LIMITS.nesting} levels; ${remedy}`;
}
