import type { Circuit, Register } from "../circuit/circuit.ts";
import { checkWidth } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import { parseMarker } from "./markers.ts";
import { NameSet } from "./names.ts";
import { integerOf } from "./numbers.ts";
import type { Scope, Wires } from "./scope.ts";
import { upTo } from "./steps.ts";
import type { Statement } from "./syntax.ts";

const mixedQubits = (): InputError =>
  new InputError("declared qubits and physical ones such as $0 cannot be mixed; use one kind throughout");

/** The registers and symbols of the circuit being read. */
export class Declarations {
  private readonly registers: Record<Wires["kind"], Register[]> = { qubits: [], bits: [] };
  private readonly widths = { qubits: 0, bits: 0 };
  private readonly symbols: string[] = [];
  private readonly registerNames = new NameSet();
  private readonly symbolNames = new NameSet();
  private isPhysical = false;

  addRegister({ holds, name, size: sizeTerm, marker }: Statement<"register">, scope: Scope): Wires {
    if (holds === "qubits" && this.isPhysical) throw mixedQubits();
    const size = sizeTerm ? integerOf(sizeTerm, scope) : 1;
    const first = this.widths[holds];
    checkWidth(size < 0 ? size : first + size, holds === "qubits" ? "qubit" : "bit");
    const wires = { kind: holds, indices: upTo(size).map((i) => first + i), single: !sizeTerm };
    scope.declare(name, wires);
    this.widths[holds] += size;
    this.registers[holds].push({ name: this.registerNames.claim(parseMarker(marker).name ?? name.text), size });
    return wires;
  }

  addSymbol({ name, marker }: Statement<"input">, scope: Scope): void {
    const symbol = this.symbolNames.claim(parseMarker(marker).name ?? name.text);
    scope.declare(name, { kind: "value", value: { symbol } });
    this.symbols.push(symbol);
  }

  /** `$n` is qubit n, and the circuit is as wide as the highest one needs. */
  readonly usePhysical = (index: number): number => {
    if (this.registers.qubits.length > 0) throw mixedQubits();
    checkWidth(index + 1, "qubit");
    this.isPhysical = true;
    this.widths.qubits = Math.max(this.widths.qubits, index + 1);
    return index;
  };

  get qubits(): number {
    return this.widths.qubits;
  }

  finish(): Omit<Circuit, "definitions" | "operations"> {
    const { registers, widths, symbols } = this;
    const physical = this.isPhysical ? [{ name: this.registerNames.claim("q"), size: widths.qubits }] : undefined;
    return { ...widths, quantumRegisters: physical ?? registers.qubits, classicalRegisters: registers.bits, symbols };
  }
}
