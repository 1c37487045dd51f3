import {
  type Circuit,
  ensureMeasured,
  formatCount,
  InputError,
  listNames,
  messageOf,
  parseQasmWithin,
  plural,
} from "@mitflow/core";
import { widthOf } from "../devices/service-device.ts";
import type { Order } from "./order.ts";

/** The task is past one of the service's limits, as opposed to wrong in itself. */
export class LimitError extends InputError {}

/** LLVM bitcode, bare or wrapped, in base64 or not. */
const BITCODE = /^\s*(?:QkPA3|3sAXC|BC\xC0\xDE)/;
const LLVM_TEXT = /^(?:; ModuleID|source_filename = |%Qubit = type|(?:declare|define) [^\n@]{1,80}@)/m;
const MOST_MATRIX_BITS = 16;

/** The reader stops by itself at a width that no circuit can have, which is past the service's limit too. */
const TOO_WIDE = /a circuit cannot have (\d[\d,]{6,} (?:qu)?bits)/;

function parseWithin(program: string, { gates, qubits }: Order["limits"]): Circuit {
  let parsed: Circuit | undefined;
  try {
    parsed = parseQasmWithin(program, gates);
  } catch (error) {
    const width = TOO_WIDE.exec(messageOf(error))?.[1];
    if (!width) throw error;
    throw new LimitError(`the program has ${width}, and the limit is ${formatCount(qubits)}; use fewer`);
  }
  if (parsed) return parsed;
  throw new LimitError(`the program expands to more than the limit of ${plural(gates, "gate")}; shorten it`);
}

/** A program comes from no file, so it can include none but the standard libraries. */
export function readProgram({ program, device, limits, settings }: Order): Circuit {
  if (BITCODE.test(program) || LLVM_TEXT.test(program)) {
    throw new InputError("this program is QIR, which this service does not run; submit it as OpenQASM 2 or 3");
  }
  const parsed = parseWithin(program, limits);
  const width = widthOf(device, limits.qubits);
  if (parsed.qubits > width) {
    const problem = `the program has ${plural(parsed.qubits, "qubit")}, and the limit on ${device.id} is ${formatCount(width)}`;
    throw new LimitError(`${problem}; use fewer, or another QPU`);
  }
  if (parsed.bits > limits.qubits) {
    const problem = `the program has ${plural(parsed.bits, "bit")}, and the limit is ${formatCount(limits.qubits)}`;
    throw new LimitError(`${problem}; use fewer`);
  }
  if (parsed.symbols.length) {
    throw new InputError(
      `the program's inputs have no values (${listNames(parsed.symbols)}); put numbers in their place`,
    );
  }
  const circuit = ensureMeasured(parsed);
  const { mitigation = [] } = settings.hardware ?? {};
  const registers = circuit.classicalRegisters;
  if (mitigation.length && registers.length !== 1) {
    throw new InputError(`readout mitigation needs one classical register, not ${registers.length}; join them`);
  }
  if (mitigation.some((method) => registers[0].name === `${method}_readout_mitigation`)) {
    throw new InputError(`the mitigated result would replace the register ${registers[0].name}; rename the register`);
  }
  if (mitigation.includes("matrix") && circuit.bits > MOST_MATRIX_BITS) {
    throw new LimitError(
      `matrix mitigation lists every outcome, and has a limit of ${MOST_MATRIX_BITS} bits; use linear mitigation`,
    );
  }
  return circuit;
}
