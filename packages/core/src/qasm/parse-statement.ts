import { LIMITS, tooDeep } from "../errors/limits.ts";
import { CORE_KEYWORDS, REFUSED_KEYWORDS } from "./keywords.ts";
import { TermParser } from "./parse-term.ts";
import { Scanner } from "./scanner.ts";
import type { Source } from "./source.ts";
import type { Modifier, Name, NumericType, Statement, Term } from "./syntax.ts";

const NUMERIC_TYPE = /^(?:int|uint|bool|float|angle)$/;
const isModifier = (word: string): word is Modifier["kind"] =>
  word === "inv" || word === "pow" || word === "ctrl" || word === "negctrl";

/** Parses one top-level statement at a time, because what a file has declared decides which words are keywords. */
export class StatementParser {
  /** Whether the text held anything but comments. */
  readonly hasText: boolean;
  readonly terms: TermParser;
  private readonly scanner: Scanner;
  private readonly isDeclared: (name: string) => boolean;
  private depth = 0;

  constructor(source: Source, isDeclared: (name: string) => boolean) {
    this.scanner = new Scanner(source);
    this.terms = new TermParser(this.scanner);
    this.isDeclared = isDeclared;
    this.hasText = this.scanner.kind !== "end";
  }

  /** Undefined at the end of the text. `shortcut` may first take statements from an offset, and says where it stopped. */
  next(shortcut: (from: number) => number): Statement | undefined {
    const { scanner } = this;
    for (;;) {
      this.skipRemarks();
      const stop = shortcut(scanner.start);
      if (stop === scanner.start) return scanner.kind === "end" ? undefined : this.statement();
      scanner.moveTo(stop);
    }
  }

