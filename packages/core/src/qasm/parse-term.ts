import { LIMITS, tooDeep } from "../errors/limits.ts";
import type { Scanner } from "./scanner.ts";
import type { Term } from "./syntax.ts";

/** How tightly each operator binds. Signs bind tighter than all of these, and powers tighter still. */
const STRENGTHS: ReadonlyMap<string, number> = new Map([
  ["||", 1],
  ["&&", 2],
  ["|", 3],
  ["^", 4],
  ["&", 5],
  ["==", 6],
  ["!=", 6],
  ["<", 7],
  ["<=", 7],
  [">", 7],
  [">=", 7],
  ["<<", 8],
  [">>", 8],
  ["+", 9],
  ["-", 9],
  ["*", 10],
  ["/", 10],
  ["%", 10],
]);

/** Parses expressions. No term is deeper than the nesting limit, so whatever walks one may recurse. */
export class TermParser {
  /** OpenQASM 2 writes a power with `^`, which OpenQASM 3 takes for exclusive or. */
  caretIsPower = true;
  private readonly scanner: Scanner;
  private depth = 0;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  term(weakest = 1): Term {
    let left = this.signed();
    for (;;) {
      const strength = STRENGTHS.get(this.scanner.text);
      if (strength === undefined || strength < weakest) return left;
      const at = this.scanner.start;
      left = this.join(this.scanner.next(), at, left, this.term(strength + 1));
    }
  }

  /** A name, number or bracket, with any indices after it. */
  operand(): Term {
    const { scanner } = this;
    let term = this.atom();
    while (scanner.is("[")) {
      const index = this.subscript();
      term =
        term.kind === "name" && scanner.is("(")
          ? this.call(term.text, term.at, index)
          : { kind: "index", at: term.at, height: this.above(term, index), target: term, index };
    }
    return term;
  }

  /** `[i]`, `[start:stop]`, `[start:step:stop]` or `[{i, j}]`. */
  subscript(): Term {
    const { scanner } = this;
    const at = scanner.start;
    scanner.expect("[");
    this.enter();
    let index = scanner.is(":") ? undefined : this.term();
    if (!index || scanner.is(":")) {
      const part = (): Term | undefined => (scanner.is(":") || scanner.is("]") ? undefined : this.term());
      scanner.expect(":");
      const second = part();
      const [step, stop] = scanner.accept(":") ? [second, part()] : [undefined, second];
      const height = Math.max(this.above(index, step), this.above(stop));
      index = { kind: "range", at, height, start: index, step, stop };
    }
    this.depth--;
    scanner.expect("]");
    return index;
  }

  bracketed(): Term {
    this.scanner.expect("(");
    this.enter();
    const inner = this.term();
    this.depth--;
    this.scanner.expect(")");
    return inner;
  }

  set(at: number, items: readonly Term[]): Term {
    return { kind: "set", at, height: items.reduce((most, item) => Math.max(most, this.above(item)), 1), items };
  }

  private signed(): Term {
    const { scanner } = this;
    const { text: operator, start: at } = scanner;
    if (operator === "-" || operator === "+" || operator === "!" || operator === "~") {
      const operand = this.afterOperator();
      return operator === "+" ? operand : { kind: "unary", at, height: this.above(operand), operator, operand };
    }
    const base = this.operand();
    if (!scanner.is("**") && !(this.caretIsPower && scanner.is("^"))) return base;
    return this.join("**", scanner.start, base, this.afterOperator());
  }

  private afterOperator(): Term {
    this.scanner.next();
    this.enter();
    const operand = this.signed();
    this.depth--;
    return operand;
  }

  private atom(): Term {
    const { scanner } = this;
    const { kind, text, start: at } = scanner;
    if (kind !== "punctuation" && kind !== "end") {
      scanner.next();
      return kind === "name" && scanner.is("(") ? this.call(text, at) : { kind, at, height: 0, text };
    }
    if (text === "(") return this.bracketed();
    if (!scanner.accept("{")) throw scanner.unexpected("a name or a number", "add one, or remove what does not belong");
    this.enter();
    const items = scanner.list("}", () => this.term());
    this.depth--;
    return this.set(at, items);
  }

  private call(name: string, at: number, width?: Term): Term {
    const argument = this.bracketed();
    return { kind: "call", at, height: this.above(argument, width), name, width, argument };
  }

  private join(operator: string, at: number, left: Term, right: Term): Term {
    return { kind: "binary", at, height: this.above(left, right), operator, left, right };
  }

  private enter(): void {
    this.checkLevel(++this.depth);
  }

  private above(first?: Term, second?: Term): number {
    return this.checkLevel(1 + Math.max(first?.height ?? 0, second?.height ?? 0));
  }

  private checkLevel(level: number): number {
    if (level <= LIMITS.nesting) return level;
    throw this.scanner.error(tooDeep("this expression", "each operator in a chain is a level, so shorten or group it"));
  }
}
