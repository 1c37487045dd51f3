import type { Emitter } from "./emitter.ts";
import type { GateLibrary } from "./gate-library.ts";
import { parseExpression } from "./parse-expression.ts";
import type { Scope } from "./scope.ts";
import { withPlace } from "./source.ts";
import { hasRepeats } from "./wires.ts";

/** The gate's name, its angles and its operands. */
const PLAIN_CALL = /\s*(\w+)(?:\(([-+*/.,\w ]{1,200})\) ?| )(\w+\[\d+\](?:, ?\w+\[\d+\]){0,7});/y;
const DECIMAL = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?$/i;
const SHARE_OF_PI = /^-?(?:\d+\*)?pi(?:\/[1-9]\d*)?$/;
const MOST_REMEMBERED = 2 ** 16;
const NO_ANGLES: readonly number[] = [];

/**
 * Reads statements such as `rz(-pi/2) q[3];`, which are nearly all of a long file, without building their syntax.
 * It stops at anything else, and at anything wrong, and leaves that to the parser.
 */
export class PlainCalls {
  private readonly library: GateLibrary;
  private readonly globals: Scope;
  /** By their text. A register's name never changes its meaning. */
  private readonly operands = new Map<string, readonly number[]>();
  private readonly sharesOfPi = new Map<string, number>();

  constructor(library: GateLibrary, globals: Scope) {
    this.library = library;
    this.globals = globals;
  }

  /** Returns the offset at which it stopped. */
  read(from: number, emitter: Emitter): number {
    const { library } = this;
    const { source } = this.globals;
    let at = from;
    try {
      for (;;) {
        PLAIN_CALL.lastIndex = at;
        const match = PLAIN_CALL.exec(source.text);
        const callee = match && library.exactly(match[1]);
        if (!match || !callee) return at;
        if (emitter.counting) emitter.spend(callee.size);
        else {
          const qubits = this.operands.get(match[3]) ?? this.qubitsIn(match[3]);
          const angles = match[2] === undefined ? NO_ANGLES : this.anglesIn(match[2]);
          if (qubits?.length !== callee.qubits || angles?.length !== callee.params) return at;
          emitter.spend(callee.size);
          emitter.add(callee.steps(qubits, angles)[0]);
        }
        at += match[0].length;
      }
    } catch (error) {
      throw withPlace(error, source, at + source.text.slice(at).search(/\S/));
    }
  }

  private qubitsIn(text: string): readonly number[] | undefined {
    const qubits = text.split(",").map((operand) => {
      const bracket = operand.indexOf("[");
      const register = this.globals.find(operand.slice(0, bracket).trim());
      return (register?.kind === "qubits" ? register.indices[Number(operand.slice(bracket + 1, -1))] : undefined) ?? -1;
    });
    if (qubits.includes(-1) || hasRepeats(qubits)) return undefined;
    if (this.operands.size < MOST_REMEMBERED) this.operands.set(text, qubits);
    return qubits;
  }

  private anglesIn(text: string): readonly number[] | undefined {
    const angles = text.includes(",") ? text.split(",").map((part) => this.angle(part.trim())) : [this.angle(text)];
    return angles.every(Number.isFinite) ? angles : undefined;
  }

  /** NaN for any other kind of expression. */
  private angle(text: string): number {
    if (DECIMAL.test(text)) return Number(text);
    if (!SHARE_OF_PI.test(text) || this.globals.find("pi")) return Number.NaN;
    const value = this.sharesOfPi.get(text) ?? (parseExpression(text) as number);
    if (this.sharesOfPi.size < MOST_REMEMBERED) this.sharesOfPi.set(text, value);
    return value;
  }
}
