import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { ZodType } from "zod";
import { atPlace, InputError, messageOf, type Place } from "../errors/errors.ts";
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
  guard<T>(action: () => T, place = this.place): T {
    return atPlace(place, action, place ? "" : this.#prefix());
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

/** Parses YAML, and so JSON too. */
export function parseData(text: string, file?: string): DataNode {
  const source = cleanText(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const placeOf = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const remedy = YAML_REMEDIES[problem.code] ?? "check the indentation, brackets and quotes here";
    throw new InputError(
      `this is not valid YAML: ${problem.message.split(";")[0]}; ${remedy}`,
      placeOf(problem.pos[0]),
    );
  }
  const locate: Locate = (path, part) => {
    let node: unknown = document.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const [depth, key] of path.entries()) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && `${item.key.value}` === key)
        : undefined;
      node = isSeq(node) ? node.items[key as number] : pair?.value;
      const marked = pair && (!node || (part === "key" && depth === path.length - 1)) ? pair.key : node;
      if (!isNode(marked)) break;
      offset = marked.range?.[0] ?? offset;
    }
    if (typeof part === "string" || !isScalar(node)) return placeOf(offset);
    // Line n of a literal block is n lines below its header. In other styles, the line's text is searched for.
    const line = String(node.value).split("\n")[part.line - 1] ?? "";
    const from = node.type === "BLOCK_LITERAL" ? lineCounter.lineStarts[placeOf(offset).line + part.line - 1] : offset;
    const found = from === undefined ? -1 : source.indexOf(line, from);
    return placeOf(found >= 0 && found < (node.range?.[2] ?? 0) ? found + part.column - 1 : offset);
  };
  try {
    return new DataNode(document.toJS({ maxAliasCount: 10_000 }), locate);
  } catch (error) {
    throw new InputError(`this YAML cannot be expanded: ${messageOf(error)}; check its aliases`, placeOf(0));
  }
}

export const readData = (file: string): DataNode => parseData(readText(file), file);
