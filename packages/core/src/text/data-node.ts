import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { ZodType } from "zod";
import { InputError, messageOf, type Place } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { cleanText, readText } from "./read-text.ts";
import { describeIssue, sameName } from "./schema.ts";

type Path = readonly PropertyKey[];
/** `part` is the key, the value, or a place within a value that is text. */
type Locate = (path: Path, part: "key" | "value" | Place) => Place | undefined;

/** Part of a YAML or JSON document, or of a caller's object, that knows where it stands. */
export class DataNode {
  readonly value: unknown;
  readonly #path: Path;
  readonly #locate: Locate;

  constructor(value: unknown, locate: Locate = () => undefined, path: Path = []) {
    this.value = value;
    this.#locate = locate;
    this.#path = path;
  }

  get place(): Place | undefined {
    return this.#locate(this.#path, "value");
  }

  get keyPlace(): Place | undefined {
    return this.#locate(this.#path, "key");
  }

  /** Where a place within this text stands in the document. */
  placeWithin(inner: Place): Place | undefined {
    return this.#locate(this.#path, inner);
  }

  /** Keys match whatever their letter case, unless one matches exactly. */
  child(wanted: PropertyKey): DataNode {
    const holder = (typeof this.value === "object" && this.value ? this.value : {}) as Record<PropertyKey, unknown>;
    const key = Object.hasOwn(holder, wanted) ? wanted : Object.keys(holder).find((name) => sameName(name, wanted));
    return new DataNode(key === undefined ? undefined : holder[key], this.#locate, [...this.#path, key ?? wanted]);
  }

  /** The items of a list. An absent list has none. */
  items(): DataNode[] {
    if (this.value === undefined || this.value === null) return [];
    if (!Array.isArray(this.value)) throw this.error(`"${String(this.#path.at(-1))}" must be a list, as in [a, b]`);
    return this.value.map((_, index) => this.child(index));
  }

  /** The entries of a mapping. An absent mapping has none. */
  entries(): [key: string, node: DataNode][] {
    if (this.value === undefined || this.value === null) return [];
    if (typeof this.value !== "object" || Array.isArray(this.value)) {
      throw this.error(`"${String(this.#path.at(-1))}" must be a mapping, as in { name: value }`);
    }
    return Object.keys(this.value).map((key) => [key, this.child(key)]);
  }

  error(reason: string, place = this.place): InputError {
    return new InputError(place ? reason : this.#prefix() + reason, place);
  }

  /** Runs `action`, and puts here any InputError that has no place of its own. */
  guard<T>(action: () => T, place?: Place): T {
    try {
      return action();
    } catch (error) {
      // Finding a place in a JSON document is slow, so that waits for an error.
      throw error instanceof InputError && !error.place ? this.error(error.reason, place) : error;
    }
  }

  /** Parses the document that this text holds. Its places are those of the document around it. */
  parseWithin(): DataNode {
    const outward = (place: Place | undefined): Place | undefined => place && this.placeWithin(place);
    try {
      const inner = parseData(String(this.value));
      return new DataNode(inner.value, (path, part) => outward(inner.#locate(path, part)));
    } catch (error) {
      throw error instanceof InputError ? this.error(error.reason, outward(error.place)) : error;
    }
  }

  parse<T>(schema: ZodType<T>): T {
    const result = schema.safeParse(this.value);
    if (result.success) return result.data;
    // A misspelt key also shows as a missing one, and is the more useful of the two to hear about.
    const issue = result.error.issues.find(({ code }) => code === "unrecognized_keys") ?? result.error.issues[0];
    const node = issue.path.reduce<DataNode>((parent, key) => parent.child(key), this);
    if (issue.code === "unrecognized_keys") throw node.error(issue.message, node.child(issue.keys[0]).keyPlace);
    throw node.error(
      describeIssue(
        issue,
        node.#path.findLast((key) => typeof key === "string"),
        node.value,
      ),
    );
  }

  /** Without a file, the way down to this node stands in for a place. */
  #prefix(): string {
    const steps = this.#path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`));
    return steps.length ? `${steps.join("")}: ` : "";
  }
}

const YAML_REMEDIES: Readonly<Record<string, string>> = {
  DUPLICATE_KEY: "remove or rename one of them",
  TAB_AS_INDENT: "indent with spaces",
  MULTIPLE_DOCS: "keep one document in the file",
};

interface Layout {
  readonly source: string;
  readonly document: Document;
  readonly lineStarts: readonly number[];
  readonly placeOf: (offset: number) => Place;
}

function layOut(source: string, file: string | undefined): Layout {
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const placeOf = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  return { source, document, lineStarts: lineCounter.lineStarts, placeOf };
}

function locateIn({ source, document, lineStarts, placeOf }: Layout, ...[path, part]: Parameters<Locate>): Place {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const [depth, key] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && `${item.key.value}` === key) : undefined;
    node = isSeq(node) ? node.items[key as number] : pair?.value;
    const marked = pair && (!node || (part === "key" && depth === path.length - 1)) ? pair.key : node;
    if (!isNode(marked)) break;
    offset = marked.range?.[0] ?? offset;
  }
  if (typeof part === "string" || !isScalar(node)) return placeOf(offset);
  const lines = String(node.value).split("\n");
  if (node.type === "QUOTE_DOUBLE" && !source.slice(offset, node.range?.[1]).includes("\n")) {
    const before = lines.slice(0, part.line - 1).reduce((sum, line) => sum + line.length + 1, part.column - 1);
    return placeOf(skipEscaped(source, offset + 1, Math.min(before, String(node.value).length)));
  }
  // Line n of a literal block is n lines below its header. In other styles, the line's text is searched for.
  const from = node.type === "BLOCK_LITERAL" ? lineStarts[placeOf(offset).line + part.line - 1] : offset;
  const found = from === undefined ? -1 : source.indexOf(lines[part.line - 1] ?? "", from);
  return placeOf(found >= 0 && found < (node.range?.[2] ?? 0) ? found + part.column - 1 : offset);
}

const ESCAPE_LENGTHS: Readonly<Record<string, number>> = { x: 4, u: 6, U: 10 };

/** The offset that lies `count` characters into a double-quoted text, where an escape is one character. */
function skipEscaped(source: string, start: number, count: number): number {
  let offset = start;
  for (let i = 0; i < count; i++) offset += source[offset] === "\\" ? (ESCAPE_LENGTHS[source[offset + 1]] ?? 2) : 1;
  return offset;
}

/** Outside its strings, JSON has one colon for each key. */
function countWrittenKeys(json: string): number {
  let count = 0;
  let quoted = false;
  for (let i = 0; i < json.length; i++) {
    const mark = json[i];
    if (mark === '"') quoted = !quoted;
    else if (mark === "\\") i++;
    else if (mark === ":" && !quoted) count++;
  }
  return count;
}

/** Undefined unless this is a JSON mapping or list in which no key is repeated, or nested past the limit. */
function parseJson(source: string): object | undefined {
  if (!/^\s*[{[]/.test(source)) return undefined;
  let keys = 0;
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== "object" || !value || depth > LIMITS.nesting) return;
    const items = Array.isArray(value) ? value : Object.values(value);
    if (items !== value) keys += items.length;
    for (const item of items) visit(item, depth + 1);
  };
  try {
    const value: object = JSON.parse(source);
    visit(value, 0);
    return keys === countWrittenKeys(source) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Parses YAML, and so JSON too. Sound JSON meets the far slower YAML parser only when a place is asked for. */
export function parseData(text: string, file?: string): DataNode {
  const source = cleanText(text);
  let known: Layout | undefined;
  const layout = (): Layout => {
    known ??= layOut(source, file);
    return known;
  };
  const locate: Locate = (path, part) => locateIn(layout(), path, part);
  const json = parseJson(source);
  if (json) return new DataNode(json, locate);

  const { document, placeOf } = layout();
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const remedy = YAML_REMEDIES[problem.code] ?? "check the indentation, brackets and quotes here";
    throw new InputError(
      `this is not valid YAML: ${problem.message.split(";")[0]}; ${remedy}`,
      placeOf(problem.pos[0]),
    );
  }
  try {
    return new DataNode(document.toJS({ maxAliasCount: 10_000 }), locate);
  } catch (error) {
    throw new InputError(`this YAML cannot be expanded: ${messageOf(error)}; check its aliases`, placeOf(0));
  }
}

export const readData = (file: string): DataNode => parseData(readText(file), file);
