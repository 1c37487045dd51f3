import { resolve } from "node:path";
import type { Circuit, Operation } from "../circuit/circuit.ts";
import { tooManyOperations } from "../circuit/gate.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkKeys } from "../errors/options.ts";
import { plural } from "../errors/wording.ts";
import { cleanText, pathFrom, readText } from "../text/read-text.ts";
import { branchesOf } from "./branches.ts";
import { Controls } from "./controls.ts";
import { countStatements } from "./count-statements.ts";
import { Declarations } from "./declarations.ts";
import { Emitter, tooMuchInDefinitions, WIRES_PER_OPERATION } from "./emitter.ts";
import { GateLibrary } from "./gate-library.ts";
import { unroll } from "./loops.ts";
import { parseMarker } from "./markers.ts";
import { bigIntegerOf } from "./numbers.ts";
import { StatementParser } from "./parse-statement.ts";
import { PlainCalls } from "./plain-calls.ts";
import { type CallContext, readCall } from "./read-call.ts";
import { Scope, type Wires } from "./scope.ts";
import { type Source, withPlace } from "./source.ts";
import { type Step, upTo } from "./steps.ts";
import type { Statement, Term } from "./syntax.ts";
import { readAssignment, readVariable } from "./variables.ts";
import { hasRepeats, kindOf, wiresOf } from "./wires.ts";

/** Reads OpenQASM 2 or 3. `file` is named in errors, and is where includes are looked for; without it there are none. */
export function parseQasm(text: string, options: { readonly file?: string } = {}): Circuit {
  checkKeys(options, ["file"], "parseQasm");
  if (typeof text !== "string") throw new InputError("parseQasm needs the program as a string; readQasm reads a file");
  return new Reader({ text: cleanText(text), file: options.file }).read();
}

/** As `parseQasm`, but gives up with undefined as soon as the circuit is seen to expand past `most` operations. */
export function parseQasmWithin(text: string, most: number): Circuit | undefined {
  const limit = { most: Math.min(most, LIMITS.operations), passed: false };
  try {
    return new Reader({ text: cleanText(text) }, limit).read();
  } catch (error) {
    if (limit.passed) return undefined;
    throw error;
  }
}

export function readQasm(file: string): Circuit {
  return new Reader({ text: readText(file), file }).read();
}

const STANDARD_INCLUDE = /^(?:qelib1|stdgates)\.inc$/i;

/** A program may make this many operations, and one for each statement, before it is counted. */
const UNCOUNTED = 50_000;

interface Limit {
  readonly most: number;
  passed: boolean;
}

/**
 * Carries out statements in order, which leaves a flat circuit. Once a program proves to expand, a second reader counts
 * all of it without making anything, so that one past the limit is refused before it has taken time and memory.
 */
class Reader implements CallContext {
  readonly library = new GateLibrary();
  readonly controls = new Controls(this.library.definitions);
  /** Where operations go: the circuit, or the body of the gate being defined. */
  emitter: Emitter;
  private readonly declarations = new Declarations();
  private readonly globals: Scope;
  private readonly plainCalls: PlainCalls;
  private readonly openFiles: string[] = [];
  private parser: StatementParser | undefined;
  private includes = 0;
  private madeInDefinitions = 0;
  private inLoop = false;

  constructor(source: Source, limit: Limit = { most: LIMITS.operations, passed: false }, onlyCounts = false) {
    this.globals = new Scope(source);
    this.plainCalls = new PlainCalls(this.library, this.globals);
    let counted = onlyCounts;
    const statements = onlyCounts ? 0 : countStatements(source);
    const atFirst = statements > limit.most ? 0 : Math.min(limit.most, UNCOUNTED + statements);
    this.emitter = new Emitter(onlyCounts ? limit.most : atFirst, () => {
      limit.passed = counted;
      if (counted) throw tooManyOperations();
      counted = true;
      new Reader(source, limit, true).read();
      return limit.most;
    });
    if (onlyCounts) this.emitter.counting = "exact";
  }

  read(): Circuit {
    this.readSource(this.globals.source);
    const definitions = this.library.definitions.list();
    return { ...this.declarations.finish(), definitions, operations: this.emitter.items as Operation[] };
  }

