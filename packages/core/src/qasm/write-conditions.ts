import { type BitTest, describeOperation, type Operation } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { mergeTests } from "./conditions.ts";
import type { NameSet } from "./names.ts";

/** A bit or qubit as the file names it. */
export interface Slot {
  readonly register: string;
  readonly size: number;
  readonly index: number;
}

export const formatSlot = ({ register, index }: Slot): string => `${register}[${index}]`;

/** Bit 0 of a register is its lowest. */
const asInteger = (value: string): bigint => BigInt(`0b${[...value].reverse().join("")}`);

/** Puts statements under their conditions. Each gets its own `if`, so a measurement can overwrite a tested bit. */
export class ConditionWriter {
  /** `let` statements for the tests that span something else than one bit or one register. */
  readonly aliases: string[] = [];
  private readonly slots: readonly Slot[];
  private readonly names: NameSet;
  private readonly aliasNames = new Map<string, string>();

  constructor(slots: readonly Slot[], names: NameSet) {
    this.slots = slots;
    this.names = names;
  }

  inVersion2(operation: Operation, statement: string): string {
    // Version 2 has no conditional barrier, and a barrier does nothing that a condition could stop.
    if (!operation.condition?.length || operation.kind === "barrier") return statement;
    const test = mergeTests(operation.condition);
    if (test?.bits.length === 0) return statement;
    const places = test?.bits.map((bit, i) => [bit, test.value[i]] as const).sort(([a], [b]) => a - b) ?? [];
    const register = this.registerOf(places.map(([bit]) => bit));
    if (register) return `if (${register} == ${asInteger(places.map(([, digit]) => digit).join(""))}) ${statement}`;
    throw new InputError(
      `the condition of ${describeOperation(operation)} cannot be written in OpenQASM 2, which can only test that ` +
        "one whole register equals a number; write version 3, or give the tested bits a register of their own",
    );
  }

  /** Uses nesting for "and" and `else` for "not", since Qiskit reads neither `&&` nor `!=` on a register. */
  inVersion3({ condition = [] }: Operation, statement: string): string {
    return condition.reduceRight((inner, test) => {
      const head = `if (${this.formatTest(test)})`;
      return test.negated ? `${head} { } else { ${inner} }` : `${head} { ${inner} }`;
    }, statement);
  }

  private formatTest({ bits, value }: BitTest): string {
    const test = mergeTests([{ bits, value }]);
    if (!test || test.bits.length === 0) return String(Boolean(test));
    if (test.bits.length === 1) return `${test.value === "1" ? "" : "!"}${formatSlot(this.slots[test.bits[0]])}`;
    return `${this.registerOf(test.bits) ?? this.aliasOf(test.bits)} == ${asInteger(test.value)}`;
  }

  /** The register that is these bits, in this order. */
  private registerOf(bits: readonly number[]): string | undefined {
    const first: Slot | undefined = this.slots[bits[0]];
    const isWhole = first?.index === 0 && first.size === bits.length && bits.every((bit, i) => bit === bits[0] + i);
    return isWhole ? first.register : undefined;
  }

  private aliasOf(bits: readonly number[]): string {
    const key = bits.join();
    const known = this.aliasNames.get(key);
    if (known) return known;
    const name = this.names.claim("tested");
    const parts = bits.map((bit) => `${this.slots[bit].register}[{${this.slots[bit].index}}]`);
    this.aliasNames.set(key, name);
    this.aliases.push(`let ${name} = ${parts.join(" ++ ")};`);
    return name;
  }
}
