import type { InputError } from "../errors/errors.ts";
import { errorAt, type Source } from "./source.ts";

export type TokenKind = "name" | "number" | "string" | "physical" | "punctuation" | "end";

/** Starts a comment that the writer leaves for the reader. */
export const MARKER_PREFIX = "// mitflow: ";

const NAME = /[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}_]{0,999}/uy;
const NUMBER = /0x[\da-f][\da-f_]*|0b[01][01_]*|0o[0-7][0-7_]*|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[ed][+-]?\d+)?/iy;
const STRING = /"[^"\n]*"|'[^'\n]*'|[“”][^“”\n]*[“”]/y;
const PHYSICAL = /\$\d+/y;
const PUNCTUATION = /->|\*\*|\+\+|&&|\|\||<<|>>|[=!<>]=|\/\*|./suy;
const SPACE = /\s/;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
const isAlphanumeric = (code: number): boolean => isLetter(code) || isDigit(code);
/** One of `[ ] , ; ( )`. */
const isPlainPunctuation = (code: number): boolean =>
  code === 91 || code === 93 || code === 44 || code === 59 || code === 40 || code === 41;

/**
 * A cursor over the tokens of a text. Moving never throws: a stray character is a token that no rule expects, so the
 * first error in the file is the one reported.
 */
export class Scanner {
  readonly source: Source;
  kind: TokenKind = "end";
  /** The token as written, with its quotes if it is a string. */
  text = "";
  start = 0;
  /** The rest of a marker comment that stands just before this token. */
  marker: string | undefined;
  private end = 0;
  private previousEnd = 0;

  constructor(source: Source) {
    this.source = source;
    this.next();
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const left = this.text;
    this.previousEnd = this.end;
    this.marker = undefined;
    this.start = this.skipBlanks(this.end);
    this.kind = this.scan();
    this.text = this.source.text.slice(this.start, this.end);
    return left;
  }

  /** Goes on from an offset between tokens. */
  moveTo(offset: number): void {
    this.end = offset;
    this.next();
  }

  is(text: string): boolean {
    return this.text === text;
  }

  /** Whether the token is this keyword, in any letter case. */
  isWord(word: string): boolean {
    return this.kind === "name" && this.text.toLowerCase() === word;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.isWord(word) && this.accept(this.text);
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // What is missing at the end of a line belongs to that line, not to the next statement.
    const onLaterLine = this.source.text.slice(this.previousEnd, this.start).includes("\n");
    const at = onLaterLine && text !== "}" ? this.previousEnd : this.start;
    throw this.unexpected(`"${text}"`, "add it, or remove what does not belong", at);
  }

  expectName(what: string): string {
    if (this.kind !== "name") throw this.unexpected(what, "a name starts with a letter or _");
    return this.next();
  }

  /** Items between commas up to `close`, which is consumed. A trailing comma is allowed. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (this.text !== close) {
      items.push(item());
      if (!this.accept(",")) break;
    }
    this.expect(close);
    return items;
  }

  /** Moves past the rest of the line, and returns it. */
  takeLine(): string {
    this.end = this.lineEnd(this.start);
    const line = this.source.text.slice(this.start, this.end);
    this.next();
    return line;
  }

  error(reason: string, at = this.start): InputError {
    return errorAt(this.source, at, reason);
  }

  unexpected(wanted: string, remedy: string, at = this.start): InputError {
    if (this.text === "/*") return this.error('this comment never ends; close it with "*/"');
    if (this.kind === "punctuation" && this.text > "~") {
      return this.error(`"${this.text}" has no meaning in OpenQASM; retype it, and save the file as UTF-8`);
    }
    const found = this.kind === "end" ? "the end of the text" : JSON.stringify(this.text.slice(0, 40));
    return this.error(`expected ${wanted} but found ${found}; ${remedy}`, at);
  }

  private lineEnd(from: number): number {
    const end = this.source.text.indexOf("\n", from);
    return end < 0 ? this.source.text.length : end;
  }

  private skipBlanks(from: number): number {
    const { text } = this.source;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= 32 || (code > 127 && SPACE.test(text[at]))) at++;
      else if (code !== 47) break;
      else if (text[at + 1] === "/") {
        const end = this.lineEnd(at);
        if (text.startsWith(MARKER_PREFIX, at)) this.marker = text.slice(at + MARKER_PREFIX.length, end);
        at = end;
      } else {
        const close = text[at + 1] === "*" ? text.indexOf("*/", at + 2) : -1;
        if (close < 0) break;
        at = close + 2;
      }
    }
    return at;
  }

  private scan(): TokenKind {
    const { text } = this.source;
    this.end = this.start;
    if (this.start >= text.length) return "end";
    const code = text.charCodeAt(this.start);
    // Brackets, commas and semicolons are most of a large file, and need no pattern.
    if (isPlainPunctuation(code)) {
      this.end++;
      return "punctuation";
    }
    // Nor do plain names and whole numbers, if a character follows that no pattern would go on to take.
    let end = this.start;
    const goesOn = isLetter(code) ? isAlphanumeric : isDigit;
    while (end - this.start < 32 && goesOn(text.charCodeAt(end))) end++;
    const after = text.charCodeAt(end);
    if (end > this.start && (after === 32 || isPlainPunctuation(after))) {
      this.end = end;
      return isLetter(code) ? "name" : "number";
    }
    if ((isLetter(code) || code > 127) && this.match(NAME)) return "name";
    if ((isDigit(code) || code === 46) && this.match(NUMBER)) return "number";
    if (this.match(PHYSICAL)) return "physical";
    if (this.match(STRING)) return "string";
    this.match(PUNCTUATION);
    return "punctuation";
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.source.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}