  qubitsOf(term: Term, scope: Scope): Wires {
    return wiresOf(term, scope, "qubits", this.declarations.usePhysical);
  }

  private readSource(source: Source): void {
    const { globals, library, parser: outerParser } = this;
    const outerSource = globals.source;
    const parser = new StatementParser(source, (name) => library.has(name) || globals.find(name) !== undefined);
    if (outerParser) parser.terms.caretIsPower = outerParser.terms.caretIsPower;
    else if (!parser.hasText) throw globals.error(0, "there is no OpenQASM here; give a program that declares qubits");
    [this.parser, globals.source] = [parser, source];
    this.openFiles.push(source.file === undefined ? "" : resolve(source.file));
    const next = (): Statement | undefined => parser.next((from) => this.plainCalls.read(from, this.emitter));
    for (let statement = next(); statement; statement = next()) this.run(statement, globals);
    this.openFiles.pop();
    [this.parser, globals.source] = [outerParser, outerSource];
  }

  private run(statement: Statement, scope: Scope): void {
    const { source } = scope;
    try {
      if (statement.kind === "call") readCall(statement, scope, this);
      else this.runOther(statement, scope);
    } catch (error) {
      throw withPlace(error, source, statement.at);
    }
  }

  private runBlock(body: readonly Statement[], scope: Scope): void {
    for (const statement of body) this.run(statement, scope);
  }

  private runOther(statement: Exclude<Statement, { kind: "call" }>, scope: Scope): void {
    checkPosition(statement, scope);
    switch (statement.kind) {
      case "include":
        this.include(statement.path);
        break;
      case "register":
        this.register(statement, scope);
        break;
      case "input":
        this.declarations.addSymbol(statement, scope);
        break;
      case "variable":
        readVariable(statement, scope, this.emitter);
        break;
      case "assign":
        readAssignment(statement, scope, this.emitter);
        break;
      case "alias":
        this.alias(statement, scope);
        break;
      case "gate":
        this.gate(statement, scope);
        break;
      case "measure":
        this.measure(this.qubitsOf(statement.qubits, scope), wiresOf(statement.bits, scope, "bits"));
        break;
      case "reset":
        this.reset(statement.operands, scope);
        break;
      case "barrier":
        this.barrier(statement.operands, scope);
        break;
      case "block":
        this.runBlock(statement.body, scope.child());
        break;
      case "for":
        this.loop(statement, scope);
        break;
      default:
        if (this.emitter.counting === "rough") break;
        this.emitter.choose(
          branchesOf(statement, scope).map(({ cases, body }) => ({
            cases,
            read: () => this.runBlock(body, scope.child()),
          })),
        );
    }
  }

  private include(path: string): void {
    if (STANDARD_INCLUDE.test(path)) return;
    const { file: from } = this.globals.source;
    if (from === undefined) {
      throw new InputError(`"${path}" cannot be included in text that is not a file; paste in its definitions`);
    }
    const file = pathFrom(from, path);
    if (this.openFiles.includes(resolve(file))) {
      throw new InputError(`"${path}" is already being read, so it would include itself; remove this include`);
    }
    if (++this.includes > LIMITS.includes) {
      throw new InputError(`there are more than the limit of ${plural(LIMITS.includes, "include")}; merge some files`);
    }
    const source = { text: readText(file), file };
    countStatements(source);
    this.readSource(source);
  }

  private register(statement: Statement<"register">, scope: Scope): void {
    const { value, measured } = statement;
    const wires = this.declarations.addRegister(statement, scope);
    if (measured) this.measure(this.qubitsOf(measured, scope), wires);
    if (value && bigIntegerOf(value, scope) !== 0n) {
      throw scope.error(value.at, "bits start at 0 and only a measurement can change them; remove this value");
    }
  }

  private alias({ name, value }: Statement<"alias">, scope: Scope): void {
    const wires = kindOf(value, scope) === "bits" ? wiresOf(value, scope, "bits") : this.qubitsOf(value, scope);
    this.emitter.spend(Math.floor(wires.indices.length / WIRES_PER_OPERATION));
    if (!this.emitter.counting && hasRepeats(wires.indices)) {
      throw new InputError(`"${name.text}" holds a wire twice; list each once`);
    }
    scope.declare(name, wires);
  }

