import type { ZodType } from "zod";
import { InputError, type Place } from "../errors/errors.ts";
import type { Locate, Path } from "./document.ts";
import { parseJson } from "./json.ts";
import { cleanText, readText } from "./read-text.ts";
import { describeIssue, sameName } from "./schema.ts";
import { parseYaml } from "./yaml.ts";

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

  has(key: string): boolean {
    return this.child(key).value !== undefined;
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

/** Parses YAML, and so JSON too. Sound JSON never meets the far slower YAML parser. */
export function parseData(text: string, file?: string): DataNode {
  const source = cleanText(text);
  const { value, locate } = parseJson(source, file) ?? parseYaml(source, file);
  return new DataNode(value, locate);
}

export const readData = (file: string): DataNode => parseData(readText(file), file);
