import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  type ScalarTag,
} from "yaml";
import { InputError, messageOf, type Place } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { formatBytes, formatCount } from "../errors/wording.ts";
import { dataTooDeep, type Locate, offsetInQuotes, type Parsed, repeatedKey } from "./document.ts";

type Refuse = (offset: number | undefined, reason: string) => InputError;

const REMEDIES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "indent with spaces",
  BAD_DQ_ESCAPE: "write a path with / in place of \\, or put it in single quotes",
  NON_STRING_KEY: "write a name before the colon",
};

/** `1.0D-3` or `1D-3`. Without a point or a sign, as in `3d5`, it stays text. */
const FORTRAN_NUMBER: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^[-+]?(?:(?:\d+\.\d*|\.\d+)d[-+]?|\d+d[-+])\d+$/i,
  resolve: (text) => Number(text.replace(/d/i, "e")),
};

/** Stops at a stray token, or at the first bracket or indent past the limit, so that the rest is not parsed. */
function* tokensOf(source: string, lines: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    const { offset } = parser;
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.nesting + 2) throw refuse(offset, dataTooDeep());
  }
  yield* parser.end();
}

/**
 * Puts in place of each alias the node that it names, and refuses a repeated key. It counts what the aliases stand for
 * without expanding them. The library's own checks of both take quadratic time.
 */
function settleInPlace(document: Document, refuse: Refuse): void {
  const anchors = new Map<string, Node>();
  const anchored = new Map<Node, { size: number; height: number }>();
  let [values, aliased, deepest] = [0, 0, 0];
  const settle = (node: unknown, depth: number): unknown => {
    if (!isNode(node)) return node;
    const at = node.range?.[0];
    if (isAlias(node)) {
      const named = anchors.get(node.source);
      if (!named) throw refuse(at, `the alias *${node.source} has no anchor before it; add one, or quote this text`);
      const known = anchored.get(named);
      if (!known) throw refuse(at, `the alias *${node.source} is inside what it names, which holds itself; remove it`);
      [values, aliased, deepest] = [values + known.size, aliased + known.size, Math.max(deepest, depth + known.height)];
      if (deepest > LIMITS.nesting) throw refuse(at, dataTooDeep());
      if (aliased <= LIMITS.aliasedValues) return named;
      throw refuse(
        at,
        `aliases expand to more than the limit of ${formatCount(LIMITS.aliasedValues)} values; use fewer`,
      );
    }
    if (node.anchor) anchors.set(node.anchor, node);
    const before = { values: values++, deepest };
    deepest = depth + Number(isCollection(node));
    if (deepest > LIMITS.nesting) throw refuse(at, dataTooDeep());
    const keys = isMap(node) ? new Set<unknown>() : undefined;
    const items: unknown[] = isCollection(node) ? node.items : [];
    for (const [i, item] of items.entries()) {
      if (isPair(item)) {
        const key = settle(item.key, depth + 1);
        if (keys && isScalar(key)) {
          if (keys.has(key.value)) throw refuse(key.range?.[0], repeatedKey(String(key.value)));
          if (key.value !== "<<") keys.add(key.value);
        }
        item.value = settle(item.value, depth + 1);
      } else items[i] = settle(item, depth + 1);
    }
    if (node.anchor) anchored.set(node, { size: values - before.values, height: deepest - depth });
    deepest = Math.max(deepest, before.deepest);
    return node;
  };
  settle(document.contents, 0);
}

function locator(source: string, document: Document, lines: LineCounter, placeOf: (offset: number) => Place): Locate {
  return (path, part) => {
    let node: unknown = document.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const [depth, key] of path.entries()) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      node = isSeq(node) ? node.items[key as number] : pair?.value;
      const marked = pair && (!node || (part === "key" && depth === path.length - 1)) ? pair.key : node;
      if (!isNode(marked)) break;
      offset = marked.range?.[0] ?? offset;
    }
    if (typeof part === "string" || !isScalar(node)) return placeOf(offset);
    const text = String(node.value);
    if (node.type === "QUOTE_DOUBLE" && !source.slice(offset, node.range?.[1]).includes("\n")) {
      return placeOf(offsetInQuotes(source, offset, text, part));
    }
    // Line n of a literal block is n lines below its header. In other styles, the line's text is searched for.
    const from = node.type === "BLOCK_LITERAL" ? lines.lineStarts[placeOf(offset).line + part.line - 1] : offset;
    const found = from === undefined ? -1 : source.indexOf(text.split("\n")[part.line - 1] ?? "", from);
    return placeOf(found >= 0 && found < (node.range?.[2] ?? 0) ? found + part.column - 1 : offset);
  };
}

/** Keys are the text that was written, so the bitstring `01` is not the number 1. */
export function parseYaml(source: string, file: string | undefined): Parsed {
  if (source.length > LIMITS.yamlCharacters) {
    const reason = `this is larger than the limit of ${formatBytes(LIMITS.yamlCharacters)} for YAML; save it as JSON`;
    throw new InputError(reason, { file, line: 1, column: 1 });
  }
  const lines = new LineCounter();
  const placeOf = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col };
  };
  const refuse: Refuse = (offset, reason) => new InputError(reason, placeOf(offset ?? 0));
  const composer = new Composer({
    merge: true,
    stringKeys: true,
    uniqueKeys: false,
    customTags: [FORTRAN_NUMBER],
    logLevel: "error",
  });
  const [document, second] = composer.compose(tokensOf(source, lines, refuse), true, source.length);
  const problem = document.errors[0] ?? document.warnings[0];
  if (problem) {
    const pasted = /^(?:```|\/\/|\/\*)/.exec(
      source.slice(lines.lineStarts[placeOf(problem.pos[0]).line - 1]).trimStart(),
    );
    if (pasted) throw refuse(problem.pos[0], `${pasted[0]} has no meaning here; remove this line, or start it with #`);
    const cause = problem.code === "NON_STRING_KEY" ? "this key is not text" : problem.message.split(";")[0];
    const remedy = REMEDIES[problem.code] ?? "check the indentation, brackets and quotes here";
    throw refuse(problem.pos[0], `this is not valid YAML: ${cause.slice(0, 200)}; ${remedy}`);
  }
  if (second) throw refuse(second.range[0], "a second YAML document starts here; keep one document in the file");
  settleInPlace(document, refuse);
  try {
    return { value: document.toJS(), locate: locator(source, document, lines, placeOf) };
  } catch (error) {
    throw refuse(0, `this YAML cannot be expanded: ${messageOf(error)}; check what follows each "<<"`);
  }
}