  private gate({ name, params, qubits, body, marker: comment }: Statement<"gate">, scope: Scope): void {
    const { library, emitter: outer } = this;
    if (library.has(name.text)) throw scope.error(name.at, `the gate "${name.text}" is already defined; rename one`);
    if (!body) {
      library.declareOpaque(name.text);
      return;
    }
    const marker = parseMarker(comment);
    const restored = marker.params?.length === params.length && new Set(marker.params).size === params.length;
    const symbols = restored ? marker.params : params.map(({ text }) => text);
    const inner = scope.child(true);
    for (const [i, param] of params.entries()) inner.declare(param, { kind: "value", value: { symbol: symbols[i] } });
    for (const [i, qubit] of qubits.entries()) inner.declare(qubit, { kind: "qubits", indices: [i], single: true });
    // The statements that are written out are free.
    this.emitter = new Emitter(LIMITS.madeInDefinitions, () => {
      throw tooMuchInDefinitions();
    });
    this.emitter.spent = this.madeInDefinitions - body.length;
    this.runBlock(body, inner);
    const steps = this.emitter.items as Step[];
    [this.madeInDefinitions, this.emitter] = [this.emitter.spent, outer];
    library.declare({ name: name.text, params: symbols, qubits: qubits.length, steps, marker });
  }

  private measure({ indices: qubits }: Wires, { indices: bits }: Wires): void {
    if (qubits.length !== bits.length) {
      const sizes = `${plural(qubits.length, "qubit")} cannot be measured into ${plural(bits.length, "bit")}`;
      throw new InputError(`${sizes}; give one bit for each qubit`);
    }
    this.emitter.spend(qubits.length);
    if (this.emitter.counting) return;
    for (const [i, qubit] of qubits.entries()) this.emitter.add({ kind: "measure", qubits: [qubit], bit: bits[i] });
  }

  private reset(operands: readonly Term[], scope: Scope): void {
    if (operands.length === 0) throw new InputError('"reset" got no qubits; name a qubit or a register');
    for (const operand of operands) {
      const { indices } = this.qubitsOf(operand, scope);
      this.emitter.spend(indices.length);
      if (this.emitter.counting) continue;
      for (const qubit of indices) this.emitter.add({ kind: "reset", qubits: [qubit] });
    }
  }

  private barrier(operands: readonly Term[], scope: Scope): void {
    const { emitter } = this;
    const lists = operands.map((operand) => this.qubitsOf(operand, scope).indices);
    const listed = lists.reduce((sum, { length }) => sum + length, 0);
    const all = lists.length > 0 ? 0 : scope.inGate ? scope.list("qubits").length : this.declarations.qubits;
    emitter.spend(Math.ceil((listed + all) / WIRES_PER_OPERATION));
    if (emitter.counting || listed + all === 0) return;
    emitter.add({ kind: "barrier", qubits: all ? upTo(all) : [...new Set(lists.flat())] });
  }

  /** An outermost loop is counted before it is unrolled, so that one past the limit is refused at once. */
  private loop(statement: Statement<"for">, scope: Scope): void {
    const { emitter, inLoop } = this;
    const { counting, spent } = emitter;
    const passes = inLoop ? [counting] : new Set(["rough", "exact", counting] as const);
    this.inLoop = true;
    for (const pass of passes) {
      [emitter.counting, emitter.spent] = [pass, spent];
      unroll(statement, scope, emitter, (part, inner) => this.run(part, inner));
    }
    this.inLoop = inLoop;
  }
}

function checkPosition({ kind }: Statement, scope: Scope): void {
  if (scope.inGate && kind !== "barrier" && kind !== "for" && kind !== "block") {
    throw new InputError('a gate can hold only gates, barriers and loops; move this out, or close the gate with "}"');
  }
  if (scope.parent && (kind === "include" || kind === "register" || kind === "input" || kind === "gate")) {
    throw new InputError("this declaration is inside a block; move it to the top level");
  }
}