  /** Passes empty statements, annotations and pragmas. */
  private skipRemarks(): void {
    const { scanner } = this;
    for (;;) {
      const { text, start } = scanner;
      if (text === ";") scanner.next();
      else if (text === "@" || text === "#" || (text.length === 6 && this.keyword() === "pragma")) {
        const line = scanner.takeLine();
        if (!/^(?:@\p{L}|@_|#?\s*pragma\b)/iu.test(line)) {
          throw scanner.error(`"${text}" starts no statement; a comment starts with "//"`, start);
        }
        if (/^#?pragma\s+braket\s+(?:noise|unitary)/.test(line)) {
          throw scanner.error("this pragma changes the circuit and is not supported; use gates or a noise file", start);
        }
      } else return;
    }
  }

  /** The token in lower case, or nothing if the file has declared it as a name. */
  private keyword(): string {
    const { text } = this.scanner;
    return this.isDeclared(text) ? "" : text.toLowerCase();
  }

  private statement(): Statement {
    const { scanner, terms } = this;
    const { start: at, marker } = scanner;
    if (scanner.is("{")) return { kind: "block", at, body: this.body() };
    if (scanner.kind !== "name") throw scanner.unexpected("a statement", "start it with a gate or a keyword");
    const word = this.keyword();
    if (isModifier(word)) return this.modifiedCall();
    const text = scanner.next();
    switch (word) {
      case "openqasm":
        return this.header(at);
      case "include":
        return this.include(at);
      case "qreg":
      case "creg":
      case "qubit":
      case "bit":
        return this.register(word, at, marker);
      case "output":
        if (scanner.acceptWord("bit")) return this.register("bit", at, marker);
        throw scanner.error('only bits can be an output; write "output bit"');
      case "input":
        return this.input(at, marker);
      case "const":
        return this.variable(this.numericType(), at, true);
      case "int":
      case "uint":
      case "bool":
      case "float":
      case "angle":
        return this.variable({ word, width: scanner.is("[") ? terms.subscript() : undefined }, at, false);
      case "let":
        return this.alias(at);
      case "gate":
      case "opaque":
        return this.gate(word, at, marker);
      case "measure":
        return this.measure(at);
      case "reset":
      case "barrier":
        return { kind: word, at, operands: this.operands() };
      case "if":
        return this.branch(at);
      case "switch":
        return this.selection(at);
      case "for":
        return this.loop(at);
      case "box":
        if (scanner.is("{")) return { kind: "block", at, body: this.body() };
        throw scanner.error("a box with a duration is not supported; circuits have no timing, so remove the duration");
      case "else":
        throw scanner.error('this "else" follows no "if"; put the statements of the "if" in braces', at);
    }
    const remedy = REFUSED_KEYWORDS.get(word);
    if (remedy) throw scanner.error(`"${text}" is not supported; ${remedy}`, at);
    return scanner.is("=") || scanner.is("[") ? this.assignment({ text, at }) : this.call(at, { text, at }, []);
  }

  /** Statements in braces, or a single one. */
  private body(): Statement[] {
    const { scanner } = this;
    if (++this.depth > LIMITS.nesting) throw scanner.error(tooDeep("this block", "flatten it"));
    const statements: Statement[] = [];
    if (scanner.accept("{")) {
      for (this.skipRemarks(); !scanner.is("}") && scanner.kind !== "end"; this.skipRemarks()) {
        statements.push(this.statement());
      }
      scanner.expect("}");
    } else statements.push(this.statement());
    this.depth--;
    return statements;
  }

  private finish<T>(value: T): T {
    this.scanner.expect(";");
    return value;
  }

  private newName(what: string): Name {
    const { start: at } = this.scanner;
    const text = this.scanner.expectName(what);
    if (CORE_KEYWORDS.test(text)) throw this.scanner.error(`"${text}" is a keyword; choose another name`, at);
    return { text, at };
  }

  private operands(): Term[] {
    return this.scanner.list(";", () => this.terms.operand());
  }

  private header(at: number): Statement {
    const { scanner } = this;
    if (!/^[23](?:\.\d+)?$/.test(scanner.text)) throw scanner.unexpected("the version", "write 2.0 or 3.0");
    this.terms.caretIsPower = scanner.next().startsWith("2");
    return this.finish({ kind: "block", at, body: [] });
  }

  private include(at: number): Statement {
    const { scanner } = this;
    if (scanner.kind !== "string") throw scanner.unexpected("a file name", "put it in double quotes");
    return this.finish({ kind: "include", at, path: scanner.next().slice(1, -1) });
  }

  private register(word: string, at: number, marker?: string): Statement {
    const { scanner, terms } = this;
    const holds = word.startsWith("q") ? "qubits" : "bits";
    const leadingSize = scanner.is("[") ? terms.subscript() : undefined;
    const name = this.newName("the register's name");
    const size = leadingSize ?? (scanner.is("[") ? terms.subscript() : undefined);
    const register = { kind: "register", at, holds, name, size, marker } as const;
    if (holds === "qubits" || !scanner.accept("=")) return this.finish(register);
    if (scanner.acceptWord("measure")) return this.finish({ ...register, measured: terms.operand() });
    return this.finish({ ...register, value: terms.term() });
  }

  private numericType(): NumericType {
    const { scanner } = this;
    if (!NUMERIC_TYPE.test(scanner.text.toLowerCase())) {
      throw scanner.unexpected("a numeric type", "use float, angle, int, uint or bool");
    }
    return { word: scanner.next().toLowerCase(), width: scanner.is("[") ? this.terms.subscript() : undefined };
  }

  private input(at: number, marker?: string): Statement {
    const { scanner } = this;
    if (!scanner.isWord("float") && !scanner.isWord("angle")) {
      throw scanner.unexpected("float or angle", 'an input is a real symbol, so make anything else a "const"');
    }
    this.numericType();
    return this.finish({ kind: "input", at, name: this.newName("the input's name"), marker });
  }

  private variable(type: NumericType, at: number, constant: boolean): Statement {
    const name = this.newName("a name");
    const hasValue = constant || this.scanner.is("=");
    if (hasValue) this.scanner.expect("=");
    const value = hasValue ? this.terms.term() : undefined;
    return this.finish({ kind: "variable", at, name, type, constant, value });
  }

  private alias(at: number): Statement {
    const { scanner, terms } = this;
    const name = this.newName("a name");
    scanner.expect("=");
    const parts = [terms.operand()];
    while (scanner.accept("++")) parts.push(terms.operand());
    return this.finish({ kind: "alias", at, name, value: parts.length > 1 ? terms.set(at, parts) : parts[0] });
  }

  private gate(word: string, at: number, marker?: string): Statement {
    const { scanner } = this;
    const name = this.newName("the gate's name");
    const params = scanner.accept("(") ? scanner.list(")", () => this.newName("a parameter's name")) : [];
    const qubits: Name[] = [];
    do qubits.push(this.newName("a qubit's name"));
    while (scanner.accept(",") && !scanner.is("{"));
    if (word === "opaque") return this.finish({ kind: "gate", at, name, params, qubits });
    if (!scanner.is("{")) scanner.expect("{");
    return { kind: "gate", at, name, params, qubits, body: this.body(), marker };
  }

  private modifiedCall(): Statement {
    const { scanner } = this;
    const at = scanner.start;
    const modifiers: Modifier[] = [];
    for (let kind = this.keyword(); isModifier(kind); kind = this.keyword()) {
      const { start } = scanner;
      scanner.next();
      const hasArgument = kind === "pow" || (kind !== "inv" && scanner.is("("));
      modifiers.push({ kind, at: start, argument: hasArgument ? this.terms.bracketed() : undefined });
      scanner.expect("@");
    }
    return this.call(at, { at: scanner.start, text: scanner.expectName("a gate") }, modifiers);
  }

  private call(at: number, name: Name, modifiers: Modifier[]): Statement {
    const params = this.scanner.accept("(") ? this.scanner.list(")", () => this.terms.term()) : [];
    return { kind: "call", at, name, modifiers, params, operands: this.operands() };
  }

  private measure(at: number): Statement {
    const { scanner, terms } = this;
    const qubits = terms.operand();
    if (!scanner.accept("->")) throw scanner.unexpected('"->"', 'keep the result, as in "measure q[0] -> c[0];"');
    return this.finish({ kind: "measure", at, qubits, bits: terms.operand() });
  }

  private assignment({ text, at }: Name): Statement {
    const { scanner, terms } = this;
    let target: Term = { kind: "name", at, height: 0, text };
    if (scanner.is("[")) {
      const index = terms.subscript();
      target = { kind: "index", at, height: index.height + 1, target, index };
    }
    scanner.expect("=");
    if (scanner.acceptWord("measure"))
      return this.finish({ kind: "measure", at, qubits: terms.operand(), bits: target });
    return this.finish({ kind: "assign", at, target, value: terms.term() });
  }

  private branch(at: number): Statement {
    const test = this.terms.bracketed();
    const body = this.body();
    const hasElse = this.keyword() === "else" && this.scanner.acceptWord("else");
    return { kind: "if", at, test, body, otherwise: hasElse ? this.body() : [] };
  }

  private selection(at: number): Statement {
    const { scanner, terms } = this;
    const subject = terms.bracketed();
    const cases: { labels?: Term[]; body: Statement[] }[] = [];
    scanner.expect("{");
    while (scanner.acceptWord("case")) {
      const labels = [terms.term()];
      while (scanner.accept(",")) labels.push(terms.term());
      cases.push({ labels, body: this.body() });
    }
    if (scanner.acceptWord("default")) cases.push({ body: this.body() });
    scanner.expect("}");
    return { kind: "switch", at, subject, cases };
  }

  private loop(at: number): Statement {
    const { scanner, terms } = this;
    if (NUMERIC_TYPE.test(scanner.text.toLowerCase())) this.numericType();
    const name = this.newName("the loop's variable");
    if (!scanner.acceptWord("in")) throw scanner.unexpected('"in"', 'write "for int i in [0:3]"');
    const values = scanner.is("[") ? terms.subscript() : terms.operand();
    return { kind: "for", at, name, values, body: this.body() };
  }
}
