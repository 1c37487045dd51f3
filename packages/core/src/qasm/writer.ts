import { type Circuit, isCircuit, type Operation, type Register } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import { listNames } from "../errors/wording.ts";
import { formatMarker } from "./markers.ts";
import { legalName, NameSet, type Version } from "./names.ts";
import { upTo } from "./steps.ts";
import { ConditionWriter, formatSlot, type Slot } from "./write-conditions.ts";
import { GateWriter, notationOf } from "./write-gates.ts";

/** Writes OpenQASM 3, or 2 on request, that `parseQasm` reads back as the same circuit. */
export function formatQasm(circuit: Circuit, options: { readonly version?: 2 | 3 } = {}): string {
  checkKeys(options, ["version"], "formatQasm");
  const { version = 3 } = options;
  checkWritable(circuit, version);
  const names = new NameSet();
  const declarations: string[] = [];
  const declare = (name: string, format: (written: string) => string): string => {
    const written = names.claim(legalName(name, version));
    declarations.push(`${formatMarker(written === name ? {} : { name })}${format(written)};`);
    return written;
  };
  const declareAll = (registers: readonly Register[], inVersion2: string, inVersion3: string): Slot[] =>
    registers.flatMap(({ name, size }) => {
      const register = declare(name, (written) =>
        version === 2 ? `${inVersion2} ${written}[${size}]` : `${inVersion3}[${size}] ${written}`,
      );
      return upTo(size).map((index) => ({ register, size, index }));
    });

  const symbols = circuit.symbols.map(
    (name) => [name, declare(name, (written) => `input float[64] ${written}`)] as const,
  );
  const qubits = declareAll(covering(circuit.quantumRegisters, circuit.qubits, "q"), "qreg", "qubit").map(formatSlot);
  const bits = declareAll(covering(circuit.classicalRegisters, circuit.bits, "c"), "creg", "bit");
  const notation = notationOf(version, new Map(symbols));
  const gates = new GateWriter(version, circuit.definitions, names);
  const conditions = new ConditionWriter(bits, names);
  const format = (operation: Operation): string => {
    if (operation.kind === "reset") return `reset ${qubits[operation.qubits[0]]};`;
    if (operation.kind !== "measure") return gates.statement(operation, qubits, notation);
    const [qubit, bit] = [qubits[operation.qubits[0]], formatSlot(bits[operation.bit])];
    return version === 2 ? `measure ${qubit} -> ${bit};` : `${bit} = measure ${qubit};`;
  };
  const statements = circuit.operations.map((operation) =>
    version === 2
      ? conditions.inVersion2(operation, format(operation))
      : conditions.inVersion3(operation, format(operation)),
  );
  const header = [`OPENQASM ${version}.0;`, `include "${version === 2 ? "qelib1" : "stdgates"}.inc";`];
  return `${header.concat(gates.definitions, declarations, conditions.aliases, statements).join("\n")}\n`;
}

function checkWritable(circuit: Circuit, version: Version): void {
  if (!isCircuit(circuit)) throw new InputError("formatQasm needs a circuit; make one with buildCircuit or parseQasm");
  if (version !== 2 && version !== 3) {
    throw new InputError(`there is no OpenQASM version ${JSON.stringify(version)}; use the number 2 or 3`);
  }
  if (version === 2 && circuit.symbols.length > 0) {
    const symbols = listNames(circuit.symbols);
    throw new InputError(`OpenQASM 2 cannot hold free symbols (${symbols}); bind them first, or write version 3`);
  }
}

/** The registers, or a single one if they do not add up to the circuit's width. */
function covering(registers: readonly Register[], width: number, name: string): readonly Register[] {
  return registers.reduce((sum, { size }) => sum + size, 0) === width ? registers : [{ name, size: width }];
}
