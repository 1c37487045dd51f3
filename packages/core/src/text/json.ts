import { InputError, messageOf } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { plural } from "../errors/wording.ts";
import { dataTooDeep, type Locate, offsetInQuotes, type Parsed, repeatedKey } from "./document.ts";
import { placeAt } from "./read-text.ts";

/** The offset of the quote that closes the string at `start`, or else the end of the text. */
function closingQuote(json: string, start: number): number {
  let at = start + 1;
  while (at < json.length && json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at;
}

const stringAt = (json: string, start: number): string => JSON.parse(json.slice(start, closingQuote(json, start) + 1));

/**
 * Refuses text past the limits before it is parsed, and counts its keys: outside its strings, JSON has one colon for
 * each. Undefined at a comment or a single quote, since only YAML has those.
 */
function survey(json: string, file: string | undefined): number | undefined {
  let [keys, depth, values] = [0, 0, 1];
  const refuse = (reason: string, at: number): InputError => new InputError(reason, placeAt(json, at, file));
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') at = closingQuote(json, at);
    else if (mark === ":") keys++;
    else if (mark === "]" || mark === "}") depth--;
    else if (mark === "#" || mark === "'") return undefined;
    else if (mark === "," || mark === "[" || mark === "{") {
      if (mark !== "," && ++depth > LIMITS.nesting) throw refuse(dataTooDeep(), at);
      if (++values > LIMITS.jsonValues) {
        throw refuse(`this holds more than the limit of ${plural(LIMITS.jsonValues, "value")}; split the file`, at);
      }
    }
  }
  return keys;
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || !value) return 0;
  const items = Array.isArray(value) ? value : Object.values(value);
  let keys = items === value ? 0 : items.length;
  for (const item of items) keys += countKeys(item);
  return keys;
}

/** A value's place. The top level has a depth of 0. */
interface Entry {
  readonly depth: number;
  readonly key: string | number;
  readonly keyAt: number;
  readonly at: number;
}

/** Every value of sound JSON, in the order written. */
function* entriesOf(json: string): Generator<Entry> {
  const tokens = /["[\]{}]|[^\s,:"[\]{}]+/g;
  /** The next index of each open list, and -1 for a mapping. */
  const open: number[] = [];
  let keyAt = -1;
  for (let token = tokens.exec(json); token; token = tokens.exec(json)) {
    const { 0: mark, index: at } = token;
    const depth = open.length;
    if (mark === '"') tokens.lastIndex = closingQuote(json, at) + 1;
    if (mark === "]" || mark === "}") open.pop();
    else if (open[depth - 1] === -1 && keyAt < 0) keyAt = at;
    else {
      if (keyAt >= 0) yield { depth, key: stringAt(json, keyAt), keyAt, at };
      else yield { depth, key: depth && open[depth - 1]++, keyAt: at, at };
      keyAt = -1;
      if (mark === "[" || mark === "{") open.push(mark === "[" ? 0 : -1);
    }
  }
}

/** Where the path leads, or the last part of it that exists. */
function offsetOf(json: string, ...[path, part]: Parameters<Locate>): number {
  let found: Entry | undefined;
  for (const entry of entriesOf(json)) {
    if (found && (entry.depth <= found.depth || found.depth === path.length)) break;
    if (!found || (entry.depth === found.depth + 1 && entry.key === path[found.depth])) found = entry;
  }
  const { depth, keyAt, at } = found as Entry;
  if (depth < path.length || part === "value") return at;
  if (part === "key") return keyAt;
  return json[at] === '"' ? offsetInQuotes(json, at, stringAt(json, at), part) : at;
}

function refuseRepeatedKeys(json: string, file: string | undefined): void {
  const seen: Set<string>[] = [];
  for (const { depth, key, keyAt } of entriesOf(json)) {
    seen.length = depth + 1;
    if (typeof key === "number") continue;
    seen[depth] ??= new Set();
    if (seen[depth].has(key)) throw new InputError(repeatedKey(key), placeAt(json, keyAt, file));
    seen[depth].add(key);
  }
}

/** Undefined unless this is a JSON mapping or list. The YAML parser takes the rest, and explains faults better. */
export function parseJson(source: string, file: string | undefined): Parsed | undefined {
  const keys = /^\s*[{[]/.test(source) ? survey(source, file) : undefined;
  if (keys === undefined) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(source);
  } catch (error) {
    if (source.length <= LIMITS.yamlCharacters) return undefined;
    const offset = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? source.length);
    const reason = "this is not valid JSON, and is too long to be read as YAML; check its brackets, commas and quotes";
    throw new InputError(reason, placeAt(source, offset, file));
  }
  if (countKeys(value) !== keys) refuseRepeatedKeys(source, file);
  return { value, locate: (path, part) => placeAt(source, offsetOf(source, path, part), file) };
}
